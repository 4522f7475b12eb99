package org.nsvt.io.internal.rows;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.CellStyle;
import org.nsvt.io.internal.text.Numbers;

/**
 * What a cell's format makes of its number, as far as a CSV file of the sheet would show it. Digits
 * that the format rounds away are kept.
 *
 * @param width the digits that a code such as 005930 is padded to
 */
record NumberFormat(Meaning meaning, int width) {
  static final NumberFormat PLAIN = new NumberFormat(Meaning.PLAIN, 0);

  /** Numbers with more decimals or trailing zeros are written with an exponent. */
  private static final int MAX_PLAIN_SCALE = 20;

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");
  private static final Pattern DATE =
      Pattern.compile("(?i)(?!general|standard)[^0#?]*[ymdhs]([.,]0+)?[^0#?]*");

  /** What the number stands for. */
  enum Meaning {
    PLAIN,
    DATE,
    /** A fraction, shown times 100. */
    PERCENT,
    /** A number that is already in percent, with the sign as a literal. */
    PERCENT_SIGN
  }

  /** Returns a format that is known by number alone. Those from 27 on are East Asian and Thai. */
  private static NumberFormat builtIn(int id) {
    if (id == 9 || id == 10 || id == 67 || id == 68) {
      return new NumberFormat(Meaning.PERCENT, 0);
    }
    boolean date =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 45 && id <= 47)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81);
    return date ? new NumberFormat(Meaning.DATE, 0) : PLAIN;
  }

  /** Returns a style's format. POI has no code for the built-in formats of other locales. */
  static NumberFormat of(CellStyle style) {
    int id = style.getDataFormat();
    String code = style.getDataFormatString();
    return code == null || code.equals(BuiltinFormats.getBuiltinFormat(id))
        ? builtIn(id)
        : parseCode(code);
  }

  private static NumberFormat parseCode(String code) {
    String bare = LITERALS.matcher(code).replaceAll("");
    bare = bare.contains(";") ? bare.substring(0, bare.indexOf(';')) : bare;
    if (bare.length() < 256 && DATE.matcher(bare).matches()) {
      return new NumberFormat(Meaning.DATE, 0);
    }
    if (code.contains("%") && !code.contains("_%")) {
      return new NumberFormat(bare.contains("%") ? Meaning.PERCENT : Meaning.PERCENT_SIGN, 0);
    }
    return bare.matches("0{2,20}") ? new NumberFormat(Meaning.PLAIN, bare.length()) : PLAIN;
  }

  /** Returns the shortest decimal text of a number that is not a date: 7203, not 7203.0. */
  String formatNumber(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal =
        BigDecimal.valueOf(value)
            .scaleByPowerOfTen(meaning == Meaning.PERCENT ? 2 : 0)
            .stripTrailingZeros();
    String text =
        Math.abs(decimal.scale()) <= MAX_PLAIN_SCALE ? decimal.toPlainString() : decimal.toString();
    if (meaning == Meaning.PERCENT || meaning == Meaning.PERCENT_SIGN) {
      return text + "%";
    }
    boolean padded = text.length() < width && Numbers.digits(text) == text.length();
    return padded ? "0".repeat(width - text.length()) + text : text;
  }
}
