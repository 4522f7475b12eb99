package org.nsvt.io;

/** The character before a number's fraction. The other one may then group thousands. */
public enum DecimalMark {
  /** Decide from the numbers in the file. */
  AUTO,
  /** As in 1,234.5. */
  POINT,
  /** As in 1.234,5. */
  COMMA
}
