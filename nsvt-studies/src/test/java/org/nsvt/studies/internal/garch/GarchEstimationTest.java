package org.nsvt.studies.internal.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nsvt.Nsvt;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.Series;

class GarchEstimationTest {
  private static final Nsvt NSVT = Nsvt.create();

  @ParameterizedTest
  @EnumSource
  void gradientMatchesDifferences(Baseline kind) {
    Random random = new Random(3);
    double[] response = DoubleStream.generate(random::nextGaussian).limit(200).toArray();
    double[][] columns = {random.doubles(200).toArray(), random.doubles(200).toArray()};
    GarchLikelihood likelihood =
        new GarchLikelihood(
            kind,
            NSVT.components().get(Noise.class, kind.noise()),
            response,
            columns,
            random.doubles(200).map(u -> u < 0.1 ? 0 : 3 * u).toArray());
    double[] point = likelihood.start(0.1, 0.7, 1);
    Arrays.setAll(point, i -> point[i] + 0.01 * i);
    double[] gradient = new double[point.length];
    likelihood.valueAndGradient(point, gradient);
    for (int i = 0; i < point.length; i++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[i] += 1e-6;
      down[i] -= 1e-6;
      assertThat(gradient[i])
          .isCloseTo((likelihood.value(up) - likelihood.value(down)) / 2e-6, within(1e-5));
    }
  }

  @Test
  void convergesWithoutClusteringAndWithOutliers() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      double[] y = DoubleStream.generate(random::nextGaussian).limit(30 + 5L * seed).toArray();
      y[seed % 30] *= seed % 3 == 0 ? 100 : 1;
      GarchEstimation estimation =
          new GarchEstimation(
              new MeanTerms(ModelSpec.DEFAULT, Series.of(y)), Map.of(), NSVT.components());
      assertThat(estimation.fit(seed % 2 == 0 ? Baseline.GJR_T : Baseline.GARCH_T).converged())
          .as("seed %d", seed)
          .isTrue();
    }
  }

  /** On these series the best of the first searches jams short of a bound. */
  @ParameterizedTest
  @CsvSource({"15, GARCH_T", "117, GARCH_T", "186, GARCH_T", "282, GJR_T"})
  void aSearchThatJamsIsStartedAgain(int seed, Baseline kind) {
    double[] y = DoubleStream.generate(new Random(seed)::nextGaussian).limit(200).toArray();
    GarchEstimation estimation =
        new GarchEstimation(
            new MeanTerms(ModelSpec.DEFAULT, Series.of(y)), Map.of(), NSVT.components());
    assertThat(estimation.fit(kind).converged()).isTrue();
  }
}
