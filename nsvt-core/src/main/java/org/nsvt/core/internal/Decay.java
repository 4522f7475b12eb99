package org.nsvt.core.internal;

import org.nsvt.api.Limits;

/**
 * The autocorrelation of the gamma process at one lag.
 *
 * @param r ρ^lag
 * @param complement 1 − r, formed without cancellation
 */
public record Decay(double r, double complement) {
  /** Returns the decay over a lag of 1 or more, for ρ in [0, 1). */
  public static Decay of(double rho, int lag) {
    if (Limits.check("lag", lag, 1, Integer.MAX_VALUE) == 1) {
      return new Decay(rho, 1 - rho);
    }
    double logR = lag * Math.log(rho);
    return new Decay(Math.exp(logR), -Math.expm1(logR));
  }
}
