package org.nsvt.io;

/** What the numbers in a column are. */
public enum Input {
  /** Decide from the header and the values. */
  AUTO,
  /** Returns, used in the file's own units. A percent sign gives a fraction. */
  RETURNS,
  /** Positive prices, which become log returns as fractions. */
  PRICES,
  /** A dummy or a level, used as it stands on each observation's date. */
  VALUES
}
