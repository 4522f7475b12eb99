package org.nsvt.multivariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nsvt.OnlineFilter;
import org.nsvt.Predictive;
import org.nsvt.Risk;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;
import org.nsvt.special.internal.ArrayMath;
import org.nsvt.studies.portfolio.ReturnType;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;

class PortfolioRiskTest {
  private static final int DRAWS = 2_000_000;

  /** Long, hedged, and all but one series. */
  private static final double[][] WEIGHTS = {{0.5, 0.3, 0.2}, {1.5, -0.4, -0.1}, {0, 1, 0}};

  /**
   * Draws the next returns by plain Monte Carlo from the definition, with each series' own
   * quantiles.
   */
  private static double[][] drawCopula(JointModel model, ReturnTable data) {
    double df = model.values().get("copulaDf");
    TDistribution student = new TDistribution(df);
    double[][] quantiles = new double[3][401];
    for (int i = 0; i < 3; i++) {
      OnlineFilter filter = model.margin("S" + i).orElseThrow().online();
      Arrays.stream(Panels.series(data, "S" + i).response()).forEach(y -> filter.update(y));
      Predictive law = filter.predict();
      Arrays.setAll(
          quantiles[i], k -> law.quantile(student.cumulativeProbability(Math.sinh(k / 50.0 - 4))));
    }
    RandomStream random = RandomStreams.of(11, 0);
    double[][] draws = drawNormals(model.filter(data).nextCorrelation(), random);
    for (int n = 0; n < DRAWS; n++) {
      double scale = Math.sqrt(df / 2 / random.gamma(df / 2));
      for (int i = 0; i < 3; i++) {
        double x = scale * draws[i][n];
        double place =
            Math.max(0, Math.min(399.999, 50 * (Math.log(x + Math.sqrt(1 + x * x)) + 4)));
        int k = (int) place;
        draws[i][n] = quantiles[i][k] + (place - k) * (quantiles[i][k + 1] - quantiles[i][k]);
      }
    }
    return draws;
  }

