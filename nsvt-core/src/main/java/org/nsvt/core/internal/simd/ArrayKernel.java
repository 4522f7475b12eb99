package org.nsvt.core.internal.simd;

import static org.nsvt.special.internal.MultiplyAdd.fma;

/** Elementwise arithmetic on short runs of nodes. */
public class ArrayKernel {
  /** The nodes in a block. */
  public static final int BLOCK = 8;

  /** Dropping less than this from a smoothed law moves no derivative by a visible amount. */
  public static final double NEGLIGIBLE = 1e-11;

  static final double LOG_2 = Math.log(2);
  static final double LOG2_E = 1 / LOG_2;
  static final double SQRT_2 = Math.sqrt(2);

  /** This power of two has the bits of 0. */
  static final double SMALLEST_POWER = -Double.MAX_EXPONENT;

  static final double LARGEST_POWER = 1010;

  /** Adding this rounds to an integer, and leaves that plus the exponent's bias in the low bits. */
  static final double ROUNDER = 0x1.8p52 + Double.MAX_EXPONENT;

  static final int FRACTION_BITS = 52;
  static final long EXPONENT_MASK = 0x7ffL << FRACTION_BITS;
  static final double LARGEST_ARGUMENT = 1e300;

  // The polynomial that interpolates (2^f − 1)/f at the Chebyshev points of [−½, ½].
  static final double C1 = 0.6931471805599453;
  static final double C2 = 0.2402265069581299;
  static final double C3 = 0.055504108664760424;
  static final double C4 = 0.009618129159402558;
  static final double C5 = 0.0013333558179043112;
  static final double C6 = 0.00015403455852453838;
  static final double C7 = 1.525268684626772e-05;
  static final double C8 = 1.3255224878668817e-06;
  static final double C9 = 1.0203121063391729e-07;

  ArrayKernel() {}

  /** Returns the start of the block that holds a node. */
  public static int floor(int node) {
    return node & -BLOCK;
  }

  /** Returns the end of the block that holds the node before this one. */
  public static int ceil(int node) {
    return floor(node + BLOCK - 1);
  }

  /** Writes base + factor·x, over whole blocks that are read from {@code at}. */
  public void affine(
      double[] base, double[] x, int at, double factor, double[] out, int outAt, int count) {
    for (int i = 0; i < count; i++) {
      out[outAt + i] = fma(x[at + i], factor, base[at + i]);
    }
  }

  /**
   * Replaces the first {@code count} values by exp(x − shift), to 2e-13 of itself. A result that
   * would underflow is 0, and one that would overflow is capped.
   */
  public void exp(double[] x, double shift, int count, double[] scratch) {
    // In passes, because the JIT vectorises all but the last.
    double offset = -shift * LOG2_E;
    for (int i = 0; i < count; i++) {
      x[i] = Math.min(Math.max(fma(x[i], LOG2_E, offset), SMALLEST_POWER), LARGEST_POWER);
    }
    for (int i = 0; i < count; i++) {
      scratch[i] = twoToTheFraction(x[i]);
    }
    for (int i = 0; i < count; i++) {
      x[i] = scratch[i] * twoToTheInteger(x[i]);
    }
  }

  /**
   * The same for a whole array, for set-up code that should not have to load the vector kernels.
   */
  public static void exp(double[] x, double shift) {
    new ArrayKernel().exp(x, shift, x.length, new double[x.length]);
  }

  /** Replaces x ≥ 0 by factor·log(1 + x) + offset, with the log good to 1e-15 of itself. */
  public void log1p(double[] x, int from, int to, double factor, double offset) {
    for (int i = from; i < to; i++) {
      double y = x[i] > LARGEST_ARGUMENT ? LARGEST_ARGUMENT : x[i];
      long bits = Double.doubleToRawLongBits((y + 1) * SQRT_2) & EXPONENT_MASK;
      double power = Double.longBitsToDouble(bits);
      double k = (double) ((bits >>> FRACTION_BITS) - Double.MAX_EXPONENT);
      double excess = y + (1 - power);
      double s = excess / fma(power, 2, excess);
      double q = s * s;
      double series =
          fma(fma(fma(fma(q, 2.0 / 19, 2.0 / 17), q, 2.0 / 15), q, 2.0 / 13), q, 2.0 / 11);
      series =
          fma(fma(fma(fma(fma(series, q, 2.0 / 9), q, 2.0 / 7), q, 2.0 / 5), q, 2.0 / 3), q, 2);
      x[i] = fma(fma(k, LOG_2, s * series), factor, offset);
    }
  }

  /**
   * Writes a·b at the place of a, over whole blocks, and returns the sum. Scratch holds a block.
   */
  public double multiply(
      double[] a, int at, double[] b, int bAt, double[] out, int count, double[] scratch) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      out[at + i] = a[at + i] * b[bAt + i];
      sum += out[at + i];
    }
    return sum;
  }

  /** Adds whole blocks of {@code values} to {@code sums}. */
  public void add(double[] values, int at, double[] sums, int sumsAt, int count) {
    for (int i = 0; i < count; i++) {
      sums[sumsAt + i] += values[at + i];
    }
  }

  /**
   * Turns whole blocks of a filtered law into the smoothed law, and the weight of later data into
   * the ratio of the smoothed law to the predicted one, which is 0 where that is negligible.
   *
   * @param scale what normalises the filtered law
   * @param gains the density of the observation, from {@code gainsAt}
   * @param weights values to be averaged under the smoothed law, from {@code weightsAt}
   * @param scratch room for a block
   * @return that average
   */
  public double smooth(
      double[] masses,
      double[] later,
      int at,
      double scale,
      double[] gains,
      int gainsAt,
      double[] weights,
      int weightsAt,
      int count,
      double[] scratch) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double mass = masses[at + i] * scale * later[at + i];
      masses[at + i] = mass;
      later[at + i] = mass > NEGLIGIBLE ? gains[gainsAt + i] * scale * later[at + i] : 0;
      sum += mass * weights[weightsAt + i];
    }
    return sum;
  }

  static double twoToTheFraction(double power) {
    double f = power - (power + ROUNDER - ROUNDER);
    double square = f * f;
    double odd = fma(fma(fma(fma(square, C9, C7), square, C5), square, C3), square, C1);
    double even = fma(fma(fma(square, C8, C6), square, C4), square, C2);
    return fma(even, square, fma(odd, f, 1));
  }

  static double twoToTheInteger(double power) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(power + ROUNDER) << FRACTION_BITS);
  }

  /** Adds a block of partial sums in a fixed order, which a vector's own reduction lacks. */
  static double total(double[] sums, int at) {
    return (sums[at] + sums[at + 2] + sums[at + 4] + sums[at + 6])
        + (sums[at + 1] + sums[at + 3] + sums[at + 5] + sums[at + 7]);
  }
}
