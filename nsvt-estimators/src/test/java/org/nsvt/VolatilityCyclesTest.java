package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.Fixtures.NSVT;
import static org.nsvt.Fixtures.sample;
import static org.nsvt.Fixtures.student;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nsvt.api.Series;

class VolatilityCyclesTest {
  private static final SvModel PERSISTENT = student("intercept=0 sigma2=1 nu=5 rho=0.98");

  @Test
  @Tag("slow")
  void intervalsCoverTheTruthWhenVolatilityIsPersistent() {
    int runs = 600;
    List<Fit> fits =
        IntStream.range(0, runs)
            .mapToObj(seed -> NSVT.estimator().method("cl").fit(sample(PERSISTENT, 1_000, seed)))
            .toList();
    PERSISTENT
        .values()
        .forEach((name, truth) -> {
          long covered =
              fits.stream()
                  .flatMap(fit -> fit.estimate(name).interval().stream())
                  .filter(interval -> interval.contains(truth))
                  .count();
          assertThat(covered / (double) runs).as(name).isBetween(0.92, 0.98);
        });
    assertThat(fits.stream().filter(VolatilityCyclesTest::isCautioned).count())
        .isGreaterThan(runs * 2L / 3);
  }

  @Test
  void theSummaryCountsTheCyclesWhenTheyAreFew() {
    Fit fit = NSVT.estimator().method("cl").fix("rho", 0.965).fit(sample(PERSISTENT, 1_000, 1));
    // 1000·(1 − 0.965)/(1 + 0.965) is 17.8.
    assertThat(fit.summary()).contains("about 17 volatility cycles");
    assertThat(fit.toString()).containsOnlyOnce("too few");
    assertThat(isCautioned(fit)).isTrue();
  }

  @Test
  void manyCyclesDrawNoCaution() {
    Fit longer = NSVT.estimator().method("cl").fit(sample(PERSISTENT, 10_000, 1));
    assertThat(longer.summary()).doesNotContain("cycles");
    assertThat(longer.warnings()).isEmpty();
  }

  @Test
  void aRhoNearOneMeansNothingWhereVolatilityDoesNotCluster() {
    Random random = new Random(1);
    Series noise = Series.of(DoubleStream.generate(random::nextGaussian).limit(1_000).toArray());
    Fit fit = NSVT.estimator().method("cl").fix("rho", 0.999).fix("nu", 50).fit(noise);
    assertThat(fit.estimate("sigma2").interval()).isPresent();
    assertThat(isCautioned(fit)).isFalse();
  }

  @Test
  void aFullLikelihoodWidensItsIntervalsOnlyIfItMustEstimateRho() {
    Series data = sample(PERSISTENT, 1_000, 1);
    Fitter exact = NSVT.estimator().method("exact").standardErrors(StandardErrors.HESSIAN);
    assertThat(quantileOfSigma2(exact.fix("rho", 0.98).fit(data)))
        .isCloseTo(1.959964, withinPercentage(1e-3));
    // The cycles are between 6 and 20, and Student's quantiles for half as many degrees are these.
    assertThat(quantileOfSigma2(exact.fit(data))).isBetween(2.228, 3.182);
  }

  private static double quantileOfSigma2(Fit fit) {
    Estimate sigma2 = fit.estimate("sigma2");
    return Math.log(sigma2.interval().orElseThrow().upper() / sigma2.value())
        * sigma2.value()
        / sigma2.stdError().orElseThrow();
  }

  private static boolean isCautioned(Fit fit) {
    return fit.warnings().stream().anyMatch(text -> text.contains("too few volatility cycles"));
  }
}
