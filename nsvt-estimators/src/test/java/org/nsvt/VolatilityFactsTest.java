package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.Fixtures.NSVT;
import static org.nsvt.Fixtures.sample;
import static org.nsvt.Fixtures.student;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.core.internal.grid.LongRun;

class VolatilityFactsTest {
  private static final Series DATA = sample(student("intercept=0 sigma2=1 nu=5 rho=0.8"), 300, 1);
  private static final ModelSpec PLAIN = ModelSpec.DEFAULT.withIntercept(false);
  private static final ModelSpec LOG_NORMAL = PLAIN.withLatent("log-normal");

  @ParameterizedTest
  @CsvSource({"2.05,0.5", "3,0.9", "5,0.999999", "400,0.99"})
  void thePapersModelHasStudentsVariance(double nu, double rho) {
    assertVariance(PLAIN, "sigma2=3 nu=" + nu + " rho=" + rho, 3 * nu / (nu - 2));
  }

  @Test
  void otherModelsHaveTheirClosedForms() {
    double factor = Math.exp(0.5 * 0.04 / (1 - 0.95 * 0.95));
    String process = "sigma2=3 rho=0.95 sigmaEta=0.2";
    assertVariance(PLAIN.withLatent("gamma"), "sigma2=3 nu=1.5 rho=0.999999", 3);
    assertVariance(LOG_NORMAL.withNoise("t"), process + " df=5", 3 * factor);
    assertVariance(LOG_NORMAL.withLeverage(true), process + " leverage=-0.7", 3 * factor);
    assertVariance(LOG_NORMAL, "sigma2=3 rho=0.999999 sigmaEta=0.002", 3 * Math.exp(2 / 1.999999));
    // A jump adds p·(m² + s²) to the mean square, and p·m to the mean.
    assertVariance(
        LOG_NORMAL.withObservation("jumps"),
        process + " jumpRate=0.1 jumpMean=-2 jumpSd=3",
        3 * factor + 0.1 * 13 - 0.04);
    // The high regime holds a fifth of the time.
    assertVariance(
        PLAIN.withLatent("regimes"), "sigma2=3 ratio=6 stayLow=0.99 stayHigh=0.96", 3 * 2);
    assertVariance(
        PLAIN.withLatent("log-normal+inverse-gamma"),
        process + " nu.2=3 rho.2=0.5",
        3 * factor * 3);
  }

  @Test
  void theSummaryGivesBothWithTheirDefinitions() {
    // √exp(0.5·0.04/0.0975) is 1.108, and log 0.5/log 0.95 is 13.51.
    assertThat(summary(LOG_NORMAL, "sigma2=1 rho=0.95 sigmaEta=0.2", DATA))
        .contains("Long-run vol.:  1.108 (stationary standard deviation of one residual)")
        .contains("Half-life:      13.5 observations (lag at which log variance");
    assertThat(summary(LOG_NORMAL, "sigma2=1 rho=0.999 sigmaEta=0.02", DATA))
        .contains("693 observations, longer than the series");
    assertThat(
            summary(
                PLAIN.withLatent("log-normal+log-normal"),
                "sigma2=1 rho=0.95 sigmaEta=0.2 rho.2=0.6 sigmaEta.2=0.2",
                DATA))
        .contains("by process, 13.5 and 1.36");
  }

  @Test
  void varianceRegressorsCountAtTheirMeanEffect() {
    double[] alternating = IntStream.range(0, DATA.size()).mapToDouble(t -> t % 2).toArray();
    Series data = DATA.withVarianceRegressor("odd", alternating);
    // √(2·(1 + e)/2) is 1.928.
    assertThat(summary(PLAIN, "sigma2=1 nu=4 rho=0.8 variance.odd=1", data))
        .contains("Long-run vol.:  1.928 (");
  }

  @Test
  void whatIsInfiniteOrUnknownSaysSo() {
    assertThat(summary(PLAIN, "sigma2=1 nu=1.9 rho=0.8", DATA)).contains("vol.:  infinite: the");
    assertThat(summary(PLAIN, "sigma2=1 nu=2 rho=0.8", DATA)).contains("vol.:  infinite: the");
    assertThat(
            summary(
                LOG_NORMAL.withNoise("t").withLeverage(true).withLeverageForm(LeverageForm.LINEAR),
                "sigma2=1 rho=0.9 sigmaEta=0.2 leverage=-0.5 df=8",
                DATA))
        .contains("infinite: linear leverage");
    assertThat(NSVT.estimator().method("marginal").fit(DATA).summary())
        .contains("Half-life:      unknown: this fit does not estimate persistence");
  }

  @Test
  void onlyACompositeLikelihoodIsCalledOne() {
    Fitter bare = NSVT.estimator().standardErrors(StandardErrors.NONE);
    assertThat(bare.method("cl").fit(DATA).summary())
        .containsPattern("Log-likelihood: \\S+ \\(composite");
    assertThat(bare.method("marginal").fit(DATA).isComposite()).isTrue();
    assertThat(bare.method("exact").fit(DATA).summary()).doesNotContain("composite");
  }

  private static void assertVariance(ModelSpec spec, String assignments, double expected) {
    assertThat(LongRun.variance(NSVT.model(spec, values(assignments)).laws(), 0))
        .as("%s at %s", spec, assignments)
        .isCloseTo(expected, withinPercentage(1e-3));
  }

  private static String summary(ModelSpec spec, String assignments, Series data) {
    Fitter fitter = NSVT.estimator().spec(spec);
    for (Map.Entry<String, Double> value : values(assignments).entrySet()) {
      fitter = fitter.fix(value.getKey(), value.getValue());
    }
    return fitter.fit(data).summary();
  }

  private static Map<String, Double> values(String assignments) {
    Map<String, Double> values = new HashMap<>();
    for (String assignment : assignments.split(" ", -1)) {
      String[] sides = assignment.split("=", 2);
      values.put(sides[0], Double.parseDouble(sides[1]));
    }
    return values;
  }
}
