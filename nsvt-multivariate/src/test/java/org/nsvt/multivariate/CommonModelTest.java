package org.nsvt.multivariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.multivariate.Panels.NSVT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Forecast;
import org.nsvt.StandardErrors;
import org.nsvt.api.EmOptions;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;

class CommonModelTest {
  private static final Fitter QUICK = NSVT.estimator().standardErrors(StandardErrors.NONE);

  private static double objective(JointModel model, Fitter method, ReturnTable data) {
    return Panels.fitter("common", Panels.holding(method, model.values())).fit(data).objective();
  }

  @Property(tries = 8, seed = "1")
  void oneSeriesHasThePapersLikelihoods(
      @ForAll @DoubleRange(min = 1.5, max = 30) double nu,
      @ForAll @DoubleRange(min = 0.05, max = 0.98) double rho,
      @ForAll @IntRange(min = 1, max = 4) int order) {
    JointModel model = Panels.common(1, nu, rho);
    ReturnTable data = model.simulate(200, order);
    Map<String, Double> values = Map.of("intercept", 1e-3, "sigma2", 1e-4, "nu", nu, "rho", rho);
    for (Fitter method : List.of(QUICK.order(order), QUICK.method("exact"))) {
      assertThat(objective(model, method, data))
          .isCloseTo(
              Panels.holding(method, values).fit(Panels.series(data, "S0")).objective(),
              within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cl", "clem", "exact"})
  void oneSeriesHasThePapersEstimatesAndErrors(String method) {
    ReturnTable data = Panels.common(1, 6, 0.9).simulate(1500, 2);
    Fitter fitter = NSVT.estimator().method(method).order(3);
    Fit single = fitter.fit(Panels.series(data, "S0"));
    JointFit joint = Panels.fitter("common", fitter).fit(data);
    assertThat(joint.converged()).isTrue();
    assertThat(joint.objective()).isCloseTo(single.objective(), within(1e-3));
    for (String name : List.of("nu", "rho", "intercept")) {
      Estimate ours = joint.estimate(name.equals("intercept") ? "intercept.S0" : name);
      double error = single.estimate(name).stdError().orElseThrow();
      assertThat(ours.value())
          .as(name)
          .isCloseTo(single.estimate(name).value(), within(0.02 * error));
      assertThat(ours.stdError().orElseThrow()).as(name).isCloseTo(error, withinPercentage(5));
    }
  }

  /** The last series of the one pair is integrated out of its density, in both rows. */
  @Property(tries = 3, seed = "2")
  void droppingASeriesLeavesTheMarginalPairDensity(
      @ForAll @IntRange(min = 2, max = 5) int count,
      @ForAll @DoubleRange(min = 3, max = 12) double nu,
      @ForAll @DoubleRange(min = 0.3, max = 0.9) double rho) {
    JointModel whole = Panels.common(count, nu, rho);
    JointModel fewer = whole.select(Panels.names(count - 1));
    ReturnTable kept = fewer.simulate(2, count);
    Fitter pair = QUICK.order(1);
    double step = 0.25;
    double integral = 0;
    for (double u = -5; u <= 5; u += step) {
      for (double v = -5; v <= 5; v += step) {
        double[] last = {0.01 * Math.sinh(u), 0.01 * Math.sinh(v)};
        double logDensity =
            objective(whole, pair, Panels.plus(kept, "S" + (count - 1), t -> last[t]));
        integral += Math.exp(logDensity) * 1e-4 * Math.cosh(u) * Math.cosh(v) * step * step;
      }
    }
    assertThat(Math.log(integral)).isCloseTo(objective(fewer, pair, kept), within(1e-3));
  }

  @Property(tries = 4, seed = "3")
  void twoRowsHaveOneDensityByTheFilterAndByThePairFormula(
      @ForAll @IntRange(min = 2, max = 100) int count,
      @ForAll @DoubleRange(min = 1, max = 20) double nu,
      @ForAll @DoubleRange(min = 0.1, max = 0.98) double rho) {
    JointModel model = Panels.common(count, nu, rho);
    ReturnTable data = model.simulate(2, 1);
    double pair = objective(model, QUICK.order(1), data);
    assertThat(objective(model, QUICK.method("exact"), data)).isCloseTo(pair, within(1e-7));
    assertThat(model.filter(data).logLikelihood()).isCloseTo(pair, within(1e-7));
  }

  @Test
  void aRowOfZerosHasItsDensity() {
    JointModel model = Panels.common(20, 5, 0.9);
    ReturnTable data =
        ReturnTable.of(
            model.series().stream().map(name -> Column.returns(name, 0.01, 1e-3)).toList(),
            List.of());
    double pair = objective(model, QUICK.order(1), data);
    assertThat(objective(model, QUICK.method("exact"), data)).isCloseTo(pair, within(1e-6));
    assertThat(model.filter(data).logLikelihood()).isCloseTo(pair, within(1e-6));
  }

  @Property(tries = 8, seed = "4")
  void clemNeverLowersTheObjective(
      @ForAll @IntRange(min = 1, max = 6) int count,
      @ForAll @IntRange(min = 1, max = 3) int order,
      @ForAll boolean accelerated) {
    ReturnTable data = Panels.common(count, 5, 0.7).simulate(300, 10L * count + order);
    Fitter clem =
        QUICK
            .method("clem")
            .order(order)
            .emOptions(EmOptions.DEFAULT.withAcceleration(accelerated));
    JointFit fit = Panels.fitter("common", clem.maxIterations(50)).fit(data);
    assertThat(fit.trace()).hasSizeGreaterThan(2);
    for (int k = 1; k < fit.trace().size(); k++) {
      assertThat(fit.trace().get(k).objective())
          .isGreaterThan(fit.trace().get(k - 1).objective() - 1e-8);
    }
  }

  /** The plain algorithm moves ρ by its M-step alone, and needs thousands of them. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("slow")
  void clemEndsAtTheMaximum(boolean accelerated) {
    ReturnTable data = Panels.common(3, 4, 0.5).simulate(200, 1);
    Fitter clem =
        QUICK.method("clem").order(2).emOptions(EmOptions.DEFAULT.withAcceleration(accelerated));
    JointFit fit = Panels.fitter("common", clem.maxIterations(20_000)).fit(data);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.objective())
        .isCloseTo(Panels.fitter("common", QUICK.order(2)).fit(data).objective(), within(1e-3));
  }

  @Property(tries = 4, seed = "5")
  void theOrderOfTheColumnsChangesNothing(@ForAll long seed, @ForAll boolean exact) {
    ReturnTable data = Panels.common(4, 5, 0.8).simulate(300, seed);
    List<String> shuffled = new ArrayList<>(data.responses());
    Collections.rotate(shuffled, 1);
    Collections.swap(shuffled, 1, 2);
    JointFitter fitter = Panels.fitter("common", NSVT.estimator().method(exact ? "exact" : "cl"));
    JointFit first = fitter.fit(data);
    JointFit second = fitter.fit(Panels.select(data, shuffled));
    assertThat(second.objective()).isCloseTo(first.objective(), within(1e-5));
    Map<String, Double> values = second.model().select(data.responses()).values();
    first
        .model()
        .values()
        .forEach((name, value) ->
            assertThat(values.get(name)).as(name).isCloseTo(value, withinPercentage(0.01)));
    assertThat(second.estimate("intercept.S0").stdError().orElseThrow())
        .isCloseTo(first.estimate("intercept.S0").stdError().orElseThrow(), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"3,cl", "3,exact", "20,cl", "20,exact"})
  @Tag("slow")
  void simulatedDataRecoverTheModel(int count, String method) {
    Map<String, Double> values = new HashMap<>(Panels.common(count, 6, 0.9).values());
    values.putAll(Map.of("F", 0.5, "F.S1", -1.0));
    JointModel truth =
        JointModel.of(NSVT, "common", ModelSpec.DEFAULT, Panels.names(count), List.of("F"), values);
    RandomStream random = RandomStreams.of(5, 0);
    double[] factor = DoubleStream.generate(() -> 0.01 * random.normal()).limit(2500).toArray();
    ReturnTable data = truth.simulate(Series.of(factor).withRegressors(List.of("F"), factor), 6);
    JointFit fit = Panels.fitter("common", NSVT.estimator().method(method)).fit(data);
    assertThat(fit.converged()).isTrue();
    truth
        .values()
        .forEach((name, value) -> {
          if (!name.startsWith("scale.")) {
            assertThat(Panels.errorsFrom(fit, name, value)).as(name).isLessThan(3.5);
          }
        });
    double[][] wanted = truth.matrix();
    double[][] found = fit.model().matrix();
    assertThat(found[0][0]).isCloseTo(wanted[0][0], withinPercentage(15));
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        assertThat(found[i][j] / found[0][0] * wanted[0][0])
            .isCloseTo(wanted[i][j], within(0.15 * Math.sqrt(wanted[i][i] * wanted[j][j])));
      }
    }
  }

  /** Each free value, moved a little either way, must lower the objective. */
  @Test
  void withSomeValuesHeldTheRestAreAtTheirMaximum() {
    ReturnTable data = Panels.common(3, 6, 0.8).simulate(500, 7);
    Map<String, Double> held =
        Map.of("scale.S0.S0", 1.3e-4, "scale.S1.S2", 0.0, "intercept.S1", 0.0);
    JointFit fit = Panels.fitter("common", Panels.holding(QUICK.order(2), held)).fit(data);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.model().values()).containsAllEntriesOf(held);
    fit.model()
        .values()
        .forEach((name, value) -> {
          for (double factor : held.containsKey(name) ? new double[0] : new double[] {0.98, 1.02}) {
            Fitter moved =
                Panels.holding(QUICK.order(2), fit.model().values()).fix(name, factor * value);
            assertThat(Panels.fitter("common", moved).fit(data).objective())
                .as(name)
                .isLessThan(fit.objective());
          }
        });
  }

  @Test
  void theCovarianceOfOneSeriesIsItsOwnForecast() {
    JointModel model = Panels.common(1, 2.6, 0.9);
    ReturnTable data = model.simulate(100, 8);
    Forecast single =
        NSVT.model(
                ModelSpec.DEFAULT, Map.of("intercept", 1e-3, "sigma2", 1e-4, "nu", 2.6, "rho", 0.9))
            .forecast(Panels.series(data, "S0"), 3);
    JointForecast.Step third = model.forecast(data, 3, Portfolio.equalWeights()).steps().get(2);
    assertThat(third.covariance().orElseThrow()[0][0])
        .isCloseTo(single.steps().get(2).variance(), withinPercentage(1e-3));
    assertThat(third.risk().get(0).valueAtRisk())
        .isCloseTo(
            Math.expm1(single.steps().get(2).risk().get(0).valueAtRisk()), withinPercentage(0.2));
  }

  @Test
  void anInfiniteVarianceLeavesNoCovarianceAndSaysSo() {
    JointModel model = Panels.common(2, 1.5, 0.9);
    JointForecast forecast = model.forecast(model.simulate(50, 9), 1, Portfolio.equalWeights());
    assertThat(forecast.steps().get(0).covariance()).isEmpty();
    assertThat(forecast.warnings()).anyMatch(text -> text.contains("S0, S1 are too heavy"));
    // Σ⁻¹1 for the scales 1, 1.2 and 4.
    assertThat(forecast.steps().get(0).minimumVarianceWeights()[0])
        .isCloseTo(2.8 / 2.6, within(1e-9));
  }
}
