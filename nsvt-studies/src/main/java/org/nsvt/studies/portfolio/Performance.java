package org.nsvt.studies.portfolio;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * How one method did for one factor, over all windows. A window without a portfolio has no return,
 * and is in no mean. Returns are simple, per evaluation period, as fractions.
 *
 * @param method where the betas came from
 * @param factor the factor, or {@link Allocation#ALL_FACTORS}
 * @param solved the number of windows with a portfolio
 * @param atBound how many of those have a weight on its bound
 * @param infeasible the number of windows where no weights meet the limits
 * @param failed the number of windows that failed otherwise
 * @param meanReturn the mean return, or null if no window was solved
 * @param sdReturn their standard deviation, or null if fewer than two were
 * @param common the number of windows that every method solved
 * @param commonMeanReturn the mean over those, which is the one to compare; null if there are none
 */
public record Performance(
    BetaMethod method,
    String factor,
    int solved,
    int atBound,
    int infeasible,
    int failed,
    @Nullable Double meanReturn,
    @Nullable Double sdReturn,
    int common,
    @Nullable Double commonMeanReturn) {

  static Performance of(List<Period> periods, BetaMethod method, String factor) {
    List<Allocation> own =
        periods.stream().map(period -> period.allocation(method, factor)).toList();
    double[] returns = returns(own.stream());
    double[] common =
        returns(
            periods.stream()
                .filter(period ->
                    period.allocations().stream()
                        .allMatch(other -> other.solved() || !other.factor().equals(factor)))
                .map(period -> period.allocation(method, factor)));
    return new Performance(
        method,
        factor,
        returns.length,
        count(own, Allocation.Status.AT_BOUND),
        count(own, Allocation.Status.INFEASIBLE),
        count(own, Allocation.Status.FAILED),
        returns.length < 1 ? null : StatUtils.mean(returns),
        returns.length < 2 ? null : Math.sqrt(StatUtils.variance(returns)),
        common.length,
        common.length < 1 ? null : StatUtils.mean(common));
  }

  private static double[] returns(Stream<Allocation> allocations) {
    return allocations
        .map(Allocation::evaluationReturn)
        .filter(Objects::nonNull)
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static int count(List<Allocation> allocations, Allocation.Status status) {
    return (int) allocations.stream().filter(allocation -> allocation.status() == status).count();
  }
}
