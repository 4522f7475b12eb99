package org.nsvt.internal.likelihood;

import org.nsvt.api.PairBlock;

/** A stretch of the series, with the lags before it, and working arrays that are indexed alike. */
final class Chunk {
  /** Observations in a chunk. It is fixed, so that sums do not depend on the number of threads. */
  static final int LENGTH = 8 * PairBlock.CAPACITY;

  final int order;

  /** e·exp(−w′γ), where w holds any variance regressors. */
  final double[] residuals;

  /** e²·exp(−w′γ)/σ². */
  final double[] squares;

  /** The derivative of this chunk's terms in each square. */
  final double[] slopes;

  /** The observation at index 0, which is the first lag. */
  int from;

  /** The observations held, lags included. */
  int count;

  Chunk(int order, int size) {
    int capacity = Math.min(size, LENGTH + order);
    this.order = order;
    this.residuals = new double[capacity];
    this.squares = new double[capacity];
    this.slopes = new double[capacity];
  }

  static int howMany(int order, int size) {
    return (size - order + LENGTH - 1) / LENGTH;
  }

  void load(int index, Residuals data, double[] theta, double sigma2) {
    Regression regression = data.regression();
    from = index * LENGTH;
    count = Math.min(LENGTH + order, regression.size() - from);
    regression.residuals(theta, from, count, residuals);
    double precision = 1 / sigma2;
    for (int i = 0; i < count; i++) {
      squares[i] = residuals[i] * precision * residuals[i];
    }
    if (data.varianceColumns() > 0) {
      // The slopes are not yet in use.
      double[] offsets = slopes;
      data.offsets(theta, from, count, offsets);
      for (int i = 0; i < count; i++) {
        double factor = Math.exp(-offsets[i]);
        residuals[i] *= factor;
        squares[i] *= factor;
      }
    }
  }
}
