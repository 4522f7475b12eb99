package org.nsvt.multivariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.multivariate.Panels.LOG_NORMAL_T;
import static org.nsvt.multivariate.Panels.NSVT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Filtered;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Forecast;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.studies.rolling.ReturnTable;

class CopulaModelTest {
  private static final Fitter OWN = NSVT.estimator().spec(LOG_NORMAL_T);

  /**
   * Returns the settings that hold every series at its true model, so that only the copula is
   * fitted.
   */
  private static Fitter knownMargins(JointModel truth) {
    Map<String, Double> values = new HashMap<>(truth.values());
    values.keySet().removeIf(name -> !name.contains(".") || name.startsWith("target."));
    return Panels.holding(OWN, values);
  }

  /** The definition, in plain t quantiles of the PITs that each series' own filter gives. */
  @Test
  void theLogDensityAndCorrelationFollowTheDefinition() {
    JointModel truth = Panels.copula(3);
    ReturnTable data = truth.simulate(300, 1);
    double df = 5;
    JointFit fit =
        Panels.fitter(
                "copula",
                knownMargins(truth).fix("dccA", 0.05).fix("dccB", 0.9).fix("copulaDf", df))
            .fit(data);
    TDistribution student = new TDistribution(df, 1e-12);
    RealMatrix x = MatrixUtils.createRealMatrix(300, 3);
    double[] expected = new double[300];
    for (int i = 0; i < 3; i++) {
      Filtered own = truth.margin("S" + i).orElseThrow().filter(Panels.series(data, "S" + i));
      double[] quantiles =
          Arrays.stream(own.pit()).map(student::inverseCumulativeProbability).toArray();
      double[] logDensities = own.logDensities();
      x.setColumn(i, quantiles);
      Arrays.setAll(
          expected, t -> expected[t] + logDensities[t] - student.logDensity(quantiles[t]));
      assertThat(fit.model().filter(data).filteredVolatility("S" + i))
          .containsExactly(own.filteredVolatility(), within(1e-9));
    }
    RealMatrix target = x.transpose().multiply(x).scalarMultiply(1 / 300.0);
    RealMatrix q = target;
    double[] correlation = new double[300];
    for (int t = 0; t < 300; t++) {
      RealMatrix r = q.copy();
      for (int k = 0; k < 9; k++) {
        r.multiplyEntry(
            k / 3, k % 3, 1 / Math.sqrt(q.getEntry(k / 3, k / 3) * q.getEntry(k % 3, k % 3)));
      }
      LUDecomposition lu = new LUDecomposition(r);
      RealVector row = x.getRowVector(t);
      expected[t] +=
          Gamma.logGamma((df + 3) / 2)
              - Gamma.logGamma(df / 2)
              - 1.5 * Math.log(Math.PI * df)
              - Math.log(lu.getDeterminant()) / 2
              - (df + 3) / 2 * Math.log1p(row.dotProduct(lu.getSolver().solve(row)) / df);
      correlation[t] = r.getEntry(0, 2);
      q =
          target
              .scalarMultiply(0.05)
              .add(row.outerProduct(row).scalarMultiply(0.05))
              .add(q.scalarMultiply(0.9));
    }
    JointFiltered filtered = fit.model().filter(data);
    assertThat(filtered.logDensities()).containsExactly(expected, within(1e-5));
    assertThat(filtered.correlation("S2", "S0")).containsExactly(correlation, within(1e-6));
    assertThat(fit.objective()).isCloseTo(Arrays.stream(expected).sum(), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20})
  @Tag("slow")
  void simulatedDataRecoverTheModel(int count) {
    JointModel truth = Panels.copula(count);
    JointFit fit = Panels.fitter("copula", OWN).fit(truth.simulate(2500, 2));
    assertThat(fit.converged()).isTrue();
    Map<String, Double> values = truth.values();
    // The errors of these three leave out those of the series' own models, which matter at p = 20.
    assertThat(fit.estimate("dccA").value()).isCloseTo(0.03, within(count == 3 ? 0.01 : 0.003));
    assertThat(fit.estimate("dccB").value()).isCloseTo(0.94, within(count == 3 ? 0.03 : 0.01));
    assertThat(fit.estimate("copulaDf").value()).isCloseTo(7, within(count == 3 ? 2 : 1.0));
    for (String name : List.of("intercept.S0", "sigma2.S1", "rho.S2", "sigmaEta.S0", "df.S1")) {
      assertThat(Panels.errorsFrom(fit, name, values.get(name))).as(name).isLessThan(3.5);
    }
    assertThat(fit.model().matrix()[0][count - 1]).isCloseTo(0.45, within(0.15));
  }

