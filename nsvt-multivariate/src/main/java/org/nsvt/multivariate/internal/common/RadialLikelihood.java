package org.nsvt.multivariate.internal.common;

/**
 * A log-likelihood of the common model as a function of the squared radii d = eᵀΣ⁻¹e, without its
 * terms in log|Σ|.
 */
interface RadialLikelihood {
  /** Returns the share of each row. */
  double[] terms(double[] squares, double nu, double rho);

  /** Returns −2 times the derivative in each d: the sum of E[Z] over the row's appearances. */
  double[] weights(double[] squares, double nu, double rho);

  /** Returns how many vectors the share of row t is a density of, each of which brings a log|Σ|. */
  int vectors(int t);

  /** Returns how many terms a row appears in. */
  int multiplicity();
}
