package org.nsvt.studies.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.stat.descriptive.rank.Median;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Rolling;

/** The portfolios of every method in every window. Immutable. */
public final class PortfolioResult {
  private final ReturnTable data;
  private final Map<String, String> settings;
  private final List<Period> periods;
  private final PortfolioSettings choices;
  private final int wanted;

  PortfolioResult(
      ReturnTable data,
      Map<String, String> settings,
      PortfolioSettings choices,
      List<Period> periods,
      int wanted) {
    this.data = data;
    this.settings = settings;
    this.periods = List.copyOf(periods);
    this.choices = choices;
    this.wanted = wanted;
  }

  /** Returns the table that the portfolios were built from. */
  public ReturnTable data() {
    return data;
  }

  /** Returns the stocks, in the order of every list of weights. */
  public List<String> stocks() {
    return data.responses();
  }

  /** Returns the factors, in the order of every list of betas or exposures. */
  public List<String> factors() {
    return data.regressors();
  }

  /** Returns the methods that were compared. */
  public List<BetaMethod> methods() {
    return periods.get(0).allocations().stream().map(Allocation::method).distinct().toList();
  }

  /**
   * Returns the names of a method's portfolios: the factors, or just {@link
   * Allocation#ALL_FACTORS}.
   */
  public List<String> portfolios() {
    return periods.get(0).allocations().stream().map(Allocation::factor).distinct().toList();
  }

  /** Returns every setting that bears on the result, by the name of its command-line option. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns the training windows' design, with the settings of the fits that give NSVt betas. */
  public Rolling design() {
    return choices.rolling;
  }

  /** Returns the smallest weight that a stock could have. */
  public double minWeight() {
    return choices.limits(stocks().size()).min();
  }

  /** Returns the largest weight that a stock could have. */
  public double maxWeight() {
    return choices.limits(stocks().size()).max();
  }

  /** Returns the limit on a portfolio's exposure to a factor. */
  public double delta() {
    return choices.delta;
  }

  /** Says whether {@link #delta} limits the size of the exposure, and not only its upper side. */
  public boolean twoSided() {
    return choices.twoSided;
  }

  /** Says whether betas are in standardised units, and not those of returns. */
  public boolean standardisedBetas() {
    return choices.standardisedBetas;
  }

  /** Returns how long each portfolio is held, in the unit of the windows: rows or trading days. */
  public int hold() {
    return choices.hold;
  }

  /** Returns the windows, oldest first. There is at least one. */
  public List<Period> periods() {
    return periods;
  }

  /** Returns how each method did, portfolio by portfolio. */
  public List<Performance> performance() {
    return portfolios().stream()
        .flatMap(
            factor -> methods().stream().map(method -> Performance.of(periods, method, factor)))
        .toList();
  }

  /** Returns what a reader of the returns should know, in whole sentences. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (periods.size() < wanted) {
      warnings.add(
          "Only "
              + periods.size()
              + " of the "
              + wanted
              + " windows asked for have a whole evaluation period in the data.");
    }
    if (periods.size() > 1
        && periods.get(1).evaluation().from() < periods.get(0).evaluation().to()) {
      warnings.add(
          "The evaluation periods overlap, so their returns are not independent and must not be compounded.");
    }
    List<Betas> unfitted =
        periods.stream()
            .flatMap(period -> period.betas().stream())
            .filter(betas -> !betas.fitted())
            .toList();
    if (!unfitted.isEmpty()) {
      Betas first = unfitted.get(0);
      warnings.add(
          "Betas could not be estimated in "
              + unfitted.size()
              + " of "
              + periods.size() * periods.get(0).betas().size()
              + " regressions, and that stock then gets no weight. In the first, of "
              + first.stock()
              + " by "
              + first.method()
              + ", "
              + first.reason()
              + ".");
    }
    addProgrammes(warnings);
    return List.copyOf(warnings);
  }

  private void addProgrammes(List<String> warnings) {
    List<Allocation> all =
        periods.stream().flatMap(period -> period.allocations().stream()).toList();
    Map<Allocation.Status, List<Allocation>> byStatus =
        all.stream().collect(Collectors.groupingBy(Allocation::status));
    String outOf = " of " + all.size() + " programmes ";
    List<Allocation> infeasible = byStatus.get(Allocation.Status.INFEASIBLE);
    if (infeasible != null) {
      double[] bounds =
          infeasible.stream()
              .map(Allocation::leastBound)
              .mapToDouble(b -> b == null ? Double.MAX_VALUE : b)
              .toArray();
      double median = new Median().evaluate(bounds);
      warnings.add(
          infeasible.size()
              + outOf
              + "are infeasible and have no return. "
              + (median < Double.MAX_VALUE / 4
                  ? String.format(
                      Locale.ROOT, "Half of them need weights of %.3g or more in size.", median)
                  : "Half or more would be so under any bound: use more stocks, fewer factors or a larger delta."));
    }
    List<Allocation> atBound = byStatus.get(Allocation.Status.AT_BOUND);
    if (atBound != null) {
      warnings.add(
          atBound.size()
              + outOf
              + "have a weight on its bound, so their returns depend on that bound.");
    }
    List<Allocation> failed = byStatus.get(Allocation.Status.FAILED);
    if (failed != null) {
      warnings.add(
          failed.size()
              + outOf
              + "failed and have no return. In the first, "
              + failed.get(0).reason()
              + ".");
    }
    long ruined =
        all.stream().map(Allocation::evaluationReturn).filter(r -> r != null && r <= -1).count();
    if (ruined > 0) {
      warnings.add(
          ruined
              + outOf
              + "lose more than their whole capital; a tighter bound on the weights borrows less.");
    }
  }
}
