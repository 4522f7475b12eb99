package org.nsvt.special.internal;

import static org.nsvt.special.internal.Logarithms.FRACTION_BITS;
import static org.nsvt.special.internal.Logarithms.FRACTION_MASK;
import static org.nsvt.special.internal.Logarithms.LOG_2;
import static org.nsvt.special.internal.MultiplyAdd.fma;

/**
 * Elementary functions and reductions over the first {@code count} elements of arrays, in loops
 * that the JIT vectorises or pipelines with no JVM flag. Nothing here allocates.
 */
public final class ArrayMath {
  /** Four products of twelve factors within 2^±64 each stay within the range of a double. */
  private static final int PRODUCT_RUN = 48;

  private static final long SMALLEST_FACTOR_BITS = Double.doubleToRawLongBits(0x1p-64);
  private static final long FACTOR_SPAN = 128L << FRACTION_BITS;
  private static final long ONE_BITS = Double.doubleToRawLongBits(1);

  private ArrayMath() {}

  /**
   * Writes log x to {@code out}, to about one ulp. Zero, subnormal, infinite and negative arguments
   * give what {@link Math#log} gives, more slowly. The three arrays must be distinct.
   */
  public static void log(double[] x, double[] out, double[] scratch, int count) {
    if (Logarithms.log(x, count, out, scratch)) {
      return;
    }
    for (int i = 0; i < count; i++) {
      if (!(x[i] >= Double.MIN_NORMAL && x[i] <= Double.MAX_VALUE)) {
        out[i] = Math.log(x[i]);
      }
    }
  }

  /** Returns Σ log x as the log of a product, for x ≥ 0 of any size. */
  public static double sumOfLogs(double[] x, int count) {
    double product = 1;
    long exponent = 0;
    double extremes = 0;
    for (int from = 0; from < count; from += PRODUCT_RUN) {
      int to = Math.min(count, from + PRODUCT_RUN);
      double p0 = 1;
      double p1 = 1;
      double p2 = 1;
      double p3 = 1;
      long spread = 0;
      int i = from;
      for (; i < to - 3; i += 4) {
        p0 *= x[i];
        p1 *= x[i + 1];
        p2 *= x[i + 2];
        p3 *= x[i + 3];
        spread |= (size(x[i]) | size(x[i + 1])) | (size(x[i + 2]) | size(x[i + 3]));
      }
      for (; i < to; i++) {
        p0 *= x[i];
        spread |= size(x[i]);
      }
      if (spread >= 0 && spread < FACTOR_SPAN) {
        product *= (mantissa(p0) * mantissa(p1)) * (mantissa(p2) * mantissa(p3));
        exponent += exponent(p0) + exponent(p1) + exponent(p2) + exponent(p3) + exponent(product);
        product = mantissa(product);
      } else {
        for (int j = from; j < to; j++) {
          extremes += Math.log(x[j]);
        }
      }
    }
    return Math.log(product) + (double) exponent * LOG_2 + extremes;
  }

  /** Returns Σ x. */
  public static double sum(double[] x, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < count - 7; i += 8) {
      s0 += x[i] + x[i + 4];
      s1 += x[i + 1] + x[i + 5];
      s2 += x[i + 2] + x[i + 6];
      s3 += x[i + 3] + x[i + 7];
    }
    for (; i < count; i++) {
      s0 += x[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns Σ x·y. */
  public static double dot(double[] x, double[] y, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < count - 7; i += 8) {
      s0 += fma(x[i], y[i], x[i + 4] * y[i + 4]);
      s1 += fma(x[i + 1], y[i + 1], x[i + 5] * y[i + 5]);
      s2 += fma(x[i + 2], y[i + 2], x[i + 6] * y[i + 6]);
      s3 += fma(x[i + 3], y[i + 3], x[i + 7] * y[i + 7]);
    }
    for (; i < count; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Lies in [0, FACTOR_SPAN) exactly when x lies in [2^−64, 2^64). */
  private static long size(double x) {
    return Double.doubleToRawLongBits(x) - SMALLEST_FACTOR_BITS;
  }

  private static double mantissa(double x) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(x) & FRACTION_MASK) | ONE_BITS);
  }

  private static long exponent(double x) {
    return Math.getExponent(x);
  }
}
