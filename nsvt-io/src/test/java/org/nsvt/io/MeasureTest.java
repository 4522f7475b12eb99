package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.assertRefused;
import static org.nsvt.io.Fixtures.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Nsvt;
import org.nsvt.api.Series;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;

/** Measures of variance, the range, and regressors of the variance. */
class MeasureTest {
  private static final ReadOptions RANGE = AUTO.withMeasure("range");
  private static final ReadOptions IF_SOUND = AUTO.withRangeIfSound(true);
  private static final int DAYS = 300;

  /** Open, high, low and close of a random walk with 50 steps a day. */
  private static final double[][] BARS = bars();

  private static final String SMALL =
      """
      date,close,rv,event
      2021-01-08,104,,7
      2021-01-07,103,0,6
      2021-01-06,,0.3,5
      2021-01-05,101,0.2,4
      2021-01-04,100,0.1,3
      """;

  @TempDir Path folder;

  @Test
  void columnsStandAsTheyAreBesideTheReturnThatEndsOnTheirRow() {
    Dataset data =
        read(
            SMALL,
            AUTO.withMeasure("RV")
                .withVarianceRegressors(List.of("Event"))
                .withRegressors(List.of("event")));
    assertThat(data.series().response())
        .containsExactly(Series.ofPrices(100, 101, 103, 104).response());
    assertThat(data.series().measure().orElseThrow()).containsExactly(0.2, 0, 0);
    assertThat(data.series().varianceRegressor("event")).containsExactly(4, 6, 7);
    ReturnTable table = data.returnTable();
    Series window = table.series("close", table.window(0, 0, 2));
    assertThat(window.measure().orElseThrow()).containsExactly(0.2, 0);
    assertThat(window.varianceRegressor("event")).containsExactly(4, 6);
    assertThat(window.regressorNames()).containsExactly("event");
  }

  @Test
  void theyAreNotTakenForTheResponse() {
    Dataset data =
        read(
            "a,rv,w\n-1,1,5\n2,2,6\n", AUTO.withMeasure("rv").withVarianceRegressors(List.of("w")));
    assertThat(data.responseNames()).containsExactly("a");
  }

  @Test
  void badChoicesAreRefused() {
    assertRefused(SMALL.replace("0.2", "-0.2"), AUTO.withMeasure("rv"), "line 5", "negative");
    assertRefused(SMALL, AUTO.withMeasure("rw"), "no column \"rw\" for --measure");
    assertRefused(SMALL, AUTO.withVarianceRegressors(List.of("z")), "for --variance-x");
    assertRefused(SMALL, AUTO.withResponse("close").withMeasure("close"), "cannot be both");
    assertRefused(
        SMALL,
        AUTO.withResponse("close").withVarianceRegressors(List.of("close")),
        "cannot be both");
    assertRefused(SMALL, RANGE, "no columns of the high and low");
  }

  @Test
  void aSecondFileLendsThemAndItsMissingMeasureCostsNoRow() throws IOException {
    Path second =
        Files.writeString(
            folder.resolve("x.csv"),
            "date,k,other\n2021-01-05,0.5,-1\n2021-01-08,0.7,1\n2021-01-09,0.9,-2\n");
    Dataset data = read(SMALL, AUTO.withRegressorFile(second).withMeasure("k"));
    assertThat(data.series().measure().orElseThrow()).containsExactly(0.5, 0, 0.7);
    assertThat(data.regressorNames()).isEmpty();
    Files.writeString(second, "date,vix\n2021-01-05,20.5\n2021-01-07,21.5\n2021-01-08,22.5\n");
    Series series =
        read(SMALL, AUTO.withRegressorFile(second).withVarianceRegressors(List.of("vix", "event")))
            .series();
    assertThat(series.varianceRegressorNames()).containsExactly("vix", "event");
    assertThat(series.varianceRegressor("vix")).endsWith(21.5, 22.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,Open,High,Low,Close,Adj Close",
        "date,1. open,2. high,3. low,4. close,5. adjusted close",
        "Datum,Eröffnung,Hoch,Tief,Schlusskurs,x",
        "Date,PX_OPEN,PX_HIGH,PX_LOW,PX_LAST,52 Week High",
        "Index,LOW.Open,LOW.High,LOW.Low,LOW.Close,LOW.Adjusted",
        "日期,开盘价,最高价,最低价,收盘价,x",
        "Price,Open,High,Low,Close,Adj Close\nTicker,C,C,C,C,C\nDate,,,,,",
        ""
      })
  void theRangeIsFoundUnderAnyNames(String header) {
    Dataset data =
        read(header + "\n" + rows(t -> date(t) + "," + bar(t) + "," + BARS[t][3] / 2), RANGE);
    assertRange(data.series());
  }

