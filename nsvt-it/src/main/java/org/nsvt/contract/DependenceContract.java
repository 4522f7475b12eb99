package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.nsvt.api.Components;
import org.nsvt.api.Copula;
import org.nsvt.api.Dependence;
import org.nsvt.api.DependenceFilter;
import org.nsvt.api.Parameter;
import org.nsvt.api.ScaleMixture;
import org.nsvt.multivariate.internal.Symmetric;

/** What a {@link Dependence} promises. It is tried at the first start of each parameter. */
public abstract class DependenceContract extends ComponentContract<Dependence> {
  private static final double[][] MATRIX = {{1.1, 0.5, -0.2}, {0.5, 0.9, 0.3}, {-0.2, 0.3, 1}};
  private static final double[][] PATH = {
    {0.3, -1.2, 0.8}, {2.5, 1.9, -0.4}, {0, 0, 0}, {-1, -3, 0.1}
  };

  /** Tests the dependence of this name. */
  protected DependenceContract(Components components, String name) {
    super(Dependence.class, components, name);
  }

  @Test
  void startsWithinItsRanges() {
    double[] values = values();
    for (int k = 0; k < values.length; k++) {
      assertThat(component.upper(k, values))
          .isGreaterThan(values[k])
          .isLessThanOrEqualTo(component.parameters().get(k).upper());
    }
    assertThat(component.maxSeries()).isGreaterThanOrEqualTo(MATRIX.length);
    assertThat(component.parameters())
        .extracting(Parameter::name)
        .doesNotHaveDuplicates()
        .doesNotContain(component.matrixName());
  }

  @Test
  void scoresEachVectorByTheLawThatItPredicted() {
    for (int[] series : new int[][] {{0, 1, 2}, {0, 2}}) {
      DependenceFilter filter = start(series);
      for (double[] row : PATH) {
        double expected =
            logDensity(
                filter.predict(1), IntStream.range(0, series.length).toArray(), pick(row, series));
        assertThat(filter.update(pick(row, series))).isCloseTo(expected, within(1e-6));
      }
    }
  }

  @Test
  void predictsProperLawsAtEveryStep() {
    DependenceFilter filter = start(0, 1, 2);
    filter.update(PATH[1].clone());
    for (int steps : new int[] {1, 2, 20}) {
      ScaleMixture law = filter.predict(steps);
      double seen =
          IntStream.range(0, law.scales().length)
              .mapToDouble(k -> law.weights()[k] * law.scales()[k] * law.scales()[k])
              .sum();
      assertThat(Arrays.stream(law.weights()).sum()).as("the weights").isCloseTo(1, within(1e-8));
      assertThat(law.meanSquare()).as("the mean square").isCloseTo(seen, within(1e-3 * seen));
      assertThat(Symmetric.isDefinite(law.matrix())).as("positive definite").isTrue();
    }
  }

  @Test
  void absorbingAndPredictingLeaveWhatAnUpdateLeaves() {
    DependenceFilter filter = start(0, 1, 2);
    for (int t = 0; t < PATH.length - 1; t++) {
      filter.predict(3);
      filter.absorb(PATH[t].clone());
    }
    assertThat(filter.update(PATH[PATH.length - 1].clone()))
        .isCloseTo(logDensities(0, 1, 2)[PATH.length - 1], within(1e-9));
  }

  @Test
  void theOrderOfTheSeriesChangesNothing() {
    assertThat(logDensities(2, 0, 1)).containsExactly(logDensities(0, 1, 2), within(1e-9));
  }

  @Test
  void droppingASeriesLeavesTheMarginalLaw() {
    int[] kept = {0, 2};
    assertThat(logDensities(kept)[0])
        .isCloseTo(logDensity(start(0, 1, 2).predict(1), kept, pick(PATH[0], kept)), within(1e-6));
  }

  @Test
  void aCopulasElementsKeepTheirLaw() {
    if (component instanceof Copula copula) {
      DependenceFilter filter = start(0, 1, 2);
      for (double[] row : PATH) {
        assertThat(logDensity(filter.predict(1), new int[] {1}, new double[] {row[1]}))
            .isCloseTo(copula.marginal(values()).logDensity(row[1]), within(1e-6));
        filter.absorb(row.clone());
      }
    }
  }

  @Test
  void isThreadSafe() {
    assertThreadSafe(task -> logDensities(task % 3, (task + 1) % 3));
  }

  private double[] values() {
    return component.parameters().stream().mapToDouble(it -> it.starts().get(0)).toArray();
  }

  private DependenceFilter start(int... series) {
    return component.start(values(), Symmetric.select(MATRIX, series));
  }

  private double[] logDensities(int... series) {
    DependenceFilter filter = start(series);
    return Arrays.stream(PATH).mapToDouble(row -> filter.update(pick(row, series))).toArray();
  }

  private static double[] pick(double[] row, int[] series) {
    return Arrays.stream(series).mapToDouble(i -> row[i]).toArray();
  }

  /** Returns the log density of some elements of a mixture. */
  private static double logDensity(ScaleMixture law, int[] elements, double[] x) {
    DMatrixRMaj lower = Symmetric.factor(Symmetric.select(law.matrix(), elements));
    double square = Symmetric.squaredRadius(lower, x);
    double sum = 0;
    for (int k = 0; k < law.scales().length; k++) {
      double variance = law.scales()[k] * law.scales()[k];
      sum +=
          law.weights()[k]
              * Math.exp(-square / (2 * variance))
              * Math.pow(2 * Math.PI * variance, -x.length / 2.0);
    }
    return Math.log(sum) - Symmetric.logDeterminant(lower) / 2;
  }
}
