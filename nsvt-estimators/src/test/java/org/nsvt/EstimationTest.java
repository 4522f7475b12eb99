package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.Fixtures.NSVT;
import static org.nsvt.Fixtures.sample;
import static org.nsvt.Fixtures.student;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.EmOptions;
import org.nsvt.api.Series;

class EstimationTest {
  private static final SvModel TRUTH = student("intercept=0.3 x=-0.7 sigma2=1.5 nu=5 rho=0.9");

  @ParameterizedTest
  @CsvSource({
    "cl,1e-4,0",
    "cl,100,0",
    "cl,1e-30,0",
    "cl,1,1000",
    "clem,1e-4,0",
    "exact,1e-4,0.01",
    "marginal,100,-5"
  })
  void aFitFollowsChangesOfLocationAndScale(String method, double factor, double shift) {
    Series data = sample(student("intercept=0.3 sigma2=1.5 nu=5 rho=0.9"), 800, 1);
    Fit plain = NSVT.estimator().method(method).fit(data);
    Fit moved =
        NSVT.estimator()
            .method(method)
            .fit(Series.of(Arrays.stream(data.response()).map(y -> factor * y + shift).toArray()));
    Map<String, Double> factors =
        Map.of("intercept", factor, "sigma2", factor * factor, "nu", 1.0, "rho", 1.0);
    for (Estimate estimate : plain.estimates()) {
      Estimate other = moved.estimate(estimate.name());
      double k = factors.get(estimate.name());
      assertThat((other.value() - (estimate.name().equals("intercept") ? shift : 0)) / k)
          .isCloseTo(estimate.value(), withinPercentage(1e-4));
      assertThat(other.status()).isEqualTo(estimate.status());
      if (estimate.status() != Estimate.Status.NOT_ESTIMATED) {
        assertThat(other.stdError().orElseThrow() / k)
            .isCloseTo(estimate.stdError().orElseThrow(), withinPercentage(0.01));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "inverse-gamma,normal,cl,intercept=0.2 ar1=0.4 ar2=-0.2 x=1 sigma2=2 nu=5 rho=0.9",
    "inverse-gamma,normal,exact,sigma2=2 nu=4 rho=0.95",
    "inverse-gamma,t,exact,sigma2=2 nu=4 rho=0.97 df=6",
    "inverse-gamma,skew-normal,exact,sigma2=2 nu=6 rho=0.9 skew=3",
    "gamma,normal,exact,sigma2=1e-4 nu=4 rho=0.95",
    "gamma,t,exact,sigma2=1 nu=4 rho=0.97 df=6",
    "gamma,skew-normal,exact,sigma2=1 nu=6 rho=0.9 skew=-2",
    "log-normal,normal,exact,x=0.5 sigma2=1 rho=0.95 sigmaEta=0.3",
    "log-normal,normal,cl,sigma2=1 rho=0.7 sigmaEta=0.7",
    "log-normal,skew-normal,exact,sigma2=1 rho=0.9 sigmaEta=0.3 skew=-2",
    "log-normal,t,exact,sigma2=1 rho=0.95 sigmaEta=0.3 df=6",
    "log-normal,normal,exact,sigma2=1 rho=0.95 sigmaEta=0.3 leverage=0.5",
    "log-normal,skew-normal,exact,sigma2=1 rho=0.9 sigmaEta=0.3 leverage=-0.6 skew=-2",
    "log-normal,t,exact,sigma2=1 rho=0.95 sigmaEta=0.3 leverage=-0.6 df=8"
  })
  @Tag("slow")
  void simulatedDataRecoverTheParameters(
      String latent, String noise, String method, String values) {
    SvModel truth = Fixtures.model(latent, noise, values);
    Fit fit = NSVT.estimator().spec(truth.spec()).method(method).fit(sample(truth, 4_000, 5));
    assertThat(fit.warnings()).isEmpty();
    truth
        .values()
        .forEach((name, value) -> {
          double error = fit.estimate(name).stdError().orElseThrow();
          assertThat(error).as(name).isLessThan(0.3 * Math.abs(value));
          assertThat(fit.estimate(name).value()).as(name).isCloseTo(value, within(3.5 * error));
        });
  }

  @Property(seed = "1", tries = 20)
  void noEmStepLowersTheObjective(
      @ForAll @IntRange(max = 1_000) int seed,
      @ForAll @IntRange(min = 1, max = 4) int order,
      @ForAll boolean accelerated,
      @ForAll boolean nuFixed) {
    Fitter fitter =
        NSVT.estimator()
            .method("clem")
            .order(order)
            .maxIterations(25)
            .emOptions(EmOptions.DEFAULT.withAcceleration(accelerated));
    List<Fit.Iteration> trace =
        (nuFixed ? fitter.fix("nu", 4) : fitter).fit(sample(TRUTH, 200, seed)).trace();
    assertThat(trace.get(trace.size() - 1).objective()).isGreaterThan(trace.get(0).objective());
    for (int i = 1; i < trace.size(); i++) {
      assertThat(trace.get(i).objective()).isGreaterThan(trace.get(i - 1).objective() - 1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void plainEmAloneEndsAtTheDirectMaximum(int order) {
    Series data = sample(student("intercept=0 x=1 sigma2=1 nu=2 rho=0.5"), 600, 2);
    Fitter fitter = NSVT.estimator().order(order).fix("nu", 2);
    Fit em =
        fitter
            .method("clem")
            .emOptions(EmOptions.DEFAULT.withAcceleration(false))
            .maxIterations(5_000)
            .fit(data);
    assertThat(em.converged()).isTrue();
    assertThat(em.objective()).isCloseTo(fitter.fit(data).objective(), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cl", "clem", "exact"})
  void fixingAnyValueAtItsEstimateChangesNothing(String method) {
    Series data = sample(TRUTH, 400, 3);
    Fitter fitter = NSVT.estimator().method(method).order(2);
    Fit free = fitter.fit(data);
    free.model()
        .values()
        .forEach((name, value) -> {
          Fit held = fitter.fix(name, value).fit(data);
          assertThat(held.objective()).isCloseTo(free.objective(), within(1e-5));
          assertThat(held.estimate(name).value()).isEqualTo(value);
          assertThat(held.estimate(name).stdError()).isEmpty();
        });
    Fit evaluated = Fixtures.fixedAt(free.model()).method(method).order(2).fit(data);
    assertThat(evaluated.objective()).isCloseTo(free.objective(), within(1e-9));
    assertThat(evaluated.converged()).isTrue();
    assertThat(evaluated.warnings())
        .singleElement()
        .asString()
        .contains("Fixed values have no standard error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cl", "clem", "marginal", "exact"})
  void lightTailsPutNuAtItsEdgeWithAReason(String method) {
    double[] values = new Random(4).doubles(500, -1, 1).toArray();
    Fit fit = NSVT.estimator().method(method).order(1).fit(Series.of(values));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimate("nu").status()).isEqualTo(Estimate.Status.AT_EDGE);
    assertThat(fit.estimate("sigma2").value()).isCloseTo(1 / 3.0, within(0.04));
    assertThat(fit.estimate("intercept").stdError().orElseThrow())
        .isCloseTo(Math.sqrt(1 / 1500.0), withinPercentage(20));
    assertEachMissingErrorHasAReason(fit);
  }

  @Property(seed = "2", tries = 12)
  void independentDataFitSensibly(
      @ForAll @IntRange(max = 1_000) int seed, @ForAll boolean normal, @ForAll boolean exact) {
    Fit fit =
        NSVT.estimator()
            .method(exact ? "exact" : "cl")
            .fit(sample(student("sigma2=1 rho=1e-9 nu=" + (normal ? 1e9 : 4)), 600, seed));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimate("sigma2").value()).isBetween(0.7, 1.4);
    assertEachMissingErrorHasAReason(fit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cl", "exact"})
  void aOneDayDummyConvergesAndGetsNoSandwichError(String method) {
    Series data = sample(TRUTH, 1_200, 1);
    for (int day = 50; day < 1_200; day += 150) {
      double[] dummy = new double[1_200];
      dummy[day] = 1;
      Fit fit = NSVT.estimator().method(method).fit(data.withRegressors(List.of("event"), dummy));
      assertThat(fit.converged()).isTrue();
      assertThat(fit.estimate("event").stdError()).isEmpty();
      assertThat(fit.covariance()).containsOnlyKeys(TRUTH.values().keySet());
      assertThat(fit.warnings()).singleElement().asString().startsWith("event has no sandwich");
    }
  }

  @Test
  @Tag("slow")
  void aDummyOfFewDaysIsNotCalledSignificantTooOften() {
    double[] dummy = new double[300];
    IntStream.of(30, 100, 170, 240).forEach(day -> dummy[day] = 1);
    long rejected =
        IntStream.range(0, 300)
            .filter(seed ->
                NSVT.estimator()
                        .method("cl")
                        .fit(sample(TRUTH, 300, seed).withRegressors(List.of("event"), dummy))
                        .estimate("event")
                        .pValue()
                        .orElse(1)
                    < 0.05)
            .count();
    assertThat(rejected / 300.0).isBetween(0.01, 0.12);
  }

  @Property(seed = "3", tries = 8)
  @net.jqwik.api.Tag("slow")
  void aModelIsNotBeatenByOneThatItContains(
      @ForAll @IntRange(max = 1_000) int seed, @ForAll boolean alternating) {
    SvModel truth =
        Fixtures.model(
            "log-normal", "normal", "sigma2=1 sigmaEta=0.4 rho=" + (alternating ? -0.9 : 0.9));
    Series data = sample(truth, 300, seed);
    Fitter fitter = NSVT.estimator().latent("log-normal");
    double contained = fitter.fit(data).objective();
    assertThat(fitter.noise("t").fit(data).objective()).isGreaterThan(contained - 1e-3);
    Fit skewed = fitter.noise("skew-normal").fit(data);
    for (double skew : new double[] {-0.7, 0, 0.7}) {
      assertThat(skewed.objective())
          .isGreaterThan(
              fitter.noise("skew-normal").fix("skew", skew).fit(data).objective() - 1e-3);
    }
  }

  @Test
  void aMeanThatLocksOntoAnObservationIsExplained() {
    Fit fit =
        NSVT.estimator()
            .latent("gamma")
            .fit(sample(Fixtures.model("gamma", "normal", "sigma2=1 nu=0.9 rho=0.5"), 150, 1));
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("locked onto an observation"));
  }

  @Test
  @Tag("slow")
  void intervalsCoverTheTruth() {
    int runs = 300;
    Map<String, Integer> covered = new HashMap<>();
    for (int seed = 0; seed < runs; seed++) {
      Fit fit = NSVT.estimator().method("cl").fit(sample(TRUTH, 1_000, seed));
      TRUTH
          .values()
          .forEach((name, value) ->
              covered.merge(
                  name,
                  fit.estimate(name).interval().filter(i -> i.contains(value)).isPresent() ? 1 : 0,
                  Integer::sum));
    }
    covered.forEach(
        (name, count) -> assertThat(count / (double) runs).as(name).isBetween(0.90, 0.985));
  }

  @Test
  void theCompositePenaltyCountsParametersWhenTheLikelihoodIsTrue() {
    Fit fit =
        NSVT.estimator()
            .method("marginal")
            .fit(sample(student("intercept=0 x=1 sigma2=1 nu=5 rho=1e-9"), 50_000, 1));
    assertThat(fit.criteria().orElseThrow().effectiveParameters()).isCloseTo(4, within(0.4));
  }

  @Test
  @Tag("slow")
  void theBootstrapAgreesWithTheSandwichAndIgnoresTheThreadCount() {
    Series data = sample(TRUTH, 1_000, 6);
    Fitter fitter =
        NSVT.estimator()
            .method("cl")
            .standardErrors(StandardErrors.BOOTSTRAP)
            .replicates(150)
            .seed(9);
    Fit one = fitter.fit(data);
    Bootstrap bootstrap = one.bootstrap().orElseThrow();
    assertThat(bootstrap.succeeded()).isEqualTo(150);
    for (Estimate estimate : NSVT.estimator().method("cl").fit(data).estimates()) {
      // Widths, not standard errors: the law of the estimate of rho is far from symmetric.
      Interval resampled = bootstrap.percentileInterval(estimate.name());
      Interval asymptotic = estimate.interval().orElseThrow();
      assertThat(
              (resampled.upper() - resampled.lower()) / (asymptotic.upper() - asymptotic.lower()))
          .as(estimate.name())
          .isBetween(0.55, 1.8);
      assertThat(resampled.contains(estimate.value())).isTrue();
    }
    for (int threads = 2; threads <= 3; threads++) {
      Bootstrap other = fitter.on(NSVT.withThreads(threads)).fit(data).bootstrap().orElseThrow();
      bootstrap
          .names()
          .forEach(
              name -> assertThat(other.replicates(name)).isEqualTo(bootstrap.replicates(name)));
    }
  }

  @Test
  void failedReplicatesAreCountedAndReported() {
    Fitter fitter = NSVT.estimator().order(1);
    // A limit that suits the easiest of several series is too low for some of its replicates.
    Series data =
        IntStream.range(0, 10)
            .mapToObj(seed -> sample(TRUTH, 100, seed))
            .min(Comparator.comparingInt(series -> fitter.fit(series).iterations()))
            .orElseThrow();
    Fit fit =
        fitter
            .maxIterations(fitter.fit(data).iterations())
            .standardErrors(StandardErrors.BOOTSTRAP)
            .replicates(60)
            .fit(data);
    Bootstrap bootstrap = fit.bootstrap().orElseThrow();
    assertThat(bootstrap.failures()).isNotEmpty().hasSize(60 - bootstrap.succeeded());
    assertThat(fit.warnings())
        .anyMatch(warning ->
            warning.startsWith(bootstrap.failures().size() + " of 60 bootstrap replicates failed"));
  }

  @Test
  @Tag("slow")
  void theComparisonFindsTheTrueFamily() {
    SvModel truth =
        Fixtures.model("log-normal", "normal", "sigma2=1 rho=0.9 sigmaEta=0.4 leverage=-0.7");
    Comparison comparison = NSVT.withThreads(2).estimator().compare(sample(truth, 500, 1));
    assertThat(comparison.rows()).hasSize(20).allMatch(Comparison.Row::converged);
    assertThat(comparison.rows().get(0).spec().leverage()).isTrue();
  }

  private static void assertEachMissingErrorHasAReason(Fit fit) {
    for (Estimate estimate : fit.estimates()) {
      if (estimate.stdError().isEmpty()) {
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith(estimate.name() + " "));
      }
    }
    assertThat(fit.summary()).doesNotContain("NaN", "Infinity");
  }
}
