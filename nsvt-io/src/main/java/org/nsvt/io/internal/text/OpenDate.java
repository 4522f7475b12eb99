package org.nsvt.io.internal.text;

import org.nsvt.io.DateOrder;

/** A date such as 01/02/03, packed in an int until the order of its parts is known. */
public final class OpenDate {
  private static final int NAMED_MONTH = 1 << 15;
  private static final int DOTTED = 1 << 14;

  private OpenDate() {}

  /** Packs three numbers as they are written. */
  public static int pack(int first, int second, int third, boolean dotted) {
    return first << 24 | second << 16 | third | (dotted ? DOTTED : 0);
  }

  static int named(int first, int month, int third) {
    return pack(first, month, third, false) | NAMED_MONTH;
  }

  static boolean isPossible(int date) {
    return day(date, DateOrder.MONTH_FIRST, 2000) != Long.MIN_VALUE
        || day(date, DateOrder.DAY_FIRST, 2000) != Long.MIN_VALUE
        || day(date, DateOrder.YEAR_FIRST, 2000) != Long.MIN_VALUE;
  }

  private static int third(int date) {
    return date & (DOTTED - 1);
  }

  /** Returns the year as written, with two digits or four. */
  public static int year(int date, DateOrder order) {
    return order == DateOrder.YEAR_FIRST && third(date) < 100 ? date >> 24 : third(date);
  }

  /** Returns the day from 1970, or {@code Long.MIN_VALUE} if there is no such date. */
  public static long day(int date, DateOrder order, int century) {
    int first = date >> 24;
    int second = date >> 16 & 0xff;
    int year = year(date, order) + (third(date) < 100 ? century : 0);
    if (order == DateOrder.YEAR_FIRST) {
      return DateText.epochDay(year, second, third(date));
    }
    return order == DateOrder.DAY_FIRST || (date & NAMED_MONTH) != 0
        ? DateText.epochDay(year, second, first)
        : DateText.epochDay(year, first, second);
  }

  /** Returns the date for a message. */
  public static String text(int date) {
    String mark = (date & DOTTED) != 0 ? "." : "/";
    int third = third(date);
    return (date >> 24) + mark + (date >> 16 & 0xff) + mark + (third < 10 ? "0" : "") + third;
  }

  /** Has the year two digits only? */
  public static boolean hasShortYear(int date) {
    return third(date) < 100;
  }

  /** Is it written as 01.02.2003, which puts the day first almost everywhere? */
  public static boolean isDotted(int date) {
    return (date & DOTTED) != 0;
  }
}
