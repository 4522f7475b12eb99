package org.nsvt.io.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.io.DataFiles;
import org.nsvt.io.Dataset;

/** Expected values are calendar arithmetic: 365.25 days, 260.9 weekdays or 252 trading days. */
class PeriodsPerYearTest {
  private static final LocalDate MONDAY = LocalDate.of(2024, 3, 4);

  @ParameterizedTest
  @CsvSource({"suspension.csv,252,262", "short-intraday.csv,8766,8766"})
  void matchesTheCases(String name, double min, double max) {
    Dataset data = DataFiles.read(Path.of("src/test/resources/inputs/cases", name));
    assertThat(Volatility.of(1, data.size(), data::label).perYear()).isBetween(min, max);
  }

  @ParameterizedTest
  @CsvSource({
    "P1D,10,365",
    "P1D,900,365",
    "P7D,8,52",
    "P14D,60,26",
    "P1M,5,12",
    "P3M,40,4",
    "P1Y,30,1"
  })
  void followsTheUsualSpacingAcrossAGap(Period step, int count, double expected) {
    List<LocalDate> dates =
        IntStream.range(0, 2 * count)
            .mapToObj(i -> MONDAY.plus(step.multipliedBy(i < count ? i : i + 3 * count)))
            .toList();
    assertThat(estimate(dates)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"3,252", "40,252", "1000,261"})
  void countsWeekdays(int count, double expected) {
    assertThat(estimate(streamWeekdays().limit(count).toList())).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 20, 100})
  void multipliesTheBarsOfASessionByTradingDays(int dayCount) {
    List<LocalDateTime> times =
        streamWeekdays()
            .limit(dayCount)
            .flatMap(day ->
                IntStream.rangeClosed(1, 78).mapToObj(i -> day.atTime(9, 30).plusMinutes(5L * i)))
            .toList();
    assertThat(estimate(times.subList(dayCount > 1 ? 1 : 0, times.size()))).isEqualTo(78 * 252);
  }

  @ParameterizedTest
  @CsvSource({"PT1H,30,8766", "PT1H,5000,8766", "PT5H,100,1753", "PT1M,2000,525960"})
  void countsRowsAroundTheClock(Duration step, int count, double expected) {
    assertThat(
            estimate(
                Stream.iterate(MONDAY.atTime(7, 0), it -> it.plus(step)).limit(count).toList()))
        .isEqualTo(expected);
  }

  @Test
  void ignoresAnOutageInRowsAroundTheClock() {
    List<LocalDateTime> times =
        IntStream.range(0, 960)
            .mapToObj(i -> MONDAY.atStartOfDay().plusHours(i < 480 ? i : i + 720))
            .toList();
    assertThat(estimate(times)).isEqualTo(8766);
  }

  @ParameterizedTest
  @CsvSource({"4,6048,6048", "120,6250,6280"})
  void countsFiveDaysForAWeekThatOpensOnSundayEvening(int weekCount, double min, double max) {
    List<LocalDateTime> times =
        IntStream.range(0, 120 * weekCount)
            .mapToObj(i -> MONDAY.atStartOfDay().plusWeeks(i / 120).plusHours(i % 120 - 2))
            .toList();
    assertThat(estimate(times)).isBetween(min, max);
  }

  @Test
  void assumesTradingDaysWithoutDates() {
    assertThat(Volatility.of(1, 500, Integer::toString).basis()).startsWith("assuming 252");
  }

  private static Stream<LocalDate> streamWeekdays() {
    return Stream.iterate(MONDAY, day -> day.plusDays(1))
        .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0);
  }

  private static double estimate(List<?> times) {
    return PeriodsPerYear.estimate(times.size(), index -> times.get(index).toString()).value();
  }
}
