package org.nsvt.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.Fixtures.NSVT;

import org.junit.jupiter.api.Test;
import org.nsvt.api.Likelihood;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;
import org.nsvt.internal.likelihood.Regression;

class ConvergenceTest {
  /** Has a gradient of zero everywhere. */
  private record Flat(boolean hasScores) implements Likelihood {
    @Override
    public double valueAndGradient(double[] theta, double[] gradient) {
      return 0;
    }

    @Override
    public double[][] scores(double[] theta) {
      if (!hasScores) {
        throw new NumericalException("the score pass failed");
      }
      return new double[theta.length][3];
    }
  }

  @Test
  void aPointWithoutScoresIsNotCalledAMaximum() {
    double[] theta = {1, 5, 0.9};
    boolean[] free = {true, true, true};
    Climber failing = createMaximizer(new Flat(false));
    assertThat(createMaximizer(new Flat(true)).isStationary(theta, free)).isTrue();
    assertThat(failing.isStationary(theta, free)).isFalse();
    assertThat(failing.lastFailure()).contains("the score pass failed");
  }

  private static Climber createMaximizer(Likelihood likelihood) {
    Series data = Series.of(1, -2, 3);
    return new Climber(
        Model.of(ModelSpec.DEFAULT, NSVT.components()), data, new Regression(data), likelihood);
  }
}
