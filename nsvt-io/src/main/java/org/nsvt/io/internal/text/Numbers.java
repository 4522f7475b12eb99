package org.nsvt.io.internal.text;

import java.util.Locale;
import java.util.Set;

/** Reads numbers as people write them, correctly rounded and with no exception on the way. */
public final class Numbers {
  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final Set<String> MISSING =
      Names.words(
          ". .. ... - -- --- \u2013 \u2014 ? : na n/a n.a. n.a nan -nan nat null none nil nd n.d."
              + " n/d k.a. <na> \\n (null) missing undefined $- #n/a #na #nv #n/d #n/b #value!"
              + " #div/0! #num! #ref! #null! #name? #wert! #zahl! #valeur!");

  private static final Set<String> CURRENCIES =
      Names.words(
          "USD EUR GBP GBp GBX JPY CHF CAD AUD NZD CNY RMB HKD SGD INR KRW SEK NOK DKK PLN CZK HUF"
              + " RUB TRY BRL MXN ZAR USDT US$ R$ C$ A$ CA$ AU$ HK$ NZ$ S$ kr kr. Fr. Rs Rs. z\u0142"
              + " K\u010d Ft \u5186 \u5143");

  private Numbers() {}

  /** Returns the number written with this decimal mark, or NaN if the text is not one. */
  public static double parse(char[] chars, int from, int to, char mark) {
    return read(chars, from, to, mark, true);
  }

  /** Says what {@link #parse} would, without the cost of converting. */
  public static boolean isNumber(char[] chars, int from, int to, char mark) {
    return !Double.isNaN(read(chars, from, to, mark, false));
  }

  /** Is this a marker such as NA, or a spreadsheet's error value? */
  public static boolean isMissing(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return MISSING.contains(lower.replace(" ", "")) || lower.startsWith("#n/a ");
  }

  /** Is this one of the impossible values that data sets write for a missing one? */
  public static boolean isMissingCode(double value) {
    return value == -99.99 || value == -999 || value == -999.99 || value == -9999;
  }

