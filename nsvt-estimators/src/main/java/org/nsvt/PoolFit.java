package org.nsvt;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.internal.estimation.Estimates;

/** The result of fitting a {@link Pool} to a series. Immutable. */
public final class PoolFit {
  /** The fit of one member. */
  public static final class Member implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ModelSpec spec;
    private final Estimate[] estimates;
    private final double objective;
    private final boolean converged;
    private final String[] warnings;

    private Member(Fit fit) {
      this.spec = fit.model().spec();
      this.estimates = fit.estimates().toArray(Estimate[]::new);
      this.objective = fit.objective();
      this.converged = fit.converged();
      this.warnings = Estimates.warningsBesideEdges(fit).toArray(String[]::new);
    }

    /** Takes what a pool keeps of a fit. */
    static Member of(Fit fit) {
      return new Member(fit);
    }

    /** Returns the coefficients and then the parameters. */
    public List<Estimate> estimates() {
      return List.of(estimates);
    }

    /** Returns the log-likelihood, which includes that of any measure. */
    public double objective() {
      return objective;
    }

    /** Says whether the search reached a maximum. */
    public boolean converged() {
      return converged;
    }

    /**
     * Returns the warnings of the fit, apart from those of an estimate at the edge of its range.
     * That is usual among so many parameters, does no harm to a forecast, and shows in the status.
     */
    public List<String> warnings() {
      return List.of(warnings);
    }

    private SvModel model(Nsvt nsvt, Series data) {
      Map<String, Double> values = new LinkedHashMap<>();
      estimates().forEach(estimate -> values.put(estimate.name(), estimate.value()));
      return nsvt.model(spec, values, data.regressorNames());
    }
  }

  private final List<Member> members;
  private final FilteredPool filtered;
  private final List<String> warnings;

  PoolFit(Nsvt nsvt, List<Member> members, Series data, List<String> dropped) {
    this.members = List.copyOf(members);
    this.filtered =
        Pool.of(members.stream().map(member -> member.model(nsvt, data)).toList()).filter(data);
    List<String> all = new ArrayList<>(dropped);
    for (Member member : members) {
      for (String warning : member.warnings()) {
        boolean isShared =
            members.size() > 1 && members.stream().allMatch(it -> it.warnings().contains(warning));
        all.add(isShared ? warning : "The member " + member.spec + ": " + warning);
      }
    }
    all.addAll(filtered.warnings());
    this.warnings = all.stream().distinct().toList();
  }

  /** Returns the pool at the estimates, which can be applied to other data. */
  public Pool pool() {
    return filtered.pool();
  }

  /** Returns the fit of each of the pool's members. */
  public List<Member> members() {
    return members;
  }

  /** Returns the fitted series seen through the pool: its weights, volatility and forecasts. */
  public FilteredPool filter() {
    return filtered;
  }

  /** Forecasts from the end of the fitted series, with risk at 1% and 5%. */
  public Forecast forecast(int horizon) {
    return filtered.forecast(horizon, SvModel.DEFAULT_LEVELS, Map.of());
  }

  /** Says whether every member's fit converged. */
  public boolean converged() {
    return members.stream().allMatch(Member::converged);
  }

  /** Returns the members that were dropped, and what else a reader should know, in sentences. */
  public List<String> warnings() {
    return warnings;
  }
}
