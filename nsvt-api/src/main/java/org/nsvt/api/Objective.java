package org.nsvt.api;

/**
 * A log-likelihood in coordinates that make it easy to search. A point outside the box has the
 * value of the nearest point inside. Where there is no value, it is negative infinity.
 */
public interface Objective {
  /** Returns the value at {@code point}. */
  double value(double[] point);

  /** Returns the value at {@code point}, and writes its derivatives into {@code gradient}. */
  double valueAndGradient(double[] point, double[] gradient);

  /** Returns a positive definite estimate of minus the Hessian. It costs several evaluations. */
  double[][] information(double[] point);

  /** Returns a gain in value that is too small to be worth another step. */
  default double tolerance() {
    return 1e-10;
  }

  /**
   * Returns how far one step should go in any coordinate. A longer one could jump over the maximum
   * onto the plateau at the edge of a range, or to where the likelihood is very dear.
   */
  default double longestStep() {
    return 2.5;
  }

  /** Returns the lower side of the box in coordinate {@code i}, which may be infinite. */
  double lower(int i);

  /** Returns the upper side of the box in coordinate {@code i}, which may be infinite. */
  double upper(int i);
}
