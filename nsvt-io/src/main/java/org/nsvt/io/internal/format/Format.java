package org.nsvt.io.internal.format;

import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsvt.Interval;
import org.nsvt.io.internal.Csv;

/** How a value is shown to people, in text and on a page. CSV and JSON keep every digit. */
public final class Format {
  /** Names and other words, which text aligns to the left. */
  public static final Format WORDS = new Format(true, Object::toString, Object::toString);

  /** Words that stand in a column of numbers. */
  public static final Format AS_IS = new Format(false, Object::toString, Object::toString);

  /** A whole number. */
  public static final Format COUNT =
      new Format(false, Object::toString, value -> Text.count(((Number) value).longValue()));

  /** A flag whose falsehood must stand out. */
  public static final Format YES_NO = new Format(false, Format::yesNo, Format::yesNo);

  /** Six significant digits in text, and four on a page. */
  public static final Format NUMBER = significant(6, Range.CORRELATION);

  /** Every digit. */
  public static final Format EXACT = numeric(Csv::number, Text::number);

  /** Four decimals, or less than that. */
  public static final Format P_VALUE = numeric(Text::pValue, Text::pValue);

  /** A fraction in per cent, with two decimals in text. */
  public static final Format PERCENT =
      numeric(value -> plain("%.2f%%", 100 * value), Text::percent);

  /** A share in per cent, which is 0% or 100% only if it is exactly that. */
  public static final Format SHARE =
      numeric(
          value -> decimals(100 * value, 1, Range.PERCENTAGE) + "%",
          value -> Text.number(100 * value, Range.PERCENTAGE) + "%");

  private final boolean left;
  private final Function<Object, String> text;
  private final Function<Object, String> page;

  private Format(boolean left, Function<Object, String> text, Function<Object, String> page) {
    this.left = left;
    this.text = text;
    this.page = page;
  }

  /**
   * Returns this many significant digits in text and four on a page, or more near an edge. A page
   * also takes an {@link Interval}.
   */
  public static Format significant(int digits, Range range) {
    return new Format(
        false,
        value -> plain("%." + range.digits((Double) value, digits) + "g", value),
        value ->
            value instanceof Interval interval
                ? Text.number(interval.lower(), range)
                    + " to "
                    + Text.number(interval.upper(), range)
                : Text.number((Double) value, range));
  }

  /** Returns this many decimals. */
  public static Format fixed(int decimals) {
    return numeric(
        value -> decimals(value, decimals, Range.ANY), value -> Text.fixed(value, decimals));
  }

  /** Returns a format of numbers from its two forms. */
  public static Format numeric(DoubleFunction<String> text, DoubleFunction<String> page) {
    return new Format(
        false, value -> text.apply((Double) value), value -> page.apply((Double) value));
  }

  /** Formats as {@link String#format} does, in no locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String plain(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Returns this format in text, and the other on a page. */
  public Format onPage(Format other) {
    return new Format(left, text, other.page);
  }

  /** Returns a value as text shows it. An absent one is a dash, and a string stays as it is. */
  public String inText(@Nullable Object value) {
    return Columns.isBlank(value) ? "" : show(value, text, "-");
  }

  String inPage(@Nullable Object value) {
    return Columns.isBlank(value) ? Text.ABSENT : show(value, page, Text.ABSENT);
  }

  boolean alignsLeft() {
    return left;
  }

  static String decimals(double value, int least, Range range) {
    return plain("%." + range.decimals(value, least) + "f", value);
  }

  private static String show(@Nullable Object value, Function<Object, String> form, String absent) {
    if (value == null || (value instanceof Double number && number.isNaN())) {
      return absent;
    }
    return value instanceof String words ? words : form.apply(value);
  }

  private static String yesNo(Object flag) {
    return (Boolean) flag ? "yes" : "NO";
  }
}
