package org.nsvt.special.internal;

import static org.nsvt.special.internal.Logarithms.LOG_2;
import static org.nsvt.special.internal.Logarithms.ROUNDER;
import static org.nsvt.special.internal.Logarithms.SQRT_2;
import static org.nsvt.special.internal.MultiplyAdd.fma;

/**
 * The log of w = x, or of w = 1 − x, for x in a window over which w varies by a factor of at most
 * 2¹¹. It is accurate to about two ulps, however small x is in 1 − x.
 *
 * <p>Unlike {@link Logarithms} it finds the exponent by arithmetic alone, which the JIT vectorises.
 * That takes two passes, because one loop would be too long for the JIT to unroll.
 */
final class LogWindow {
  /** The hexadecimal digit j of this, from the right and allowed to be negative, is 6 − j. */
  private static final double DIGITS = 0x0000000123456L - 0x6543210000000L;

  // w = origin + direction·x, for x in [low, high].
  final double origin;
  final double direction;
  final double low;
  final double high;

  /** The exponent k of the greatest w. */
  private final int top;

  private LogWindow(double origin, double direction, double low, double high) {
    this.origin = origin;
    this.direction = direction;
    this.low = low;
    this.high = high;
    top = Math.getExponent((origin + Math.max(direction * low, direction * high)) * SQRT_2);
  }

  /** Returns the window for log x, where low is a positive normal number and low ≤ high ≤ 2. */
  static LogWindow of(double low, double high) {
    return new LogWindow(0, 1, low, high);
  }

  /** Returns the window for log(1 − x), where 0 ≤ low ≤ high &lt; 1. */
  static LogWindow ofComplement(double low, double high) {
    return new LogWindow(1, -1, low, high);
  }

  boolean contains(double x) {
    return x >= low && x <= high;
  }

  /** The plain form, which also serves outside the window. */
  double logAt(double x) {
    double w = origin + direction * x;
    return Math.log(w) + ((origin - w) + direction * x) / w;
  }

  /** See {@link Kernel#log}; this works in place. */
  boolean log(double[] x, int count, double[] scratch) {
    boolean inside = containsAll(x, count);
    reduce(x, count, scratch);
    combine(x, count, scratch);
    return inside;
  }

  private boolean containsAll(double[] x, int count) {
    long shift = Long.MIN_VALUE - Double.doubleToRawLongBits(low);
    long limit = Double.doubleToRawLongBits(high) + shift;
    for (int i = 0; i < count; i++) {
      // One unsigned comparison of the bits tests both ends, and catches NaN.
      if (Double.doubleToRawLongBits(x[i]) + shift > limit) {
        return false;
      }
    }
    return true;
  }

  /** Finds the 2^k with √½ ≤ w/2^k &lt; √2, and replaces x by log(w/2^k). */
  private void reduce(double[] x, int count, double[] powers) {
    for (int i = 0; i < count; i++) {
      // Rump's "unit in the first place" of w·√2.
      double spread = fma(x[i], direction, origin) * SQRT_2 * (0x1p52 + 1);
      double power = spread - spread * (1 - 0x1p-53);
      // Exact, so the rounding of 1 − x never reaches the result.
      double excess = fma(x[i], direction, origin - power);
      double s = excess / fma(power, 2, excess);
      // 2·atanh s, in this pass because it costs little while the divider is busy.
      double square = s * s;
      x[i] = s * fma(square, Logarithms.atanhTail(square), 2);
      powers[i] = power;
    }
  }

  /** Adds k·log 2. */
  private void combine(double[] logs, int count, double[] powers) {
    double unit = Math.scalb(1.0, -top);
    double biasedRounder = ROUNDER - (top - 6);
    for (int i = 0; i < count; i++) {
      // With k = top − j, multiplying by 16^−j moves digit j to the units, where the difference
      // between rounding to 1 and rounding to 16 reads it.
      double shift = powers[i] * unit;
      shift *= shift;
      shift *= shift;
      double sixteens = fma(shift, DIGITS, 16 * ROUNDER) - 16 * ROUNDER;
      double k = (fma(shift, DIGITS, ROUNDER) - biasedRounder) - sixteens;
      logs[i] = fma(k, LOG_2, logs[i]);
    }
  }
}
