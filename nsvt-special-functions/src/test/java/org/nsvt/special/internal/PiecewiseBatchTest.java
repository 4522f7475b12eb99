package org.nsvt.special.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.NumericalException;
import org.nsvt.special.Evaluators;

/** When pieces are fitted and when they are not, told by counting the exact values asked for. */
class PiecewiseBatchTest {
  private int exactValues;

  @Test
  void aSmallBatchPaysForNoFit() {
    HypergeometricBatch batch = counted(Evaluators.general().bind(1.3, 2.1, 3.7, 1));
    new Samples(batch, uniform(PiecewiseBatch.DEMAND_FOR_FIT - 1, 0, 0.5));
    assertThat(exactValues).isEqualTo(PiecewiseBatch.DEMAND_FOR_FIT - 1);
  }

  @Test
  void manySmallBatchesEarnAFitThatIsKept() {
    HypergeometricBatch batch = counted(Evaluators.general().bind(1.3, 2.1, 3.7, 1));
    for (int call = 0; call < 1000; call++) {
      new Samples(batch, uniform(5, 0, 0.5));
    }
    assertThat(exactValues).isLessThan(3 * PiecewiseBatch.DEMAND_FOR_FIT);
  }

  @ParameterizedTest
  @CsvSource({"1.3, 2.1, 3.7, 150", "5.15, 5.15, 2.65, 250", "9.4, 8, 1.9, 600", "-7, 8, 1, 600"})
  void aLargeBatchNeedsFewExactValues(double a, double b, double c, int most) {
    new Samples(counted(Evaluators.general().bind(a, b, c, 1)), uniform(10_000, -3, 0.99));
    assertThat(exactValues).isLessThan(most);
    exactValues = 0;
    new Samples(
        counted(Evaluators.general().bindDerivative(a, b, c, 1)), uniform(10_000, -3, 0.99));
    assertThat(exactValues).isLessThan(most);
  }

  @Test
  void handsOverWhereNoPolynomialFits() {
    assertReproduces(z -> Math.abs(z - 0.3));
    assertReproduces(z -> z + 1e-12 * Math.sin(1e9 * z));
    // No node comes so near the end of the cell; only the check there can see this.
    assertReproduces(z -> z + Math.exp(-1e5 * z));
  }

  @Test
  void handsOverWhereTheNodesHaveNoValue() {
    assertReproduces(z -> {
      if (z > 0.6) {
        throw new NumericalException("out of reach");
      }
      return z;
    });
  }

  private void assertReproduces(DoubleUnaryOperator log) {
    double[] z = uniform(3000, 0, 0.5);
    z[0] = 1e-5;
    HypergeometricBatch exact =
        (x, count, logAbs, sign) -> {
          Arrays.setAll(logAbs, i -> log.applyAsDouble(x[i]));
          Arrays.fill(sign, (byte) 1);
        };
    assertThat(new Samples(counted(exact), z).logAbs)
        .containsExactly(Arrays.stream(z).map(log).toArray(), within(5e-14));
  }

  private HypergeometricBatch counted(HypergeometricBatch exact) {
    return new PiecewiseBatch(
        new LoopKernel(),
        (z, count, logAbs, sign) -> {
          exactValues += count;
          exact.evaluate(z, count, logAbs, sign);
        });
  }

  private static double[] uniform(int count, double low, double high) {
    return new Random(1).doubles(count, low, high).toArray();
  }
}
