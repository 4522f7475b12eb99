package org.nsvt.api;

/**
 * A law whose next state responds to the present return shock ε: h′ = drift(h) + loading·ε + sd·ξ,
 * with ξ standard normal. The inherited transition is the one for an unseen, normal ε.
 */
public interface LeveragedLaw extends LatentLaw {
  /** Returns the mean of the next state when ε is 0. */
  double drift(double from);

  /** Returns the change in the next state per unit of ε. */
  double shockLoading();

  /** Returns the standard deviation of the next state given ε. */
  double innovationSd();
}
