package org.nsvt.api;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A capability of a {@link LatentProcess}: the density of two returns, with ε normal, in closed
 * form.
 */
public interface ClosedFormPairs {
  /** Returns the pair density at these parameter values, using {@code evaluator} for any ₂F₁. */
  PairKernel bindPairs(double[] values, HypergeometricEvaluator evaluator);

  /**
   * Returns the variance of a residual as a function of the one before it, if that has a closed
   * form too. Rolling fits report it. It is infinite where it does not exist.
   */
  default Optional<DoubleUnaryOperator> varianceGivenPrevious(double sigma2, double[] values) {
    return Optional.empty();
  }
}
