package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;

class LaguerreTest {
  /** The roots are positive, and a row that lies near one has a larger relative error. */
  @ParameterizedTest
  @CsvSource({"negative, 1e-14, 2e-15", "positive, 1e-12, 1e-13"})
  void matchesMpmath(String regime, double max, double rms) {
    MpmathTable.assertErrors(
        MpmathTable.rows("laguerre", regime),
        row -> Math.abs(Laguerre.value((int) row[0], row[1], row[2]) / row[3] - 1),
        max,
        rms);
  }

  @ParameterizedTest
  @CsvSource({"-1, 0, 1", "2, -1, 1", "2, NaN, 1", "2, 0, NaN", "2, 0, Infinity"})
  void refusesArgumentsOutsideItsDomain(int degree, double alpha, double x) {
    assertThatThrownBy(() -> Laguerre.value(degree, alpha, x))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void throwsOnOverflow() {
    assertThatThrownBy(() -> Laguerre.value(500, 1, -1e9)).isInstanceOf(NumericalException.class);
  }
}
