package org.nsvt;

import java.io.Serializable;

/**
 * Penalised log-likelihoods ℓ; lower is better. Composite ones compare only fits of the same
 * likelihood and order.
 *
 * @param aic −2ℓ + 2k
 * @param bic −2ℓ + k·log n
 * @param effectiveParameters k: the number of estimated parameters, or tr(J·H⁻¹) if composite
 * @param composite whether ℓ is a composite likelihood
 */
public record InformationCriteria(
    double aic, double bic, double effectiveParameters, boolean composite) implements Serializable {
  static InformationCriteria of(
      double logLikelihood, double parameters, int observations, boolean composite) {
    return new InformationCriteria(
        -2 * logLikelihood + 2 * parameters,
        -2 * logLikelihood + parameters * Math.log(observations),
        parameters,
        composite);
  }
}
