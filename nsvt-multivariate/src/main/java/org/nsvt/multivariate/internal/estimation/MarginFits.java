package org.nsvt.multivariate.internal.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.Job;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.filter.JointFilter;

/** Task i fits series i by its own settings. */
public record MarginFits(Panel panel, List<Fitter> fitters) implements Job<MarginFits.Result> {
  /** One series' fit. Its description names any variance regressors. */
  public record Result(
      ModelSpec spec,
      List<Estimate> coefficients,
      List<Estimate> parameters,
      boolean converged,
      List<String> warnings)
      implements Serializable {
    /** Returns the coefficients and then the parameters, by name. */
    public Map<String, Double> values() {
      Map<String, Double> values = new LinkedHashMap<>();
      coefficients.forEach(estimate -> values.put(estimate.name(), estimate.value()));
      parameters.forEach(estimate -> values.put(estimate.name(), estimate.value()));
      return values;
    }
  }

  /** Returns the fits, from the runner of {@code nsvt}. */
  public List<Result> run(Nsvt nsvt) {
    List<Result> results = new ArrayList<>();
    nsvt.run("series", this, (result, index) -> results.add(result));
    return results;
  }

  @Override
  public int size() {
    return panel.width();
  }

  @Override
  public IntFunction<Result> prepare(Components components) {
    Nsvt nsvt = Nsvt.of(components);
    return i ->
        JointFilter.blaming(
            panel.names().get(i), () -> fit(fitters.get(i).on(nsvt), panel.series().get(i)));
  }

  private static Result fit(Fitter fitter, Series data) {
    Fit fit = fitter.fit(data);
    return new Result(
        fit.model().spec(),
        List.copyOf(fit.coefficients()),
        List.copyOf(fit.parameters()),
        fit.converged(),
        fit.warnings());
  }
}
