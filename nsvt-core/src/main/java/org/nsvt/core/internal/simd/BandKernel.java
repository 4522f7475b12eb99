package org.nsvt.core.internal.simd;

import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;
import static org.nsvt.special.internal.MultiplyAdd.fma;

/** Products with a fixed transition, along a row of nodes or across rows. */
public class BandKernel {
  BandKernel() {}

  /** Writes scale·(in × matrix) over the window of {@code out}, which is whole blocks. */
  public void multiply(Panels matrix, Run in, double scale, Run out) {
    for (int node = out.from; node < out.to; node += BLOCK) {
      int panel = node / BLOCK;
      int from = Math.max(in.from, matrix.firstInput[panel]);
      int count = Math.min(in.to, matrix.endInput[panel]) - from;
      combine(
          in.values,
          in.at + from,
          count,
          matrix.entries,
          matrix.origin[panel] + BLOCK * from,
          BLOCK,
          scale,
          out.values,
          out.at + node);
    }
  }

  /**
   * Multiplies as above with a scale of 1, and adds to {@code tallies}, which are laid out like the
   * matrix, each input times {@code scale} times the output's value in {@code masses}.
   */
  public void multiplyAndTally(
      Panels matrix, Run in, Run out, Run masses, double scale, double[] tallies) {
    multiply(matrix, in, 1, out);
    double[] inputs = in.values;
    for (int node = out.from; node < out.to; node += BLOCK / 2) {
      int panel = node / BLOCK;
      double m0 = masses.get(node) * scale;
      double m1 = masses.get(node + 1) * scale;
      double m2 = masses.get(node + 2) * scale;
      double m3 = masses.get(node + 3) * scale;
      int origin = matrix.origin[panel] + node % BLOCK;
      int end = Math.min(in.to, matrix.endInput[panel]);
      for (int i = Math.max(in.from, matrix.firstInput[panel]); i < end; i++) {
        double input = inputs[in.at + i];
        int k = origin + BLOCK * i;
        tallies[k] = fma(m0, input, tallies[k]);
        tallies[k + 1] = fma(m1, input, tallies[k + 1]);
        tallies[k + 2] = fma(m2, input, tallies[k + 2]);
        tallies[k + 3] = fma(m3, input, tallies[k + 3]);
      }
    }
  }

  /**
   * Writes a weighted sum of {@code count} rows over the window of {@code out}, which is whole
   * blocks. The rows begin with {@code first} and lie {@code stride} apart.
   */
  public void mix(double[] weights, int weightsAt, int count, Run first, int stride, Run out) {
    for (int node = out.from; node < out.to; node += BLOCK) {
      combine(
          weights,
          weightsAt,
          count,
          first.values,
          first.at + node,
          stride,
          1,
          out.values,
          out.at + node);
    }
  }

  /**
   * Mixes as above, and adds each row times {@code masses} to a block of partial sums in {@code
   * tallies}, which has one such block for each weight.
   */
  public void mixAndTally(
      double[] weights,
      int weightsAt,
      int count,
      Run first,
      int stride,
      Run out,
      Run masses,
      double[] tallies) {
    mix(weights, weightsAt, count, first, stride, out);
    for (int k = 0; k < count; k++) {
      int row = first.at + k * stride;
      double sum = 0;
      for (int node = out.from; node < out.to; node++) {
        sum += first.values[row + node] * masses.get(node);
      }
      tallies[BLOCK * (weightsAt + k)] += sum;
    }
  }

  /** Writes one block: a weighted sum of blocks that lie {@code stride} apart. */
  private static void combine(
      double[] weights,
      int weightsAt,
      int count,
      double[] blocks,
      int blocksAt,
      int stride,
      double scale,
      double[] out,
      int outAt) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int i = 0; i < count; i++) {
      double weight = weights[weightsAt + i];
      int k = blocksAt + stride * i;
      s0 = fma(blocks[k], weight, s0);
      s1 = fma(blocks[k + 1], weight, s1);
      s2 = fma(blocks[k + 2], weight, s2);
      s3 = fma(blocks[k + 3], weight, s3);
      s4 = fma(blocks[k + 4], weight, s4);
      s5 = fma(blocks[k + 5], weight, s5);
      s6 = fma(blocks[k + 6], weight, s6);
      s7 = fma(blocks[k + 7], weight, s7);
    }
    out[outAt] = s0 * scale;
    out[outAt + 1] = s1 * scale;
    out[outAt + 2] = s2 * scale;
    out[outAt + 3] = s3 * scale;
    out[outAt + 4] = s4 * scale;
    out[outAt + 5] = s5 * scale;
    out[outAt + 6] = s6 * scale;
    out[outAt + 7] = s7 * scale;
  }
}
