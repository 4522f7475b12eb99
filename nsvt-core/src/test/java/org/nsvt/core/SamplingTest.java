package org.nsvt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.InverseGammaProcess;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.NormalNoise;
import org.nsvt.core.internal.ReturnSampler;

class SamplingTest {
  private static final int LENGTH = 400_000;

  /** Values this far apart are as good as independent. */
  private static final int THINNING = 100;

  @ParameterizedTest
  @CsvSource({"0.8,0.6", "1,0.5", "5,0.9", "30,0.3"})
  void pathsHaveGammaAndStudentMarginalsAndGeometricAutocorrelation(double nu, double rho) {
    LatentLaw law = new InverseGammaProcess().bind(new double[] {nu, rho});
    RandomStream random = RandomStreams.of(7, 0);
    ReturnSampler sampler =
        new ReturnSampler(
            new Laws(1, law, null, OptionalDouble.empty(), new NormalNoise(), true, Laws.PLAIN),
            random);
    double[] z = new double[LENGTH];
    double[] y = new double[LENGTH];
    for (int t = 0; t < LENGTH; t++) {
      z[t] = Math.pow(sampler.volatility(0), -2);
      y[t] = sampler.next(0);
    }
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    assertThat(test.kolmogorovSmirnovTest(new GammaDistribution(nu / 2, 2 / nu), thin(z)))
        .isGreaterThan(0.001);
    assertThat(test.kolmogorovSmirnovTest(new TDistribution(nu), thin(y))).isGreaterThan(0.001);
    for (int lag : new int[] {1, 2, 5}) {
      double correlation =
          new PearsonsCorrelation()
              .correlation(Arrays.copyOf(z, LENGTH - lag), Arrays.copyOfRange(z, lag, LENGTH));
      assertThat(correlation)
          .isCloseTo(GammaAutoregression.of(nu, rho).autocorrelation(lag), within(0.012));
    }
  }

  @Test
  void aStreamDependsOnItsSeedAndIndexAlone() {
    Set<Double> firsts = new HashSet<>();
    for (int seed = 0; seed < 30; seed++) {
      for (int index = 0; index < 30; index++) {
        double first = RandomStreams.of(seed, index).uniform();
        assertThat(RandomStreams.of(seed, index).uniform()).isEqualTo(first);
        firsts.add(first);
      }
    }
    assertThat(firsts).hasSize(900);
  }

  private static double[] thin(double[] values) {
    return IntStream.range(0, LENGTH / THINNING).mapToDouble(i -> values[i * THINNING]).toArray();
  }
}
