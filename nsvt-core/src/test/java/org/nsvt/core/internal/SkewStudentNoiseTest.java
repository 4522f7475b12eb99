package org.nsvt.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;

class SkewStudentNoiseTest {
  /** The values are Hansen's density and its integrals, by mpmath at 20 digits. */
  @ParameterizedTest
  @CsvSource({
    "2.5, -0.6, -40, -13.36983401516, 2.53076511883e-5, -0.001695827649946",
    "2.5, -0.6, 0.9, -2.505114310254, 0.9840591099115, -0.01924375985435",
    "5, 0.3, -2, -3.780796866369, 0.01039349073962, -0.02634987173356",
    "5, 0.3, -0.2, -0.7089625638047, 0.4632895671762, -0.358013452926",
    "5, 0.3, 7, -8.300559336991, 0.9996043616447, -0.003548050883032",
    "30, -0.9, -4, -5.667566038027, 0.002043569329401, -0.009350603555159",
    "30, -0.9, 1.3, -1.461348675803, 0.9882074839716, -0.01584001588431"
  })
  void matchesQuadrature(
      double df, double skew, double x, double logDensity, double cdf, double partialMean) {
    NoiseLaw law = new SkewStudentNoise().bind(new double[] {df, skew});
    assertThat(law.logDensity(x)).isCloseTo(logDensity, within(1e-10));
    assertThat(law.cdf(x)).isCloseTo(cdf, withinPercentage(1e-8));
    assertThat(law.partialMean(x)).isCloseTo(partialMean, withinPercentage(1e-8));
    int draws = 100_000;
    RandomStream random = RandomStreams.of(1, 0);
    double below =
        DoubleStream.generate(() -> law.sample(random)).limit(draws).filter(e -> e <= x).count();
    assertThat(below / draws).isCloseTo(cdf, within(4 * Math.sqrt(cdf * (1 - cdf) / draws)));
  }
}
