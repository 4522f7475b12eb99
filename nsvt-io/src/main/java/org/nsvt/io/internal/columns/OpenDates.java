package org.nsvt.io.internal.columns;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.DateOrder;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.OpenDate;
import org.nsvt.io.internal.text.Remarks;

/** Dates such as 01/02/03, kept as written until the whole column says which order they follow. */
final class OpenDates {
  /** The latest year that two digits can mean. */
  private static final int LAST_SHORT_YEAR = 2049;

  private final int[] packed;
  private final Block block;
  private final Remarks remarks;
  private final String column;

  /** Takes one packed date for each row of the block, 0 where the row's date is not open. */
  OpenDates(int[] packed, Block block, String column, Remarks remarks) {
    this.packed = packed;
    this.block = block;
    this.column = column;
    this.remarks = remarks;
  }

  /** Decides the order, and returns the block's times with their dates added. */
  long[] resolve(DateOrder named, int @Nullable [] groups) {
    if (named != DateOrder.AUTO) {
      return new Reading(named, groups).orRefuse("; correct it, or change --date-order").times;
    }
    Reading dayFirst = new Reading(DateOrder.DAY_FIRST, groups);
    Reading monthFirst = new Reading(DateOrder.MONTH_FIRST, groups);
    Reading best = monthFirst.isBetterThan(dayFirst) ? monthFirst : dayFirst;
    Reading other = best == dayFirst ? monthFirst : dayFirst;
    int sample = packed[best.firstOpen];
    if (OpenDate.hasShortYear(sample)) {
      Reading yearFirst = new Reading(DateOrder.YEAR_FIRST, groups);
      if (yearFirst.failures == 0 && yearFirst.inOrder && yearFirst.isBetterThan(best)) {
        other = best;
        best = yearFirst;
      }
    }
    best.orRefuse(", as the rest of the column is; correct it");
    if (other.failures > 0 || Arrays.equals(best.times, other.times)) {
      return best.times;
    }
    if (OpenDate.isDotted(sample)
        && dayFirst.failures == 0
        && (dayFirst.inOrder || !best.inOrder)) {
      return dayFirst.times;
    }
    String doubt =
        "dates such as " + OpenDate.text(sample) + " can be read " + best + " or " + other;
    String advice = "; pass --date-order " + best + " or --date-order " + other;
    if (!best.inOrder) {
      throw remarks.refuse(doubt + ", and the order of the rows depends on it" + advice);
    }
    // Monthly data read the wrong way round are twelve days in January and a gap of a year.
    if (other.longestGap > 300 && best.longestGap < 100) {
      remarks.note("Dates were read " + best + ", which spaces them evenly (--date-order).");
    } else {
      remarks.warn(doubt + ", and were read " + best + ", which keeps the rows in order" + advice);
    }
    return best.times;
  }

  /** The column under one order. */
  private final class Reading {
    final DateOrder order;
    final long[] times = block.times.clone();
    int failures;
    int firstFailure;
    int firstOpen = -1;
    boolean inOrder;
    long longestGap;

    Reading(DateOrder order, int @Nullable [] groups) {
      this.order = order;
      int[] centuries = centuries();
      for (int i = 0; i < times.length; i++) {
        if (packed[i] != 0) {
          firstOpen = firstOpen < 0 ? i : firstOpen;
          long day = OpenDate.day(packed[i], order, centuries.length == 0 ? 0 : centuries[i]);
          if (day != Long.MIN_VALUE) {
            times[i] += day * Nanos.DAY;
          } else if (failures++ == 0) {
            firstFailure = i;
          }
        }
      }
      boolean rises = false;
      boolean falls = false;
      for (int i = 1; i < times.length && failures == 0; i++) {
        if (groups == null || groups[i] == groups[i - 1] || times[i] == times[i - 1]) {
          long gap = times[i] / Nanos.DAY - times[i - 1] / Nanos.DAY;
          rises |= gap > 0;
          falls |= gap < 0;
          longestGap = Math.max(longestGap, Math.abs(gap));
        }
      }
      inOrder = !(rises && falls);
    }

    /** Puts each two-digit year nearest to the one before, so a series can cross any century. */
    private int[] centuries() {
      int[] centuries = {};
      int previous = 0;
      int latest = Integer.MIN_VALUE;
      for (int i = 0; i < times.length; i++) {
        if (packed[i] != 0 && OpenDate.hasShortYear(packed[i])) {
          centuries = centuries.length == 0 ? new int[times.length] : centuries;
          int year = OpenDate.year(packed[i], order);
          centuries[i] = 100 * Math.floorDiv(previous - year + 50, 100);
          previous = centuries[i] + year;
          latest = Math.max(latest, previous);
        }
      }
      for (int i = 0; i < centuries.length; i++) {
        centuries[i] += 100 * Math.floorDiv(LAST_SHORT_YEAR - latest, 100);
      }
      return centuries;
    }

    boolean isBetterThan(Reading other) {
      if (failures != other.failures) {
        return failures < other.failures;
      }
      return inOrder != other.inOrder ? inOrder : longestGap < other.longestGap;
    }

    Reading orRefuse(String advice) {
      if (failures > 0) {
        throw remarks.refuse(
            block.lines[firstFailure],
            column,
            OpenDate.text(packed[firstFailure]) + " is not a date when read " + this + advice);
      }
      return this;
    }

    @Override
    public String toString() {
      return order.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
