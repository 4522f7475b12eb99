package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;
import org.nsvt.core.PairDensity;
import org.nsvt.special.internal.ArrayMath;

/**
 * Outliers, zeros, level shifts and extreme persistence, against a dense filter on a fine even
 * grid.
 */
class HardSeriesTest {
  @ParameterizedTest
  @CsvSource({
    "inverse-gamma,normal,sigma2=1 nu=5 rho=0.999,-4,16,0.008",
    "inverse-gamma,normal,sigma2=1 nu=200 rho=0.9,-1,4,0.004",
    "inverse-gamma,t,sigma2=1 nu=3 rho=0.5 df=5,-5,25,0.05",
    "gamma,normal,sigma2=1 nu=6 rho=0.999,-12,4,0.005",
    "gamma,normal,sigma2=1 nu=6 rho=0.3,-14,5,0.02",
    "log-normal,skew-normal,sigma2=1 rho=0.3 sigmaEta=1 skew=-50,-8,10,0.01",
    "log-normal,normal,sigma2=1 rho=0.999 sigmaEta=0.04,-8,8,0.01",
    "log-normal,skew-normal,sigma2=1 rho=0.5 sigmaEta=0.5 skew=-2,-6,8,0.03"
  })
  @Tag("slow")
  void theAdaptiveGridGetsThemRight(
      String latent, String noise, String values, double from, double to, double step) {
    SvModel model = Fixtures.model(latent, noise, values);
    double[] y = new Random(1).doubles(70, -2, 2).toArray();
    y[20] = -50;
    Arrays.fill(y, 30, 36, 0);
    for (int t = 45; t < y.length; t++) {
      y[t] /= 30;
    }
    double expected = denseLogLikelihood(model, y, from, to, step);
    Fit fit =
        Fixtures.fixedAt(model)
            .method("exact")
            .standardErrors(StandardErrors.NONE)
            .fit(Series.of(y));
    assertThat(fit.objective()).isCloseTo(expected, within(1e-6));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.filter().logLikelihood()).isCloseTo(expected, within(1e-5));
    assertThat(Arrays.stream(fit.filter().smoothedVolatility()))
        .allMatch(volatility -> volatility > 0 && volatility < 100);
  }

  @ParameterizedTest
  @CsvSource({"inverse-gamma,cl", "inverse-gamma,exact", "gamma,exact", "log-normal,exact"})
  @Tag("slow")
  void aFitSurvivesAnOutlier(String latent, String method) {
    double[] y = Fixtures.student("sigma2=1 nu=8 rho=0.95").simulate(600, 2).series().response();
    y[300] = 50;
    y[301] = 0;
    Fit fit = Fixtures.NSVT.estimator().latent(latent).method(method).fit(Series.of(y));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimate("intercept").value()).isCloseTo(0, within(0.15));
  }

  /** With a variance that never moves, the series is multivariate t. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 1e5})
  void rhoAtItsUpperEdgeStillForecasts(double nu) {
    SvModel model = Fixtures.student("sigma2=1 rho=0.9999999 nu=" + nu);
    Forecast forecast = model.forecast(Series.of(1, -2, 0.5, 3), 1);
    assertThat(forecast.steps().get(0).variance())
        .isCloseTo((nu + 14.25) / (nu + 4 - 2), withinPercentage(1e-3));
    assertThat(forecast.warnings())
        .singleElement()
        .asString()
        .contains("treats volatility as constant");
    assertThat(model.online().update(1))
        .isCloseTo(PairDensity.of(1, nu, 0.5).logMarginalDensity(1), within(1e-8));
  }

  @Test
  @Tag("slow")
  void aShiftThatOutrunsTheFilterIsRefused() {
    double[] y = new Random(1).doubles(3_000, -1.7, 1.7).toArray();
    Arrays.setAll(y, t -> t < 1_500 ? y[t] : y[t] / 300);
    SvModel model =
        Fixtures.model("log-normal", "normal", "sigma2=0.01 rho=0.999999 sigmaEta=0.003");
    assertThatThrownBy(() -> Fixtures.fixedAt(model).fit(Series.of(y)))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("too persistent");
  }

  @Test
  void whatCannotBeRepresentedIsRefused() {
    SvModel nearlyNormal = Fixtures.student("sigma2=1 nu=1e6 rho=0.5");
    assertThat(nearlyNormal.filter(Series.of(0.1, 80)).logLikelihood())
        .isCloseTo(PairDensity.of(1, 1e6, 0.5).logDensity(0.1, 80, 1), within(1e-6));
    assertThatThrownBy(() -> nearlyNormal.filter(Series.of(0.1, 400)))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("400.0 of observation 2");
  }

  private static double denseLogLikelihood(
      SvModel model, double[] y, double from, double to, double step) {
    LatentLaw law = model.laws().first();
    NoiseLaw noise = model.laws().noise();
    double[] h = DoubleStream.iterate(from, state -> state < to, state -> state + step).toArray();
    double[][] into =
        Arrays.stream(h)
            .mapToObj(next ->
                Arrays.stream(h)
                    .map(state -> flush(step * Math.exp(law.logTransitionDensity(state, next))))
                    .toArray())
            .toArray(double[][]::new);
    double[] predicted =
        Arrays.stream(h).map(state -> step * Math.exp(law.logStationaryDensity(state))).toArray();
    double sum = 0;
    for (double value : y) {
      double[] joint =
          IntStream.range(0, h.length)
              .mapToDouble(j ->
                  predicted[j] * Math.exp(noise.logDensity(value * Math.exp(-h[j] / 2)) - h[j] / 2))
              .toArray();
      double density = Arrays.stream(joint).sum();
      sum += Math.log(density);
      Arrays.setAll(joint, j -> flush(joint[j] / density));
      Arrays.setAll(predicted, j -> ArrayMath.dot(into[j], joint, h.length));
    }
    return sum;
  }

  private static double flush(double probability) {
    return probability < 1e-200 ? 0 : probability;
  }
}