  @Test
  @Tag("slow")
  void manySeriesAreFittedOverPairsInAnyOrder() {
    JointModel truth = Panels.copula(30);
    ReturnTable data = truth.simulate(800, 3);
    JointFitter fitter = Panels.fitter("copula", knownMargins(truth));
    JointFit fit = fitter.fit(data);
    assertThat(fit.method()).isEqualTo("pairs");
    for (String name : List.of("dccA", "dccB", "copulaDf")) {
      assertThat(Panels.errorsFrom(fit, name, truth.values().get(name))).as(name).isLessThan(3.5);
    }
    List<String> shuffled = new ArrayList<>(data.responses());
    Collections.shuffle(shuffled, new Random(1));
    Map<String, Double> other =
        fitter.fit(Panels.select(data, shuffled)).model().select(data.responses()).values();
    fit.model()
        .values()
        .forEach(
            (name, value) -> assertThat(other.get(name)).as(name).isCloseTo(value, within(1e-5)));
  }

  @Property(tries = 2, seed = "1")
  void neitherTheOrderOfTheColumnsNorTheThreadsChangeAnything(@ForAll long seed) {
    ReturnTable data = Panels.copula(3).simulate(300, seed);
    JointFit first = JointFitter.of(NSVT, "copula").fit(data);
    assertThat(JointFitter.of(NSVT.withThreads(3), "copula").fit(data).model().values())
        .isEqualTo(first.model().values());
    JointFit second =
        JointFitter.of(NSVT, "copula").fit(Panels.select(data, List.of("S2", "S0", "S1")));
    assertThat(second.objective()).isCloseTo(first.objective(), within(1e-5));
    Portfolio portfolio = Portfolio.of(Map.of("S0", 0.7, "S1", 0.2, "S2", 0.1));
    assertThat(
            second.model().forecast(data, 1, portfolio).steps().get(0).risk().get(0).valueAtRisk())
        .isCloseTo(
            first.model().forecast(data, 1, portfolio).steps().get(0).risk().get(0).valueAtRisk(),
            withinPercentage(1e-3));
  }

  @Test
  void droppingASeriesLeavesTheForecastOfTheOthers() {
    JointModel model = Panels.copula(3);
    ReturnTable data = model.simulate(200, 4);
    Portfolio portfolio = Portfolio.of(Map.of("S0", 0.5, "S2", 0.5));
    JointForecast.Step whole = model.forecast(data, 1, portfolio).steps().get(0);
    JointForecast.Step fewer =
        model.select(List.of("S0", "S2")).forecast(data, 1, portfolio).steps().get(0);
    assertThat(fewer.covariance().orElseThrow()[0][1])
        .isEqualTo(whole.covariance().orElseThrow()[0][2]);
    assertThat(fewer.risk()).isEqualTo(whole.risk());
  }

  @Test
  void eachSeriesHasItsOwnFitUnlessTheyShareTheMedian() {
    ReturnTable data = Panels.copula(3).simulate(500, 5);
    List<Fit> own =
        data.responses().stream().map(name -> OWN.fit(Panels.series(data, name))).toList();
    JointModel apart = Panels.fitter("copula", OWN).fit(data).model();
    JointModel shared =
        JointFitter.of(NSVT, "copula").using(OWN).sharingDynamics(true).fit(data).model();
    double median =
        own.stream().mapToDouble(fit -> fit.estimate("rho").value()).sorted().toArray()[1];
    for (int i = 0; i < 3; i++) {
      assertThat(apart.margin("S" + i).orElseThrow().values())
          .isEqualTo(own.get(i).model().values());
      assertThat(shared.values().get("rho.S" + i)).isCloseTo(median, within(1e-12));
      assertThat(shared.values().get("sigma2.S" + i))
          .isEqualTo(own.get(i).estimate("sigma2").value());
    }
  }

  @Test
  void lagsLeverageAndRegressorsReachEachSeriesAsTheyWouldAlone() {
    ModelSpec spec =
        LOG_NORMAL_T
            .withAr(2)
            .withLeverage(true)
            .withLeverageForm(LeverageForm.COPULA)
            .withVarianceRegressors(List.of("W"));
    Map<String, Double> values = new HashMap<>(Panels.copula(2).values());
    values.putAll(Map.of("ar1", 0.3, "ar2", -0.1, "F", 0.01, "variance.W", 0.5, "leverage", -0.4));
    JointModel model = JointModel.of(NSVT, "copula", spec, Panels.names(2), List.of("F"), values);
    double[] wave = IntStream.range(0, 100).mapToDouble(Math::sin).toArray();
    ReturnTable data =
        model.simulate(
            Series.of(new double[100])
                .withRegressors(List.of("F"), wave)
                .withVarianceRegressors(List.of("W"), wave),
            6);
    Map<String, double[]> future = Map.of("F", new double[] {2}, "W", new double[] {-1});
    Forecast.Step alone =
        model
            .margin("S1")
            .orElseThrow()
            .forecast(Panels.series(data, "S1"), 1, List.of(0.05), future)
            .steps()
            .get(0);
    JointForecast.Step step =
        model.forecast(data, 1, Portfolio.of(Map.of("S1", 1.0)), future).steps().get(0);
    assertThat(step.means()[1]).isCloseTo(alone.mean(), within(1e-12));
    assertThat(step.variances()[1]).isCloseTo(alone.variance(), withinPercentage(1e-4));
    assertThat(step.risk().get(1).valueAtRisk())
        .isCloseTo(Math.expm1(alone.risk().get(0).valueAtRisk()), within(5e-5));
  }
}
