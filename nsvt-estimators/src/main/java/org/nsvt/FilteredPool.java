package org.nsvt;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;

/**
 * A series seen through a {@link Pool}. Each array is a copy with one value per observation, from
 * {@link #firstIndex} on. Thread-safe.
 */
public final class FilteredPool {
  private record Predictions(double[] means, double[] variances, double[] pit) {}

  private final Pool pool;
  private final Series data;
  private final OnlinePool end;
  private final double[][] weights;
  private final double[] volatility;
  private final double[] logDensities;

  /** They cost more than all the rest, and a forecast does not need them. */
  private @Nullable Predictions predictions;

  FilteredPool(Pool pool, Series data) {
    this.pool = pool;
    this.data = data;
    int first = pool.members().get(0).spec().ar();
    if (data.size() <= first) {
      throw new InvalidInputException(
          "too few observations: the pool needs more than "
              + first
              + " but there are "
              + data.size());
    }
    this.end = afterLags();
    this.weights = new double[pool.members().size()][data.size() - first];
    this.volatility = new double[data.size() - first];
    this.logDensities = new double[volatility.length];
    for (int row = 0; row < volatility.length; row++) {
      double[] before = end.weights();
      for (int k = 0; k < before.length; k++) {
        weights[k][row] = before[k];
      }
      logDensities[row] = end.update(data, first + row);
      volatility[row] = end.volatility();
    }
  }

  /** Returns the pool. */
  public Pool pool() {
    return pool;
  }

  /** Returns the series. */
  public Series data() {
    return data;
  }

  /** Returns the index in the series of the first value here: the number of lags in the mean. */
  public int firstIndex() {
    return pool.members().get(0).spec().ar();
  }

  /** Returns the weight that a member had in the forecast of each observation. */
  public double[] weights(int member) {
    return weights[member].clone();
  }

  /** Returns the weight of each member after the last observation. */
  public double[] lastWeights() {
    return end.weights();
  }

  /** Returns the volatility given the observations up to and including each one. */
  public double[] filteredVolatility() {
    return volatility.clone();
  }

  /** Returns the log density of each return given the past, without that of any measure. */
  public double[] logDensities() {
    return logDensities.clone();
  }

  /** Returns the mean of each observation given those before it. */
  public double[] predictedMean() {
    return predictions().means().clone();
  }

  /** Returns the variance of each observation given those before it; infinite if none exists. */
  public double[] predictedVariance() {
    return predictions().variances().clone();
  }

  /** Returns P(Y_t ≤ y_t) given the past. */
  public double[] pit() {
    return predictions().pit().clone();
  }

  /** Is {@link OnlinePool#forecast} after the last observation. */
  public synchronized Forecast forecast(
      int horizon, List<Double> levels, Map<String, double[]> futureRegressors) {
    return end.forecast(horizon, levels, futureRegressors);
  }

  /** Returns a sentence for each member that was dropped on the way. */
  public List<String> warnings() {
    return end.warnings();
  }

  private OnlinePool afterLags() {
    OnlinePool online = pool.online();
    for (int t = 0; t < firstIndex(); t++) {
      online.update(data, t);
    }
    return online;
  }

  private synchronized Predictions predictions() {
    if (predictions == null) {
      int size = volatility.length;
      Predictions all = new Predictions(new double[size], new double[size], new double[size]);
      OnlinePool online = afterLags();
      for (int row = 0; row < size; row++) {
        int t = firstIndex() + row;
        Predictive law = online.predict(data, t);
        all.means()[row] = law.mean();
        all.variances()[row] = law.variance();
        all.pit()[row] = law.cdf(data.response(t));
        online.update(data, t);
      }
      predictions = all;
    }
    return predictions;
  }
}
