package org.nsvt.internal.estimation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.special.internal.ArrayMath;

/**
 * Bartlett's estimate of the covariance of sums, as products of moving sums. That form costs the
 * same at any bandwidth, and stays positive semi-definite when each series has its own.
 */
public final class LongRunCovariance {
  private LongRunCovariance() {}

  /** Returns the covariance of the sums over time of {@code mixing} times the scores. */
  public static DMatrixRMaj of(double[][] scores, DMatrixRMaj mixing, int[] widths) {
    int n = scores[0].length;
    int widest = Arrays.stream(widths).max().orElseThrow();
    double[][] movingSums = new double[widths.length][];
    double[] series = new double[n];
    for (int i = 0; i < widths.length; i++) {
      Arrays.fill(series, 0);
      for (int k = 0; k < scores.length; k++) {
        double weight = mixing.get(i, k);
        double[] score = scores[k];
        for (int t = 0; t < n; t++) {
          series[t] += weight * score[t];
        }
      }
      movingSums[i] = movingSums(series, widths[i], widest, scores.length);
    }
    return Matrices.gram(movingSums);
  }

  /** Returns the scaled sums of the centred series over each window, aligned on their middles. */
  private static double[] movingSums(double[] series, int width, int widest, int parameters) {
    int n = series.length;
    double mean = ArrayMath.sum(series, n) / n;
    // Estimation takes away the part of each window that the whole sample shares.
    double share = (double) (width - 1) / n;
    double scale = 1 / Math.sqrt(width * (1 - share + share * share / 3) * (n - parameters) / n);
    double[] sums = new double[n + widest];
    int offset = (widest - width) / 2;
    double sum = 0;
    for (int t = 0; t < n + width - 1; t++) {
      sum += (t < n ? series[t] - mean : 0) - (t >= width ? series[t - width] - mean : 0);
      sums[offset + t] = scale * sum;
    }
    return sums;
  }
}
