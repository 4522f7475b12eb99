package org.nsvt;

/** Where standard errors and intervals come from. */
public enum StandardErrors {
  /** Godambe's H⁻¹JH⁻¹, with J allowing for serially dependent scores. */
  SANDWICH,
  /** The inverse of minus the Hessian. Only for the exact likelihood. */
  HESSIAN,
  /** Refits of series simulated from the fitted model, with percentile intervals. */
  BOOTSTRAP,
  /** None are worked out. */
  NONE
}
