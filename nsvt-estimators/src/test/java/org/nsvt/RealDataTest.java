package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.Fixtures.NSVT;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.EmOptions;
import org.nsvt.api.Series;
import tools.jackson.databind.JsonNode;

/** Against maxima found by SciPy, a dense grid filter, and R's stochvolTMB. */
class RealDataTest {
  private static final Fitter NO_INTERCEPT =
      NSVT.estimator().intercept(false).standardErrors(StandardErrors.NONE);

  @ParameterizedTest
  @ValueSource(strings = {"CVX", "XOM"})
  void everyMethodReachesItsReferenceMaximum(String stock) {
    Series data = Fixtures.stock(stock);
    JsonNode maxima = Fixtures.reference("etf-fits.json").get(stock);
    assertReaches(NO_INTERCEPT.method("marginal").fit(data), maxima.get("studentT"));
    assertReaches(NO_INTERCEPT.method("exact").fit(data), maxima.get("exact"));
    for (String method : List.of("cl", "clem")) {
      assertReaches(NO_INTERCEPT.method(method).order(1).fit(data), maxima.get("pairwise1"));
      assertReaches(NO_INTERCEPT.method(method).order(5).fit(data), maxima.get("pairwise5"));
    }
    Fitter clem = NO_INTERCEPT.method("clem").order(1);
    assertReaches(
        clem.emOptions(EmOptions.DEFAULT.withNuSource(EmOptions.NuSource.MARGINAL)).fit(data),
        maxima.get("pairwise1NuFromStudentT"));
    assertReaches(
        clem.emOptions(EmOptions.DEFAULT.withNuSource(EmOptions.NuSource.CL)).fit(data),
        maxima.get("pairwise1"));
    assertReaches(
        clem.fix("nu", maxima.get("studentT").get("nu").asDouble()).fit(data),
        maxima.get("pairwise1NuFromStudentT"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nelder-mead", "bobyqa", "conjugate-gradient"})
  @Tag("slow")
  void everyOptimizerReachesTheMaximumOrSaysThatItDidNot(String optimizer) {
    Fitter fitter = NO_INTERCEPT.order(1).optimizer(optimizer);
    assertReaches(
        fitter.fit(Fixtures.stock("CVX")),
        Fixtures.reference("etf-fits.json").get("CVX").get("pairwise1"));
    assertThat(fitter.maxIterations(1).fit(Fixtures.stock("CVX")).converged()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"series", "euler-series", "general", "quadrature"})
  @Tag("slow")
  void everyEvaluatorServesAFit(String evaluator) {
    assertReaches(
        NO_INTERCEPT.order(1).hyp2f1(evaluator).fit(Fixtures.stock("XOM")),
        Fixtures.reference("etf-fits.json").get("XOM").get("pairwise1"));
  }

  @Test
  void plainEmSaysThatItDidNotConverge() {
    EmOptions plain = EmOptions.DEFAULT.withAcceleration(false);
    Fitter fitter = NO_INTERCEPT.method("clem").order(1).maxIterations(1_000);
    Fit cutOff = fitter.emOptions(plain).fit(Fixtures.stock("CVX"));
    assertThat(cutOff.iterations()).isEqualTo(1_000);
    assertThat(cutOff.converged()).isFalse();
    assertThat(cutOff.warnings()).anyMatch(warning -> warning.contains("did not converge"));
    for (EmOptions.StoppingRule rule :
        List.of(EmOptions.StoppingRule.PARAMETERS, EmOptions.StoppingRule.Q)) {
      Fit stoppedEarly =
          fitter
              .emOptions(plain.withStoppingRule(rule).withTolerance(1e-4))
              .fit(Fixtures.stock("CVX"));
      assertThat(stoppedEarly.iterations()).isBetween(2, 999);
      assertThat(stoppedEarly.converged()).isFalse();
    }
  }

  @Test
  void theFilterMatchesADenseGrid() {
    Series data = Fixtures.sp500();
    for (JsonNode expected : Fixtures.reference("sp500-exact.json")) {
      String values =
          expected.get("parameters").properties().stream()
              .map(Object::toString)
              .collect(Collectors.joining(" "));
      SvModel model =
          Fixtures.model(
              expected.get("latent").asString(), expected.get("noise").asString(), values);
      Fit fit = Fixtures.fixedAt(model).method("exact").fit(data);
      assertThat(fit.objective())
          .as(values)
          .isCloseTo(expected.get("logLikelihood").asDouble(), within(1e-5));
      assertThat(
              fit.forecast(1).steps().get(0).variance() / expected.get("nextVariance").asDouble())
          .as(values)
          .isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void theStandardModelAgreesWithStochvolTmb() {
    Fit fit =
        NSVT.estimator()
            .latent("log-normal")
            .intercept(false)
            .standardErrors(StandardErrors.HESSIAN)
            .fit(Fixtures.sp500());
    assertThat(fit.method()).isEqualTo("exact");
    assertThat(fit.estimate("rho").value()).isCloseTo(0.984, within(0.003));
    assertThat(fit.estimate("sigmaEta").value()).isCloseTo(0.181, within(0.014));
    assertThat(fit.estimate("rho").stdError().orElseThrow()).isCloseTo(0.003, within(0.0006));
    assertThat(fit.estimate("sigmaEta").stdError().orElseThrow()).isCloseTo(0.014, within(0.001));
    assertThat(fit.criteria().orElseThrow().bic())
        .isCloseTo(-2 * fit.objective() + 3 * Math.log(5030), within(1e-9));
  }

  private static void assertReaches(Fit fit, JsonNode expected) {
    assertThat(fit.converged()).isTrue();
    assertThat(fit.objective()).isCloseTo(expected.get("logLikelihood").asDouble(), within(1e-5));
    for (Estimate estimate : fit.estimates()) {
      JsonNode value =
          expected.has(estimate.name())
              ? expected.get(estimate.name())
              : expected.get("beta").get(estimate.name());
      if (estimate.status() != Estimate.Status.NOT_ESTIMATED) {
        assertThat(estimate.value())
            .as(estimate.name())
            .isCloseTo(value.asDouble(), within(5e-4 * Math.max(0.1, Math.abs(value.asDouble()))));
      }
    }
  }
}
