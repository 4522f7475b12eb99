package org.nsvt.io.internal.returns;

import java.time.DayOfWeek;
import java.time.LocalDate;
import org.nsvt.io.Input;
import org.nsvt.io.internal.columns.Block;
import org.nsvt.io.internal.columns.Role;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Remarks;

/** Brings a series with more rows than the response, such as daily beside weekly, onto its rows. */
final class Periods {
  private static final long DAY = Nanos.DAY;

  private final Variable response;
  private final Variable other;
  private final Spacing own;
  private final Spacing fine;
  private final boolean byInstant;
  private final long longestReturn;

  /** The months in a period, if every row stands for whole calendar months; otherwise 0. */
  private final int months;

  private Periods(Variable response, Variable other) {
    this.response = response;
    this.other = other;
    this.own = new Spacing(response.block.times);
    this.fine = new Spacing(other.block.times);
    this.byInstant = !isDaily(own) && response.block.hasInstants() && other.block.hasInstants();
    this.longestReturn = longestReturn(response);
    boolean labelled =
        own.usual >= 28 * DAY && (fine.usual >= 28 * DAY || onFirsts(response.block));
    this.months = labelled ? (int) Math.round(own.usual / (30.44 * DAY)) : 0;
  }

  /** Returns the series on the response's rows if it is finer, and otherwise as it is. */
  static Variable match(Variable response, Variable other) {
    Block block = response.block;
    if (other.block == block
        || !block.dated
        || !other.block.dated
        || Math.min(block.size, other.block.size) < 4) {
      return other;
    }
    Periods periods = new Periods(response, other);
    if (isCoarser(periods.own, periods.fine) || periods.tradesAtWeekends()) {
      return periods.resampled();
    }
    if (isCoarser(periods.fine, periods.own)) {
      periods.checkCoarser();
    }
    return other;
  }

  /** After a missing week or month, a response in returns is still that of one period. */
  static long longestReturn(Variable response) {
    long usual = response.input == Input.PRICES ? 0 : new Spacing(response.block.times).usual;
    return usual > 4 * DAY ? usual + usual / 2 + 2 * DAY : Long.MAX_VALUE;
  }

  /** Daily rows may be two or three days apart in the median, if there are few of them. */
  private static boolean isCoarser(Spacing one, Spacing another) {
    return one.usual >= 1.9 * another.usual && (!isDaily(another) || one.usual > 4 * DAY);
  }

  private static boolean isDaily(Spacing spacing) {
    return spacing.usual >= DAY - Spacing.HOUR;
  }

  private static boolean onFirsts(Block block) {
    int firsts = 0;
    for (long time : block.times) {
      firsts += Nanos.toDateTime(time).getDayOfMonth() == 1 ? 1 : 0;
    }
    return firsts >= block.size - 1;
  }

  /** Monday's return of a share spans three of those of a market that never closes. */
  private boolean tradesAtWeekends() {
    return response.input == Input.RETURNS
        && other.input == Input.RETURNS
        && own.usual == DAY
        && fine.usual == DAY
        && weekends(response) == 0
        && weekends(other) > other.block.size / 5;
  }

  private static int weekends(Variable variable) {
    int count = 0;
    for (int row = 0; row < variable.block.size; row++) {
      count +=
          isWeekend(Math.floorDiv(variable.block.times[row], DAY))
                  && !Double.isNaN(variable.values[row])
              ? 1
              : 0;
    }
    return count;
  }

  private static boolean isWeekend(long day) {
    return LocalDate.ofEpochDay(day).getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
  }

  /** Prices can be thinned to the rows of a coarser series, but a response's returns cannot. */
  private void checkCoarser() {
    String spacings =
        "the rows of "
            + other.source
            + " are "
            + Spacing.text(fine.usual)
            + " apart, but those of the response "
            + Spacing.text(own.usual);
    if (other.role == Role.MEASURE
        || (other.input != Input.VALUES && response.input != Input.PRICES)) {
      throw other.block.remarks.refuse(
          spacings + ", so they span different periods; give both at one frequency");
    }
    if (other.input != Input.VALUES
        && fine.usual >= 28 * DAY
        && own.usual < 28 * DAY
        && onFirsts(other.block)) {
      other.block.remarks.warn(
          spacings
              + ". They were joined on the first of the month, which is wrong if that date stands for the whole month; give both at one frequency");
    }
  }

