package org.nsvt;

import java.util.List;
import java.util.Map;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.Series;

/**
 * Models at fixed values that forecast together. The predictive law is a mixture of theirs, with
 * weights that start equal and follow how well each has lately forecast. Immutable and thread-safe.
 *
 * <pre>{@code
 * Pool pool = PoolFitter.of(nsvt.estimator()).fit(nsvt, series).pool();
 * Risk tenDays = pool.forecast(series, 10).cumulativeRisk(10).get(0);
 * }</pre>
 */
public final class Pool {
  static final int MAX_MEMBERS = 100;

  private final List<SvModel> members;

  private Pool(List<SvModel> members) {
    this.members = members;
  }

  /**
   * Returns the pool of these models.
   *
   * @throws InvalidInputException unless they have the same lags and regressors
   */
  public static Pool of(List<SvModel> members) {
    Limits.check("the number of members", members.size(), 1, MAX_MEMBERS);
    for (SvModel member : members) {
      if (!inputs(member).equals(inputs(members.get(0)))) {
        throw new InvalidInputException(
            "the members of a pool must share their lags, regressors and variance regressors, but one has "
                + inputs(members.get(0))
                + " and another "
                + inputs(member));
      }
    }
    return new Pool(List.copyOf(members));
  }

  /** Returns the members, in the order of their weights. */
  public List<SvModel> members() {
    return members;
  }

  /** Returns a filter that takes one observation at a time. */
  public OnlinePool online() {
    return new OnlinePool(members);
  }

  /** Filters a series. */
  public FilteredPool filter(Series data) {
    return new FilteredPool(this, data);
  }

  /** Forecasts as {@link SvModel#forecast(Series, int)} does. */
  public Forecast forecast(Series history, int horizon) {
    return forecast(history, horizon, SvModel.DEFAULT_LEVELS, Map.of());
  }

  /** Forecasts as {@link SvModel#forecast(Series, int, List, Map)} does. */
  public Forecast forecast(
      Series history, int horizon, List<Double> levels, Map<String, double[]> futureRegressors) {
    return filter(history).forecast(horizon, levels, futureRegressors);
  }

  @Override
  public String toString() {
    return "pool of " + members.stream().map(member -> "(" + member + ")").toList();
  }

  private static List<Object> inputs(SvModel model) {
    return List.of(model.spec().ar(), model.regressorNames(), model.spec().varianceRegressors());
  }
}
