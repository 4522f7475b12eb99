package org.nsvt.special;

import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;

/** The generalised Laguerre polynomials Lₙ^α(x) = Σₖ C(n+α, n−k) (−x)^k / k!. */
public final class Laguerre {
  private Laguerre() {}

  /**
   * Returns Lₙ^α(x) for n = {@code degree}. Near a root, the error is relative to the size of the
   * oscillation and not to the value.
   *
   * @throws InvalidInputException unless degree ≥ 0, alpha &gt; −1, and alpha and x are finite
   * @throws NumericalException if the value overflows
   */
  public static double value(int degree, double alpha, double x) {
    if (!(degree >= 0 && alpha > -1 && Double.isFinite(alpha) && Double.isFinite(x))) {
      throw new InvalidInputException(
          name(degree, alpha, x) + " needs degree >= 0, a finite alpha > -1 and a finite x");
    }
    // Paired with Lₙ^(α+1) = L₀^α + … + Lₙ^α, the recurrence has no cancellation for x ≤ 0.
    double value = 1;
    double total = 1;
    for (int n = 0; n < degree && Double.isFinite(value); n++) {
      value = ((n + 1 + alpha) * value - x * total) / (n + 1);
      total += value;
    }
    if (!Double.isFinite(value)) {
      throw new NumericalException(name(degree, alpha, x) + " overflows a double");
    }
    return value;
  }

  private static String name(int degree, double alpha, double x) {
    return "Laguerre(" + degree + ", " + alpha + ", " + x + ")";
  }
}
