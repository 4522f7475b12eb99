package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.Fixtures.NSVT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

class PosteriorTest {
  private static final SvModel TRUTH =
      Fixtures.model("log-normal", "normal", "sigma2=1 rho=0.9 sigmaEta=0.4");
  private static final Series SHORT = Fixtures.sample(TRUTH, 60, 1);
  private static final Sampling PLAIN = NSVT.sampling().spec(TRUTH.spec()).draws(1_000);
  private static final Sampling INDEPENDENT = PLAIN.fix("rho", 0).fix("sigmaEta", 1e-3);

  @ParameterizedTest
  @ValueSource(strings = {"mixture", "nuts"})
  void aConjugatePriorGivesTheClosedForm(String sampler) {
    Posterior posterior =
        INDEPENDENT.sampler(sampler).draws(3_000).prior("sigma2=inverse-gamma(3,2)").sample(SHORT);
    double half = SHORT.size() / 2.0;
    double shape = 3 + half;
    double scale = 2 + StatUtils.sumSq(SHORT.response()) / 2;
    double exact =
        3 * Math.log(2)
            - Gamma.logGamma(3)
            + Gamma.logGamma(shape)
            - shape * Math.log(scale)
            - half * Math.log(2 * Math.PI);
    assertThat(posterior.logMarginalLikelihoodError()).isBetween(1e-4, 0.01);
    assertThat(posterior.logMarginalLikelihood())
        .isCloseTo(exact, within(4 * posterior.logMarginalLikelihoodError()));
    assertThat(posterior.marginal("sigma2").sd())
        .isCloseTo(scale / (shape - 1) / Math.sqrt(shape - 2), withinPercentage(8));
    assertThat(posterior.fixed()).containsOnlyKeys("rho", "sigmaEta");
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void aSeedGivesTheSameDrawsOnAnyNumberOfThreads() {
    Posterior one = PLAIN.draws(103).sample(SHORT);
    Posterior three = NSVT.withThreads(3).sampling().spec(TRUTH.spec()).draws(103).sample(SHORT);
    assertThat(three.marginal("rho").draws()).hasSize(103).isEqualTo(one.marginal("rho").draws());
    assertThat(three.logMarginalLikelihood()).isEqualTo(one.logMarginalLikelihood());
    assertThat(one.mixed()).isFalse();
    assertThat(one.warnings().get(0)).contains("not mixed");
  }

  @Test
  void theDefaultPriorsFollowTheUnits() {
    // The rate has no units. Left free on so few returns, it makes the evidence too noisy to
    // compare.
    Sampling jumps =
        INDEPENDENT
            .spec(TRUTH.spec().withIntercept(true).withObservation("jumps"))
            .fix("jumpRate", 0.2);
    Posterior large = jumps.sample(SHORT);
    Posterior small =
        jumps.sample(Series.of(Arrays.stream(SHORT.response()).map(y -> y / 1e3).toArray()));
    assertThat(small.logMarginalLikelihood() - SHORT.size() * Math.log(1e3))
        .isCloseTo(large.logMarginalLikelihood(), within(0.15));
    for (String name : new String[] {"intercept", "jumpMean", "jumpSd"}) {
      assertThat(small.marginal(name).priorDensity(5e-4) / 1e3)
          .isCloseTo(large.marginal(name).priorDensity(0.5), withinPercentage(1));
    }
  }

  /** Where the data say nothing of the processes, the evidence is that of the plain normal law. */
  @Test
  void twoCopiesOfAProcessAreOrderedAndNoProbabilityIsLost() {
    Sampling twins =
        PLAIN
            .spec(TRUTH.spec().withLatent("regimes+regimes"))
            .fix("sigma2", 1)
            .prior("ratio=uniform(1,1.00001)")
            .prior("ratio.2=uniform(1,1.00001)");
    Posterior posterior = twins.sample(SHORT.slice(0, 20));
    double[] first = posterior.marginal("ratio").draws();
    double[] second = posterior.marginal("ratio.2").draws();
    assertThat(IntStream.range(0, first.length)).allMatch(i -> first[i] <= second[i]);
    double normal =
        -StatUtils.sumSq(SHORT.slice(0, 20).response()) / 2 - 10 * Math.log(2 * Math.PI);
    assertThat(posterior.logMarginalLikelihood()).isCloseTo(normal, within(0.12));
  }

  @Test
  void aPriorThatIsCutSaysSo() {
    assertThat(INDEPENDENT.prior("sigma2=normal(0,1)").sample(SHORT).warnings())
        .anyMatch(warning -> warning.contains("sigma2=normal(0,1) puts 50.0% outside"));
  }

  @Test
  void badSettingsAreRefused() {
    assertRefused(PLAIN.draws(10), "at least 16");
    assertRefused(PLAIN.fix("nu", 3), "cannot fix 'nu'");
    assertRefused(INDEPENDENT.fix("sigma2", 1), "nothing to sample");
    assertRefused(INDEPENDENT.prior("rho=beta(2,2)"), "rho is fixed");
    assertRefused(PLAIN.spec(ModelSpec.DEFAULT).prior("sigmaEta=gamma(1,1)"), "sigma2, nu, rho");
  }

  private static void assertRefused(Sampling sampling, String reason) {
    assertThatThrownBy(() -> sampling.sample(SHORT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
