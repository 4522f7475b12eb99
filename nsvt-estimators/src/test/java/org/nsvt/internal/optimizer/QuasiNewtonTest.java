package org.nsvt.internal.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.Objective;
import org.nsvt.api.Optimizer;

class QuasiNewtonTest {
  /** The grid's error in the value grows with n, and must not send the line search astray. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.7, 1.2, -0.5})
  void aSmallErrorInTheValueWastesNoEvaluations(double start) {
    AtomicInteger evaluations = new AtomicInteger();
    Objective noisy =
        new Objective() {
          @Override
          public double value(double[] x) {
            return valueAndGradient(x, new double[1]);
          }

          @Override
          public double valueAndGradient(double[] x, double[] gradient) {
            evaluations.incrementAndGet();
            gradient[0] = -1e6 * Math.sinh(x[0]);
            return -1e6 * (Math.cosh(x[0]) - 1) + 5 * x[0];
          }

          @Override
          public double[][] information(double[] x) {
            return new double[][] {{2e6}};
          }

          @Override
          public double lower(int i) {
            return Double.NEGATIVE_INFINITY;
          }

          @Override
          public double upper(int i) {
            return Double.POSITIVE_INFINITY;
          }
        };
    Optimizer.Result result = new QuasiNewton().maximize(noisy, new double[] {start}, 100);
    assertThat(result.point()[0]).isCloseTo(0, within(1e-7));
    assertThat(evaluations).hasValue(result.iterations() + 1);
  }
}
