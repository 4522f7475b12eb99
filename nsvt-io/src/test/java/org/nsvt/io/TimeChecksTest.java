package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.CASES;
import static org.nsvt.io.Fixtures.DAYS;
import static org.nsvt.io.Fixtures.PRICES;
import static org.nsvt.io.Fixtures.RETURNS;
import static org.nsvt.io.Fixtures.assertClean;
import static org.nsvt.io.Fixtures.assertCleanAndDated;
import static org.nsvt.io.Fixtures.assertRefused;
import static org.nsvt.io.Fixtures.assertWarns;
import static org.nsvt.io.Fixtures.caseReturns;
import static org.nsvt.io.Fixtures.newestFirst;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.readCase;
import static org.nsvt.io.Fixtures.rows;
import static org.nsvt.io.Fixtures.timed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;

/** Time is checked as a whole, and advice about it is safe to follow. */
class TimeChecksTest {
  private static final String DATED = "date,close\n" + rows("[],{p}");
  private static final LocalDate MONDAY = LocalDate.of(2021, 1, 4);

  @TempDir Path folder;

  @Test
  void fileOrderIsNeverAdvisedWhereDatesFall() {
    assertThat(readCase("newest-first-repeat.csv", AUTO).series().response())
        .isEqualTo(readCase("newest-first-clean.csv", AUTO).series().response());
    String conflict = DATED + "2022-02-25,1400\n";
    assertRefused(conflict, AUTO, "repeated", "--time none");
    String badDate = DATED.replace("2021-06-01", "2021-06-31");
    String unknown = timed(t -> "no. " + t + " of " + (2000 + t / 20));
    for (String text : List.of(conflict, badDate, unknown)) {
      assertThatThrownBy(() -> read(newestFirst(text)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageNotContaining("--time none");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "[M/d/yy]", "[dd.MM.yyyy]", "[yyyyMMdd]", "{e}", "{i}"})
  void fileOrderAgainstTheDatesGetsAWarning(String date) {
    String text = "time,close\n" + rows(date + ",{p}");
    ReadOptions none = AUTO.withTimeColumn("none");
    assertThat(read(text, none).warnings()).isEmpty();
    assertWarns(read(newestFirst(text), none), "newest first", "backwards");
    assertWarns(readCase("newest-first-repeat.csv", none), "newest first");
  }

  @Test
  void oneColumnOfDatesIsNotAdvisedForSeriesThatHaveTheirOwn() {
    String text = "Date,B,,Date,A\n" + rows("1999[-MM-dd],{h},,[],{p}");
    assertThatThrownBy(() -> read(text, AUTO.withResponse("A").withRegressors(List.of("B"))))
        .hasMessageNotContaining("--time");
    String shifted = "Date,B,,Date,A\n" + rows("[],{h},,1999[-MM-dd],{p}");
    assertWarns(read(shifted, AUTO.withResponse("A").withTimeColumn("1")), "its own dates");
  }

  @Test
  void aGapGetsAWarningWithItsLine() {
    assertWarns(readCase("gap.csv", AUTO), "gap of 4 years", "line 122");
    assertWarns(read(timed(t -> DAYS.get(t).date().plusDays(t < 100 ? 0 : 21))), "gap", "line 102");
    assertWarns(read(timed(t -> MONDAY.plusWeeks(t < 50 ? t : t + 4))), "gap", "line 52");
    assertWarns(
        read(timed(t -> MONDAY.atStartOfDay().plusHours(t < 30 ? t : t + 50))), "gap", "line 32");
    assertWarns(
        read(
            timed(t ->
                MONDAY
                    .plusDays(t / 60)
                    .atTime(9, 0)
                    .plusMinutes(t % 60 * 5 + (t / 60 == 2 && t % 60 > 9 ? 180 : 0)))),
        "gap of 3 hours",
        "line 132");
    assertWarns(read(DATED.replaceAll("(2021-0[56]-..),.*", "$1,")), "gap of 2 months");
    assertWarns(
        read(timed(t -> t < 299 ? MONDAY.plusMonths(t) : MONDAY.plusMonths(298).plusDays(2))),
        "step of only 2 days");
  }

  @Test
  void weekendsHolidaysNightsAndLunchGetNone() {
    assertThat(read(timed(t -> DAYS.get(t).date().plusDays(t < 100 ? 0 : 7))).warnings()).isEmpty();
    assertThat(
            read(timed(t ->
                DAYS.get(t / 20)
                    .date()
                    .atTime(9, 0)
                    .plusMinutes(t % 20 * 5 + (t % 20 > 9 ? 150 : 0))))
                .warnings())
        .isEmpty();
    assertThat(read(timed(t -> DAYS.get(t / 24).date().atTime(t % 24, 0))).warnings()).isEmpty();
    assertThat(read(timed(t -> YearMonth.of(1990, 1).plusMonths(t).atEndOfMonth())).warnings())
        .isEmpty();
  }

  @Test
  void aChangeOfSpacingGetsAWarning() {
    assertWarns(
        read(timed(t -> t < 40 ? MONDAY.minusWeeks(40 - t) : DAYS.get(t - 40).date())),
        "spacing changes",
        "7 days apart from line 2 to line 42");
    assertWarns(
        read(timed(t -> t < 250 ? MONDAY.minusMonths(250 - t) : DAYS.get(t - 250).date())),
        "spacing changes",
        "line 252");
    assertWarns(
        read(timed(t -> MONDAY.atStartOfDay().plusMinutes(t < 200 ? t : 200 + 5 * (t - 200)))),
        "5 minutes apart");
  }

  @Test
  void epochUnitsMayChange() {
    ReadSummary summary = readCase("epoch-ms-then-s.csv", AUTO).summary();
    assertThat(summary.first()).contains("2021-01-01");
    assertThat(summary.last()).contains("2021-07-19");
    for (String[] zeros :
        new String[][] {{"", "000"}, {"000", ""}, {"000000000", ""}, {"000", "000000"}}) {
      for (int change : new int[] {3, 200}) {
        assertCleanAndDated(read(timed(t -> DAYS.get(t).epoch() + zeros[t < change ? 0 : 1])));
      }
    }
    Dataset sixties = read(timed(t -> (t - 150) * 86_400_000L * 7));
    assertClean(sixties);
    assertThat(sixties.label(150)).isEqualTo("1970-01-08");
  }

  @Test
  void aYearWithItsMonthAfterAPoint() {
    Dataset data = readCase("year-dot-month.csv", AUTO);
    assertThat(data.size()).isEqualTo(199);
    assertThat(data.label(8)).isEqualTo("1995-10-01");
    String unpadded = timed(t -> (1990 + t / 12) + "." + (t % 12 + 1));
    for (String text : List.of(unpadded, newestFirst(unpadded), unpadded.replace(".10,", ".1,"))) {
      assertClean(read(text));
      assertThat(read(text).label(8)).isEqualTo("1990-10-01");
    }
    assertClean(read(timed(t -> 1900 + t / 4.0)));
  }

  @Test
  void aDailyRegressorIsSummedOverEachWeek() throws IOException {
    Series series =
        readCase("weekly-returns.csv", AUTO.withRegressorFile(CASES.resolve("daily-factor.csv")))
            .series();
    double[] daily =
        Files.readAllLines(CASES.resolve("daily-factor.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.substring(11)))
            .toArray();
    assertThat(series.regressor(0))
        .containsExactly(
            IntStream.range(0, 200)
                .mapToDouble(w -> Arrays.stream(daily, 5 * w, 5 * w + 5).sum())
                .toArray(),
            within(1e-15));
    assertThat(Nsvt.create().estimator().method("cl").fit(series).estimate("Mkt").value())
        .isCloseTo(1.205, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"yyyyMM", "yyyy-MM-01", "end"})
  void aMonthTakesItsOwnDaysHoweverItIsDated(String stamp) throws IOException {
    StringBuilder monthly = new StringBuilder("date,return\n");
    for (int m = 0; m < 16; m++) {
      YearMonth month = YearMonth.of(2021, 1).plusMonths(m);
      String date =
          stamp.equals("end")
              ? month.atEndOfMonth().toString()
              : new Fixtures.Day(0, month.atDay(1), "1").fill("[" + stamp + "]");
      monthly.append(m == 5 ? "" : date + "," + RETURNS[m] + "\n");
    }
    // February 2021 to January 2022 are whole, less the month that the response lacks.
    double[] expected =
        IntStream.rangeClosed(1, 12)
            .filter(m -> m != 5)
            .mapToDouble(m -> Math.log(lastPrice(m) / lastPrice(m - 1)))
            .toArray();
    String returns =
        IntStream.range(1, 300)
            .mapToObj(t -> DAYS.get(t).date() + "," + RETURNS[t - 1])
            .collect(Collectors.joining("\n", "date,ret\n", ""));
    assertThat(read(monthly.toString(), second(returns)).series().regressor(0))
        .containsExactly(expected, within(1e-14));
    // Prices on the response's rows cannot give the month after the missing one.
    assertThat(read(monthly.toString(), second(DATED)).series().regressor(0))
        .containsExactly(
            IntStream.range(0, 11).filter(i -> i != 4).mapToDouble(i -> expected[i]).toArray(),
            within(1e-14));
  }

  @Test
  void coarserReturnsAreRefused() {
    assertThatThrownBy(() ->
            readCase(
                "daily-factor.csv", AUTO.withRegressorFile(CASES.resolve("weekly-returns.csv"))))
        .hasMessageContainingAll("7 days apart", "one frequency");
  }

  @Test
  void barsCrossTheHourThatClocksRepeat() throws IOException {
    String text = Files.readString(CASES.resolve("clock-change.csv"));
    double[] all = caseReturns("clock-change.csv", 1, 2);
    List<String> lines = text.lines().toList();
    double[] expected =
        IntStream.range(0, all.length)
            .filter(t -> !lines.get(t + 2).contains(" 00:00:00"))
            .mapToDouble(t -> all[t])
            .toArray();
    String local = text.replaceAll("-0[45]:00", "");
    for (String form : List.of(text, local, newestFirst(local))) {
      ReturnTable table = read(form).returnTable(Intraday.everyRow());
      assertThat(table.series("y", table.window(0, 0, table.size())).response())
          .isEqualTo(expected);
    }
    ReturnTable hourly = read(text).returnTable(Intraday.everyRow().bar(Duration.ofHours(1)));
    assertThat(
            IntStream.range(0, hourly.size())
                .mapToObj(hourly::label)
                .filter(label -> label.startsWith("2023-11-05 01"))
                .count())
        .isEqualTo(2);
    assertRefused(local.replace("2023-11-05", "2023-12-05"), AUTO, "repeated");
  }

  @Test
  void daysAreCutOnTheClockOfAZone() {
    ZoneId sydney = ZoneId.of("Australia/Sydney");
    String text =
        timed(t ->
            DAYS.get(t / 30)
                .date()
                .atTime(10, 0)
                .plusMinutes(t % 30 * 10)
                .atZone(sydney)
                .toEpochSecond());
    assertThat(read(text).bars(Intraday.everyRow()).warnings())
        .singleElement()
        .asString()
        .contains("--time-zone");
    Bars bars = read(text, AUTO.withTimeZone(sydney)).bars(Intraday.everyRow());
    assertThat(bars.warnings()).isEmpty();
    assertThat(bars.table().size()).isEqualTo(290);
    assertThat(bars.table().label(0)).isEqualTo("2021-01-04 10:10:00");
  }

  @Test
  void aBarTakesEachColumnsLastPrice() {
    String text =
        "time,A,B\n2021-01-04 10:00,100,50\n2021-01-04 10:01,101,\n2021-01-04 10:02,,51\n2021-01-04 10:03,103,52\n2021-01-04 10:04,104,53\n";
    ReturnTable table =
        read(text, AUTO.withAllResponses().withInput(Input.PRICES))
            .returnTable(Intraday.everyRow().bar(Duration.ofMinutes(2)));
    assertThat(table.series("A", table.window(0, 0, 2)).response())
        .containsExactly(Math.log(101.0 / 100), Math.log(104.0 / 101));
  }

  private static double lastPrice(int month) {
    LocalDate end = YearMonth.of(2021, 1).plusMonths(month).atEndOfMonth();
    return PRICES[(int) DAYS.stream().filter(day -> !day.date().isAfter(end)).count() - 1];
  }

  private ReadOptions second(String text) throws IOException {
    return AUTO.withRegressorFile(Files.writeString(folder.resolve("x.csv"), text));
  }
}
