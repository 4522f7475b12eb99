package org.nsvt.io.internal.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers as a page shows them, the same in every locale. */
public final class Text {
  static final String ABSENT = "–";

  private Text() {}

  /** Returns four significant digits, or more for a persistence that would print as 1. */
  public static String number(@Nullable Double value) {
    return number(value, Range.CORRELATION);
  }

  /** The same, with the digits that keep a value off the edges of its range. */
  static String number(@Nullable Double value, Range range) {
    if (value == null || value.isNaN()) {
      return ABSENT;
    } else if (value.isInfinite()) {
      return value > 0 ? "∞" : "−∞";
    }
    double size = Math.abs(value);
    boolean maybePersistence = size > 0.999 && size < 1 && !range.equals(Range.PERCENTAGE);
    int digits = range.digits(value, maybePersistence ? 8 : 4);
    return exact(new BigDecimal(value, new MathContext(digits)), size < 1e-4 || size >= 1e7);
  }

  /** The same, or a dash. */
  public static String number(OptionalDouble value) {
    return value.isPresent() ? number(value.getAsDouble()) : ABSENT;
  }

  /** Returns every digit but trailing zeros. */
  public static String exact(BigDecimal value, boolean scientific) {
    BigDecimal shortest = value.stripTrailingZeros();
    int exponent = shortest.precision() - shortest.scale() - 1;
    String text =
        scientific && value.signum() != 0
            ? shortest.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent
            : shortest.toPlainString();
    return text.replace('-', '−');
  }

  /** Returns this many decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value).replace('-', '−')
        : number(value);
  }

  /** Returns a fraction in per cent. */
  public static String percent(double fraction) {
    return number(100 * fraction, Range.PERCENTAGE) + "%";
  }

  /** Returns a whole number with its thousands grouped. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  static String pValue(double p) {
    return p < 1e-4 ? "<0.0001" : Format.decimals(p, 4, Range.PROBABILITY);
  }

  /** Returns text such as {@code nu = 5, rho = 0.9}. */
  public static String values(Map<String, Double> values, Function<String, Range> ranges) {
    return values.entrySet().stream()
        .map(value ->
            value.getKey() + " = " + number(value.getValue(), ranges.apply(value.getKey())))
        .collect(Collectors.joining(", "));
  }
}
