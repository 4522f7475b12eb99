package org.nsvt.io;

import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.PRICES;
import static org.nsvt.io.Fixtures.assertClean;
import static org.nsvt.io.Fixtures.assertCleanAndDated;
import static org.nsvt.io.Fixtures.assertRefused;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.rows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Regressors, tickers and second files end up on the same rows as the response. */
class AlignmentTest {
  private static final ReadOptions ON_X = AUTO.withRegressors(List.of("x"));

  @TempDir Path folder;

  @Test
  void aMissingFirstRegressorDropsItsRow() {
    Dataset data = read("y,x\n0.1,\n-0.2,0.5\n0.3,-0.6\n", ON_X);
    assertThat(data.series().response()).containsExactly(-0.2, 0.3);
    assertThat(data.series().regressor(0)).containsExactly(0.5, -0.6);
    assertThat(data.summary().rowsSkipped()).isEqualTo(1);
    assertThat(data.summary().text()).contains("Skipped 1 row", "\"x\" at line 2");
  }

  @Test
  void pricesWithReturnsAndADummy() {
    Dataset data =
        read(
            days(
                "close,x,crisis",
                "100,NA,0",
                "101,0.25,1",
                ",-0.5,1",
                "103,0.125,1",
                "102,NA,0",
                "104,-0.75,0"),
            AUTO.withRegressors(List.of("x", "crisis")));
    assertThat(data.series().response())
        .containsExactly(log(101.0 / 100), log(103.0 / 101), log(104.0 / 102));
    assertThat(data.series().regressor(0)).containsExactly(0.25, -0.375, -0.75);
    assertThat(data.series().regressor(1)).containsExactly(1, 1, 0);
    assertThat(data.options().columnInputs())
        .containsExactly(
            Map.entry("close", Input.PRICES),
            Map.entry("x", Input.RETURNS),
            Map.entry("crisis", Input.VALUES));
  }

  @Test
  void returnsWithPrices() {
    String text = days("y,SPY", "0.1,50.5", "-0.2,51", "0.3,", "0.4,52", "-0.5,53");
    ReadOptions options = AUTO.withRegressors(List.of("spy"));
    Dataset data = read(text, options);
    assertThat(data.series().response()).containsExactly(-0.2, -0.5);
    assertThat(data.series().regressor(0)).containsExactly(log(51 / 50.5), log(53.0 / 52));
    assertThat(data.warnings()).anyMatch(warning -> warning.contains("--column-input SPY=values"));
    for (ReadOptions levels :
        List.of(options.withColumnInput("spy", Input.VALUES), options.withInput(Input.RETURNS))) {
      assertThat(read(text, levels).series().regressor(0)).containsExactly(50.5, 51, 52, 53);
    }
  }

  @Test
  void aSecondFileIsJoinedBeforeDifferencing() throws IOException {
    ReadOptions options =
        second("Date;Close\n08.03.2021;24,5\n05.03.2021;23,5\n03.03.2021;22,5\n01.03.2021;21,5\n");
    Dataset data = read(days("close", "100", "101", "103", "102", "104"), options);
    assertThat(data.series().response()).containsExactly(log(103.0 / 100), log(104.0 / 103));
    assertThat(data.series().regressor(0)).containsExactly(log(22.5 / 21.5), log(23.5 / 22.5));
    assertThat(data.levels().column("x:Close")).containsExactly(21.5, 22.5, 23.5);
    assertThat(data.summary().rowsSkipped()).isEqualTo(2);
    assertThat(read(days("close", "100", "101", "103"), data.options()).size()).isEqualTo(1);
    assertRefused(
        "date,close\n2020-01-02,5\n2020-01-03,6\n", options, "no date in common", "2021-03-08");
    assertRefused("close\n5\n6\n", options, "joined on their dates");
  }

  @Test
  void aFileOfReturnsStartsOneRowLater() throws IOException {
    Dataset data =
        read(days("close", "100", "101", "103"), second("t,x\n1614711600,0.5\n1614798000,-0.25\n"));
    assertThat(data.series().response()).containsExactly(log(101.0 / 100), log(103.0 / 101));
    assertThat(data.series().regressor(0)).containsExactly(0.5, -0.25);
    assertThat(data.summary().rowsSkipped()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,ticker,open,close @ [],BBB,{o},{h}\n[],AAA,{o},{p}",
        "date,firm,value @ [M/d/yyyy],BBB,{h}\n[M/d/yyyy],AAA,{p}",
        "Price,Close,Close,Open,Open\nTicker,BBB,AAA,BBB,AAA\nDate,,,, @ [],{h},{p},{l},{o}",
        "Ticker,AAA,AAA,BBB,BBB\nPrice,Open,Close,Open,Close\nDate,,,, @ [],{o},{p},{l},{h}",
        ",AAA,,BBB,\nDates,PX_OPEN,PX_LAST,PX_OPEN,PX_LAST @ [],{o},{p},{l},{h}",
        "date,AAA.Close,AAA.Adjusted,BBB.Close,BBB.Adjusted @ [],{o},{p},{l},{h}",
        "date,Close_AAA,Close_BBB,Open_AAA,Open_BBB @ [],{p},{h},{o},{l}",
        "date,AAA,BBB @ [],{p},{h}",
      })
  void severalTickers(String layout) {
    String[] parts = layout.split(" @ ");
    String text = parts[0] + "\n" + rows(parts[1]);
    assertRefused(text, AUTO, "AAA", "BBB");
    assertRefused(text, AUTO.withTicker("CCC"), "CCC", "AAA");
    assertCleanAndDated(read(text, AUTO.withTicker("aaa")));
    Dataset data = read(text, AUTO.withResponse("aaa").withRegressors(List.of("bbb")));
    assertClean(data);
    assertThat(data.regressorNames()).containsExactly("BBB");
    assertThat(data.levels().column("BBB"))
        .isEqualTo(Arrays.stream(PRICES).map(p -> Math.round(p) + 9).toArray());
    assertClean(read(text, data.options()));
    assertClean(read(text, read(text, AUTO.withTicker("aaa")).options()));
    assertThat(read(text, AUTO.withAllResponses()).responseNames())
        .containsExactlyInAnyOrder("AAA", "BBB");
    assertThat(read(text, AUTO.withAllResponses().withRegressors(List.of("BBB"))).responseNames())
        .containsExactly("AAA");
  }

