package org.nsvt.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.Series;
import org.nsvt.cli.SparkMain;
import org.nsvt.io.Input;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.WindowEstimate;
import org.nsvt.studies.rolling.WindowFit;
import org.nsvt.studies.rolling.Windows;

class PanelTest {
  private static final Nsvt NSVT = Nsvt.create();
  private static final int N = 300;
  private static final double[] Y = Workloads.returns(NSVT, N, 1);
  private static final double[] X = Workloads.returns(NSVT, N, 2);
  private static final Windows WINDOWS = Windows.ofRows(100).step(100);
  private static final Panel PANEL = Panel.of(NSVT.estimator().method("cl"), "id", "time", "y");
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

  @Test
  void shuffledCsvAndParquetGiveTheBitsOfARollingFit() throws IOException {
    Path csv = csv(lines("A", t -> date(t) + "," + Y[t] + "," + X[t]), "ID,time,y,x.1");
    String parquet = folder.resolve("typed").toString();
    spark
        .read()
        .option("header", true)
        .schema("id string, time date, y double, `x.1` double")
        .csv(csv.toString())
        .repartition(3)
        .write()
        .parquet(parquet);
    Fitter fitter =
        NSVT.estimator().method("cl").standardErrors(StandardErrors.BOOTSTRAP).replicates(4);
    List<WindowFit> expected =
        Rolling.of(fitter, WINDOWS)
            .run(
                NSVT,
                ReturnTable.of(List.of(Column.returns("A", Y)), List.of(Column.returns("x.1", X))))
            .fits();
    Panel panel = Panel.of(fitter, "id", "time", "y").regressors(List.of("x.1")).windows(WINDOWS);
    for (String input : List.of(csv.toString(), parquet)) {
      List<Row> rows = run(panel, input);
      assertThat(rows).hasSize(3);
      for (int w = 0; w < rows.size(); w++) {
        Row row = rows.get(w);
        assertThat(text(row, "window", "start", "end", "rows"))
            .isEqualTo((w + 1) + " " + date(100 * w) + " " + date(100 * w + 99) + " 100");
        assertThat(row.<Double>getAs("objective")).isEqualTo(expected.get(w).objective());
        assertThat(row.<Double>getAs("x.1_sd"))
            .isEqualTo(expected.get(w).scaling().regressors().get(0).sd());
        for (WindowEstimate estimate : expected.get(w).estimates()) {
          assertThat(row.<Double>getAs(estimate.name())).isEqualTo(estimate.value());
          assertThat(row.<Double>getAs(estimate.name() + "_stdError"))
              .isEqualTo(estimate.stdError());
        }
      }
    }
  }

  @Test
  void whatCannotBeFittedHasItsReasonInItsRow() throws IOException {
    List<String> lines = new ArrayList<>();
    lines.addAll(lines("badCell", t -> t + "," + (t == 150 ? "1.5d" : Y[t])));
    lines.addAll(lines("badTime", t -> (t == 7 ? "01/02/2021" : t) + "," + Y[t]));
    lines.addAll(lines("comma", t -> t + "," + (t == 250 ? "0,01" : Y[t])));
    lines.addAll(lines("constant", t -> t + "," + (t < 100 ? 0 : Y[t])));
    lines.addAll(lines("gap", t -> t + "," + (t == 0 ? "" : t == 9 ? "NA" : Y[t])));
    lines.addAll(lines("prices", t -> t + "," + (100 + Y[t])));
    lines.addAll(lines("repeated", t -> Math.max(t, 1) + "," + Y[t]));
    lines.addAll(List.of("short,1,0.1", "short,2,-0.1", ",1,0.1"));
    List<String> rows =
        run(PANEL.windows(WINDOWS), csv(lines, "id,time,y").toString()).stream()
            .map(row -> text(row, "id", "window", "start", "status", "reason", "warnings"))
            .toList();
    List<String> expected =
        List.of(
            "null null null failed some rows have no id",
            "badCell 1 0 converged null",
            "badCell 2 100 failed y must be a finite number but was '1.5d' at 150",
            "badCell 3 200 converged null",
            "badTime null null failed a time must be a number",
            "comma 1 0 converged null",
            "comma 2 100 converged null",
            "comma 3 200 failed the line 'comma,250,0,01' does not have the fields",
            "constant 1 0 failed the response is constant",
            "constant 2 100 converged null",
            "constant 3 200 converged null",
            "gap 1 1 converged null Rows of this series that were skipped for a missing value: 2.",
            "gap 2 102 converged null Rows",
            "prices null null failed y is all positive",
            "repeated null null failed the time 1 is repeated",
            "short null null failed a window needs 100 rows");
    assertThat(rows).zipSatisfy(expected, (row, start) -> assertThat(row).startsWith(start));
  }

  @Test
  void aBadPriceSpoilsTheReturnsOnBothSidesOfIt() throws IOException {
    double[] prices = new double[N];
    Arrays.setAll(prices, t -> t == 0 ? 50 : prices[t - 1] * Math.exp(Y[t]));
    List<String> lines = lines("A", t -> date(t) + "T16:00:00+01:00," + (t == 140 ? 0 : prices[t]));
    Dataset<Row> table = LongTable.read(spark, csv(lines, "id,time,y").toString());
    Panel panel =
        PANEL.input("y", Input.PRICES).standardise(false).windows(Windows.ofDays(70).step(70));
    List<Row> rows = panel.fit(NSVT, table).collectAsList();
    assertThat(rows.stream().map(row -> text(row, "status")))
        .containsExactly("converged", "failed", "failed", "converged");
    assertThat(text(rows.get(0), "start")).startsWith(date(1));
    assertThat(rows.get(0).<Double>getAs("sigma2"))
        .isEqualTo(
            NSVT.estimator()
                .method("cl")
                .fit(Series.ofPrices(Arrays.copyOf(prices, 71)))
                .estimate("sigma2")
                .value());
  }

