package org.nsvt.api;

import java.util.Optional;

/**
 * A log-likelihood, full or composite, with all its constants, as a function of the vector θ that
 * {@link Model} describes. Each method throws {@link NumericalException} where it has no accurate
 * value. Not thread-safe.
 */
public interface Likelihood {
  /** Returns the value at θ. */
  default double value(double[] theta) {
    return valueAndGradient(theta, new double[theta.length]);
  }

  /** Returns the value at θ, and writes its derivatives into {@code gradient}. */
  double valueAndGradient(double[] theta, double[] gradient);

  /**
   * Returns in [k][t] the share of observation t in derivative k. Each row sums to that derivative,
   * to the three digits that a standard error needs, and each share has mean zero under the model.
   */
  double[][] scores(double[] theta);

  /** Returns how many terms an observation appears in: 2m for pairs up to lag m. */
  default double multiplicity() {
    return 1;
  }

  /** Says whether this is the joint density of the data, to which AIC and BIC apply. */
  default boolean isFull() {
    return false;
  }

  /**
   * Returns the value at θ to a higher accuracy, if {@link #value} trades some for speed. A fit
   * reports this one, and warns if the two differ by much.
   */
  default double refinedValue(double[] theta) {
    return value(theta);
  }

  /**
   * Says whether values are cheap and exact to rounding, as those from a grid are not. A search
   * then goes on to a finer tolerance, and starts again only where a parameter ends on a plateau.
   */
  default boolean isClosedForm() {
    return false;
  }

  /** Returns the E-step, if it has one. The EM algorithm needs it. */
  default Optional<PairExpectations> pairExpectations() {
    return Optional.empty();
  }

  /**
   * Returns a likelihood that is several times as quick, and whose maximum is well within a
   * standard error of this one's, if there is one. A fit climbs that first, and takes its curvature
   * from it.
   */
  default Optional<Likelihood> approximation() {
    return Optional.empty();
  }
}
