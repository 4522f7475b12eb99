package org.nsvt.studies.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nsvt.TestResult;
import org.nsvt.api.InvalidInputException;

class ForecastTestsTest {
  @Test
  void kupiecMatchesWorkedValues() {
    assertThat(ForecastTests.kupiec(216, 4015, 0.05).statistic()).isCloseTo(1.191253, within(5e-7));
    TestResult none = ForecastTests.kupiec(0, 250, 0.01);
    assertThat(none.statistic()).isCloseTo(5.025168, within(5e-7));
    // R: pchisq(5.025168, 1, lower.tail = FALSE)
    assertThat(none.pValue()).isCloseTo(0.0249815, within(1e-7));
    assertThat(ForecastTests.kupiec(10, 10, 0.5).statistic())
        .isCloseTo(20 * Math.log(2), within(1e-12));
  }

  @Test
  void alternatingHitsAreAsDependentAsCanBe() {
    boolean[] hits = {true, false, true, false, true, false, true, false, true};
    double statistic = 16 * Math.log(2);
    assertThat(ForecastTests.independence(hits).orElseThrow().statistic())
        .isCloseTo(statistic, within(1e-12));
    TestResult joint = ForecastTests.conditionalCoverage(hits, 5 / 9.0).orElseThrow();
    assertThat(joint.statistic()).isCloseTo(statistic, within(1e-12));
    assertThat(joint.pValue()).isCloseTo(1 / 256.0, within(1e-12));
  }

  @Test
  void testsThatDoNotExistAreAbsent() {
    assertThat(ForecastTests.independence(new boolean[20])).isEmpty();
    assertThat(ForecastTests.independence(new boolean[] {false, false, true})).isEmpty();
    assertThat(ForecastTests.dieboldMariano(new double[20])).isEmpty();
    assertThat(ForecastTests.dieboldMariano(new double[] {1, 2, 3})).isEmpty();
  }

  @Test
  void shortfallTestIsStandardNormalForRightForecasts() {
    Random random = new Random(1);
    double[] statistics = new double[4_000];
    Arrays.setAll(
        statistics, i -> ForecastTests.shortfall(random.doubles(400).toArray(), 0.1).statistic());
    assertThat(Arrays.stream(statistics).average().orElseThrow()).isCloseTo(0, within(0.05));
    assertThat(Arrays.stream(statistics).map(z -> z * z).average().orElseThrow())
        .isCloseTo(1, within(0.07));
  }

  @Test
  void theDepthTestIgnoresTheNumberOfHits() {
    // Three times too many hits, of the forecast depth on average.
    double[] pit = new double[1_000];
    Arrays.setAll(pit, day -> day < 150 ? 0.05 * (day + 0.5) / 150 : 0.5);
    assertThat(ForecastTests.depth(pit, 0.05).orElseThrow().statistic()).isCloseTo(0, within(1e-9));
    assertThat(ForecastTests.shortfall(pit, 0.05).pValue()).isLessThan(1e-6);
    // Three hits of depth 0.9 give (0.9 − 0.5)·√(12·3).
    assertThat(
            ForecastTests.depth(new double[] {0.005, 0.7, 0.005, 0.005}, 0.05)
                .orElseThrow()
                .statistic())
        .isCloseTo(2.4, within(1e-12));
    assertThat(ForecastTests.depth(new double[] {0.5}, 0.05)).isEmpty();
  }

  @Test
  void refusesImpossibleArguments() {
    assertThatThrownBy(() -> ForecastTests.kupiec(11, 10, 0.05)).hasMessageContaining("hits");
    assertThatThrownBy(() -> ForecastTests.kupiec(1, 10, 5)).hasMessageContaining("level");
    assertThatThrownBy(() -> ForecastTests.shortfall(new double[] {Double.NaN}, 0.05))
        .isInstanceOf(InvalidInputException.class);
  }
}