  @Test
  void intradaySeriesLeaveOutTheNightsUnlessAsked() throws IOException {
    List<String> lines =
        lines("A", t -> date(t / 50) + " 10:" + (10 + t % 50) + ":00," + (t == 299 ? "x" : Y[t]));
    Dataset<Row> table = LongTable.read(spark, csv(lines, "id,time,y").toString());
    Panel panel = PANEL.windows(Windows.ofDays(3).step(3));
    assertThat(
            panel.fit(NSVT, table).collectAsList().stream()
                .map(row -> text(row, "start", "rows", "status")))
        .containsExactly("2021-01-01 10:11:00 147 converged", "2021-01-04 10:11:00 147 failed");
    assertThat(
            panel.keepNights(true).fit(NSVT, table).collectAsList().stream()
                .map(row -> text(row, "start", "rows")))
        .containsExactly("2021-01-01 10:10:00 150", "2021-01-04 10:10:00 150");
  }

  @Test
  void theCommandWritesOneCsvFileAndNeverOverwrites() throws IOException {
    Path input = csv(lines("\"A,B\"", t -> t + "," + Y[t]), "name,t,r");
    Path output = folder.resolve("fits.csv");
    String[] args = {
      "panel",
      input.toString(),
      "--id",
      "name",
      "--time",
      "t",
      "--y",
      "r",
      "--window",
      "300",
      "--out",
      output.toString()
    };
    assertThat(command(0, args)).contains("1 converged, 0 not converged, 0 failed");
    String written = Files.readString(output);
    assertThat(written.lines())
        .satisfiesExactly(
            header -> assertThat(header).startsWith("id,window,start,end,rows,status,reason,"),
            row -> assertThat(row).startsWith("\"A,B\",1,0,299,300,converged,,"));
    assertThat(command(2, args)).contains("will not overwrite");
    assertThat(output).hasContent(written);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("table.csv", "fits.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "table.csv --out DIR/o.csv --y z | no column 'z'; its columns are id, time, y",
        "table.csv --out DIR/o.csv --x y | given twice",
        "table.csv --out DIR/o.csv --x status | two columns named status",
        "table.csv --out DIR/o.csv --fix mu=1 | cannot fix 'mu'",
        "table.csv --out DIR/o.csv --column-input z=prices | an input is given for z",
        "table.csv --out DIR/o.csv --step 5 | --window",
        "table.csv --out DIR/o.txt | must end in .csv or .parquet",
        "table.csv --out DIR/no/o.csv | a folder that exists",
        "table.csv | --out",
        "table.csv --out DIR/o.csv --bar 2m | Unknown option",
        "absent.csv --out DIR/o.csv | there is no data at",
        "header.csv --out DIR/o.csv | has no rows",
        "cut.parquet --out DIR/o.csv | cannot read",
        "mixed --out DIR/o.csv | cannot read"
      })
  void aMistakeIsRefusedAndLeavesNothing(String arguments, String message) throws IOException {
    csv(List.of("A,1,0.1"), "id,time,y");
    Files.writeString(folder.resolve("header.csv"), "id,time,y\n");
    Files.writeString(folder.resolve("cut.parquet"), "PAR1 and then nothing of use");
    Files.writeString(
        Files.createDirectory(folder.resolve("mixed")).resolve("a.csv"), "id,time,y\nA,1,2\n");
    Files.writeString(folder.resolve("mixed/b.csv"), "id,y,time\nA,1,2\n");
    String[] args =
        Stream.of(("panel DIR/" + arguments).split(" "))
            .map(word -> word.replace("DIR", folder.toString()))
            .toArray(String[]::new);
    assertThat(command(2, args)).contains(message);
    assertThat(folder.toFile().list()).hasSize(4);
  }

  private static String command(int status, String... args) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    assertThat(SparkMain.run(args, InputStream.nullInputStream(), text, text))
        .as("%s", text)
        .isEqualTo(status);
    return text.toString(StandardCharsets.UTF_8);
  }

  private List<Row> run(Panel panel, String input) {
    String output = folder.resolve(input.hashCode() + ".parquet").toString();
    panel.run(NSVT, input, output);
    return spark.read().parquet(output).collectAsList();
  }

  private Path csv(List<String> lines, String header) throws IOException {
    List<String> shuffled = new ArrayList<>(lines);
    Collections.shuffle(shuffled, new Random(1));
    shuffled.add(0, header);
    return Files.write(folder.resolve("table.csv"), shuffled);
  }

  private static List<String> lines(String id, IntFunction<String> rest) {
    return IntStream.range(0, N).mapToObj(t -> id + "," + rest.apply(t)).toList();
  }

  private static String date(int t) {
    return LocalDate.of(2021, 1, 1).plusDays(t).toString();
  }

  private static String text(Row row, String... columns) {
    return Stream.of(columns)
        .map(name -> String.valueOf(row.<Object>getAs(name)))
        .collect(Collectors.joining(" "));
  }
}
