package org.nsvt.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.io.Input;

/** Tables as R, pandas and Spark write them by default, under names that Hadoop dislikes. */
class PanelInputsTest {
  private static final Path INPUTS = Path.of("src/test/resources/inputs");
  private static final Nsvt NSVT = Nsvt.create();
  private static final Panel PANEL =
      Panel.of(NSVT.estimator().method("cl"), "id", "time", "y").standardise(false);
  private static final double[] Y = Workloads.returns(NSVT, 200, 1);
  private static final LocalDate FIRST = LocalDate.of(2021, 1, 1);
  private static Connection connection;
  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    connection = Connection.open(Optional.empty(), 1);
    spark = SparkSession.builder().getOrCreate();
  }

  @AfterAll
  static void stop() {
    connection.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pandas.csv|,id,time,y|{t},005930,{yyyy-MM-dd},{y}",
        "csv2.csv|\"\";\"id\";\"time\";\"y\"|\"{t}\";\"005930\";{dd.MM.yyyy};{c}",
        "table.txt|\"id\" \"time\" \"y\"|\"{t}\" \"005930\" {yyyy/MM/dd} {y}",
        "part-00000.csv||005930,{yyyy-MM-dd}T00:00:00.000Z,{y}",
        "prices[1].csv|\ufeffid,time,y|005930,{M/d/yyyy},{y}",
        "at 09:30.csv|id,time,y|005930,{yyyy-MM-dd},{y}"
      })
  void everySpellingGivesTheSameFit(String name, String header, String template)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve(name), (header == null ? "" : header + "\n") + lines(template));
    assertIsTheFit(fit(PANEL, file).get(0));
  }

  @Test
  void aPartitionedFolderKeepsTheZerosOfItsIds() throws IOException {
    Path part = Files.createDirectories(folder.resolve("table/id=005930")).resolve("part-0.csv");
    Files.writeString(part, "time,y\n" + lines("{yyyy-MM-dd},{y}"));
    assertIsTheFit(fit(PANEL, folder.resolve("table")).get(0));
    assertThat(
            fit(PANEL, INPUTS.resolve("panel-from-r.csv")).stream()
                .map(row -> row.getAs("id") + " " + row.getAs("rows")))
        .containsExactlyInAnyOrder("1 300", "5930 300");
  }

  @Test
  void nanosecondTimesAreDates() throws IOException {
    Path file = Files.copy(INPUTS.resolve("nanos.parquet"), folder.resolve("12:00 [a].parquet"));
    assertThat(fit(PANEL, file))
        .isNotEmpty()
        .allSatisfy(row -> {
          assertThat(row.<String>getAs("status")).isEqualTo("converged");
          assertThat(row.<String>getAs("start")).startsWith("2021-01-01");
        });
  }

  @Test
  void daysAreCutOnTheClockOfAZone() throws IOException {
    Panel prices = Panel.of(NSVT.estimator().order(1), "id", "time", "y").input("y", Input.PRICES);
    Path parquet = INPUTS.resolve("sydney.parquet");
    Row local = fit(prices, INPUTS.resolve("sydney.csv")).get(0);
    Row zoned = fit(prices.timeZone(ZoneId.of("Australia/Sydney")), parquet).get(0);
    assertThat(zoned.<Double>getAs("nu"))
        .isCloseTo(local.getAs("nu"), within(1e-6))
        .isCloseTo(4.08, within(0.01));
    assertThat(zoned.<String>getAs("start")).isEqualTo("2024-01-08 10:10:00");
    List<String> warnings = new ArrayList<>();
    List<Double> progress = new ArrayList<>();
    Path output = folder.resolve("fits at 10:00.csv");
    prices.run(
        NSVT.withProgress((task, done, total) -> progress.add((double) done / total)),
        parquet.toString(),
        output.toString(),
        warnings::add);
    assertThat(warnings).singleElement().asString().contains("BHP", "--time-zone");
    assertThat(Files.readString(output)).contains("--time-zone").doesNotContain("_nsvt");
    assertThat(progress).isSorted().startsWith(0.0).endsWith(1.0).hasSizeGreaterThan(2);
  }

  @Test
  void theRulesOfSingleFilesApply() throws IOException {
    String text =
        "id,time,y\n"
            + lines("005930,{yyyy-MM-dd},{y}").repeat(2)
            + "005930,2022-01-01,#N/A\n005930,2022-01-02,-99.99\n"
            + lines("gap,{yyyy-MM-dd},{y}").replace("2021-07", "2022-07")
            + IntStream.range(0, 200)
                .mapToObj(t -> "gross," + t + "," + (1 + Y[t] / 100) + "\n")
                .collect(Collectors.joining());
    List<Row> rows = fit(PANEL, Files.writeString(folder.resolve("table.csv"), text));
    assertIsTheFit(rows.get(0));
    assertThat(rows.get(0).<String>getAs("warnings")).contains("missing value: 2", "repeats: 200");
    assertThat(rows.get(1).<String>getAs("warnings")).contains("gap of 1 year at 2022-07-01");
    assertThat(rows.get(2).<String>getAs("reason"))
        .contains("gross returns")
        .doesNotContain("--input");
  }

  @Test
  void leavesOutTradingHalts() throws IOException {
    double[] prices = new double[Y.length];
    StringBuilder text = new StringBuilder("id,time,y\n");
    for (int t = 0, day = 0; t < prices.length; t++) {
      prices[t] = t == 0 ? 100 : prices[t - 1] * Math.exp(Y[t] / 100);
      for (int repeat = 0; repeat <= (t == 100 ? 30 : 0); repeat++) {
        text.append("a," + FIRST.plusDays(day++) + "," + prices[t] + "\n");
      }
    }
    Path file = Files.writeString(folder.resolve("halted.csv"), text);
    Panel panel = PANEL.input("y", Input.PRICES);
    Row row = fit(panel, file).get(0);
    assertThat(row.<Double>getAs("objective"))
        .isCloseTo(
            NSVT.estimator().method("cl").fit(Series.ofPrices(prices)).objective(), within(1e-6));
    assertThat(row.<String>getAs("warnings"))
        .contains("30 rows", "2021-04-12 to 2021-05-11")
        .doesNotContain("gap");
    assertThat(fit(panel.keepHalts(true), file).get(0).<Number>getAs("rows").intValue())
        .isEqualTo(229);
  }

  @Test
  void aMeasureAndVarianceRegressorsReachTheFit() throws IOException {
    double[] event = IntStream.range(0, Y.length).mapToDouble(t -> t % 5 == 0 ? 1 : 0).toArray();
    double[] measure =
        IntStream.range(0, Y.length)
            .mapToDouble(t -> t % 7 == 0 ? 0 : 1e-4 * (1 + t % 3) + Y[t] * Y[t])
            .toArray();
    String text =
        IntStream.range(0, Y.length)
            .mapToObj(t ->
                "a,"
                    + t
                    + ","
                    + Y[t]
                    + ","
                    + event[t]
                    + ","
                    + (measure[t] == 0 ? "" : measure[t])
                    + "\n")
            .collect(Collectors.joining("", "id,time,y,event,rv\n", ""));
    Fitter fitter =
        NSVT.estimator()
            .spec(
                ModelSpec.DEFAULT
                    .withLatent("regimes")
                    .withObservation("realized")
                    .withVarianceRegressors(List.of("event")))
            .maxIterations(3);
    Fit alone =
        fitter.fit(
            Series.of(Y).withVarianceRegressors(List.of("event"), event).withMeasure(measure));

    Row row =
        fit(
                Panel.of(fitter, "id", "time", "y").measure("rv").standardise(false),
                Files.writeString(folder.resolve("table.csv"), text))
            .get(0);

    assertThat(row.<Double>getAs("objective")).as("%s", row).isEqualTo(alone.objective());
    assertThat(row.<Double>getAs("variance.event"))
        .isEqualTo(alone.estimate("variance.event").value());
  }

  private static void assertIsTheFit(Row row) {
    assertThat(row.<String>getAs("id")).isEqualTo("005930");
    assertThat(row.<Double>getAs("objective"))
        .as("%s", row)
        .isEqualTo(NSVT.estimator().method("cl").fit(Series.of(Y)).objective());
  }

  private static List<Row> fit(Panel panel, Path file) throws IOException {
    List<Row> rows =
        new ArrayList<>(panel.fit(NSVT, LongTable.read(spark, file.toString())).collectAsList());
    rows.sort(Comparator.comparing(row -> row.getString(0)));
    return rows;
  }

  /** Fills in {t}, {y}, {c} for y with a decimal comma, and one {date pattern}. */
  private static String lines(String template) {
    StringBuilder text = new StringBuilder();
    for (int t = 0; t < Y.length; t++) {
      String line =
          template
              .replace("{t}", "" + (t + 1))
              .replace("{y}", "" + Y[t])
              .replace("{c}", ("" + Y[t]).replace('.', ','));
      String pattern = line.substring(line.indexOf('{') + 1, line.indexOf('}'));
      text.append(
              line.replace(
                  "{" + pattern + "}",
                  DateTimeFormatter.ofPattern(pattern).format(FIRST.plusDays(t))))
          .append('\n');
    }
    return text.toString();
  }
}
