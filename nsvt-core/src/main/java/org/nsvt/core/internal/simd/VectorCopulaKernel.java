package org.nsvt.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;
import static org.nsvt.core.internal.simd.VectorKernels.LANES;
import static org.nsvt.core.internal.simd.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** {@link CopulaKernel} in the Vector API. */
final class VectorCopulaKernel extends CopulaKernel {
  @Override
  void logEntries(Spans spans) {
    double[] entries = spans.entries;
    int at = 0;
    for (int span = 0; span < spans.count; span++) {
      double[] scores = spans.rows[span].scores();
      double[] logRatios = spans.rows[span].logRatios();
      DoubleVector mean = broadcast(SPECIES, spans.means[span]);
      DoubleVector half = broadcast(SPECIES, -0.5 * spans.precisions[span]);
      for (int k = spans.from[span]; k < spans.to[span]; k += LANES, at += LANES) {
        DoubleVector z = fromArray(SPECIES, scores, k).sub(mean);
        z.mul(half).fma(z, fromArray(SPECIES, logRatios, k)).intoArray(entries, at);
      }
    }
  }

  @Override
  public void scatter(Spans spans, Run out) {
    double[] entries = spans.entries;
    double[] sums = out.values;
    int at = 0;
    for (int span = 0; span < spans.count; span++) {
      int origin = out.at + spans.rows[span].first();
      DoubleVector mass = broadcast(SPECIES, spans.masses[span]);
      for (int k = origin + spans.from[span];
          k < origin + spans.to[span];
          k += LANES, at += LANES) {
        fromArray(SPECIES, entries, at).fma(mass, fromArray(SPECIES, sums, k)).intoArray(sums, k);
      }
    }
  }

  @Override
  public void gather(Spans spans, Run ratios) {
    int at = 0;
    for (int span = 0; span < spans.count; span++) {
      for (int lane = 0; lane < BLOCK; lane += LANES) {
        gather(spans, span, lane, at - spans.from[span], ratios);
      }
      at += spans.to[span] - spans.from[span];
    }
  }

  private static void gather(Spans spans, int span, int lane, int at, Run ratios) {
    double[] scores = spans.rows[span].scores();
    double[] tallies = spans.rows[span].tallies();
    int origin = ratios.at + spans.rows[span].first();
    DoubleVector mean = broadcast(SPECIES, spans.means[span]);
    DoubleVector mass = broadcast(SPECIES, spans.masses[span]);
    DoubleVector sharp = broadcast(SPECIES, -spans.masses[span] * spans.precisions[span]);
    DoubleVector total = zero(SPECIES);
    DoubleVector first = total;
    DoubleVector second = total;
    for (int k = spans.from[span] + lane; k < spans.to[span]; k += BLOCK) {
      DoubleVector z = fromArray(SPECIES, scores, k).sub(mean);
      DoubleVector term =
          fromArray(SPECIES, spans.entries, at + k)
              .mul(fromArray(SPECIES, ratios.values, origin + k));
      DoubleVector moment = term.mul(z);
      total = total.add(term);
      first = first.add(moment);
      second = moment.fma(z, second);
      term.fma(mass, fromArray(SPECIES, tallies, k)).intoArray(tallies, k);
      moment
          .fma(sharp, fromArray(SPECIES, tallies, scores.length + k))
          .intoArray(tallies, scores.length + k);
    }
    total.intoArray(spans.moments, 3 * BLOCK * span + lane);
    first.intoArray(spans.moments, 3 * BLOCK * span + BLOCK + lane);
    second.intoArray(spans.moments, 3 * BLOCK * span + 2 * BLOCK + lane);
  }
}
