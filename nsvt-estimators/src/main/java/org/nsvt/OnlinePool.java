package org.nsvt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;
import org.nsvt.internal.likelihood.Residuals;

/**
 * A {@link Pool} that takes one observation at a time, as {@link OnlineFilter} does. A member that
 * cannot take one is dropped for good, and named in the {@link #warnings}. Not thread-safe.
 */
public final class OnlinePool {
  private final List<SvModel> members;
  private final List<OnlineFilter> filters;
  private final PoolWeights weights;
  private final boolean usesMeasure;
  private final List<String> warnings = new ArrayList<>();
  private long seen;

  OnlinePool(List<SvModel> members) {
    this.members = members;
    this.filters = members.stream().map(SvModel::online).toList();
    this.weights = new PoolWeights(members.size());
    this.usesMeasure = members.stream().anyMatch(member -> member.parts().usesMeasure());
  }

  /** Returns the weight of each member in the next forecast. */
  public double[] weights() {
    return weights.values();
  }

  /** Returns the law of the next observation, given its regressors. */
  public Predictive predict(double... regressors) {
    return Predictive.mixture(ofActive(filter -> filter.predict(regressors)), activeWeights());
  }

  /** Returns the law of the next observation, given the regressors in row t of a series. */
  public Predictive predict(Series data, int t) {
    return Predictive.mixture(ofActive(filter -> filter.predict(data, t)), activeWeights());
  }

  /** Is {@link OnlineFilter#predictSum} for the mixture at the present weights. */
  public Predictive predictSum(int horizon, int paths, Map<String, double[]> futureRegressors) {
    return new Forecaster(
            ofActive(filter -> filter.start(true)), activeWeights(), horizon, futureRegressors)
        .sum(paths, seen);
  }

  /** Forecasts from here, with the members at their present weights for every step. */
  public Forecast forecast(
      int horizon, List<Double> levels, Map<String, double[]> futureRegressors) {
    return new Forecaster(
            ofActive(filter -> filter.start(false)), activeWeights(), horizon, futureRegressors)
        .forecast(levels);
  }

  /**
   * Takes in the next observation, and returns the log of its predictive density, or 0 if it only
   * serves as a lag. After an exception the pool is unchanged.
   *
   * @throws InvalidInputException if a member needs a {@linkplain #updateWithMeasure measure}
   * @throws NumericalException if no member can take it
   */
  public double update(double y, double... regressors) {
    if (usesMeasure) {
      throw new InvalidInputException(
          "the pool needs a measure with each return; call updateWithMeasure, with 0 for one that is missing");
    }
    return updateWithMeasure(y, 0, regressors);
  }

  /** Takes in row t of a series, with whatever regressors and measure the members use. */
  public double update(Series data, int t) {
    if (usesMeasure && data.measure(t).isEmpty()) {
      throw Residuals.noMeasure();
    }
    return take(filter -> filter.update(data, t));
  }

  /** Takes in the next observation with a measure of its variance, which is 0 or NaN if missing. */
  public double updateWithMeasure(double y, double measure, double... regressors) {
    return take(filter -> filter.updateWithMeasure(y, measure, regressors));
  }

  /** Returns the weighted mean of the members' {@link OnlineFilter#volatility}. */
  public double volatility() {
    double[] shares = activeWeights();
    return new MixtureWeights(shares, shares.length)
        .mean(ofActive(filter -> filter), OnlineFilter::volatility);
  }

  /** Returns a sentence for each member that has been dropped. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The members share their inputs, so bad ones are refused by the first, before any change. */
  private double take(ToDoubleFunction<OnlineFilter> update) {
    double[] before = weights.values();
    double[] logDensities = new double[before.length];
    Arrays.fill(logDensities, Double.NEGATIVE_INFINITY);
    List<String> dropped = new ArrayList<>();
    NumericalException failure = null;
    for (int k = 0; k < before.length; k++) {
      try {
        if (before[k] > 0) {
          logDensities[k] = Math.max(-Double.MAX_VALUE, update.applyAsDouble(filters.get(k)));
        }
      } catch (NumericalException e) {
        failure = e;
        dropped.add(
            "The member "
                + members.get(k).spec()
                + " was dropped at observation "
                + (seen + 1)
                + ": "
                + e.getMessage()
                + ".");
      }
    }
    if (failure != null && Arrays.stream(logDensities).noneMatch(Double::isFinite)) {
      throw failure;
    }
    warnings.addAll(dropped);
    return seen++ < members.get(0).spec().ar() ? 0 : weights.update(logDensities);
  }

  private <T> List<T> ofActive(Function<OnlineFilter, T> value) {
    double[] all = weights.values();
    return IntStream.range(0, all.length)
        .filter(k -> all[k] > 0)
        .mapToObj(k -> value.apply(filters.get(k)))
        .toList();
  }

  private double[] activeWeights() {
    return Arrays.stream(weights.values()).filter(weight -> weight > 0).toArray();
  }
}
