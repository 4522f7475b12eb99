package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.InvalidInputException;

class KummerTest {
  @ParameterizedTest
  @ValueSource(strings = {"seam", "small", "wide"})
  void matchesMpmath(String regime) {
    MpmathTable.assertErrors(
        MpmathTable.rows("kummer", regime),
        row -> Math.abs(Kummer.value1F1(1, row[0], row[1]) / row[2] - 1),
        1e-14,
        1e-15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 1e6})
  void isOneAtZero(double b) {
    assertThat(Kummer.value1F1(1, b, 0)).isCloseTo(1, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"2, 3, -1", "1, 1, -1", "1, 2, 0.1", "1, NaN, -1", "1, 2, NaN", "1, 2, -Infinity"})
  void refusesArgumentsOutsideItsDomain(double a, double b, double x) {
    assertThatThrownBy(() -> Kummer.value1F1(a, b, x)).isInstanceOf(InvalidInputException.class);
  }
}
