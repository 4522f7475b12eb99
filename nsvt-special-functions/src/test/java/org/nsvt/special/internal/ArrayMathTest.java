package org.nsvt.special.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayMathTest {
  private static double[] logUniform(long seed, int count, double maxLog) {
    return new Random(seed).doubles(count, -maxLog, maxLog).map(StrictMath::exp).toArray();
  }

  @Property(seed = "1", tries = 200)
  void logIsWithinAnUlp(@ForAll long seed, @ForAll @IntRange(max = 3000) int count) {
    double[] x = logUniform(seed, count, new double[] {1e-9, 1, 700}[count % 3]);
    double[] out = new double[count];
    ArrayMath.log(x, out, new double[count], count);
    double worst = 0;
    for (int i = 0; i < count; i++) {
      double expected = StrictMath.log(x[i]);
      worst = Math.max(worst, Math.abs(out[i] - expected) / Math.ulp(expected));
    }
    assertThat(worst).isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        0,
        -0.0,
        -1,
        1,
        1e-310,
        Double.MIN_VALUE,
        Double.MIN_NORMAL,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NaN
      })
  void logOfAnExtremeIsThatOfTheJdk(double extreme) {
    double[] out = {7, 7, 7};
    ArrayMath.log(new double[] {1, extreme, 2}, out, new double[3], 2);
    assertThat(out).containsExactly(0, Math.log(extreme), 7);
  }

  @Property(seed = "3", tries = 200)
  void sumOfLogsSurvivesAnyScale(@ForAll long seed, @ForAll @IntRange(max = 500) int count) {
    double[] x = logUniform(seed, count, new double[] {0.1, 44, 44.5, 709}[(int) (seed & 3)]);
    double expected = Arrays.stream(x).map(StrictMath::log).sum();
    double size = Arrays.stream(x).map(v -> Math.abs(StrictMath.log(v))).sum();
    assertThat(ArrayMath.sumOfLogs(x, count)).isCloseTo(expected, within(1e-15 * (size + count)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1p-64, 0x1.fffp63, 1e-320, 1e308})
  void sumOfLogsOfOneRepeatedExtreme(double value) {
    double[] x = new double[1007];
    Arrays.fill(x, value);
    assertThat(ArrayMath.sumOfLogs(x, 1007))
        .isCloseTo(1007 * Math.log(value), withinPercentage(1e-11));
    x[500] = 0;
    assertThat(ArrayMath.sumOfLogs(x, 1007)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Property(seed = "4", tries = 100)
  void sumAndDotMatchExactArithmetic(@ForAll long seed, @ForAll @IntRange(max = 70) int count) {
    double[] x = logUniform(seed, count + 3, 1);
    double[] y = logUniform(seed + 1, count + 3, 1);
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal dot = BigDecimal.ZERO;
    for (int i = 0; i < count; i++) {
      sum = sum.add(new BigDecimal(x[i]));
      dot = dot.add(new BigDecimal(x[i]).multiply(new BigDecimal(y[i])));
    }
    assertThat(ArrayMath.sum(x, count)).isCloseTo(sum.doubleValue(), within(1e-13));
    assertThat(ArrayMath.dot(x, y, count)).isCloseTo(dot.doubleValue(), within(1e-13));
  }
}
