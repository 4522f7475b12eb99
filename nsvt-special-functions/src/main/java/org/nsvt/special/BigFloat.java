package org.nsvt.special;

import java.math.BigInteger;
import org.nsvt.api.SignedLog;

/**
 * The number mantissa · 2^exponent. Sums and products are exact until {@link #round} is called.
 * Unlike {@code BigDecimal}, it holds a double in 53 bits and rounds with a shift.
 */
record BigFloat(BigInteger mantissa, long exponent) {
  static final BigFloat ZERO = of(0);
  static final BigFloat ONE = of(1);

  static BigFloat of(double value) {
    int exponent = Math.getExponent(value) - 52;
    long mantissa = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    return new BigFloat(BigInteger.valueOf(mantissa >> zeros), value == 0 ? 0 : exponent + zeros);
  }

  int sign() {
    return mantissa.signum();
  }

  /** Returns log₂ of the absolute value, to within 1; for zero, less than any other number's. */
  long magnitude() {
    return sign() == 0 ? Long.MIN_VALUE / 4 : exponent + mantissa.bitLength();
  }

  boolean isInteger() {
    return sign() == 0 || exponent + mantissa.getLowestSetBit() >= 0;
  }

  BigFloat negate() {
    return new BigFloat(mantissa.negate(), exponent);
  }

  BigFloat scalb(long power) {
    return new BigFloat(mantissa, exponent + power);
  }

  BigFloat plus(BigFloat other) {
    if (sign() == 0 || other.sign() == 0) {
      return sign() == 0 ? other : this;
    }
    if (exponent < other.exponent) {
      return other.plus(this);
    }
    BigInteger aligned = mantissa.shiftLeft(Math.toIntExact(exponent - other.exponent));
    return new BigFloat(aligned.add(other.mantissa), other.exponent);
  }

  /** Adds to the given precision, at a cost that does not depend on the gap between the two. */
  BigFloat plus(BigFloat other, int bits) {
    long gap = magnitude() - other.magnitude();
    return (gap > bits ? this : -gap > bits ? other : plus(other)).round(bits);
  }

  BigFloat minus(BigFloat other) {
    return plus(other.negate());
  }

  BigFloat times(BigFloat other) {
    return new BigFloat(mantissa.multiply(other.mantissa), exponent + other.exponent);
  }

  BigFloat over(BigFloat other, int bits) {
    int shift = bits + other.mantissa.bitLength() - mantissa.bitLength();
    return new BigFloat(
        mantissa.shiftLeft(shift).divide(other.mantissa), exponent - shift - other.exponent);
  }

  BigFloat round(int bits) {
    int surplus = mantissa.bitLength() - bits;
    return surplus <= 0 ? this : new BigFloat(mantissa.shiftRight(surplus), exponent + surplus);
  }

  double toDouble() {
    BigFloat rounded = round(62);
    int power = (int) Math.max(-2000, Math.min(2000, rounded.exponent));
    return Math.scalb(rounded.mantissa.doubleValue(), power);
  }

  SignedLog toSignedLog() {
    long power = Math.abs(magnitude()) < 1000 || sign() == 0 ? 0 : magnitude();
    return new SignedLog(
        Math.log(Math.abs(scalb(-power).toDouble())) + power * Math.log(2), sign());
  }
}
