package org.nsvt.api;

/**
 * The joint density of two standardised residuals e/σ, over blocks of pairs. It belongs to the
 * thread that bound it.
 */
public interface PairKernel {
  /**
   * Returns the sum of the block's log densities, fills in its slopes, and adds the derivative of
   * the sum in each parameter of the process to {@code gradient}.
   */
  double accumulate(int lag, PairBlock block, int count, double[] gradient);

  /** Fills in the block's slopes, and in [k][i] the derivative of log density i in parameter k. */
  void scores(int lag, PairBlock block, int count, double[][] parameterSlopes);
}
