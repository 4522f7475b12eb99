package org.nsvt.core.internal.grid;

import org.nsvt.core.internal.Laws;

/** One step of a latent process along its axis, forwards and backwards. Not thread-safe. */
interface Transition {
  /** Writes the law of the next state, given the present one and what was seen with it. */
  void predict(Masses filtered, Evidence seen, Masses predicted);

  /**
   * Takes the weight of later data one step back, and tallies the expected moves.
   *
   * @param ratios the later smoothed law, over what {@link #predict} gave
   * @param filtered what {@link #predict} was given
   * @param weights receives the smoothed law over the filtered one
   */
  void retrodict(Masses ratios, Masses filtered, Evidence seen, Masses weights);

  /** Returns the change in the tallied moves' log probability under nearby laws. */
  double difference(Laws nearby);
}
