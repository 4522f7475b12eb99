package org.nsvt.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Estimate;
import org.nsvt.Filtered;
import org.nsvt.Fit;
import org.nsvt.Forecast;
import org.nsvt.OnlineFilter;
import org.nsvt.SvModel;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.Series;

/** Processes with two modes or heavy tails, with their own stationary density and without. */
class AwkwardProcessesTest {
  private static final String VALUES = " sigma2=1e-4 rho=0.85 sd=0.3";
  private static final String COPULA = " copula leverage=-0.5";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two-modes normal",
        "two-modes-alone normal",
        "two-modes-alone t df=7" + COPULA,
        "t-steps normal",
        "t-steps-alone normal",
        "t-steps-alone normal" + COPULA
      })
  @Tag("slow")
  void everyRouteMatchesADenseFilter(String text) {
    SvModel model = Models.of(text + VALUES);
    Series data = Models.sample(model, text.contains(COPULA) ? 20 : 80, 3);
    PlainFilter plain = Models.plainFilter(model, denseChain(model), data);
    Filtered batch = model.filter(data);
    OnlineFilter online = model.online();
    double[] volatilities = batch.filteredVolatility();
    for (int t = 0; t < data.size(); t++) {
      online.update(data, t);
      assertThat(online.volatility()).isCloseTo(plain.volatilities[t], withinPercentage(0.01));
      assertThat(volatilities[t]).isCloseTo(plain.volatilities[t], withinPercentage(0.01));
    }
    double expected = plain.logLikelihood();
    assertThat(batch.logLikelihood()).isCloseTo(expected, within(1e-4));
    assertThat(online.logLikelihood()).isCloseTo(expected, within(1e-4));
    assertThat(Models.fitAtItsValues(model, data).objective()).isCloseTo(expected, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"two-modes", "two-modes-alone", "t-steps", "t-steps-alone", "threshold-alone"})
  @Tag("slow")
  void aFitRecoversTheValues(String name) {
    SvModel model = Models.of(name + " normal" + VALUES);
    Fit fit = Models.NSVT.estimator().spec(model.spec()).fit(Models.sample(model, 800, 1));
    assertThat(fit.converged()).as("%s", fit).isTrue();
    model
        .values()
        .forEach((parameter, truth) -> {
          Estimate estimate = fit.estimate(parameter);
          assertThat(estimate.value())
              .as("%s in%n%s", parameter, fit)
              .isCloseTo(truth, within(3.5 * estimate.stdError().orElseThrow()));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"t-steps", "t-steps-alone"})
  void heavyTailedStepsHaveNoFiniteVariance(String name) {
    SvModel model = Models.of(name + " normal" + VALUES);
    Forecast forecast = model.forecast(Models.sample(model, 50, 3), 2);
    assertThat(forecast.steps()).allMatch(step -> step.variance() == Double.POSITIVE_INFINITY);
    assertThat(forecast.warnings()).anyMatch(warning -> warning.contains("variance is infinite"));
    assertThat(forecast.steps().get(0).risk().get(0).valueAtRisk()).isBetween(-0.3, -0.005);
    assertThat(model.online().predict().variance()).isInfinite();
  }

  @ParameterizedTest
  @CsvSource({
    "regimes+NAME normal sigma2=1e-4 ratio=4 stayLow=0.9 stayHigh=0.8 rho.2=0.85 sd.2=0.3, two-modes",
    "NAME+regimes normal ratio.2=4 stayLow.2=0.9 stayHigh.2=0.8" + VALUES + COPULA + ", two-modes",
    "NAME+log-normal normal rho.2=0.5 sigmaEta.2=0.4" + VALUES + ", two-modes"
  })
  void inASumTheTransitionAloneGivesTheSameModel(String text, String name) {
    SvModel known = Models.of(text.replace("NAME", name));
    SvModel derived = Models.of(text.replace("NAME", name + "-alone"));
    Series data = Models.sample(derived, 20, 5);
    double[] theta = Models.theta(known);
    double[] expected = new double[theta.length];
    double[] gradient = new double[theta.length];
    assertThat(Models.likelihood("exact", derived, data).valueAndGradient(theta, gradient))
        .isCloseTo(
            Models.likelihood("exact", known, data).valueAndGradient(theta, expected),
            within(1e-4));
    for (int k = 0; k < theta.length; k++) {
      assertThat(theta[k] * gradient[k]).isCloseTo(theta[k] * expected[k], within(1e-3));
    }
  }

  /** Its start is the process's own density, or else where the dense chain settles by itself. */
  private static PlainChain denseChain(SvModel model) {
    if (model.spec().latent().startsWith("two-modes")) {
      return PlainChain.of(new TestProcesses.TwoModes(0.85, 0.3), h -> h, -4, 6, 0.025);
    }
    LatentLaw steps = new TestProcesses.StudentSteps(0.85, 0.3, 4);
    PlainChain chain = PlainChain.of(steps, h -> h, -25, 25, 0.125);
    return model.spec().latent().endsWith("-alone") ? chain.settled(100) : chain;
  }
}
