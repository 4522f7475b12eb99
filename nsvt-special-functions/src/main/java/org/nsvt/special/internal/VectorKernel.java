package org.nsvt.special.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.nsvt.special.internal.Logarithms.FRACTION_BITS;
import static org.nsvt.special.internal.Logarithms.FRACTION_MASK;
import static org.nsvt.special.internal.Logarithms.LOG_2;
import static org.nsvt.special.internal.Logarithms.SQRT_2;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The arithmetic of {@link LoopKernel} in the Vector API, which can reach the bits of a double and
 * keep Horner's sums in registers. The last vector of an array overlaps the one before it, so there
 * is no scalar tail.
 *
 * <p>No vector is passed to a method of ours: Java 25 declines to inline those here, and then boxes
 * every vector, at ten times the cost.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Four independent chains hide most of the latency of a multiply-add. */
  private static final int STRIDE = 4 * LANES;

  /** An integer written into the fraction of 2^52 is thereby converted to a double. */
  private static final long CONVERTER_BITS = Double.doubleToRawLongBits(0x1p52);

  private static final double CONVERTER_BIAS = 0x1p52 + Double.MAX_EXPONENT;

  private final Kernel forShortArrays = new LoopKernel();

  @Override
  public boolean log(
      LogWindow window, double[] x, int from, int count, double[] out, double[] scratch) {
    if (count < LANES) {
      return forShortArrays.log(window, x, from, count, out, scratch);
    }
    DoubleVector origin = broadcast(SPECIES, window.origin);
    DoubleVector direction = broadcast(SPECIES, window.direction);
    DoubleVector least = broadcast(SPECIES, window.low);
    DoubleVector most = broadcast(SPECIES, window.high);
    DoubleVector two = broadcast(SPECIES, 2.0);
    boolean inside = true;
    for (int next = 0; next < count; next += LANES) {
      int i = Math.min(next, count - LANES);
      DoubleVector argument = fromArray(SPECIES, x, from + i);
      inside &= argument.compare(GE, least).and(argument.compare(LE, most)).allTrue();
      LongVector bits = argument.fma(direction, origin).mul(SQRT_2).reinterpretAsLongs();
      DoubleVector power = bits.and(~FRACTION_MASK).reinterpretAsDoubles();
      LongVector biased = bits.lanewise(LSHR, FRACTION_BITS).or(CONVERTER_BITS);
      DoubleVector k = biased.reinterpretAsDoubles().sub(CONVERTER_BIAS);
      DoubleVector excess = argument.fma(direction, origin.sub(power));
      DoubleVector s = excess.div(power.fma(two, excess));
      DoubleVector square = s.mul(s);
      DoubleVector series =
          square
              .fma(2.0 / 19, 2.0 / 17)
              .fma(square, broadcast(SPECIES, 2.0 / 15))
              .fma(square, broadcast(SPECIES, 2.0 / 13))
              .fma(square, broadcast(SPECIES, 2.0 / 11))
              .fma(square, broadcast(SPECIES, 2.0 / 9))
              .fma(square, broadcast(SPECIES, 2.0 / 7))
              .fma(square, broadcast(SPECIES, 2.0 / 5))
              .fma(square, broadcast(SPECIES, 2.0 / 3))
              .fma(square, two);
      k.fma(broadcast(SPECIES, LOG_2), s.mul(series)).intoArray(out, i);
    }
    return inside;
  }

  @Override
  public void evaluate(Polynomial p, double[] x, int count, double[] out) {
    if (count < STRIDE) {
      forShortArrays.evaluate(p, x, count, out);
      return;
    }
    double[] a = p.coefficients;
    DoubleVector scale = broadcast(SPECIES, p.scale);
    DoubleVector shift = broadcast(SPECIES, p.shift);
    DoubleVector slope = broadcast(SPECIES, p.slope);
    DoubleVector intercept = broadcast(SPECIES, p.intercept);
    DoubleVector offset = broadcast(SPECIES, p.offset);
    for (int next = 0; next < count; next += STRIDE) {
      int i = Math.min(next, count - STRIDE);
      DoubleVector x0 = fromArray(SPECIES, x, i);
      DoubleVector x1 = fromArray(SPECIES, x, i + LANES);
      DoubleVector x2 = fromArray(SPECIES, x, i + 2 * LANES);
      DoubleVector x3 = fromArray(SPECIES, x, i + 3 * LANES);
      DoubleVector t0 = x0.fma(scale, shift);
      DoubleVector t1 = x1.fma(scale, shift);
      DoubleVector t2 = x2.fma(scale, shift);
      DoubleVector t3 = x3.fma(scale, shift);
      DoubleVector sum0 = broadcast(SPECIES, a[a.length - 1]);
      DoubleVector sum1 = sum0;
      DoubleVector sum2 = sum0;
      DoubleVector sum3 = sum0;
      for (int k = a.length - 2; k >= 0; k--) {
        DoubleVector coefficient = broadcast(SPECIES, a[k]);
        sum0 = sum0.fma(t0, coefficient);
        sum1 = sum1.fma(t1, coefficient);
        sum2 = sum2.fma(t2, coefficient);
        sum3 = sum3.fma(t3, coefficient);
      }
      sum0.fma(x0.fma(slope, intercept), offset).intoArray(out, i);
      sum1.fma(x1.fma(slope, intercept), offset).intoArray(out, i + LANES);
      sum2.fma(x2.fma(slope, intercept), offset).intoArray(out, i + 2 * LANES);
      sum3.fma(x3.fma(slope, intercept), offset).intoArray(out, i + 3 * LANES);
    }
  }
}
