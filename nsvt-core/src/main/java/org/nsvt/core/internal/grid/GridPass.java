package org.nsvt.core.internal.grid;

/** A log-likelihood that is computed on a grid. Its terms are densities of e/σ. Not thread-safe. */
public interface GridPass {
  /** Writes each observation's share of the log-likelihood. */
  void terms(Chain chain, Observations data, double[] terms);

  /** Does the same, and tallies the derivatives. */
  void differentiate(Chain chain, Observations data, double[] terms, Slopes slopes);
}