  private static double[][] drawNormals(double[][] covariance, RandomStream random) {
    double[][] lower =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance)).getL().getData();
    double[][] draws = new double[3][DRAWS];
    for (int n = 0; n < DRAWS; n++) {
      for (int j = 0; j < 3; j++) {
        double normal = random.normal();
        for (int i = j; i < 3; i++) {
          draws[i][n] += lower[i][j] * normal;
        }
      }
    }
    return draws;
  }

  private static void assertAgrees(JointModel model, ReturnTable data, double[][] draws) {
    double[][] covariance = new double[0][];
    for (double[] w : WEIGHTS) {
      Portfolio portfolio = Portfolio.of(Map.of("S0", w[0], "S1", w[1], "S2", w[2]));
      JointForecast.Step step = model.forecast(data, 1, portfolio).steps().get(0);
      covariance = step.covariance().orElseThrow();
      double[] returns = new double[DRAWS];
      Arrays.setAll(
          returns,
          n ->
              w[0] * Math.exp(draws[0][n])
                  + w[1] * Math.exp(draws[1][n])
                  + w[2] * Math.exp(draws[2][n])
                  - 1);
      Arrays.sort(returns);
      for (Risk risk : step.risk()) {
        int count = (int) (risk.level() * DRAWS);
        assertThat(risk.valueAtRisk()).isCloseTo(returns[count], withinPercentage(0.7));
        assertThat(risk.expectedShortfall())
            .isCloseTo(StatUtils.mean(returns, 0, count), withinPercentage(1));
      }
    }
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        double sample =
            ArrayMath.dot(draws[i], draws[j], DRAWS) / DRAWS
                - StatUtils.mean(draws[i]) * StatUtils.mean(draws[j]);
        assertThat(covariance[i][j])
            .isCloseTo(sample, within(0.006 * Math.sqrt(covariance[i][i] * covariance[j][j])));
      }
    }
  }

  @Test
  @Tag("slow")
  void aCopulasRiskAndCovarianceAreThoseOfALargeSimulation() {
    Map<String, Double> values = new HashMap<>(Panels.copula(3).values());
    values.putAll(Map.of("skew.S0", -0.5, "skew.S1", 0.0, "skew.S2", 0.4, "df.S1", 7.0));
    JointModel model =
        JointModel.of(
            Panels.NSVT,
            "copula",
            Panels.LOG_NORMAL_T.withNoise("skew-t"),
            Panels.names(3),
            List.of(),
            values);
    ReturnTable data = model.simulate(150, 1);
    assertAgrees(model, data, drawCopula(model, data));
  }

  /** With next to no persistence, the next row is multivariate t whatever came before. */
  @Test
  @Tag("slow")
  void aCommonVolatilitysRiskAndCovarianceAreThoseOfALargeSimulation() {
    JointModel model = Panels.common(3, 7, 1e-9);
    RandomStream random = RandomStreams.of(12, 0);
    double[][] draws = drawNormals(model.matrix(), random);
    for (int n = 0; n < DRAWS; n++) {
      double scale = Math.sqrt(3.5 / random.gamma(3.5));
      for (double[] column : draws) {
        column[n] = 1e-3 + scale * column[n];
      }
    }
    assertAgrees(model, model.simulate(20, 2), draws);
  }

  @Property(tries = 8, seed = "1")
  void everyCovarianceIsPositiveDefiniteAndGivesTheLeastVariance(
      @ForAll @IntRange(min = 2, max = 12) int count,
      @ForAll @DoubleRange(min = 0.3, max = 5) double nines,
      @ForAll @DoubleRange(min = 2.1, max = 30) double copulaDf,
      @ForAll boolean common) {
    Map<String, Double> values =
        new HashMap<>((common ? Panels.common(count, 3, 0.9) : Panels.copula(count)).values());
    values.keySet().removeIf(name -> name.startsWith("target.") || name.startsWith("scale."));
    values.put("correlation", 1 - Math.pow(10, -nines));
    values.putAll(common ? Map.of("scale", 1e-4) : Map.of("copulaDf", copulaDf));
    JointModel model =
        JointModel.of(
            Panels.NSVT,
            common ? "common" : "copula",
            common ? ModelSpec.DEFAULT : Panels.LOG_NORMAL_T,
            Panels.names(count),
            List.of(),
            values);
    Portfolio first = Portfolio.of(Map.of("S0", 1.0));
    for (JointForecast.Step step : model.forecast(model.simulate(40, count), 2, first).steps()) {
      double[][] covariance = step.covariance().orElseThrow();
      assertThat(
              StatUtils.min(
                  new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(covariance))
                      .getEigenvalues()))
          .isPositive();
      double[] weights = step.minimumVarianceWeights();
      double[] marginal = MatrixUtils.createRealMatrix(covariance).operate(weights);
      assertThat(StatUtils.sum(weights)).isCloseTo(1, within(1e-9));
      assertThat(StatUtils.min(marginal))
          .isCloseTo(StatUtils.max(marginal), withinPercentage(1e-4));
    }
  }

  @Test
  void returnsInPercentGiveTheSameRiskOrAreRejected() {
    ReturnTable data = Panels.common(2, 6, 0.8).simulate(300, 3);
    ReturnTable percent =
        ReturnTable.of(
            data.responses().stream()
                .map(name ->
                    Column.returns(
                        name,
                        Arrays.stream(Panels.series(data, name).response())
                            .map(y -> 100 * y)
                            .toArray()))
                .toList(),
            List.of());
    JointFitter fitter = JointFitter.of(Panels.NSVT, "common");
    JointModel inPercent = fitter.fit(percent).model();
    Portfolio equal = Portfolio.equalWeights();
    assertThat(
            inPercent
                .forecast(percent, 1, equal.withReturnType(ReturnType.LOG_PERCENT))
                .steps()
                .get(0)
                .risk()
                .get(0)
                .valueAtRisk())
        .isCloseTo(
            fitter
                .fit(data)
                .model()
                .forecast(data, 1, equal)
                .steps()
                .get(0)
                .risk()
                .get(0)
                .valueAtRisk(),
            withinPercentage(0.01));
    assertThatThrownBy(() -> inPercent.forecast(percent, 1, equal))
        .hasMessageContaining("--return-type");
  }
}
