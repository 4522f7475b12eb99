package org.nsvt.special;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.nsvt.api.InvalidInputException;

/**
 * The modified Bessel function of the first kind, as log(e^−x I_ν(x)), which cannot overflow.
 *
 * <p>The error is about 1e-14 · max(1, |value|) at most, on both sides of every seam, so the result
 * may be differenced in ν and in x.
 */
public final class Bessel {

  /** Keeps ν² + x² finite. */
  private static final double MAX_ARGUMENT = 1e150;

  private static final double LOG_TWO = Math.log(2);

  private Bessel() {}

  /**
   * Returns log(e^−x I_order(x)). At x = 0 this is 0 for order 0, and otherwise infinite.
   *
   * @throws InvalidInputException unless −1 &lt; order ≤ 1e150 and 0 ≤ x ≤ 1e150
   */
  public static double logScaledI(double order, double x) {
    requireOrder(order);
    return needsSeries(order, x)
        ? powerSeries(order, LogGamma.value(order + 1), x)
        : DebyeExpansion.logScaledI(Math.abs(order), x);
  }

  /**
   * Returns x ↦ {@link #logScaledI(double, double)}, which is faster over many values. It is
   * thread-safe.
   */
  public static DoubleUnaryOperator logScaledI(double order) {
    requireOrder(order);
    double logFactorial = LogGamma.value(order + 1);
    DebyeExpansion debye = new DebyeExpansion(Math.abs(order));
    return x -> needsSeries(order, x) ? powerSeries(order, logFactorial, x) : debye.logScaledI(x);
  }

  private static void requireOrder(double order) {
    if (!(order > -1 && order <= MAX_ARGUMENT)) {
      throw new InvalidInputException("the Bessel order must lie in (-1, 1e150] but was " + order);
    }
  }

  /** Where this is false, I₋ν and I_ν differ by a factor 1 + O(e^−2x), below rounding. */
  private static boolean needsSeries(double order, double x) {
    if (!(x >= 0 && x <= MAX_ARGUMENT)) {
      throw new InvalidInputException("the Bessel argument must lie in [0, 1e150] but was " + x);
    }
    double radius = DebyeExpansion.FROM_RADIUS;
    return x == 0 || order * order + x * x < radius * radius;
  }

  /** I_ν(x) = (x/2)^ν Σ (x²/4)^k / (k! Γ(ν+k+1)), two terms to a division. */
  private static double powerSeries(double order, double logFactorial, double x) {
    if (x == 0) {
      return order == 0 ? 0 : -order * Double.POSITIVE_INFINITY;
    }
    double y = 0.25 * x * x;
    double term = 1;
    double sum = 1;
    for (double k = 1; term > Estimate.ROUNDOFF * sum; k += 2) {
      double second = (k + 1) * (k + 1 + order);
      double ratio = y / (k * (k + order) * second);
      sum += term * (ratio * (second + y));
      term *= ratio * y;
    }
    double logHalfX = x < 1 ? Math.log(x) - LOG_TWO : Math.log(0.5 * x);
    return (order * logHalfX - logFactorial) + (Math.log(sum) - x);
  }
}
