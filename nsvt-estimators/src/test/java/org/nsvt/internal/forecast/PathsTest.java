package org.nsvt.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.core.RandomStreams;
import org.nsvt.internal.likelihood.Mean;

class PathsTest {
  private record Constant(double scale, double residual) implements Shocks {
    @Override
    public double volatility(int step) {
      return scale;
    }

    @Override
    public double density(int step, double value) {
      return 0;
    }

    @Override
    public double next(int step) {
      return residual;
    }

    @Override
    public Shocks copy() {
      return this;
    }
  }

  @Test
  void overflowingPathsAreNotDroppedInSilence() {
    for (Shocks overflowing :
        List.of(
            new Constant(1, Double.NEGATIVE_INFINITY), new Constant(Double.POSITIVE_INFINITY, 1))) {
      assertThatThrownBy(createPaths(overflowing, 0.02)::advance)
          .isInstanceOf(NumericalException.class)
          .hasMessageContaining("overflow by step 1");
    }
  }

  @Test
  void aNegligibleProbabilityMayOverflow() {
    Paths paths = createPaths(new Constant(Double.POSITIVE_INFINITY, 1), 1e-7);
    paths.advance();
    assertThat(paths.sums().quantile(0.01)).isEqualTo(-1);
  }

  private static Paths createPaths(Shocks rare, double probability) {
    return new Paths(
        List.of(
            createSource(new Constant(1, -1), 1 - probability), createSource(rare, probability)),
        1_000,
        RandomStreams.of(1, 0));
  }

  private static Paths.Source createSource(Shocks shocks, double weight) {
    var mean =
        new FutureMean(
            new Mean(ModelSpec.DEFAULT, List.of()), new double[1], new double[0], 1, _ -> _ -> 0);
    return new Paths.Source(
        weight, mean, count -> IntStream.range(0, count).mapToObj(_ -> shocks).toList());
  }
}
