package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.Fixtures.NSVT;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;

class PosteriorModelTest {
  private static final SvModel CALM =
      Fixtures.model("log-normal", "normal", "intercept=0.1 sigma2=1 rho=0.9 sigmaEta=0.3");
  private static final SvModel WILD =
      Fixtures.model("log-normal", "normal", "intercept=-0.2 sigma2=2 rho=0.8 sigmaEta=0.5");
  private static final Series LONGER = Fixtures.sample(CALM, 70, 3);
  private static final Series SAMPLED = LONGER.slice(0, 60);
  private static final PosteriorModel PAIR = PosteriorModel.of(List.of(CALM, WILD), SAMPLED);

  @Test
  void theSampledDataAndOtherDataLeaveTheWeightsEqual() {
    for (Series data : List.of(SAMPLED, LONGER.slice(1, 70), LONGER.slice(0, 30))) {
      assertThat(PAIR.newObservations(data)).isZero();
      assertThat(PAIR.forecast(data, 1).steps().get(0).mean()).isCloseTo(-0.05, within(1e-12));
      assertThat(PAIR.filter(data).means()[data.size() - 1]).isCloseTo(-0.05, within(1e-12));
    }
  }

  @Test
  void onlyNewObservationsReweightTheDraws() {
    double calm =
        Math.exp(CALM.filter(LONGER).logLikelihood() - CALM.filter(SAMPLED).logLikelihood());
    double wild =
        Math.exp(WILD.filter(LONGER).logLikelihood() - WILD.filter(SAMPLED).logLikelihood());
    double share = calm / (calm + wild);
    assertThat(PAIR.forecast(LONGER, 1).steps().get(0).mean())
        .isCloseTo(0.1 * share - 0.2 * (1 - share), within(1e-7));
    Filtered filtered = PAIR.filter(LONGER);
    assertThat(filtered.logLikelihood() - PAIR.filter(SAMPLED).logLikelihood())
        .isCloseTo(Math.log((calm + wild) / 2), within(1e-7));
    assertThat(filtered.smoothedVolatility()[5])
        .isCloseTo(
            share * CALM.filter(LONGER).smoothedVolatility()[5]
                + (1 - share) * WILD.filter(LONGER).smoothedVolatility()[5],
            within(1e-7));
  }

  @Test
  void theFilterAgreesWithTheForecast() {
    Filtered filtered = PAIR.filter(LONGER);
    double y = LONGER.response(69);
    Forecast.Step step =
        PAIR.forecast(LONGER.slice(0, 69), 1, List.of(filtered.pit()[69]), Map.of()).steps().get(0);
    assertThat(filtered.predictedVariance()[69]).isCloseTo(step.variance(), within(1e-7));
    assertThat(step.risk().get(0).valueAtRisk()).isCloseTo(y, within(1e-6));
  }

  @Test
  void oneDrawFiltersAsItsModelDoes() {
    Filtered own = CALM.filter(LONGER);
    Filtered mixed = PosteriorModel.of(List.of(CALM), SAMPLED).filter(LONGER);
    assertThat(mixed.smoothedLower()).containsExactly(own.smoothedLower(), within(0.008));
    assertThat(mixed.logDensities()).containsExactly(own.logDensities(), within(1e-12));
  }

  /** With nu under 2 the variance has no mean, and so neither has a premium on it. */
  @Test
  void anInfiniteMeanLeavesTheVarianceInfinite() {
    SvModel heavy =
        NSVT.model(
            ModelSpec.DEFAULT.withIntercept(false).withObservation("in-mean"),
            Map.of("sigma2", 1.0, "nu", 1.5, "rho", 0.5, "inMean", 0.01));
    assertThat(heavy.online().predict().mean()).isInfinite();
    assertThat(
            PosteriorModel.of(List.of(heavy, heavy), SAMPLED)
                .filter(SAMPLED)
                .predictedVariance()[0])
        .isEqualTo(Double.POSITIVE_INFINITY);
  }

  /** The first lies in its low regime with probability 0.01, and the second with 0.5. */
  @Test
  void theBandIsThatOfTheMixtureAndNoAverageOfBands() {
    SvModel high =
        Fixtures.model("regimes", "normal", "sigma2=1 ratio=1.1 stayLow=0.5 stayHigh=0.995");
    SvModel both =
        Fixtures.model("regimes", "normal", "sigma2=2 ratio=1.1 stayLow=0.5 stayHigh=0.5");
    Filtered mixed = PosteriorModel.of(List.of(high, both), SAMPLED).filter(SAMPLED);
    assertThat(mixed.smoothedLower()[9]).isCloseTo(Math.sqrt(1.1), withinPercentage(2));
    assertThat(mixed.smoothedUpper()[9]).isCloseTo(Math.sqrt(2.2), withinPercentage(2));
    assertThat(mixed.details().get("smoothedProbability.high")[9]).isCloseTo(0.745, within(0.02));
  }

  @Test
  @Tag("slow")
  void theBandHoldsThePathsThatThePosteriorDraws() {
    Posterior posterior =
        NSVT.sampling()
            .spec(CALM.spec().withIntercept(false))
            .prior("rho=beta(20,2)")
            .prior("sigmaEta=gamma(6,20)")
            .draws(2_000)
            .sample(SAMPLED);
    Filtered filtered = posterior.model().filter(SAMPLED);
    RandomStream random = RandomStreams.of(1, 0);
    double[][] paths =
        Stream.generate(() -> posterior.drawVolatility(random))
            .limit(6_000)
            .toArray(double[][]::new);
    for (int t : new int[] {0, 30, 59}) {
      double[] values = Arrays.stream(paths).mapToDouble(path -> path[t]).toArray();
      assertThat(filtered.smoothedVolatility()[t])
          .isCloseTo(StatUtils.mean(values), withinPercentage(2));
      assertThat(filtered.smoothedLower()[t])
          .isCloseTo(StatUtils.percentile(values, 2.5), withinPercentage(6));
      assertThat(filtered.smoothedUpper()[t])
          .isCloseTo(StatUtils.percentile(values, 97.5), withinPercentage(6));
    }
  }
}