  @Test
  void aLongFileSortedByTicker() {
    String text = "date,firm,close\n" + rows("[M/d/yy],BBB,{h}") + rows("[M/d/yy],AAA,{p}");
    assertRefused(text, AUTO, "--ticker", "AAA");
    assertCleanAndDated(read(text, AUTO.withResponse("AAA").withRegressors(List.of("BBB"))));
  }

  @Test
  void eachSeriesMayHaveItsOwnDates() {
    String text = "Date,B,,Date,A\n" + rows("1999[-MM-dd],{h},,[],{p}");
    assertCleanAndDated(read(text, AUTO.withResponse("A")));
    assertRefused(text, AUTO.withResponse("A").withRegressors(List.of("B")), "own dates");
  }

  @Test
  void codedReturnsOutrankUnadjustedPrices() {
    Dataset data =
        read(
            "PERMNO,date,PRC,RET\n10107,20210104,-5.5,C\n10107,20210105,5.6,0.018\n10107,20210106,,-99.0\n10107,20210107,5.5,-0.017\n");
    assertThat(data.series().response()).containsExactly(0.018, -0.017);
  }

  @Test
  void simulatedFilesAreReturns() {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("t,y,x1,volatility\n");
    for (int t = 1; t <= 100; t++) {
      text.append(
          t + "," + (10 + random.nextGaussian()) + "," + (5 + Math.sin(t / 9.0)) + ",1.5\n");
    }
    Dataset data = read(text.toString(), AUTO.withRegressors(List.of("x1")));
    assertThat(data.size()).isEqualTo(100);
    assertThat(data.input("y")).isEqualTo(Input.RETURNS);
    assertThat(data.input("x1")).isEqualTo(Input.VALUES);
  }

  @Test
  void returnsUnderTheNameOfAPrice() {
    assertThat(read("Close\n0.01\n-0.02\n0.005\n-0.01\n").input("close")).isEqualTo(Input.RETURNS);
    assertThat(read("ABC\n1.1%\n(2.3%)\n").series().response()).containsExactly(0.011, -0.023);
  }

  @Test
  void theHourThatClocksRepeat() {
    Dataset data =
        read(
            "time,close\n2021-10-31 02:15+01:00,12\n2021-10-31 02:15+02:00,10\n2021-10-31 02:45+02:00,11\n");
    assertThat(data.levels().column("close")).containsExactly(10, 11, 12);
    assertThat(data.levels().times().orElseThrow().get(0))
        .isEqualTo(LocalDateTime.of(2021, 10, 31, 2, 15));
    assertThat(data.label(0)).isEqualTo("2021-10-31 02:45:00");
  }

  @Test
  void twoDigitYearsCrossAnyCentury() {
    String text =
        IntStream.range(1926, 2021)
            .mapToObj(year -> "12/31/" + ("" + year).substring(2) + "," + year + ".5\n")
            .collect(Collectors.joining());
    Dataset data = read(text);
    assertThat(data.summary().first()).contains("1926-12-31");
    assertThat(data.summary().last()).contains("2020-12-31");
  }

  @Test
  void aPlainTableKeepsEveryRow() {
    Table table =
        table(
            "kind,A,b,logAbs\nx,NaN,inf,\ny,1,-Infinity,2\ny,-999,1e-320,NA\nz,nan,nan,nan\n",
            "a",
            "b");
    assertThat(table.names()).containsExactly("a", "b", "logAbs");
    assertThat(table.column("a")).isEqualTo(new double[] {Double.NaN, 1, -999, Double.NaN});
    assertThat(table.column("b")).isEqualTo(new double[] {1 / 0.0, -1 / 0.0, 1e-320, Double.NaN});
    assertThat(table("x1,x2\n0.5,-1\n", "x2").column("x2")).containsExactly(-1);
    assertThat(table("x1\n2\n", "x1").column("x1")).containsExactly(2);
    assertThat(table("a,b\n1,2\n3,4\n", "a", "b").column("b")).containsExactly(2, 4);
    assertThat(table("a,b\nNaN,NaN\n1,2\nNaN,NaN", "a", "b").size()).isEqualTo(3);
    assertThat(table("1,2,3,0.5\n", "a", "b", "c", "z").column("z")).containsExactly(0.5);
    assertThatThrownBy(() -> table("a,b\n1,x\n", "b")).hasMessageContainingAll("line 2", "\"x\"");
  }

  private static Table table(String text, String... required) {
    return DataFiles.readTable(
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
        "table",
        List.of(required),
        List.of("logAbs"),
        AUTO);
  }

  private ReadOptions second(String text) throws IOException {
    return AUTO.withRegressorFile(Files.writeString(folder.resolve("x.csv"), text));
  }

  /** Dates the rows from 1 March 2021 on. */
  private static String days(String header, String... rows) {
    return IntStream.range(0, rows.length)
        .mapToObj(i -> "2021-03-0" + (i + 1) + "," + rows[i])
        .collect(Collectors.joining("\n", "date," + header + "\n", "\n"));
  }
}