  private Variable resampled() {
    boolean adds = other.input == Input.RETURNS || other.role == Role.MEASURE;
    double[] values = new double[response.block.size];
    int[] lines = new int[values.length];
    int next = 0;
    for (int row = 0; row < values.length; row++) {
      long start = start(row);
      long end = end(row);
      double value = Double.NaN;
      long last = start;
      boolean whole = !adds || !isOpenBetween(start, time(0));
      for (; next < other.block.size && time(next) <= end; next++) {
        if (time(next) > start && !Double.isNaN(other.values[next])) {
          value = adds && !Double.isNaN(value) ? value + other.values[next] : other.values[next];
          whole &= !adds || time(next) - last <= fine.longestOrdinary();
          last = time(next);
        }
      }
      whole &=
          end - last <= fine.longestOrdinary()
              && !(next == other.block.size
                  && isOpenBetween(last, end + (isDaily(own) ? 1 : fine.usual)));
      values[row] = whole ? value : Double.NaN;
      lines[row] = other.block.lines[Math.max(0, next - 1)];
    }
    // No return of a price ends on its first row, so nothing is missing there.
    values[0] = other.input == Input.RETURNS && response.input == Input.PRICES ? 0 : values[0];
    describe(adds);
    return other.on(response.block.sameTimes(other.block.remarks, lines), values);
  }

  private void describe(boolean adds) {
    Remarks remarks = response.block.remarks;
    remarks.note(
        other.source
            + " has more rows than the response, so "
            + (adds ? "it was summed over" : "its last value was taken in")
            + (months > 0 ? " each calendar period." : " the period that ends on each row."));
    DayOfWeek day = Nanos.toDateTime(response.block.times[1]).getDayOfWeek();
    if (own.usual == 7 * DAY && day == DayOfWeek.MONDAY) {
      remarks.warn(
          "the weeks are dated on Mondays, and "
              + other.source
              + " was taken up to each Monday; if a date stands for the week that it starts, write that week's last day in its place");
    }
  }

  /** Might the finer series have had a row strictly between these times? */
  private boolean isOpenBetween(long from, long to) {
    if (!isDaily(own) || fine.usual > 4 * DAY) {
      return to - from > 1.2 * fine.usual;
    }
    long last = Math.floorDiv(to, DAY);
    for (long day = Math.floorDiv(from, DAY) + 1; day < last; day++) {
      if (!isWeekend(day)) {
        return true;
      }
    }
    return false;
  }

  private long time(int row) {
    return byInstant ? other.block.instant(row) : other.block.times[row];
  }

  private long start(int row) {
    if (row > 0 && end(row) - end(row - 1) <= longestReturn) {
      return end(row - 1);
    }
    if (own.usual < 28 * DAY) {
      return end(row) - own.usual;
    }
    LocalDate after = LocalDate.ofEpochDay(Math.floorDiv(end(row), DAY) + 1);
    // A month's last trading day may be up to three days short of its end.
    after = after.plusDays(3).getDayOfMonth() <= 4 ? after.plusDays(3).withDayOfMonth(1) : after;
    return after.minusMonths(Math.round(own.usual / (30.44 * DAY))).toEpochDay() * DAY - 1;
  }

  private long end(int row) {
    long time = byInstant ? response.block.instant(row) : response.block.times[row];
    if (months == 0) {
      return isDaily(own) ? (Math.floorDiv(time, DAY) + 1) * DAY - 1 : time;
    }
    // 2021Q1 and 2021 are read as 1 January, which starts the period; 202103 ends one.
    LocalDate date = Nanos.toDateTime(time).toLocalDate();
    boolean starts = date.getDayOfMonth() == 1 && (date.getMonthValue() - 1) % months == 0;
    return date.withDayOfMonth(1).plusMonths(starts ? months : 1).toEpochDay() * DAY - 1;
  }
}
