package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.Fixtures.sample;
import static org.nsvt.Fixtures.student;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.PairDensity;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.ReturnSampler;

class PredictionTest {
  @Property(seed = "1", tries = 25)
  void afterOneObservationTheVarianceIsTheClosedForm(
      @ForAll @DoubleRange(min = -20, max = 20) double y,
      @ForAll @DoubleRange(min = 2.05, max = 30) double nu,
      @ForAll @DoubleRange(min = 0.05, max = 0.99) double rho) {
    Forecast forecast = student("sigma2=0.7 nu=" + nu + " rho=" + rho).forecast(Series.of(y), 6);
    double sum = 0;
    for (Forecast.Step step : forecast.steps()) {
      double expected = PairDensity.of(0.7, nu, rho).conditionalVariance(y, step.step());
      sum += expected;
      assertThat(step.variance() / expected).isCloseTo(1, within(1e-6));
      assertThat(step.cumulativeVariance() / sum).isCloseTo(1, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 2, 4, 25})
  void withoutDependenceRiskIsStudents(double nu) {
    Forecast forecast =
        student("intercept=0.1 sigma2=0.5 rho=1e-12 nu=" + nu)
            .forecast(Series.of(3), 2, List.of(0.01, 0.9), Map.of());
    TDistribution t = new TDistribution(nu);
    for (Risk risk : forecast.steps().get(1).risk()) {
      double q = t.inverseCumulativeProbability(risk.level());
      assertThat(risk.valueAtRisk()).isCloseTo(0.1 + Math.sqrt(0.5) * q, withinPercentage(1e-4));
      assertThat(risk.expectedShortfall())
          .isCloseTo(
              0.1 - Math.sqrt(0.5) * (nu + q * q) / (nu - 1) * t.density(q) / risk.level(),
              withinPercentage(1e-3));
    }
    assertThat(Double.isInfinite(forecast.steps().get(0).variance())).isEqualTo(nu <= 2);
    assertThat(forecast.warnings()).hasSize(nu <= 2 ? 1 : 0);
  }

  @Test
  void theUnitVarianceQuantileWithFourDegrees() {
    Forecast.Step step =
        student("sigma2=0.5 nu=4 rho=1e-9").forecast(Series.of(1), 1).steps().get(0);
    assertThat(step.variance()).isCloseTo(1, within(1e-6));
    assertThat(step.risk().get(0).valueAtRisk()).isCloseTo(-2.6495, within(5e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "inverse-gamma,normal,intercept=1 ar1=0.5 x=2 sigma2=1 nu=4 rho=0.95",
    "inverse-gamma,skew-normal,sigma2=1 nu=6 rho=0.8 skew=-3",
    "gamma,t,sigma2=1 nu=4 rho=0.9 df=5",
    "log-normal,t,sigma2=1 rho=0.95 sigmaEta=0.3 leverage=-0.8 df=7"
  })
  void thePitOfSimulatedDataIsUniformAndTheOnlineFilterAgrees(
      String latent, String noise, String values) {
    SvModel model = Fixtures.model(latent, noise, values);
    Series data = sample(model, 3_000, 11);
    Filtered filtered = model.filter(data);
    Diagnostics tests = filtered.diagnostics().orElseThrow();
    assertThat(
            List.of(
                tests.uniformity(), tests.scoreAutocorrelation(), tests.squareAutocorrelation()))
        .allMatch(test -> test.pValue() > 0.002);

    OnlineFilter online = model.online();
    for (int t = 0; t < 50; t++) {
      int row = t;
      double[] x =
          IntStream.range(0, model.regressorNames().size())
              .mapToDouble(j -> data.regressor(j, row))
              .toArray();
      int i = t - filtered.firstIndex();
      double pit = i < 0 ? 0 : online.predict(x).cdf(data.response(t));
      double logDensity = online.update(data.response(t), x);
      if (i >= 0) {
        assertThat(new double[] {pit, logDensity, online.volatility()})
            .containsExactly(
                new double[] {
                  filtered.pit()[i], filtered.logDensities()[i], filtered.filteredVolatility()[i]
                },
                within(1e-9));
      }
    }
  }

  @Test
  void theDiagnosticsRejectAWrongModel() {
    Series data = sample(student("ar1=0.3 sigma2=1 nu=4 rho=0.97"), 2_000, 1);
    Diagnostics tests = student("sigma2=3 nu=4 rho=0.01").filter(data).diagnostics().orElseThrow();
    assertThat(
            List.of(
                tests.uniformity(), tests.scoreAutocorrelation(), tests.squareAutocorrelation()))
        .allMatch(test -> test.pValue() < 1e-6);
  }

  @Test
  void ljungBoxMatchesR() {
    // Box.test(sin((1:40)^2), lag = 5, type = "Ljung-Box")
    TestResult test =
        Diagnostics.ljungBox(
            IntStream.rangeClosed(1, 40).mapToDouble(t -> Math.sin(t * t)).toArray(), 5);
    assertThat(test.statistic()).isCloseTo(12.362726440647, within(1e-9));
    assertThat(test.pValue()).isCloseTo(0.030141810062, within(1e-9));
  }

  @Test
  void theSmootherIsUnbiasedAndItsBandCoversTheTrueVolatility() {
    SvModel model =
        Fixtures.model("log-normal", "normal", "sigma2=4 rho=0.9 sigmaEta=0.4 leverage=-0.5");
    Simulation simulation = model.simulate(10_000, 3);
    Filtered filtered = model.filter(simulation.series());
    double[] truth = simulation.volatility();
    double[] lower = filtered.smoothedLower();
    double[] upper = filtered.smoothedUpper();
    assertThat(
            IntStream.range(0, truth.length)
                    .filter(t -> lower[t] < truth[t] && truth[t] < upper[t])
                    .count()
                / 1e4)
        .isBetween(0.935, 0.965);
    assertThat(StatUtils.mean(filtered.smoothedVolatility()))
        .isCloseTo(StatUtils.mean(truth), withinPercentage(2));
    assertThat(StatUtils.variance(filtered.standardisedResiduals().orElseThrow()))
        .isCloseTo(1, within(0.06));
  }

  /** The first observation is drawn too, and paths are weighted by how well they explain it. */
  @ParameterizedTest
  @CsvSource({
    "log-normal,skew-normal,sigma2=1 rho=0.8 sigmaEta=0.5 leverage=-0.7 skew=-2",
    "inverse-gamma,normal,intercept=0.2 ar1=0.6 ar2=-0.3 sigma2=1 nu=12 rho=0.8"
  })
  @Tag("slow")
  void laterStepsMatchSimulatedContinuations(String latent, String noise, String values) {
    SvModel model = Fixtures.model(latent, noise, values);
    int lags = model.spec().ar();
    double[] history = Arrays.copyOfRange(new double[] {1, 0.5, -1.5}, 2 - lags, 3);
    Forecast.Step step =
        model.forecast(Series.of(history), 4, List.of(0.05), Map.of()).steps().get(3);
    Risk risk = step.risk().get(0);

    double residual = model.filter(Series.of(history)).residuals()[0];
    LatentLaw law = model.laws().first();
    NoiseLaw shocks = model.laws().noise();
    RandomStream random = RandomStreams.of(5, 0);
    ReturnSampler paths = new ReturnSampler(model.laws(), RandomStreams.of(4, 1));
    double[] sums = new double[6];
    for (int path = 0; path < 400_000; path++) {
      double state = law.sampleStationary(random);
      double shock = residual * Math.exp(-state / 2);
      double weight = Math.exp(shocks.logDensity(shock) - state / 2);
      double next =
          law instanceof LeveragedLaw leveraged
              ? leveraged.drift(state)
                  + leveraged.shockLoading() * shock
                  + leveraged.innovationSd() * random.normal()
              : law.sampleNext(state, random);
      ReturnSampler sampler = paths.startingAt(new double[] {next});
      double[] y = Arrays.copyOf(history, history.length + 4);
      for (int t = history.length; t < y.length; t++) {
        y[t] = model.mean.at(model.theta, y, t, j -> 0) + sampler.next(0);
      }
      double last = y[y.length - 1];
      double hit = last < risk.valueAtRisk() ? 1 : 0;
      double[] terms = {
        1,
        last,
        Math.pow(last - step.mean(), 2),
        Math.pow(StatUtils.sum(y, history.length, 4) - step.cumulativeMean(), 2),
        hit,
        hit * last
      };
      Arrays.setAll(sums, k -> sums[k] + weight * terms[k]);
    }
    assertThat(sums[1] / sums[0]).isCloseTo(step.mean(), within(0.015));
    assertThat(sums[2] / sums[0]).isCloseTo(step.variance(), withinPercentage(2));
    assertThat(sums[3] / sums[0]).isCloseTo(step.cumulativeVariance(), withinPercentage(2));
    assertThat(sums[4] / sums[0]).isCloseTo(0.05, within(0.002));
    assertThat(sums[5] / sums[4]).isCloseTo(risk.expectedShortfall(), withinPercentage(2));
  }

  @Test
  void regressorsNeedFutureValues() {
    SvModel model = student("intercept=1 x=2 sigma2=1 nu=5 rho=0.9");
    Series data = sample(model, 20, 1);
    assertThatThrownBy(() -> model.forecast(data, 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--future-x");
    assertThat(model.forecast(data, 2, List.of(), Map.of("x", new double[] {3, -1})).steps())
        .extracting(Forecast.Step::mean)
        .containsExactly(7.0, -1.0);
  }
}
