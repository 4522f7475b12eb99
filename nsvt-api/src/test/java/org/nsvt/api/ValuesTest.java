package org.nsvt.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  private static final List<Parameter> KINDS =
      List.of(Parameter.real("a", 0), Parameter.above("b", 2, 3), Parameter.between("c", -1, 1, 0));

  @Property(seed = "1", tries = 200)
  void theRealLineMapsOntoEachRange(@ForAll @DoubleRange(min = -10, max = 10) double real) {
    for (Parameter parameter : KINDS) {
      double value = parameter.check(parameter.fromReal(real));
      assertThat(parameter.toReal(value)).isCloseTo(real, within(1e-10));
      double slope = (parameter.fromReal(real + 1e-4) - parameter.fromReal(real - 1e-4)) / 2e-4;
      assertThat(parameter.scaleAt(value)).isCloseTo(slope, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"1.2,1.2", "0,0", "NaN,NaN", "Infinity,infinity"})
  void aValueOutOfRangeIsNamed(double value, String shown) {
    assertThatThrownBy(() -> Parameter.between("rho", 0, 1, 0.5).check(value))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("rho must lie in (0, 1) but was " + shown);
  }

  @Test
  void aSeriesRefusesWhatCannotBeFitted() {
    assertThatThrownBy(() -> Series.of(1, Double.NaN)).hasMessageContaining("NaN at index 1");
    assertThatThrownBy(() -> Series.ofPrices(1, 0)).hasMessageContaining("0.0 at index 1");
    Series series = Series.of(1, 2);
    assertThatThrownBy(() -> series.withRegressors(List.of("x"), new double[3]))
        .hasMessageContaining("x has 3 values");
    assertThatThrownBy(() -> series.withRegressors(List.of("x"), new double[] {1, 1 / 0.0}))
        .hasMessageContaining("x must be finite");
    assertThatThrownBy(() -> series.withRegressors(List.of("x", "x"), new double[2], new double[2]))
        .hasMessageContaining("twice");
  }

  @Test
  void aSeriesSharesNoArrayWithItsCaller() {
    double[] values = {1, 2, 3};
    Series series = Series.of(values).withRegressors(List.of("x"), values);
    values[1] = 9;
    series.response()[1] = 9;
    assertThat(series.slice(1, 3).response()).containsExactly(2, 3);
    assertThat(series.slice(1, 3).regressor(0)).containsExactly(2, 3);
  }

  @Test
  void pricesBecomeLogReturns() {
    assertThat(Series.ofPrices(1, Math.E, 1).response())
        .containsExactly(new double[] {1, -1}, within(1e-15));
  }
}
