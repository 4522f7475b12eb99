package org.nsvt.studies.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;

class GramTest {
  private static final Gram TWINS = new Gram(new double[][] {{1, 1}, {1, 1}}, new double[2], 1);

  @Test
  void aSingularMatrixHasNoSolution() {
    assertThat(TWINS.solve(new int[] {0, 1}, 0, j -> 1)).isEmpty();
  }

  /** Both coefficients are 1/(2 + ridge). */
  @Test
  void aSmallRidgeMakesItSolvable() {
    assertThat(TWINS.solve(new int[] {0, 1}, 1e-11, j -> 1).orElseThrow())
        .containsExactly(new double[] {0.5, 0.5}, within(1e-4));
  }

  @Test
  void columnsInVeryDifferentUnitsAreNotSingular() {
    Gram gram =
        new Gram(new double[][] {{1e20, 0.5}, {0.5, 1e-20}}, new double[] {2e10, 2.5e-10}, 1);
    double[] beta = gram.solve(new int[] {0, 1}, 0, j -> gram.xy()[j]).orElseThrow();
    assertThat(new double[] {beta[0] * 1e10, beta[1] / 1e10})
        .containsExactly(new double[] {1, 2}, within(1e-12));
  }

  /** Rounding leaves the last pivot negative, zero or just positive, depending on the seed. */
  @Test
  void ridgeRefusesCollinearRegressorsThatItsPenaltyCannotTellApart() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      double[] x = random.doubles(40).toArray();
      Series data =
          Series.of(random.doubles(40).toArray())
              .withRegressors(
                  List.of("x", "triple"), x, Arrays.stream(x).map(v -> 3 * v).toArray());
      assertThatThrownBy(() -> PenalisedRegression.RIDGE.coefficients(data, 1e-30), "seed %d", seed)
          .isInstanceOf(NumericalException.class)
          .hasMessageContaining("collinear");
    }
  }
}
