package org.nsvt.api;

/** How a return's shock ε moves the next state. */
public enum LeverageForm {
  /**
   * Linear for a single process that has a {@link LeveragedLaw}, under normal noise. Otherwise the
   * copula.
   */
  AUTO,
  /** In proportion to ε. With heavy-tailed noise, a crash then implies an absurd variance. */
  LINEAR,
  /** Through a Gaussian copula, which leaves the law of the process and of ε as they were. */
  COPULA
}
