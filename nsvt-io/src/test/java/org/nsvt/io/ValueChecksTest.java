package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.PRICES;
import static org.nsvt.io.Fixtures.RETURNS;
import static org.nsvt.io.Fixtures.assertCleanAndDated;
import static org.nsvt.io.Fixtures.assertRefused;
import static org.nsvt.io.Fixtures.assertWarns;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.readCase;
import static org.nsvt.io.Fixtures.rows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Nsvt;
import org.nsvt.api.Series;

/** Values are checked for what they are, whatever their name or sign. */
class ValueChecksTest {
  private static final Nsvt NSVT = Nsvt.create();

  @Test
  void aLevelThatIsReadAsReturnsGetsAWarning() {
    assertWarns(readCase("level-crossing-zero.csv", AUTO), "slow to move", "changes");
    assertWarns(
        readCase("one-negative-price.csv", AUTO.withInput(Input.RETURNS)),
        "slow to move",
        "--input prices --skip-nonpositive");
    assertWarns(read(column("return", t -> PRICES[t] - PRICES[150])), "slow to move");
    assertWarns(read(column("y", t -> -PRICES[t])), "slow to move");
    assertThat(read(column("y", t -> RETURNS[t] + 0.5 * RETURNS[Math.max(0, t - 1)])).warnings())
        .isEmpty();
  }

  @Test
  void pricesThatAreNotPositiveCanBeSkipped() {
    assertThatThrownBy(() -> readCase("one-negative-price.csv", AUTO))
        .hasMessageContaining("--skip-nonpositive")
        .hasMessageNotContaining("--input returns");
    ReadOptions skip = AUTO.withSkipNonPositive(true);
    Dataset data = readCase("one-negative-price.csv", skip);
    assertThat(data.size()).isEqualTo(198);
    assertThat(data.series().response(79)).isEqualTo(Math.log(46.16 / 46.17));
    assertCleanAndDated(
        read(
            "date,close\n" + rows("[],{p}").replace("2021-01-11", "2021-01-09,0\n2021-01-11"),
            skip));
    assertThatThrownBy(() -> readCase("level-crossing-zero.csv", AUTO.withInput(Input.PRICES)))
        .hasMessageContaining("fit its changes")
        .hasMessageNotContaining("--");
  }

  @ParameterizedTest
  @CsvSource({"return,1", "y,1", "R,1", "chg,100", "index_link,100"})
  void grossReturnsAreRefusedUnderAnyName(String name, int centre) {
    assertThatThrownBy(() -> readCase("gross-returns.csv", AUTO))
        .hasMessageContaining("gross returns")
        .hasMessageNotContaining("--input");
    String text = column(name, t -> centre * (1 + RETURNS[t]));
    assertRefused(text, AUTO, "gross returns", "subtract " + centre + " ");
    assertWarns(read(text, AUTO.withInput(Input.RETURNS)), "gross returns");
    assertWarns(read(text.replace(name, "close")), "gross returns");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.3, 1.4, 1.7, 2, 10, 0.5, 0.01})
  void aSplitOfAnyFactorGetsAWarning(double factor) {
    assertWarns(readCase("bonus-issue.csv", AUTO), "factor of 1.7", "line 102", "split");
    assertWarns(
        read(column("ABC", t -> t < 100 ? PRICES[t] : PRICES[t] / factor)), "line 102", "split");
  }

  @Test
  void aSplitAmongReturnsGetsOneButACrashDoesNot() {
    assertWarns(
        read(column("return", t -> t == 100 ? Math.log(0.5) : RETURNS[t])), "line 102", "split");
    double[] prices = new double[300];
    Arrays.setAll(
        prices,
        t ->
            t == 0
                ? 50
                : prices[t - 1]
                    * Math.exp(t == 100 ? -0.3 : RETURNS[t - 1] * (t > 100 && t < 115 ? 5 : 1)));
    assertThat(read(column("close", t -> prices[t])).warnings()).isEmpty();
  }

  @Test
  void rowsOnWhichNothingTradedCanBeDropped() {
    assertWarns(readCase("flat-weekends.csv", AUTO), "exactly zero", "--skip-flat");
    ReadOptions skip = AUTO.withSkipFlat(true);
    Dataset data = readCase("flat-weekends.csv", skip);
    assertThat(data.warnings()).isEmpty();
    assertThat(NSVT.estimator().method("cl").fit(data.series()).estimate("nu").value())
        .isCloseTo(4.27, within(0.01));
    assertThat(
            read("high,low,close\n11,9,10\n11,9,10\n10,10,10\n13,9,12\n", skip).series().response())
        .containsExactly(0, Math.log(1.2));
    Series returns =
        read(
                "ret,price\n0.1,10\n-0.2,11\n0,12\n0.3,13\n",
                skip.withResponse("ret").withRegressors(List.of("price")))
            .series();
    assertThat(returns.response()).containsExactly(-0.2, 0.3);
    assertThat(returns.regressor(0)).containsExactly(Math.log(1.1), Math.log(13.0 / 11));
  }

  @Test
  void dataInOtherUnitsThanTheModelsGetAWarning() {
    Dataset fractions = readCase("fraction.csv", AUTO);
    ModelFile saved = ModelFile.of(NSVT.fit(fractions.series()), fractions.options());
    assertThat(saved.warnings(NSVT, fractions)).isEmpty();
    assertThat(saved.warnings(NSVT, read(column("ret", t -> 3 * RETURNS[t])))).isEmpty();
    for (double factor : new double[] {100, 1e4, 0.01}) {
      assertThat(saved.warnings(NSVT, read(column("ret", t -> factor * RETURNS[t]))))
          .singleElement()
          .asString()
          .contains("units of the data do not fit the model");
    }
    assertThat(saved.warnings(NSVT, readCase("percent.csv", AUTO.withResponse("Close"))))
        .singleElement()
        .asString()
        .contains("Check the units");
  }

  @Test
  void soDoesARegressorInOtherUnits() {
    ModelFile saved = ModelFile.of(NSVT.fit(regression(1).series()), regression(1).options());
    assertThat(saved.warnings(NSVT, regression(1.5))).isEmpty();
    assertThat(saved.warnings(NSVT, regression(100))).singleElement().asString().contains("units");
    assertThat(saved.warnings(NSVT, regression(0.01)))
        .singleElement()
        .asString()
        .contains("coefficient of x");
  }

  private static Dataset regression(double unit) {
    String text =
        IntStream.range(0, 299)
            .mapToObj(t -> (RETURNS[t] + RETURNS[(t + 100) % 299]) + "," + unit * RETURNS[t])
            .collect(Collectors.joining("\n", "y,x\n", ""));
    return read(text, AUTO.withRegressors(List.of("x")));
  }

  private static String column(String name, IntToDoubleFunction value) {
    return IntStream.range(0, 299)
        .mapToObj(t -> "" + value.applyAsDouble(t))
        .collect(Collectors.joining("\n", name + "\n", ""));
  }
}
