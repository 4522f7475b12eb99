package org.nsvt.io.internal.text;

/** What a cell holds, or what most cells of a column hold. */
public enum Kind {
  EMPTY,
  MISSING,
  NUMBER,
  DATE,
  CLOCK,
  TEXT;

  /** Judges a cell, under either decimal mark. */
  public static Kind of(char[] chars, int from, int to) {
    if (from == to) {
      return EMPTY;
    }
    if (Numbers.isNumber(chars, from, to, '.') || Numbers.isNumber(chars, from, to, ',')) {
      return NUMBER;
    }
    String text = new String(chars, from, to - from);
    DateText date = new DateText();
    if (Numbers.digits(text) > 0 && date.parse(chars, from, to)) {
      return date.hasDate() ? DATE : CLOCK;
    }
    return Numbers.isMissing(text) ? MISSING : TEXT;
  }

  /** Is it a number, a date or a time of day? */
  public boolean isValue() {
    return this == NUMBER || this == DATE || this == CLOCK;
  }

  /** Is it empty, or marked as missing? */
  public boolean isAbsent() {
    return this == EMPTY || this == MISSING;
  }
}
