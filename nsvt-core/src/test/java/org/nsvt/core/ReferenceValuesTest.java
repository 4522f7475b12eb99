package org.nsvt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.nsvt.api.PairBlock;
import org.nsvt.api.PairKernel;
import org.nsvt.core.internal.StudentPairKernel;
import org.nsvt.special.Evaluators;

/** Against mpmath at 50 digits. */
class ReferenceValuesTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/pair.csv", numLinesToSkip = 1)
  void pairDensity(ArgumentsAccessor row) {
    double y1 = row.getDouble(0);
    double y2 = row.getDouble(1);
    double sigma2 = row.getDouble(2);
    int lag = row.getInteger(5);
    PairDensity density = PairDensity.of(sigma2, row.getDouble(3), row.getDouble(4));
    assertNear(density.logDensity(y1, y2, lag), row, 6);

    PairBlock block = new PairBlock();
    block.later()[0] = y1 * y1 / sigma2;
    block.earlier()[0] = y2 * y2 / sigma2;
    PairKernel kernel =
        new StudentPairKernel(row.getDouble(3), row.getDouble(4), Evaluators.tuned());
    assertNear(kernel.accumulate(lag, block, 1, new double[2]) - Math.log(sigma2), row, 6);

    PairDensity.Gradient gradient = density.gradient(y1, y2, lag);
    assertNear(gradient.mean1(), row, 7);
    assertNear(gradient.sigma2(), row, 8);
    // The evaluator states 1e-10 for its slope in c.
    assertThat(gradient.nu()).isCloseTo(row.getDouble(9), within(1e-10));
    assertNear(gradient.rho(), row, 10);

    PairDensity.Expectations expectations = density.expectations(y1, y2, lag);
    assertRelative(expectations.zeta1(), row, 11);
    assertRelative(expectations.zeta2(), row, 12);
    assertRelative(expectations.tau(), row, 13);
    assertRelative(density.conditionalVariance(y2, lag), row, 14);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/latent.csv", numLinesToSkip = 1)
  void gammaAutoregression(ArgumentsAccessor row) {
    GammaAutoregression process = GammaAutoregression.of(row.getDouble(0), row.getDouble(1));
    int lag = row.getInteger(2);
    double z = row.getDouble(3);
    assertRelative(process.logJointDensity(z, row.getDouble(4), lag), row, 6);
    assertRelative(process.conditionalMoment(3, z, lag), row, 7);
    assertRelative(process.laplaceTransform(row.getDouble(5), z, lag), row, 8);
    assertRelative(process.inverseMoment(z, lag), row, 9);
  }

  private static void assertNear(double actual, ArgumentsAccessor row, int column) {
    double expected = row.getDouble(column);
    assertThat(actual)
        .as("column %d", column)
        .isCloseTo(expected, within(1e-12 * Math.max(1, Math.abs(expected))));
  }

  private static void assertRelative(double actual, ArgumentsAccessor row, int column) {
    if (row.getString(column).equals("inf")) {
      assertThat(actual).isEqualTo(Double.POSITIVE_INFINITY);
    } else {
      assertThat(actual / row.getDouble(column))
          .as("column %d", column)
          .isCloseTo(1, within(1e-12));
    }
  }
}
