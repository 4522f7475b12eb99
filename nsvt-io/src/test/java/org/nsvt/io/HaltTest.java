package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.CASES;
import static org.nsvt.io.Fixtures.DAYS;
import static org.nsvt.io.Fixtures.PRICES;
import static org.nsvt.io.Fixtures.RETURNS;
import static org.nsvt.io.Fixtures.assertWarns;
import static org.nsvt.io.Fixtures.newestFirst;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.readCase;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.Series;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;

/** Runs of five or more unchanged prices are left out, with a warning that names their rows. */
class HaltTest {
  private static final LocalDateTime OPEN = LocalDateTime.of(2024, 3, 4, 9, 30);

  @ParameterizedTest
  @CsvSource({"halted.csv,253,262", "stale-tail.csv,693,702", "halted-earlier.csv,203,262"})
  void givesWhatTheFileGivesWithoutThoseRows(String name, int firstLine, int lastLine)
      throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(CASES.resolve(name)));
    lines.subList(firstLine - 1, lastLine).clear();
    double[] prices =
        lines.stream().skip(1).mapToDouble(it -> Double.parseDouble(it.split(",")[1])).toArray();
    Dataset data = readCase(name, AUTO);
    assertThat(data.series().response()).isEqualTo(Series.ofPrices(prices).response());
    assertThat(data.summary().rowsSkipped()).isEqualTo(lastLine - firstLine + 1);
    assertWarns(data, "line " + firstLine + " to line " + lastLine, "--keep-halts");
    assertThat(readCase(name, AUTO.withKeepHalts(true)).size())
        .isEqualTo(data.size() + lastLine - firstLine + 1);
  }

  @ParameterizedTest
  @CsvSource({"100,4,299", "100,5,294", "0,20,279", "279,20,279"})
  void needsFiveUnchangedRows(int changeRow, int unchangedCount, int expectedSize) {
    Dataset data = read(createTable("close", t -> getPrice(t, changeRow, unchangedCount)));
    assertThat(data.size()).isEqualTo(expectedSize);
    assertThat(data.warnings()).hasSize(unchangedCount < 5 ? 0 : 1);
    assertThat(data.warnings().toString().contains("end in a halt")).isEqualTo(changeRow == 279);
  }

  @Test
  void spansTheHaltWithOneReturn() {
    String text = createTable("close", t -> t == 103 ? "NA" : getPrice(t, 100, 6));
    Dataset data = read(text);
    assertThat(data.series().response(100)).isEqualTo(Math.log(PRICES[107] / PRICES[100]));
    assertWarns(data, "line 103 to line 108");
    assertWarns(read(newestFirst(text)), "line 195 to line 200");
  }

  @Test
  void keepsZerosThatAreGivenAsReturns() {
    Dataset data = read(createTable("return", t -> t > 289 ? "0" : "" + RETURNS[t]));
    assertThat(data.size()).isEqualTo(300);
    assertThat(data.warnings()).isEmpty();
  }

  @Test
  void keepsAConstantColumn() {
    Dataset data = read(createTable("A,B", t -> PRICES[t] + ",1.9558"), AUTO.withAllResponses());
    assertThat(data.size()).isEqualTo(299);
  }

  @Test
  void dropsTheRowsFromEverySeries() {
    String text = createTable("A,B", t -> PRICES[t] + "," + getPrice(t, 100, 10));
    Dataset data = read(text, AUTO.withAllResponses());
    assertThat(data.size()).isEqualTo(289);
    assertThat(data.series("A").response(100)).isEqualTo(Math.log(PRICES[111] / PRICES[100]));
    assertWarns(data, "\"B\"", "every series");
    assertThat(read(text, AUTO.withResponse("A").withRegressors(List.of("B"))).size())
        .isEqualTo(299);
  }

  @Test
  void accumulatesRegressorsOverTheHalt() {
    Series series =
        read(
                createTable(
                    "close,price,return",
                    t ->
                        getPrice(t, 100, 10) + "," + PRICES[t] + "," + RETURNS[Math.max(0, t - 1)]),
                AUTO.withRegressors(List.of("price", "return")))
            .series();
    double expected = Math.log(PRICES[111] / PRICES[100]);
    assertThat(series.regressor(0, 100)).isEqualTo(expected);
    assertThat(series.regressor(1, 100)).isCloseTo(expected, within(1e-14));
  }

  @Test
  void keepsRowsWithTheirOwnRange() {
    IntFunction<String> range = t -> "," + (3000 + t) + "," + (1000 - t);
    assertThat(
            read(createTable("close,high,low", t -> getPrice(t, 100, 10) + range.apply(t))).size())
        .isEqualTo(299);
    String forwardFilled =
        createTable(
            "close,high,low",
            t -> getPrice(t, 100, 10) + range.apply(t > 100 && t <= 110 ? 100 : t));
    assertThat(read(forwardFilled).size()).isEqualTo(289);
  }

  @ParameterizedTest
  @CsvSource({"PT1S,299", "PT1M,289", "PT1H,289"})
  void needsFiveMinutesInIntradayRows(Duration step, int expectedSize) {
    String text =
        createTable("close", t -> OPEN.plus(step.multipliedBy(t)), t -> getPrice(t, 100, 10));
    assertThat(read(text).size()).isEqualTo(expectedSize);
  }

  @Test
  void makesNoBarsInsideAHalt() {
    String text =
        createTable("A,B", t -> OPEN.plusMinutes(t), t -> getPrice(t, 100, 20) + "," + PRICES[t]);
    Bars bars =
        read(text, AUTO.withResponse("A").withRegressors(List.of("B")))
            .bars(Intraday.everyRow().bar(Duration.ofMinutes(5)));
    ReturnTable table = bars.table();
    assertThat(table.size()).isEqualTo(56);
    assertThat(table.series("A", table.window(0, 0, 56)).response()).doesNotContain(0.0);
    assertThat(bars.warnings()).singleElement().asString().contains("line 103 to line 122");
  }

  private static String getPrice(int row, int changeRow, int unchangedCount) {
    return DAYS.get(row > changeRow && row <= changeRow + unchangedCount ? changeRow : row).price();
  }

  private static String createTable(String names, IntFunction<String> cells) {
    return createTable(names, t -> DAYS.get(t).date(), cells);
  }

  private static String createTable(
      String names, IntFunction<Object> times, IntFunction<String> cells) {
    return IntStream.range(0, DAYS.size())
        .mapToObj(t -> times.apply(t) + "," + cells.apply(t) + "\n")
        .collect(Collectors.joining("", "date," + names + "\n", ""));
  }
}
