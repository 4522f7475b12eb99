package org.nsvt.studies.rolling;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;

/**
 * Turns prices within the day into returns, none of which crosses the night. Immutable.
 *
 * <p>Rows outside the trading hours are dropped first. Bars end at the opening time plus whole
 * multiples of their length, and each takes the last price of its day at or before its end, never a
 * later one. A day's first return starts at its first price. A bar in which no column has a row
 * gives no return, so a lunch break or an early close adds no false zeros, and the next return of
 * that day spans the pause. Times are taken as they stand, with no time zone.
 */
public final class Intraday {
  private static final Duration SHORTEST_BAR = Duration.ofMillis(1);
  private static final Duration LONGEST_BAR = Duration.ofHours(12);

  /** The length of a bar in nanoseconds, or 0 to keep the rows. */
  private final long bar;

  private final LocalTime open;
  private final LocalTime close;

  private Intraday(long bar, LocalTime open, LocalTime close) {
    this.bar = bar;
    this.open = open;
    this.close = close;
  }

  /** Keeps every row, and only leaves out the nights. */
  public static Intraday everyRow() {
    return new Intraday(0, LocalTime.MIN, LocalTime.MAX);
  }

  /** Returns the paper's 2-minute bars from 09:30 to 15:30, which give 180 returns a day. */
  public static Intraday paper() {
    return everyRow().bar(Duration.ofMinutes(2)).hours(LocalTime.of(9, 30), LocalTime.of(15, 30));
  }

  /** Sets the length of a bar, from a millisecond to 12 hours. */
  public Intraday bar(Duration length) {
    if (length.compareTo(SHORTEST_BAR) < 0 || length.compareTo(LONGEST_BAR) > 0) {
      throw new InvalidInputException(
          "a bar must last between a millisecond and 12 hours but was " + text(length));
    }
    return new Intraday(length.toNanos(), open, close);
  }

  /** Sets the trading hours. Both ends are included. */
  public Intraday hours(LocalTime from, LocalTime to) {
    if (!from.isBefore(to)) {
      throw new InvalidInputException(
          "the trading hours must end after they start, on the same day, but were "
              + from
              + "-"
              + to);
    }
    return new Intraday(bar, from, to);
  }

  /** Returns the settings by the names of their command-line options. */
  public Map<String, String> describe() {
    Map<String, String> options = new LinkedHashMap<>();
    if (bar > 0) {
      options.put("bar", text(Duration.ofNanos(bar)));
    }
    if (!open.equals(LocalTime.MIN) || !close.equals(LocalTime.MAX)) {
      options.put("hours", open + "-" + close);
    }
    return Collections.unmodifiableMap(options);
  }

  /**
   * Returns the table of returns. A column may have NaN at a time when it did not trade.
   *
   * @param times the time of each row, oldest first
   * @throws InvalidInputException if the times are out of order, or no return is left
   */
  public ReturnTable returns(
      List<LocalDateTime> times, List<Column> responses, List<Column> regressors) {
    return returnsWithOffsets(
        times.stream().map(time -> time.atOffset(ZoneOffset.UTC)).toList(), responses, regressors);
  }

  /**
   * Returns the same for times whose offsets order them, so that the clock may be put back. Days,
   * hours and bars are those of the local clock.
   */
  public ReturnTable returnsWithOffsets(
      List<OffsetDateTime> times, List<Column> responses, List<Column> regressors) {
    List<Column> columns = ReturnTable.join(responses, regressors);
    columns.forEach(column -> column.check(times.size(), true));
    BarBuilder bars = new BarBuilder(columns, responses.size());
    OffsetDateTime previous = OffsetDateTime.MIN;
    OffsetDateTime opening = OffsetDateTime.MIN;
    int row = 0;
    for (OffsetDateTime time : times) {
      OffsetDateTime end = barEnd(time);
      if (end == null) {
        bars.skip(row++);
      } else if (time.isBefore(previous)) {
        throw Timeline.outOfOrder(previous.toLocalDateTime(), time.toLocalDateTime());
      } else {
        opening = time.toLocalDate().equals(opening.toLocalDate()) ? opening : time;
        bars.add(row++, time.equals(opening) ? time : end);
        previous = time;
      }
    }
    return bars.build().orElseThrow(() -> nothingLeft(times));
  }

  /** Returns the end of the bar that a time falls in, unless it is outside the trading hours. */
  private @Nullable OffsetDateTime barEnd(OffsetDateTime time) {
    long since = time.toLocalTime().toNanoOfDay() - open.toNanoOfDay();
    long end = bar == 0 ? since : (since + bar - 1) / bar * bar;
    return since < 0 || end > close.toNanoOfDay() - open.toNanoOfDay()
        ? null
        : time.plusNanos(end - since);
  }

  private InvalidInputException nothingLeft(List<OffsetDateTime> times) {
    String problem =
        "no day has two prices inside the trading hours that give a return, with " + describe();
    if (times.isEmpty()) {
      return new InvalidInputException(problem);
    }
    List<LocalTime> clock = times.stream().map(OffsetDateTime::toLocalTime).toList();
    return new InvalidInputException(
        problem
            + "; the times of day in the data run from "
            + Collections.min(clock)
            + " to "
            + Collections.max(clock)
            + ", and the hours must be on that clock");
  }

  private static String text(Duration length) {
    return length.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
  }
}