  @Test
  void eachTickerHasItsOwnRange() {
    String wide =
        "Date,A.Open,A.High,A.Low,A.Close,B.Open,B.High,B.Low,B.Close\n"
            + rows(t -> date(t) + "," + bar(DAYS - 1 - t) + "," + bar(t));
    assertRange(read(wide, RANGE.withResponse("B")).series());
    String tall =
        "date,ticker,open,high,low,close\n"
            + rows(t -> date(t) + ",A," + bar((t + 100) % DAYS) + "\n" + date(t) + ",B," + bar(t));
    assertRange(read(tall, RANGE.withTicker("B")).series());
    Dataset all = read(tall, RANGE.withAllResponses());
    assertRange(all.series("B"));
    assertThat(all.series("A").measure().orElseThrow()[0]).isEqualTo(range(101));
    Series named =
        read(
                tall,
                AUTO.withResponse("B").withMeasure("high").withVarianceRegressors(List.of("low")))
            .series();
    assertThat(named.measure().orElseThrow()[0]).isEqualTo(BARS[1][1]);
    assertThat(named.varianceRegressor("low")[0]).isEqualTo(BARS[1][2]);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void aRangeOutOfStepIsRefusedOrDeclined(int lead) {
    String text =
        "date,high,low,close\n"
            + rows(t -> {
              double[] other = BARS[Math.floorMod(t + lead, DAYS)];
              return date(t) + "," + other[1] + "," + other[2] + "," + BARS[t][3];
            });
    assertRefused(text, RANGE, "out of step", lead > 0 ? "next return" : "previous return");
    Dataset data = read(text, IF_SOUND);
    assertThat(data.rangeDeclined().orElseThrow()).contains("out of step");
    assertThat(data.series().measure()).isEmpty();
    assertThat(data.options().measure()).contains("none");
  }

  @Test
  void aRangeThatIsOnlyWelcomeNeverRefusesTheFile() {
    String text = "date,open,high,low,close\n" + rows(t -> date(t) + "," + bar(t));
    String damaged = text.replace("," + BARS[5][1] + "," + BARS[5][2], ",oops," + BARS[5][2]);
    assertRefused(damaged, RANGE, "oops");
    assertRange(read(text.replace(date(5) + "," + BARS[5][0], date(5) + ",oops"), RANGE).series());
    assertThat(read(damaged, IF_SOUND).series().measure().orElseThrow()[4]).isZero();
    assertThat(read(SMALL, IF_SOUND).rangeDeclined().orElseThrow()).contains("no columns");
    assertThat(read(text.replace("high,low", "low,high"), IF_SOUND).rangeDeclined().orElseThrow())
        .contains("is below");
    assertThat(read(text, IF_SOUND.withMeasure("none")).series().measure()).isEmpty();
    assertThat(read(text, IF_SOUND).options().measure()).contains("range");
  }

  @Test
  void ofTheLeagueOnlyTheCurrenciesAreOutOfStep() throws IOException {
    try (Stream<Path> files = Files.list(Fixtures.sharedData("league"))) {
      assertThat(
              files
                  .filter(file -> DataFiles.read(file, IF_SOUND).rangeDeclined().isPresent())
                  .map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder("eur-chf.csv", "gbp-usd.csv", "usd-jpy.csv");
    }
  }

  @Test
  void aBarSumsTheMeasureAndTakesTheLastRegressor() {
    String text =
        """
        time,close,rv,w
        2021-01-04 10:00,100,1,1
        2021-01-04 10:01,101,2,2
        2021-01-04 10:02,102,4,3
        2021-01-04 10:03,101,,4
        2021-01-04 10:04,103,16,5
        """;
    ReturnTable table =
        read(text, AUTO.withMeasure("rv").withVarianceRegressors(List.of("w")))
            .returnTable(Intraday.everyRow().bar(Duration.ofMinutes(2)));
    Series bars = table.series("close", table.window(0, 0, table.size()));
    assertThat(bars.measure().orElseThrow()).containsExactly(6, 0);
    assertThat(bars.varianceRegressor("w")).containsExactly(3, 5);
  }

  @Test
  void readOptionsSurviveSaving() throws IOException {
    ReadOptions options =
        RANGE
            .withVarianceRegressors(List.of("w"))
            .withSkipFlat(true)
            .withSkipNonPositive(true)
            .withTimeZone(ZoneId.of("Asia/Tokyo"));
    Path file = folder.resolve("model.json");
    ModelFile.of(Nsvt.create().fit(Series.of(Fixtures.RETURNS)), options).write(file);
    assertThat(Files.readString(file)).contains("\"formatVersion\": 2");
    assertThat(ModelFile.read(file).readOptions()).usingRecursiveComparison().isEqualTo(options);
  }

  private static void assertRange(Series series) {
    assertThat(series.measure().orElseThrow())
        .containsExactly(
            IntStream.range(1, DAYS).mapToDouble(MeasureTest::range).toArray(), within(1e-15));
  }

  private static double range(int t) {
    return Math.pow(Math.log(BARS[t][1] / BARS[t][2]), 2) / (4 * Math.log(2));
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, DAYS).mapToObj(row).collect(Collectors.joining("\n"));
  }

  private static LocalDate date(int t) {
    return LocalDate.of(2021, 1, 1).plusDays(t);
  }

  private static String bar(int t) {
    return BARS[t][0] + "," + BARS[t][1] + "," + BARS[t][2] + "," + BARS[t][3];
  }

  private static double[][] bars() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] bars = new double[DAYS][];
    double price = 100;
    for (int t = 0; t < DAYS; t++) {
      price *= Math.exp(0.002 * random.nextGaussian());
      double[] bar = {price, price, price, price};
      for (int step = 0; step < 50; step++) {
        price *= Math.exp(0.002 * random.nextGaussian());
        bar = new double[] {bar[0], Math.max(bar[1], price), Math.min(bar[2], price), price};
      }
      bars[t] = bar;
    }
    return bars;
  }
}
