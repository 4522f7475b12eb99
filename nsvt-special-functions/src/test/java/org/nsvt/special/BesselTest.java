package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.InvalidInputException;

class BesselTest {
  @ParameterizedTest
  @ValueSource(strings = {"seam", "small", "tiny", "typical", "huge"})
  void matchesMpmathBoundOrNot(String regime) {
    List<double[]> rows = MpmathTable.rows("bessel", regime);
    MpmathTable.assertErrors(
        rows, row -> MpmathTable.logError(Bessel.logScaledI(row[0], row[1]), row[2]), 1e-14, 1e-15);
    MpmathTable.assertErrors(
        rows,
        row -> MpmathTable.logError(Bessel.logScaledI(row[0]).applyAsDouble(row[1]), row[2]),
        1e-14,
        1e-15);
  }

  @Test
  void hasNoStepAtTheSeam() {
    for (double order = -0.99; order < 25; order += 0.01) {
      double x = Math.sqrt(625 - order * order);
      double gap = 4 * Math.ulp(625.0) / x;
      double below = Bessel.logScaledI(order, x - gap);
      double slope = (Bessel.logScaledI(order, x + 1e-6) - below) / 1e-6;
      assertThat(MpmathTable.logError(Bessel.logScaledI(order, x + gap), below + 2 * gap * slope))
          .as("order %s", order)
          .isLessThan(1e-14);
    }
  }

  @Test
  void takesItsLimitsAtZero() {
    assertThat(Bessel.logScaledI(0, 0)).isZero();
    assertThat(Bessel.logScaledI(30, 0)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Bessel.logScaledI(-0.5, 0)).isEqualTo(Double.POSITIVE_INFINITY);
    double leadingTerm = 40 * (Math.log(Double.MIN_VALUE) - Math.log(2)) - LogGamma.value(41);
    assertThat(Bessel.logScaledI(40, Double.MIN_VALUE)).isCloseTo(leadingTerm, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"-1, 1", "NaN, 1", "Infinity, 1", "1, -1e-300", "1, NaN", "1, Infinity"})
  void refusesArgumentsOutsideItsDomain(double order, double x) {
    assertThatThrownBy(() -> Bessel.logScaledI(order, x)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Bessel.logScaledI(order).applyAsDouble(x))
        .isInstanceOf(InvalidInputException.class);
  }
}
