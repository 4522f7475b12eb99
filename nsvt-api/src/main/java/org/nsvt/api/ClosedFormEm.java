package org.nsvt.api;

/** A capability of a {@link LatentProcess}: its share of the EM algorithm for pairs. */
public interface ClosedFormEm extends ClosedFormPairs {
  /** Says whether {@link Step#maximize} updates this parameter of the process. */
  boolean hasMaximizationStep(int parameter);

  /** Begins an iteration at these parameter values, for lags 1 to {@code order}. */
  Step beginStep(double[] values, int order);

  /** One iteration: expectations go in, new values come out. */
  interface Step {
    /** Adds the expectations of pairs whose slopes a {@link PairKernel} has just filled in. */
    void add(int lag, PairBlock block, int count);

    /** Returns the latent part of Q at {@code values}, up to a constant. */
    double expectedLogDensity(double[] values);

    /** Returns values that do not lower Q. Parameters with no M-step are unchanged. */
    double[] maximize();
  }
}
