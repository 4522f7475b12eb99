package org.nsvt.studies.portfolio;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.optim.linear.Relationship;

/**
 * The paper's programme, equation (13), with a bound on the weights, without which it has no
 * maximum: maximise r′w subject to Σw = 1, min ≤ wᵢ ≤ max, and β′w ≤ δ for each factor, or |β′w| ≤
 * δ if two-sided.
 */
record WeightLimits(double min, double max, double delta, boolean twoSided)
    implements Serializable {
  /** A bound of more than a billion is rounding error's way of saying that none would do. */
  private static final double SMALLEST_BUDGET = 1e-9;

  /**
   * Returns the best weights, unless there are none.
   *
   * @param betas for each factor, the beta of each stock
   */
  Optional<double[]> bestWeights(double[] returns, List<double[]> betas) {
    BoxProgramme programme = new BoxProgramme(min, max);
    exposureRows(betas).forEach(row -> programme.require(row, Relationship.LEQ, 0));
    programme.require(ones(returns.length), Relationship.EQ, 1);
    // As the weights sum to 1, only differences between returns matter.
    return programme.maximise(plus(returns, -Arrays.stream(returns).average().orElseThrow()));
  }

  /**
   * Returns the least b for which weights within ±b meet the exposure limits, if any does. With v =
   * w/b, it is the reciprocal of the largest Σv over |vᵢ| ≤ 1. Each vᵢ is a long part less a short
   * part, so that the search starts from the feasible v = 0 and need not find a very thin region.
   */
  OptionalDouble leastBound(int stocks, List<double[]> betas) {
    BoxProgramme programme = new BoxProgramme(0, 1);
    exposureRows(betas).forEach(row -> programme.require(longAndShort(row), Relationship.LEQ, 0));
    double budget =
        programme
            .maximise(longAndShort(ones(stocks)))
            .map(parts ->
                IntStream.range(0, stocks).mapToDouble(i -> parts[i] - parts[stocks + i]).sum())
            .orElse(0.0);
    return budget > SMALLEST_BUDGET ? OptionalDouble.of(1 / budget) : OptionalDouble.empty();
  }

  /** Returns each limit as a′w ≤ 0, such as (β − δ)′w ≤ 0, which holds at any scale of w. */
  private List<double[]> exposureRows(List<double[]> betas) {
    return betas.stream()
        .flatMap(beta -> twoSided ? Stream.of(beta, negated(beta)) : Stream.of(beta))
        .map(beta -> plus(beta, -delta))
        .toList();
  }

  private static double[] longAndShort(double[] row) {
    return DoubleStream.concat(Arrays.stream(row), Arrays.stream(negated(row))).toArray();
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }

  private static double[] plus(double[] values, double shift) {
    return Arrays.stream(values).map(value -> value + shift).toArray();
  }

  private static double[] ones(int count) {
    return plus(new double[count], 1);
  }
}
