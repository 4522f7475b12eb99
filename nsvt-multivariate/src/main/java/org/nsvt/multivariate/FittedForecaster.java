package org.nsvt.multivariate;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.filter.JointFilter;

/**
 * A fit as a backtest uses it.
 *
 * @param start gives a filter of a panel that has seen nothing
 * @param values the scalar parameters of the dependence
 */
record FittedForecaster(
    Function<Panel, JointFilter> start,
    Map<String, Double> values,
    boolean converged,
    List<String> warnings) {
  /** Returns this fit as it stands in for a later one that failed. */
  FittedForecaster keptAfter(RuntimeException failure) {
    return new FittedForecaster(
        start,
        values,
        false,
        List.of(
            "A fit failed, so the values before it stay in use: " + failure.getMessage() + "."));
  }
}
