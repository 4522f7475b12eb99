package org.nsvt.studies.rolling;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.nsvt.Estimate;
import org.nsvt.Interval;

/**
 * One coefficient or parameter of one response, averaged over windows as in the paper's tables.
 * Windows that failed or did not converge count nowhere. An estimate at the edge of its range, such
 * as an infinite ν, is only where the search stopped, so it counts in the median but in no mean.
 *
 * @param name its name
 * @param windows the number of windows in the mean of the estimates
 * @param atEdge the number of windows left out of the means for being at an edge
 * @param withErrors how many of {@code windows} have a standard error and an interval
 * @param estimate the mean estimate, or null if every window is at an edge
 * @param median the median estimate
 * @param stdError the mean standard error, or null if no window has one
 * @param interval the mean lower and upper limits, or null if no window has them
 */
public record Average(
    String name,
    int windows,
    int atEdge,
    int withErrors,
    @Nullable Double estimate,
    double median,
    @Nullable Double stdError,
    @Nullable Interval interval) {

  /** Averages the estimates of one name from the windows that converged; at least one did. */
  static Average of(List<WindowEstimate> path) {
    List<WindowEstimate> inside =
        path.stream().filter(estimate -> estimate.status() != Estimate.Status.AT_EDGE).toList();
    List<Double> errors =
        inside.stream().map(WindowEstimate::stdError).filter(Objects::nonNull).toList();
    List<Interval> limits =
        inside.stream().map(WindowEstimate::interval).filter(Objects::nonNull).toList();
    return new Average(
        path.get(0).name(),
        inside.size(),
        path.size() - inside.size(),
        errors.size(),
        inside.isEmpty() ? null : mean(inside, WindowEstimate::value),
        new Median().evaluate(path.stream().mapToDouble(WindowEstimate::value).toArray()),
        errors.isEmpty() ? null : mean(errors, Double::doubleValue),
        limits.isEmpty()
            ? null
            : new Interval(mean(limits, Interval::lower), mean(limits, Interval::upper)));
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).sum() / items.size();
  }
}
