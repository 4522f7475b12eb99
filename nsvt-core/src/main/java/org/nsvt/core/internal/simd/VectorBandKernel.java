package org.nsvt.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;
import static org.nsvt.core.internal.simd.VectorKernels.LANES;
import static org.nsvt.core.internal.simd.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** {@link BandKernel} in the Vector API. */
final class VectorBandKernel extends BandKernel {
  @Override
  public void multiply(Panels matrix, Run in, double scale, Run out) {
    double[] inputs = in.values;
    double[] entries = matrix.entries;
    int at = in.at;
    for (int node = out.from; node < out.to; node += LANES) {
      int panel = node >> 3;
      int origin = matrix.origin[panel] + (node & (BLOCK - 1));
      int end = Math.min(in.to, matrix.endInput[panel]);
      DoubleVector sum = zero(SPECIES);
      for (int i = Math.max(in.from, matrix.firstInput[panel]); i < end; i++) {
        sum =
            fromArray(SPECIES, entries, origin + BLOCK * i)
                .fma(broadcast(SPECIES, inputs[at + i]), sum);
      }
      sum.mul(broadcast(SPECIES, scale)).intoArray(out.values, out.at + node);
    }
  }

  @Override
  public void multiplyAndTally(
      Panels matrix, Run in, Run out, Run masses, double scale, double[] tallies) {
    double[] inputs = in.values;
    double[] entries = matrix.entries;
    int at = in.at;
    for (int node = out.from; node < out.to; node += LANES) {
      int panel = node >> 3;
      int origin = matrix.origin[panel] + (node & (BLOCK - 1));
      int end = Math.min(in.to, matrix.endInput[panel]);
      DoubleVector mass =
          fromArray(SPECIES, masses.values, masses.at + node).mul(broadcast(SPECIES, scale));
      DoubleVector sum = zero(SPECIES);
      for (int i = Math.max(in.from, matrix.firstInput[panel]); i < end; i++) {
        int k = origin + BLOCK * i;
        DoubleVector input = broadcast(SPECIES, inputs[at + i]);
        sum = fromArray(SPECIES, entries, k).fma(input, sum);
        mass.fma(input, fromArray(SPECIES, tallies, k)).intoArray(tallies, k);
      }
      sum.intoArray(out.values, out.at + node);
    }
  }

  @Override
  public void mix(double[] weights, int weightsAt, int count, Run first, int stride, Run out) {
    double[] rows = first.values;
    for (int node = out.from; node < out.to; node += LANES) {
      int origin = first.at + node;
      DoubleVector sum = zero(SPECIES);
      for (int k = 0; k < count; k++) {
        sum =
            fromArray(SPECIES, rows, origin + k * stride)
                .fma(broadcast(SPECIES, weights[weightsAt + k]), sum);
      }
      sum.intoArray(out.values, out.at + node);
    }
  }

  @Override
  public void mixAndTally(
      double[] weights,
      int weightsAt,
      int count,
      Run first,
      int stride,
      Run out,
      Run masses,
      double[] tallies) {
    double[] rows = first.values;
    for (int node = out.from; node < out.to; node += LANES) {
      int origin = first.at + node;
      int tally = BLOCK * weightsAt + (node & (BLOCK - 1));
      DoubleVector mass = fromArray(SPECIES, masses.values, masses.at + node);
      DoubleVector sum = zero(SPECIES);
      for (int k = 0; k < count; k++) {
        DoubleVector row = fromArray(SPECIES, rows, origin + k * stride);
        sum = row.fma(broadcast(SPECIES, weights[weightsAt + k]), sum);
        row.fma(mass, fromArray(SPECIES, tallies, tally + BLOCK * k))
            .intoArray(tallies, tally + BLOCK * k);
      }
      sum.intoArray(out.values, out.at + node);
    }
  }
}
