package org.nsvt.api;

/**
 * A real number held as the log of its magnitude and its sign, so that it cannot overflow.
 *
 * @param logAbs the natural log of the magnitude; negative infinity for zero
 * @param sign -1, 0 or 1
 */
public record SignedLog(double logAbs, int sign) {
  /** Returns {@code value} in this form. */
  public static SignedLog of(double value) {
    return new SignedLog(Math.log(Math.abs(value)), (int) Math.signum(value));
  }

  /** Returns the number itself, which is infinite if it is beyond the range of a double. */
  public double value() {
    return sign * Math.exp(logAbs);
  }
}