  /** Is this text more likely a mistyped number, as 187l.28 is, than a name, as 7203.T is? */
  public static boolean isNearNumber(String text) {
    if (text.startsWith("####")) {
      return true;
    }
    int digits = digits(text);
    int letters = 0;
    boolean fraction = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      letters += Character.isLetter(c) ? 1 : 0;
      fraction |= i > 0 && isDigit(c) && (text.charAt(i - 1) == '.' || text.charAt(i - 1) == ',');
    }
    if (digits == 0 || letters > 3 || (letters > 0 && text.matches("\\d+\\.[A-Z]+"))) {
      return false;
    }
    return fraction
        || letters == 0
        || (digits > 2 * letters && !Character.isLetter(text.charAt(0)));
  }

  /** Is this one of the ten ASCII digits? */
  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Counts the ASCII digits. */
  public static int digits(String text) {
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      digits += isDigit(text.charAt(i)) ? 1 : 0;
    }
    return digits;
  }

  /** Takes off signs, brackets, currency and percent, which stand around the digits. */
  private static double read(char[] chars, int from, int to, char mark, boolean convert) {
    int first = from;
    while (first < to && !isDigit(chars[first])) {
      first++;
    }
    if (first == to) {
      return infinity(new String(chars, from, to - from));
    }
    if (first > from
        && chars[first - 1] == mark
        && (first - 1 == from || !Character.isLetter(chars[first - 2]))) {
      first--;
    }
    int last = to;
    while (!isDigit(chars[last - 1])) {
      last--;
    }
    last += last < to && chars[last] == mark && chars[last - 1] != mark ? 1 : 0;
    if (last == to && (first == from || (first == from + 1 && chars[from] == '-'))) {
      double value = unsigned(chars, first, last, mark, 0, convert);
      return first == from ? value : -value;
    }
    int signs = 0;
    int percents = 0;
    boolean bracketed = false;
    boolean negative = false;
    StringBuilder unit = new StringBuilder();
    for (int i = from == first ? last : from; i < to; i = i + 1 == first ? last : i + 1) {
      char c = chars[i];
      if (c == '-' || c == '\u2212' || c == '\u2013' || (c == '+' && i < first)) {
        signs++;
        negative = c != '+';
      } else if (c == '(' && i < first && !bracketed) {
        signs++;
        bracketed = true;
        negative = true;
      } else if (c == ')' && i >= last && bracketed) {
        bracketed = false;
      } else if (c == '%') {
        percents++;
      } else if (!Character.isSpaceChar(c)) {
        unit.append(c);
      }
    }
    if (signs > 1 || percents > 1 || bracketed || !isCurrency(unit)) {
      return Double.NaN;
    }
    double value = unsigned(chars, first, last, mark, -2 * percents, convert);
    return negative ? -value : value;
  }

  private static boolean isCurrency(StringBuilder unit) {
    return unit.length() == 0
        || (unit.length() == 1 && Character.getType(unit.charAt(0)) == Character.CURRENCY_SYMBOL)
        || CURRENCIES.contains(unit.toString());
  }

  private static double infinity(String text) {
    boolean negative = text.startsWith("-");
    String word = negative || text.startsWith("+") ? text.substring(1) : text;
    if (word.equalsIgnoreCase("inf")
        || word.equalsIgnoreCase("infinity")
        || word.equals("\u221e")) {
      return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.NaN;
  }

  private static double unsigned(
      char[] chars, int from, int to, char mark, int scale, boolean convert) {
    long mantissa = 0;
    int significant = 0;
    int exponent = scale;
    boolean fraction = false;
    boolean grouped = false;
    int wholeEnd = -1;
    int i = from;
    for (; i < to && chars[i] != 'e' && chars[i] != 'E'; i++) {
      char c = chars[i];
      if (isDigit(c)) {
        significant += significant > 0 || c != '0' ? 1 : 0;
        mantissa = 10 * mantissa + (c - '0');
        exponent -= fraction ? 1 : 0;
      } else if (fraction) {
        return Double.NaN;
      } else if (c == mark) {
        fraction = true;
        wholeEnd = i;
      } else {
        grouped = true;
      }
    }
    if (grouped && !isGrouped(chars, from, fraction ? wholeEnd : i)) {
      return Double.NaN;
    }
    if (i < to) {
      int power = power(chars, i + 1, to);
      if (power == Integer.MIN_VALUE) {
        return Double.NaN;
      }
      exponent += power;
    }
    if (!convert) {
      return 0;
    }
    // One operation on two exact doubles rounds correctly (Clinger, 1990).
    if (significant <= 18 && mantissa <= 1L << 53 && Math.abs(exponent) < TENS.length) {
      return exponent < 0 ? mantissa / TENS[-exponent] : mantissa * TENS[exponent];
    }
    StringBuilder plain = new StringBuilder(i - from + 8);
    for (int k = from; k < i; k++) {
      if (isDigit(chars[k])) {
        plain.append(chars[k]);
      }
    }
    return Double.parseDouble(plain.append('e').append(exponent).toString());
  }

  private static int power(char[] chars, int from, int to) {
    boolean negative = from < to && (chars[from] == '-' || chars[from] == '\u2212');
    int first = negative || (from < to && chars[from] == '+') ? from + 1 : from;
    int power = 0;
    for (int i = first; i < to; i++) {
      if (!isDigit(chars[i])) {
        return Integer.MIN_VALUE;
      }
      power = Math.min(1_000_000, 10 * power + (chars[i] - '0'));
    }
    return first == to ? Integer.MIN_VALUE : negative ? -power : power;
  }

  /** Groups have three digits; in India, all but the last have two. */
  private static boolean isGrouped(char[] chars, int from, int to) {
    char groupMark = 0;
    int run = 0;
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (isDigit(c)) {
        run++;
        continue;
      }
      boolean known = ",.'\u2019".indexOf(c) >= 0 || Character.isSpaceChar(c);
      if (!known || run > 3 || (groupMark == 0 ? run < 1 : run < 2 || c != groupMark)) {
        return false;
      }
      groupMark = c;
      run = 0;
    }
    return run == 3 && chars[from] != '0';
  }
}
