package org.nsvt;

import java.io.Serializable;

/**
 * A confidence interval.
 *
 * @param lower its lower end
 * @param upper its upper end
 */
public record Interval(double lower, double upper) implements Serializable {
  /** Says whether {@code value} is in the interval, ends included. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }
}
