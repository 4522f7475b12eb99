package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;

/**
 * The series, Euler-series and quadrature evaluators: right inside their domains, or they throw.
 */
class PlainEvaluatorsTest {
  private static final Map<String, HypergeometricEvaluator> EVALUATORS =
      Map.of(
          "series", Evaluators.series(),
          "euler-series", Evaluators.eulerSeries(),
          "quadrature", Evaluators.quadrature(),
          "general", Evaluators.general());

  @ParameterizedTest
  @CsvSource({"series, 0.999", "euler-series, 0.999", "quadrature, 1"})
  void servesTheModelFamilies(String name, double maxZ) {
    for (String file : List.of("hyp2f1", "hyp2f1-random")) {
      for (String family : List.of("pair", "zeta", "tau", "variance")) {
        MpmathTable.assertErrors(
            MpmathTable.rows(file, family).stream().filter(row -> row[3] <= maxZ).toList(),
            row -> MpmathTable.error(EVALUATORS.get(name), row),
            1e-11,
            5e-13);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"series", "euler-series", "quadrature"})
  void isRightWheneverItAnswers(String name) {
    int refused = 0;
    List<Double> errors = new ArrayList<>();
    for (String regime : List.of("general", "negative", "degenerate", "polynomial", "large")) {
      for (double[] row : MpmathTable.rows("hyp2f1-random", regime)) {
        if (!name.equals("quadrature") && Math.abs(row[3] - 1) < 1e-3) {
          continue; // A series takes a tenth of a second to run out of terms.
        }
        try {
          errors.add(MpmathTable.error(EVALUATORS.get(name), row));
        } catch (InvalidInputException | NumericalException e) {
          refused++;
        }
      }
    }
    assertThat(errors).hasSizeGreaterThan(refused / 2).allMatch(error -> error <= 1e-11);
  }

  @ParameterizedTest
  @CsvSource({
    "series, 1, 1, 2.5, -1",
    "euler-series, 1, 1, 2.5, 1",
    "euler-series, -1, 1, -2, 0.5",
    "quadrature, 5, 6, 2, 0.5",
    "quadrature, -2, 1, 3, 2"
  })
  void namesItsDomainWhenOutsideIt(String name, double a, double b, double c, double z) {
    HypergeometricEvaluator evaluator = EVALUATORS.get(name);
    assertThatThrownBy(() -> evaluator.evaluate(a, b, c, z))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(evaluator.domain());
  }

  @ParameterizedTest
  @CsvSource({"100, 100, 300, -0.5", "1, 1, 1.5, 0.999999999999"})
  void seriesThrowsWhenItCancelsOrRunsOutOfTerms(double a, double b, double c, double z) {
    assertThatThrownBy(() -> Evaluators.series().evaluate(a, b, c, z))
        .isInstanceOf(NumericalException.class);
  }

  @Test
  void quadratureIsRightOrThrowsWhenItsConstantTermCancels() {
    double[] row = {
      10.75, -6.749999999999997, 10.750000000481005, 0.6886666727596786, -7.87651525434229, 1
    };
    try {
      assertThat(MpmathTable.error(Evaluators.quadrature(), row)).isLessThan(1e-11);
    } catch (NumericalException e) {
      assertThat(e).hasMessageContaining("cancels");
    }
  }

  /** At z = 0 and z = 1, G and its slopes have closed forms. */
  @ParameterizedTest
  @CsvSource({
    "general, 0.25",
    "general, 2",
    "quadrature, 0.25",
    "quadrature, 2",
    "quadrature, 200",
    "series, 8"
  })
  void servesAFit(String name, double c) {
    double[] value = new double[2];
    double[] slopeInZ = new double[2];
    double[] slopeInC = new double[2];
    EVALUATORS
        .get(name)
        .bindEulerFactor(c, 1e-20)
        .evaluate(new double[] {1, 1e-20}, 2, value, slopeInZ, slopeInC);
    double atOne = GammaRatio.delta(c, 0.5) / GammaRatio.delta(c + 0.5, 0.5);
    double logSlope = Digamma.value(c) + Digamma.value(c + 1) - 2 * Digamma.value(c + 0.5);
    assertThat(value).containsExactly(new double[] {1, atOne}, within(1e-13));
    assertThat(slopeInZ).containsExactly(new double[] {0.25 / c, 0.25 * atOne / c}, within(1e-13));
    assertThat(slopeInC).containsExactly(new double[] {0, atOne * logSlope}, within(1e-8));
  }
}
