package org.nsvt.api;

/**
 * A capability of a {@link Likelihood} that is a sum of closed-form pair densities: its E-step,
 * which lets the EM algorithm maximise it. The pairs may be any that the likelihood likes.
 */
public interface PairExpectations {
  /** Returns the longest lag of any pair. */
  int order();

  /** Returns the number of pairs. */
  long pairs();

  /**
   * Passes each block of pairs through the {@link PairKernel} at θ, and then to {@code step}.
   *
   * @return for each observation, the sum of E[1/V] over its pairs: −2 times the sum of its slopes
   */
  double[] expect(double[] theta, ClosedFormEm.Step step);
}
