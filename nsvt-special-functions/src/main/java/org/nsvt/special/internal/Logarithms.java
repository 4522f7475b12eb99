package org.nsvt.special.internal;

import static org.nsvt.special.internal.MultiplyAdd.fma;

/**
 * Logs of arrays, from log x = k·log 2 + 2·atanh s, where x = 2ᵏ·m, √½ ≤ m &lt; √2 and s = (m−1) /
 * (m+1).
 *
 * <p>The JIT does not vectorise access to the bits of a double, so a scalar pass finds k and m, and
 * a second pass does the rest.
 */
final class Logarithms {
  static final double LOG_2 = 0.6931471805599453;

  /** The leading bits of log 2, few enough that the product with any exponent is exact. */
  private static final double LOG_2_HEAD = 0x1.62e42feep-1;

  private static final double LOG_2_TAIL = 0x1.a39ef35793c76p-33;

  /** Adding and then subtracting this rounds to an integer. */
  static final double ROUNDER = 0x1.8p52;

  static final double SQRT_2 = Math.sqrt(2);
  static final int FRACTION_BITS = 52;
  static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;
  private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  /** Added to the bits of x, carries into the exponent exactly when the fraction reaches √2. */
  private static final long CARRY_AT_SQRT_2 = Double.doubleToRawLongBits(1) - SQRT_HALF_BITS;

  // Bits plus this shift exceed this limit unless the double is positive and normal.
  private static final long NORMAL_SHIFT =
      Long.MIN_VALUE - Double.doubleToRawLongBits(Double.MIN_NORMAL);
  private static final long NORMAL_LIMIT =
      Double.doubleToRawLongBits(Double.MAX_VALUE) + NORMAL_SHIFT;

  /** The exponent by the top twelve bits of a double: a load is cheaper than a conversion. */
  private static final double[] EXPONENTS = new double[1 << 12];

  static {
    for (int i = 0; i < EXPONENTS.length; i++) {
      EXPONENTS[i] = i - Double.MAX_EXPONENT;
    }
  }

  private Logarithms() {}

  /**
   * Writes log x to {@code out}, to about one ulp, or garbage where x is not positive and normal.
   *
   * @return whether every x was positive and normal
   */
  static boolean log(double[] x, int count, double[] out, double[] scratch) {
    boolean inside = split(x, count, out, scratch);
    combine(out, scratch, count);
    return inside;
  }

  private static boolean split(double[] x, int count, double[] mantissa, double[] exponent) {
    boolean inside = true;
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      if (bits + NORMAL_SHIFT > NORMAL_LIMIT) {
        inside = false;
      }
      long carried = bits + CARRY_AT_SQRT_2;
      exponent[i] = exponentOf(carried);
      mantissa[i] = Double.longBitsToDouble((carried & FRACTION_MASK) + SQRT_HALF_BITS);
    }
    return inside;
  }

  private static void combine(double[] mantissa, double[] exponent, int count) {
    for (int i = 0; i < count; i++) {
      double k = exponent[i];
      double f = mantissa[i] - 1;
      double s = f / (f + 2);
      double square = s * s;
      // 2s = f − s·f, which leaves the exact f as the leading term.
      double correction = fma(s, fma(square, atanhTail(square), -f), k * LOG_2_TAIL);
      mantissa[i] = fma(k, LOG_2_HEAD, f + correction);
    }
  }

  private static double exponentOf(long bits) {
    return EXPONENTS[(int) (bits >>> FRACTION_BITS) & (EXPONENTS.length - 1)];
  }

  /** Returns (2·atanh(s) − 2s) / s³ from s², which is at most 0.03. */
  static double atanhTail(double square) {
    double sum = fma(square, 2.0 / 19, 2.0 / 17);
    sum = fma(sum, square, 2.0 / 15);
    sum = fma(sum, square, 2.0 / 13);
    sum = fma(sum, square, 2.0 / 11);
    sum = fma(sum, square, 2.0 / 9);
    sum = fma(sum, square, 2.0 / 7);
    sum = fma(sum, square, 2.0 / 5);
    return fma(sum, square, 2.0 / 3);
  }
}
