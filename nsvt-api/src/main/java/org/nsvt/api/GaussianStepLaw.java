package org.nsvt.api;

/**
 * A law whose next state is h′ = drift(h) + sd·η, with η standard normal. Saying so makes fits with
 * copula leverage, or with a second process, several times as fast.
 */
public interface GaussianStepLaw extends LatentLaw {
  /** Returns the mean of the next state. */
  double drift(double from);

  /** Returns the standard deviation of the next state. */
  double stepSd();
}
