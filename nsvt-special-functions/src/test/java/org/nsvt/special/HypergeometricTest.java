package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.nsvt.api.SignedLog;

class HypergeometricTest {
  private static final HypergeometricEvaluator GENERAL = Evaluators.general();

  @ParameterizedTest
  @CsvSource({
    "hyp2f1, pair, 1e-15, 2e-16",
    "hyp2f1, zeta, 1e-15, 2e-16",
    "hyp2f1, tau, 1e-15, 2e-16",
    "hyp2f1, variance, 2e-15, 3e-16",
    "hyp2f1, general, 2e-14, 2e-15",
    "hyp2f1, hard, 2e-15, 1e-15",
    "hyp2f1-random, pair, 1e-15, 2e-16",
    "hyp2f1-random, zeta, 1e-15, 2e-16",
    "hyp2f1-random, tau, 1e-15, 2e-16",
    "hyp2f1-random, variance, 2e-15, 3e-16",
    "hyp2f1-random, extreme, 2e-15, 3e-16",
    "hyp2f1-random, general, 2e-14, 2e-15",
    "hyp2f1-random, negative, 3e-14, 2e-15",
    "hyp2f1-random, degenerate, 2e-14, 2e-15",
    "hyp2f1-random, polynomial, 2e-14, 2e-15",
    "hyp2f1-random, far, 2e-14, 2e-15",
    "hyp2f1-random, one, 2e-14, 2e-15",
    "hyp2f1-random, large, 3e-14, 3e-15"
  })
  void matchesMpmath(String file, String regime, double max, double rms) {
    MpmathTable.assertErrors(
        MpmathTable.rows(file, regime), row -> MpmathTable.error(GENERAL, row), max, rms);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pair",
        "zeta",
        "tau",
        "variance",
        "extreme",
        "general",
        "negative",
        "degenerate",
        "polynomial",
        "far",
        "one",
        "large"
      })
  void theDerivativeMatchesMpmath(String regime) {
    MpmathTable.assertErrors(
        MpmathTable.rows("hyp2f1-derivative", regime),
        row -> {
          SignedLog value = GENERAL.derivative(row[0], row[1], row[2], row[3]);
          assertThat(value.sign()).isEqualTo((int) row[5]);
          return MpmathTable.logError(value.logAbs(), row[4]);
        },
        3e-14,
        3e-15);
  }

  /** Here b + 1 and c + 1 round to the same double, which would lose the leading power of z. */
  @Test
  void theDerivativeRaisesItsParametersExactly() {
    double b = 0.1;
    double c = Math.nextUp(b);
    double z = -1e30;
    // For large −z, F is Γ(c)Γ(a−b)/(Γ(a)Γ(c−b)) (−z)^−b, and Γ(b)Γ(1−b) = π/sin πb.
    double size = (1 - b) * Math.PI / Math.sin(Math.PI * b) * (c - b) * b * Math.pow(-z, -b - 1);
    SignedLog derivative = GENERAL.derivative(2, b, c, z);
    assertThat(derivative.logAbs()).isCloseTo(Math.log(size), within(1e-12));
  }

  @Test
  void theDerivativeDivergesAtOneSoonerThanTheFunction() {
    assertThatThrownBy(() -> GENERAL.derivative(1, 1, 2.5, 1)).hasMessageContaining("a + b + 1");
  }

  /** Few rows reach the fallback in use, so it is put through them directly. */
  @ParameterizedTest
  @ValueSource(strings = {"zeta", "negative", "degenerate", "polynomial", "far", "one"})
  void extendedPrecisionMatchesMpmathOnItsOwn(String regime) {
    MpmathTable.assertErrors(
        MpmathTable.rows("hyp2f1-random", regime).subList(0, 100),
        row -> {
          SignedLog value =
              ExtendedGauss.evaluate(new GaussArguments(row[0], row[1], row[2], row[3]));
          assertThat(value.sign()).isEqualTo((int) row[5]);
          return MpmathTable.logError(value.logAbs(), row[4]);
        },
        1e-15,
        2e-16);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e308, -1e100, -1, -1e-320, 1e-300, 0.5, 0.9, 0.9999999999999999})
  void matchesElementaryFunctions(double z) {
    double logarithm = Math.log(-Math.log1p(-z) / z);
    assertThat(MpmathTable.error(GENERAL, 1, 1, 2, z, logarithm, 1)).isLessThan(1e-14);
    double power = -2.5 * Math.log1p(-z);
    assertThat(MpmathTable.error(GENERAL, 2.5, -7.3, -7.3, z, power, 1)).isLessThan(1e-14);
  }

  @ParameterizedTest
  @CsvSource({"-1, 2, 1, 0.5", "-101, 102, 1, 0.5", "2, 3, 1, -0.5", "2.5, -3.25, 1.5, 1"})
  void findsExactZeros(double a, double b, double c, double z) {
    assertThat(Hypergeometric.log2F1(a, b, c, z)).isEqualTo(SignedLog.of(0));
  }

  /** Two with a gamma function next to its pole, and two that only Euler's series can sum. */
  @ParameterizedTest
  @CsvSource({
    "10.000000000000211, -1.3808019413925713e-26, -3.000000000000001, 0.4425013462046652, -4.4116099313455668e-7, 1",
    "-7.25, 0.00010845333040025503, 3.000069566954719, -3.4385853116940064, 0.04795986407290684, 1",
    "-3.5, 19.5, -6.5, -1e300, -13465.548395487846, 1",
    "-39284.34794079857, -30.331259884361923, 22.52986952710329, 0.5890963694370306, 196.06937599791336, 1"
  })
  void matchesMpmathAtDelicatePoints(
      double a, double b, double c, double z, double logAbs, int sign) {
    assertThat(MpmathTable.error(GENERAL, a, b, c, z, logAbs, sign)).isLessThan(2e-14);
  }

  /** As a, b and c vanish together, F tends to 1 − (ab/c) log(1 − z). */
  @Test
  void keepsATinyLowerParameterOffItsPole() {
    assertThat(Hypergeometric.log2F1(1e-100, 1e-70, 1e-160, 0.999).logAbs())
        .isCloseTo(Math.log1p(-1e-10 * Math.log(0.001)), within(1e-15));
  }

  @Test
  void endsAPolynomialBeforeItsPole() {
    assertThat(Hypergeometric.value2F1(-2, 1, -2, 3)).isCloseTo(1 + 3 + 9, within(1e-13));
    assertThat(Hypergeometric.value2F1(0, 5, 0, 7)).isEqualTo(1);
  }

  @Test
  void overflowsOnlyAsAValue() {
    assertThat(Hypergeometric.value2F1(250, 250, 1, 0.9)).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @CsvSource({
    "NaN, 1, 1, 0.5, finite",
    "1, Infinity, 1, 0.5, finite",
    "1, 1, NaN, 0.5, finite",
    "1, 1, 1, -Infinity, finite",
    "1, 1, 0, 0.5, pole",
    "-4, 1, -3, 0.5, pole",
    "1, 1, 2, 1, diverges",
    "1, 1, 3, 1.0000001, cut"
  })
  void refusesWhatHasNoValue(double a, double b, double c, double z, String reason) {
    assertThatThrownBy(() -> Hypergeometric.log2F1(a, b, c, z))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void givesUpOnAbsurdParameters() {
    assertThatThrownBy(() -> Hypergeometric.log2F1(1e300, -1.5, 0.3, 0.5))
        .isInstanceOf(NumericalException.class);
  }
}
