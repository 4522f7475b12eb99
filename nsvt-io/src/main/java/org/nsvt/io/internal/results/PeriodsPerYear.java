package org.nsvt.io.internal.results;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The number of observations in a year: the usual rows in a trading day, times the trading days in
 * a year at their usual spacing. Gaps do not count.
 *
 * @param counted false if the trading days in a year are assumed, for lack of a year of dates
 */
record PeriodsPerYear(double value, boolean counted) {
  private static final double CALENDAR_DAYS = 365.25;
  private static final double TRADING_DAYS = 252;
  private static final int TRADING_DAYS_PER_WEEK = 5;

  /** Between daily rows, a longer step is a gap and not a weekend with holidays. */
  private static final int MAX_HOLIDAY_STEP_DAYS = 7;

  private static final int MAX_SAMPLED_DAYS = 10_000;
  private static final int MAX_SAMPLED_STEPS = 101;

  private record Day(LocalDate date, int rowCount) {}

  /** Estimates from the labels of {@code size} rows, oldest first. Undated rows count as daily. */
  static PeriodsPerYear estimate(int size, IntFunction<String> labels) {
    try {
      return estimateFromTimes(size, index -> parseTime(labels.apply(index)));
    } catch (DateTimeParseException undated) {
      return new PeriodsPerYear(TRADING_DAYS, false);
    }
  }

  private static PeriodsPerYear estimateFromTimes(int size, IntFunction<LocalDateTime> times) {
    List<Day> days = groupByDay(size, times);
    if (days.size() > 1 && size > days.size()) {
      // Rows that never pause need no calendar, and may not cover one whole day.
      double meanStep = measureDays(times, 0, size - 1) / (size - 1);
      double usualStep =
          findMedian(
              IntStream.range(Math.max(1, size - MAX_SAMPLED_STEPS), size)
                  .mapToDouble(index -> measureDays(times, index - 1, index))
                  .toArray());
      if (Math.abs(meanStep / usualStep - 1) < 0.02) {
        return createRounded(CALENDAR_DAYS / usualStep, true);
      }
    }
    // The first and last days may be partial.
    List<Day> wholeDays = days.size() > 2 ? days.subList(1, days.size() - 1) : days;
    double rowsPerDay = findMedian(wholeDays.stream().mapToDouble(Day::rowCount).toArray());
    // A short session, such as Sunday evening in foreign exchange, is not a trading day.
    PeriodsPerYear daysPerYear =
        estimateTradingDays(
            days.stream().filter(day -> 2 * day.rowCount() >= rowsPerDay).map(Day::date).toList());
    return createRounded(rowsPerDay * daysPerYear.value(), daysPerYear.counted());
  }

  private static PeriodsPerYear estimateTradingDays(List<LocalDate> dates) {
    if (dates.size() < 2) {
      return new PeriodsPerYear(TRADING_DAYS, false);
    }
    double[] steps = new double[dates.size() - 1];
    Arrays.setAll(steps, i -> dates.get(i + 1).toEpochDay() - dates.get(i).toEpochDay());
    Arrays.sort(steps);
    double usualStep = steps[(steps.length - 1) / 2];
    double maxStep = Math.max(MAX_HOLIDAY_STEP_DAYS, 1.5 * usualStep);
    var ordinarySteps = Arrays.stream(steps).filter(step -> step <= maxStep).summaryStatistics();
    long weekdayCount = dates.stream().map(LocalDate::getDayOfWeek).distinct().count();
    // In under a year of weekdays, the count depends on where the weekends and holidays fall.
    return usualStep == 1
            && weekdayCount <= TRADING_DAYS_PER_WEEK
            && ordinarySteps.getSum() < CALENDAR_DAYS
        ? new PeriodsPerYear(TRADING_DAYS, false)
        : new PeriodsPerYear(CALENDAR_DAYS / ordinarySteps.getAverage(), true);
  }

  /** Returns the latest days, oldest first. Exponential search parses few labels of a long day. */
  private static List<Day> groupByDay(int size, IntFunction<LocalDateTime> times) {
    List<Day> days = new ArrayList<>();
    for (int last = size - 1; last >= 0 && days.size() < MAX_SAMPLED_DAYS; ) {
      LocalDate date = times.apply(last).toLocalDate();
      int first = last;
      for (int stride = 1; stride > 0; ) {
        boolean sameDay = first >= stride && times.apply(first - stride).toLocalDate().equals(date);
        first -= sameDay ? stride : 0;
        stride = sameDay ? 2 * stride : stride / 2;
      }
      days.add(new Day(date, last - first + 1));
      last = first - 1;
    }
    return days.reversed();
  }

  private static double measureDays(IntFunction<LocalDateTime> times, int from, int to) {
    Duration duration = Duration.between(times.apply(from), times.apply(to));
    return (duration.getSeconds() + duration.getNano() / 1e9) / 86_400;
  }

  /** Returns the upper median, and sorts {@code values}. */
  private static double findMedian(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static PeriodsPerYear createRounded(double value, boolean counted) {
    return new PeriodsPerYear(value < 1 ? value : Math.rint(value), counted);
  }

  private static LocalDateTime parseTime(String label) {
    return label.contains(":")
        ? LocalDateTime.parse(label.replace(' ', 'T'))
        : LocalDate.parse(label).atStartOfDay();
  }
}
