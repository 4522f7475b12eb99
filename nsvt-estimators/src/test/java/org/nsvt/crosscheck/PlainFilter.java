package org.nsvt.crosscheck;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.nsvt.api.NoiseLaw;

/** The textbook filter: every node, every move and every step, in logs. It drops nothing. */
final class PlainFilter {
  /** The log density of each return given the earlier ones. */
  final double[] logDensities;

  /** The mean of each conditional standard deviation, given the returns so far. */
  final double[] volatilities;

  /** The predictive probability below each return, as far as the nodes hold it. */
  final double[] pits;

  /** The predictive probability that lay beyond the nodes. */
  final double[] lost;

  /** The probability of each node given all the returns. */
  final double[] last;

  /**
   * Filters residuals.
   *
   * @param leverage the correlation λ, or 0
   * @param score what it multiplies: the shock for linear leverage, and its normal score for a
   *     copula
   */
  PlainFilter(
      PlainChain chain,
      double sigma2,
      NoiseLaw noise,
      double leverage,
      DoubleUnaryOperator score,
      double[] residuals) {
    int n = residuals.length;
    this.logDensities = new double[n];
    this.volatilities = new double[n];
    this.pits = new double[n];
    this.lost = new double[n];
    this.last = new double[chain.states.length];
    double[] scales =
        Arrays.stream(chain.states).map(h -> Math.sqrt(sigma2 * Math.exp(h))).toArray();
    double[] logs = chain.logStationary.clone();
    double[][] moves = new double[logs.length][logs.length];
    for (int t = 0; t < n; t++) {
      lost[t] = Math.abs(Math.expm1(logSum(logs)));
      for (int i = 0; i < logs.length; i++) {
        double shock = residuals[t] / scales[i];
        pits[t] += logs[i] > -40 ? Math.exp(logs[i]) * noise.cdf(shock) : 0;
        logs[i] += noise.logDensity(shock) - Math.log(scales[i]);
      }
      logDensities[t] = logSum(logs);
      for (int i = 0; i < logs.length; i++) {
        logs[i] -= logDensities[t];
        last[i] = Math.exp(logs[i]);
        volatilities[t] += last[i] * scales[i];
        double pull = leverage == 0 ? 0 : leverage * score.applyAsDouble(residuals[t] / scales[i]);
        chain.moves(i, logs[i], leverage, pull, moves[i]);
      }
      logs = logSumsOfColumns(moves);
    }
  }

  double logLikelihood() {
    return Arrays.stream(logDensities).sum();
  }

  static double logSum(double... logs) {
    double top = Arrays.stream(logs).max().orElseThrow();
    return top == Double.NEGATIVE_INFINITY
        ? top
        : top + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
  }

  private static double[] logSumsOfColumns(double[][] logs) {
    double[] tops = logs[0].clone();
    for (double[] row : logs) {
      raise(tops, row);
    }
    double[] sums = new double[tops.length];
    for (double[] row : logs) {
      addExponentials(sums, row, tops);
    }
    Arrays.setAll(tops, j -> tops[j] + Math.log(sums[j]));
    return tops;
  }

  private static void raise(double[] tops, double[] row) {
    for (int j = 0; j < tops.length; j++) {
      tops[j] = Math.max(tops[j], row[j]);
    }
  }

  private static void addExponentials(double[] sums, double[] row, double[] tops) {
    for (int j = 0; j < sums.length; j++) {
      if (row[j] > tops[j] - 36) {
        sums[j] += Math.exp(row[j] - tops[j]);
      }
    }
  }
}
