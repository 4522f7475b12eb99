package org.nsvt.api;

/**
 * A dependence that joins series which each have a volatility model of their own. Each element of
 * its vector has the law {@link #marginal}, whatever the past, and is the quantile of that law at
 * the predictive probability of one series' return.
 */
public interface Copula extends Dependence {
  /** Returns the law of each element, at values in the order of the parameters. */
  NoiseLaw marginal(double[] values);

  /** Returns the model that each series gets unless the user chooses one. */
  ModelSpec defaultMargins();
}
