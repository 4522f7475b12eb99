package org.nsvt;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Limits;
import org.nsvt.api.Series;

/** The laws of the next observations, given the past. Estimates are taken as known. */
public final class Forecast {
  private final List<Step> steps;
  private final List<String> warnings;

  /** Most callers never ask for the tails of sums, so their paths are drawn on demand. */
  private @Nullable Supplier<List<Sum>> simulation;

  private List<Sum> sums = List.of();

  /**
   * One future observation. A variance is infinite if it does not exist.
   *
   * @param step how many observations ahead it is, from 1
   * @param mean the mean of that one return
   * @param variance the variance of that one return
   * @param cumulativeMean the mean of the sum of the returns up to and including it
   * @param cumulativeVariance the variance of that sum
   * @param risk the lower tails of that one return, one for each level
   */
  public record Step(
      int step,
      double mean,
      double variance,
      double cumulativeMean,
      double cumulativeVariance,
      List<Risk> risk) {}

  record Sum(List<Risk> risk, List<Risk> error) {}

  Forecast(List<Step> steps, List<String> warnings, Supplier<List<Sum>> simulation) {
    this.steps = List.copyOf(steps);
    this.warnings = List.copyOf(warnings);
    this.simulation = simulation;
  }

  /**
   * Returns the forecast of a mixture: one of the models holds, with a probability in proportion to
   * its weight. The other arguments are those of {@link SvModel#forecast(Series, int, List, Map)}.
   */
  static Forecast mixture(
      List<SvModel> models,
      double[] weights,
      Series history,
      int horizon,
      List<Double> levels,
      Map<String, double[]> futureRegressors) {
    List<Outlook.Start> starts =
        models.stream().map(model -> Outlook.Start.after(model, history)).toList();
    return new Forecaster(starts, weights, horizon, futureRegressors).forecast(levels);
  }

  /** Returns the steps in order. */
  public List<Step> steps() {
    return steps;
  }

  /**
   * Returns the lower tails of the sum of the returns up to a step, counted from 1, for each level.
   * Beyond step 1 they come from seeded paths, and so are the same from run to run.
   */
  public List<Risk> cumulativeRisk(int step) {
    return sum(step).risk();
  }

  /**
   * Returns the standard error that the paths leave in each figure of {@link #cumulativeRisk}. It
   * is infinite at a level that too few paths reach.
   */
  public List<Risk> cumulativeRiskError(int step) {
    return sum(step).error();
  }

  /** Returns why any value is infinite or approximate. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return Stream.concat(steps.stream(), warnings.stream())
        .map(Object::toString)
        .collect(Collectors.joining("\n"));
  }

  synchronized Forecast withWarnings(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
    List<Sum> known = sums;
    return new Forecast(steps, all, simulation == null ? () -> known : simulation);
  }

  private synchronized Sum sum(int step) {
    List<Risk> first = steps.get(0).risk();
    if (Limits.check("step", step, 1, steps.size()) == 1 || first.isEmpty()) {
      return new Sum(first, first.stream().map(risk -> new Risk(risk.level(), 0, 0)).toList());
    }
    if (simulation != null) {
      sums = simulation.get();
      simulation = null;
    }
    return sums.get(step - 1);
  }
}
