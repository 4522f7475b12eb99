package org.nsvt.api.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;

/**
 * How many digits keep a number that lies inside an open interval from printing as an end of it.
 */
public final class Digits {
  private Digits() {}

  /** Returns the fewest significant digits, from {@code least} up. */
  public static int significant(double value, int least, double lower, double upper) {
    return fewest(
        value,
        least,
        lower,
        upper,
        digits -> BigDecimal.valueOf(value).round(new MathContext(digits)));
  }

  /** Returns the fewest digits after the point, from {@code least} up. */
  public static int decimals(double value, int least, double lower, double upper) {
    return fewest(
        value,
        least,
        lower,
        upper,
        digits -> BigDecimal.valueOf(value).setScale(digits, RoundingMode.HALF_UP));
  }

  private static int fewest(
      double value, int least, double lower, double upper, IntFunction<BigDecimal> rounded) {
    DoublePredicate inside = number -> lower < number && number < upper;
    int digits = least;
    while (inside.test(value) && !inside.test(rounded.apply(digits).doubleValue())) {
      digits++;
    }
    return digits;
  }
}
