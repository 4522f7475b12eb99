package org.nsvt.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.nsvt.core.internal.simd.VectorKernels.LANES;
import static org.nsvt.core.internal.simd.VectorKernels.SPECIES;
import static org.nsvt.special.internal.MultiplyAdd.fma;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** {@link ArrayKernel} in the Vector API. */
final class VectorArrayKernel extends ArrayKernel {
  /** An integer written into the fraction of 2^52 is thereby converted to a double. */
  private static final long CONVERTER_BITS = Double.doubleToRawLongBits(0x1p52);

  @Override
  public void affine(
      double[] base, double[] x, int at, double factor, double[] out, int outAt, int count) {
    DoubleVector factors = broadcast(SPECIES, factor);
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, x, at + i)
          .fma(factors, fromArray(SPECIES, base, at + i))
          .intoArray(out, outAt + i);
    }
  }

  @Override
  public void exp(double[] x, double shift, int count, double[] scratch) {
    int whole = count & -LANES;
    double offset = -shift * LOG2_E;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector power =
          fromArray(SPECIES, x, i).fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, offset));
      DoubleVector smallest = broadcast(SPECIES, SMALLEST_POWER);
      DoubleVector largest = broadcast(SPECIES, LARGEST_POWER);
      power =
          power
              .blend(smallest, power.compare(VectorOperators.LT, smallest))
              .blend(largest, power.compare(VectorOperators.GT, largest));
      DoubleVector rounder = broadcast(SPECIES, ROUNDER);
      DoubleVector rounded = power.add(rounder);
      DoubleVector f = power.sub(rounded.sub(rounder));
      DoubleVector square = f.mul(f);
      DoubleVector odd =
          square
              .fma(broadcast(SPECIES, C9), broadcast(SPECIES, C7))
              .fma(square, broadcast(SPECIES, C5))
              .fma(square, broadcast(SPECIES, C3))
              .fma(square, broadcast(SPECIES, C1));
      DoubleVector even =
          square
              .fma(broadcast(SPECIES, C8), broadcast(SPECIES, C6))
              .fma(square, broadcast(SPECIES, C4))
              .fma(square, broadcast(SPECIES, C2));
      DoubleVector scale =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, FRACTION_BITS)
              .reinterpretAsDoubles();
      even.fma(square, odd.fma(f, broadcast(SPECIES, 1.0))).mul(scale).intoArray(x, i);
    }
    for (int i = whole; i < count; i++) {
      double power = Math.min(Math.max(fma(x[i], LOG2_E, offset), SMALLEST_POWER), LARGEST_POWER);
      x[i] = twoToTheFraction(power) * twoToTheInteger(power);
    }
  }

  @Override
  public void log1p(double[] x, int from, int to, double factor, double offset) {
    int whole = from + ((to - from) & -LANES);
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector two = broadcast(SPECIES, 2.0);
    DoubleVector largest = broadcast(SPECIES, LARGEST_ARGUMENT);
    for (int i = from; i < whole; i += LANES) {
      DoubleVector y = fromArray(SPECIES, x, i);
      y = y.blend(largest, y.compare(VectorOperators.GT, largest));
      LongVector bits = y.add(one).mul(SQRT_2).reinterpretAsLongs().and(EXPONENT_MASK);
      DoubleVector power = bits.reinterpretAsDoubles();
      DoubleVector k =
          bits.lanewise(VectorOperators.LSHR, FRACTION_BITS)
              .or(CONVERTER_BITS)
              .reinterpretAsDoubles()
              .sub(0x1p52 + Double.MAX_EXPONENT);
      DoubleVector excess = y.add(one.sub(power));
      DoubleVector s = excess.div(power.fma(two, excess));
      DoubleVector q = s.mul(s);
      DoubleVector series =
          q.fma(broadcast(SPECIES, 2.0 / 19), broadcast(SPECIES, 2.0 / 17))
              .fma(q, broadcast(SPECIES, 2.0 / 15))
              .fma(q, broadcast(SPECIES, 2.0 / 13))
              .fma(q, broadcast(SPECIES, 2.0 / 11))
              .fma(q, broadcast(SPECIES, 2.0 / 9))
              .fma(q, broadcast(SPECIES, 2.0 / 7))
              .fma(q, broadcast(SPECIES, 2.0 / 5))
              .fma(q, broadcast(SPECIES, 2.0 / 3))
              .fma(q, two);
      k.fma(broadcast(SPECIES, LOG_2), s.mul(series))
          .fma(broadcast(SPECIES, factor), broadcast(SPECIES, offset))
          .intoArray(x, i);
    }
    if (whole < to) {
      super.log1p(x, whole, to, factor, offset);
    }
  }

  @Override
  public double multiply(
      double[] a, int at, double[] b, int bAt, double[] out, int count, double[] scratch) {
    for (int lane = 0; lane < BLOCK; lane += LANES) {
      DoubleVector sum = zero(SPECIES);
      for (int i = lane; i < count; i += BLOCK) {
        DoubleVector product = fromArray(SPECIES, a, at + i).mul(fromArray(SPECIES, b, bAt + i));
        product.intoArray(out, at + i);
        sum = sum.add(product);
      }
      sum.intoArray(scratch, lane);
    }
    return total(scratch, 0);
  }

  @Override
  public void add(double[] values, int at, double[] sums, int sumsAt, int count) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, sums, sumsAt + i)
          .add(fromArray(SPECIES, values, at + i))
          .intoArray(sums, sumsAt + i);
    }
  }

  @Override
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
    DoubleVector scales = broadcast(SPECIES, scale);
    DoubleVector negligible = broadcast(SPECIES, NEGLIGIBLE);
    for (int lane = 0; lane < BLOCK; lane += LANES) {
      DoubleVector sum = zero(SPECIES);
      for (int i = lane; i < count; i += BLOCK) {
        DoubleVector weight = fromArray(SPECIES, later, at + i);
        DoubleVector mass = fromArray(SPECIES, masses, at + i).mul(scales).mul(weight);
        mass.intoArray(masses, at + i);
        zero(SPECIES)
            .blend(
                fromArray(SPECIES, gains, gainsAt + i).mul(scales).mul(weight),
                mass.compare(VectorOperators.GT, negligible))
            .intoArray(later, at + i);
        sum = mass.fma(fromArray(SPECIES, weights, weightsAt + i), sum);
      }
      sum.intoArray(scratch, lane);
    }
    return total(scratch, 0);
  }
}
