package org.nsvt.special;

import org.nsvt.api.InvalidInputException;

/** Kummer's function ₁F₁(a; b; x) = Σ (a)ₙ xⁿ / ((b)ₙ n!), on the domain that the models need. */
public final class Kummer {
  /** From this b − x on, {@link #DEPTH} levels of the continued fraction are exact to rounding. */
  private static final double FRACTION_FROM = 100;

  private static final int DEPTH = 18;

  private Kummer() {}

  /**
   * Returns ₁F₁(a; b; x), with a relative error under 1e-14.
   *
   * @throws InvalidInputException unless a = 1, 1 &lt; b ≤ 1e300 and −1e300 ≤ x ≤ 0
   */
  public static double value1F1(double a, double b, double x) {
    if (!(a == 1 && b > 1 && b <= 1e300 && x <= 0 && x >= -1e300)) {
      throw new InvalidInputException(
          "1F1(" + a + "; " + b + "; " + x + ") needs a = 1, b in (1, 1e300] and x in [-1e300, 0]");
    }
    // By Kummer's transformation this is E[m/(m + K)], with m = b − 1 and K Poisson of mean −x.
    return b - x < FRACTION_FROM ? poissonSum(b - 1, -x) : continuedFraction(b - 1, -x);
  }

  private static double poissonSum(double m, double mean) {
    double weight = 1;
    double weights = 1;
    double sum = 1;
    for (double k = 1; weight > 0.1 * Estimate.ROUNDOFF * weights; k++) {
      weight *= mean / k;
      weights += weight;
      sum += weight * (m / (m + k));
    }
    return sum / weights;
  }

  /** Evaluates the fraction whose convergents are Gauss's quadrature rules for the Poisson law. */
  private static double continuedFraction(double m, double mean) {
    double denominator = m + mean + DEPTH;
    for (int n = DEPTH; n >= 1; n--) {
      denominator = m + mean + (n - 1) - n * mean / denominator;
    }
    return m / denominator;
  }
}
