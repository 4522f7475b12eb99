package org.nsvt.studies.montecarlo;

import java.util.OptionalDouble;

/**
 * How well one estimator recovered one parameter in one cell.
 *
 * @param name the parameter or coefficient
 * @param truth its true value
 * @param estimates the mean and quartiles of its estimates, those at an edge included
 * @param rmse the root of their mean squared error
 * @param atEdge the runs in which the search stopped at an edge of the range. One of them can ruin
 *     the mean and RMSE of an unbounded parameter such as ν, though not its quartiles.
 * @param coverage the share of all runs whose interval held the true value. A run with no interval,
 *     a failed one too, is a miss. Absent if no standard errors were asked for.
 * @param withoutInterval the runs that gave no interval, the failed ones included
 * @param medianStdError the median of the standard errors, if there are any
 */
public record Accuracy(
    String name,
    double truth,
    Spread estimates,
    double rmse,
    int atEdge,
    OptionalDouble coverage,
    int withoutInterval,
    OptionalDouble medianStdError) {
  /** Returns the mean estimate less the true value. */
  public double bias() {
    return estimates.mean() - truth;
  }
}
