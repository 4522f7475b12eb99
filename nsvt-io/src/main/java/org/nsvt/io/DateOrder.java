package org.nsvt.io;

/** How to read a date such as 01/02/03. */
public enum DateOrder {
  /** Decide from the whole column. */
  AUTO,
  /** Day, month, year. */
  DAY_FIRST,
  /** Month, day, year. */
  MONTH_FIRST,
  /** Year, month, day. A year of four digits is recognised in any order. */
  YEAR_FIRST
}
