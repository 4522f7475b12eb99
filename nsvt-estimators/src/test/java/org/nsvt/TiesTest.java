package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.Fixtures.NSVT;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.Series;

/** Zero returns, from days without a trade or from a coarse tick, must not attract a model. */
class TiesTest {
  private static final SvModel TRUTH =
      Fixtures.model("log-normal", "normal", "sigma2=4e-4 rho=0.95 sigmaEta=0.2");

  @ParameterizedTest
  @CsvSource({
    "log-normal, normal, 0.15, 0",
    "log-normal, skew-t, 0.3, 0",
    "log-normal, t, 0.45, 0",
    "inverse-gamma, normal, 0.4, 0",
    "gamma, normal, 0.12, 0",
    "regimes, normal, 0.3, 0",
    "regimes, normal, 0.08, 0",
    "log-normal, normal, 0, 0.015"
  })
  void theValueAtRiskIsCloseToTheEmpiricalQuantile(
      String latent, String noise, double staleFraction, double tick) {
    Random random = new Random(1);
    double[] returns =
        Arrays.stream(Fixtures.sample(TRUTH, 2_000, 3).response())
            .map(y ->
                random.nextDouble() < staleFraction ? 0 : tick > 0 ? tick * Math.rint(y / tick) : y)
            .toArray();
    Fit fit =
        NSVT.estimator()
            .latent(latent)
            .noise(noise)
            .standardErrors(StandardErrors.NONE)
            .fit(Series.of(returns));

    assertThat(fit.converged()).isTrue();
    Arrays.sort(returns);
    double stationaryRisk = fit.model().online().predict().risk(0.025).valueAtRisk();
    assertThat(stationaryRisk).isCloseTo(returns[50], withinPercentage(15));
  }
}
