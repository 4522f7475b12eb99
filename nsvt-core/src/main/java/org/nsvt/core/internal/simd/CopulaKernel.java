package org.nsvt.core.internal.simd;

import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;
import static org.nsvt.special.internal.MultiplyAdd.fma;

import java.util.Arrays;

/** Any continuous transition, tilted by a Gaussian copula: one exponential for each entry. */
public class CopulaKernel {
  CopulaKernel() {}

  /** Works out the entries of every span. */
  public final void prepare(Spans spans) {
    logEntries(spans);
    Kernels.ARRAY.exp(spans.entries, 0, spans.length, spans.scratch);
  }

  void logEntries(Spans spans) {
    int at = 0;
    for (int span = 0; span < spans.count; span++) {
      double[] scores = spans.rows[span].scores();
      double[] logRatios = spans.rows[span].logRatios();
      double mean = spans.means[span];
      double half = -0.5 * spans.precisions[span];
      for (int k = spans.from[span]; k < spans.to[span]; k++) {
        double z = scores[k] - mean;
        spans.entries[at++] = fma(z * half, z, logRatios[k]);
      }
    }
  }

  /** Adds each span, times its weight, to {@code out}. */
  public void scatter(Spans spans, Run out) {
    int at = 0;
    for (int span = 0; span < spans.count; span++) {
      int origin = out.at + spans.rows[span].first();
      double mass = spans.masses[span];
      for (int k = origin + spans.from[span]; k < origin + spans.to[span]; k++) {
        out.values[k] = fma(spans.entries[at++], mass, out.values[k]);
      }
    }
  }

  /** Sums each span against {@code ratios} into its moments, and adds to its row's tallies. */
  public void gather(Spans spans, Run ratios) {
    double[] moments = spans.moments;
    Arrays.fill(moments, 0, 3 * BLOCK * spans.count, 0);
    int at = 0;
    for (int span = 0; span < spans.count; span++) {
      double[] scores = spans.rows[span].scores();
      double[] tallies = spans.rows[span].tallies();
      int origin = ratios.at + spans.rows[span].first();
      double mass = spans.masses[span];
      double sharp = -mass * spans.precisions[span];
      double total = 0;
      double first = 0;
      double second = 0;
      for (int k = spans.from[span]; k < spans.to[span]; k++) {
        double z = scores[k] - spans.means[span];
        double term = spans.entries[at++] * ratios.values[origin + k];
        total += term;
        first += term * z;
        second += term * z * z;
        tallies[k] = fma(term, mass, tallies[k]);
        tallies[scores.length + k] = fma(term * z, sharp, tallies[scores.length + k]);
      }
      moments[3 * BLOCK * span] = total;
      moments[3 * BLOCK * span + BLOCK] = first;
      moments[3 * BLOCK * span + 2 * BLOCK] = second;
    }
  }
}
