package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

/** Sums of returns, against plain simulations that share no code with the product. */
class SumRiskTest {
  private static final Nsvt NSVT = Nsvt.create();
  private static final ModelSpec LOG_NORMAL = ModelSpec.DEFAULT.withLatent("log-normal");
  private static final List<Double> LEVELS = List.of(0.01, 0.05);
  private static final double RHO = 0.95;
  private static final double SIGMA_ETA = 0.25;
  private static final Series HISTORY = Series.of(0.3, -2.5);

  private static SvModel model(ModelSpec spec, Map<String, Double> more) {
    Map<String, Double> values =
        new HashMap<>(Map.of("intercept", 0.05, "sigma2", 1.0, "rho", RHO, "sigmaEta", SIGMA_ETA));
    values.putAll(more);
    return NSVT.model(spec, values);
  }

  /** Ten-day sums after {@link #HISTORY}, from states that are accepted by their likelihood. */
  private static double[] simulate(int paths, double leverage, double inMean, double ar) {
    SplittableRandom random = new SplittableRandom(5);
    double[] seen = ar == 0 ? new double[] {0.25, -2.55} : new double[] {-2.55 - 0.3 * ar};
    double own = Math.sqrt(1 - leverage * leverage);
    double[] starts = new double[paths / 10];
    for (int k = 0; k < starts.length; ) {
      double h = SIGMA_ETA / Math.sqrt(1 - RHO * RHO) * random.nextGaussian();
      double likelihood = 1;
      for (double e : seen) {
        double shock = (e - inMean * Math.exp(h)) * Math.exp(-h / 2);
        likelihood *= Math.exp(-(h + shock * shock) / 2);
        h = RHO * h + SIGMA_ETA * (leverage * shock + own * random.nextGaussian());
      }
      if (random.nextDouble() < likelihood) {
        starts[k++] = h;
      }
    }
    double[] sums = new double[paths];
    for (int k = 0; k < paths; k++) {
      double h = starts[k % starts.length];
      double y = -2.5;
      for (int day = 0; day < 10; day++) {
        double shock = random.nextGaussian();
        double sd = Math.exp(h / 2);
        y = 0.05 + ar * y + inMean * sd * sd + sd * shock;
        sums[k] += y;
        h = RHO * h + SIGMA_ETA * (leverage * shock + own * random.nextGaussian());
      }
    }
    Arrays.sort(sums);
    return sums;
  }

  private static void assertTails(List<Risk> risks, double[] sums, double percent) {
    for (Risk risk : risks) {
      int count = (int) (risk.level() * sums.length);
      assertThat(risk.valueAtRisk()).isCloseTo(sums[count], withinPercentage(percent));
      assertThat(risk.expectedShortfall())
          .isCloseTo(Arrays.stream(sums, 0, count).sum() / count, withinPercentage(percent));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.7})
  @Tag("slow")
  void tenDayRiskIsWithinOnePercentOfTwoMillionPaths(double leverage) {
    SvModel model =
        leverage == 0
            ? model(LOG_NORMAL, Map.of())
            : model(LOG_NORMAL.withLeverage(true), Map.of("leverage", leverage));
    Forecast forecast = model.forecast(HISTORY, 10);
    assertTails(forecast.cumulativeRisk(10), simulate(2_000_000, leverage, 0, 0), 1);
    assertThat(forecast.cumulativeRisk(1)).isEqualTo(forecast.steps().get(0).risk());
    assertThat(model.forecast(HISTORY, 3).cumulativeRisk(3)).isEqualTo(forecast.cumulativeRisk(3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4})
  @Tag("slow")
  void aMeanThatMovesWithTheVarianceCorrelatesTheReturns(double ar) {
    ModelSpec spec = LOG_NORMAL.withLeverage(true).withObservation("in-mean");
    Map<String, Double> values = new HashMap<>(Map.of("leverage", -0.7, "inMean", -0.3));
    if (ar != 0) {
      values.put("ar1", ar);
    }
    Forecast forecast = model(spec.withAr(ar == 0 ? 0 : 1), values).forecast(HISTORY, 10);
    double[] sums = simulate(400_000, -0.7, -0.3, ar);
    double mean = Arrays.stream(sums).average().orElseThrow();
    double variance = Arrays.stream(sums).map(x -> (x - mean) * (x - mean)).sum() / sums.length;
    assertThat(forecast.steps().get(9).cumulativeMean()).isCloseTo(mean, withinPercentage(1));
    assertThat(forecast.steps().get(9).cumulativeVariance())
        .isCloseTo(variance, withinPercentage(2.5));
    assertTails(forecast.cumulativeRisk(10), sums, 2);
  }

  @Test
  void theStatedErrorCoversTheDistanceFromAKnownLaw() {
    SvModel constant = model(LOG_NORMAL, Map.of("rho", 0.1, "sigmaEta", 1e-3, "intercept", 0.0));
    Forecast forecast = constant.forecast(HISTORY, 6, List.of(0.01, 0.9, 1e-12), Map.of());
    NormalDistribution sum = new NormalDistribution(0, Math.sqrt(6));
    for (int k = 0; k < 2; k++) {
      Risk risk = forecast.cumulativeRisk(6).get(k);
      Risk error = forecast.cumulativeRiskError(6).get(k);
      double quantile = sum.inverseCumulativeProbability(risk.level());
      assertThat(error.valueAtRisk()).isBetween(1e-3, 0.03);
      assertThat(risk.valueAtRisk()).isCloseTo(quantile, within(3.5 * error.valueAtRisk()));
      assertThat(risk.expectedShortfall())
          .isCloseTo(
              -6 * sum.density(quantile) / risk.level(), within(3.5 * error.expectedShortfall()));
    }
    assertThat(forecast.cumulativeRiskError(6).get(2).valueAtRisk()).isInfinite();

    Predictive online = constant.online().predictSum(6, 20_000, Map.of());
    assertThat(online.logDensity(-4)).isCloseTo(sum.logDensity(-4), within(0.03));
    assertThat(online.cdf(-4)).isCloseTo(sum.cumulativeProbability(-4), withinPercentage(6));
    assertThat(online.variance()).isCloseTo(6, withinPercentage(0.01));
  }

  @Test
  void anInfiniteMeanIsStatedAndLeavesTheQuantiles() {
    SvModel model =
        NSVT.model(
            ModelSpec.DEFAULT.withObservation("in-mean"),
            Map.of("intercept", 0.0, "sigma2", 1.0, "nu", 1.8, "rho", 0.9, "inMean", -0.1));
    Forecast forecast = model.forecast(HISTORY, 2);
    assertThat(forecast.steps().get(1).cumulativeMean()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(forecast.steps().get(1).risk().get(0).valueAtRisk()).isFinite();
    assertThat(forecast.cumulativeRisk(2).get(0).expectedShortfall()).isInfinite();
    assertThat(forecast.warnings()).anyMatch(warning -> warning.contains("mean is infinite"));
  }

  @Test
  void aMixtureHasTheWeightedLawOfItsParts() {
    List<SvModel> models =
        List.of(
            model(LOG_NORMAL, Map.of()),
            model(LOG_NORMAL.withNoise("t"), Map.of("df", 4.0, "intercept", -1.0)));
    List<Predictive> laws =
        models.stream()
            .map(model -> {
              OnlineFilter filter = model.online();
              Arrays.stream(HISTORY.response()).forEach(filter::update);
              return filter.predict();
            })
            .toList();
    Predictive mixture = Predictive.mixture(laws, new double[] {3, 1});
    for (double level : new double[] {1e-9, 0.01, 0.5, 0.999}) {
      double y = mixture.quantile(level);
      assertThat(0.75 * laws.get(0).cdf(y) + 0.25 * laws.get(1).cdf(y))
          .isCloseTo(level, withinPercentage(1e-9));
    }
    double[] sums = new double[3];
    Risk risk = mixture.risk(0.05);
    for (double u = -12; u < 8; u += 0.01) {
      for (int side = -1; side <= 1; side += 2) {
        double y = risk.valueAtRisk() + side * Math.exp(u);
        double mass = Math.exp(mixture.logDensity(y) + u) * 0.01;
        sums[0] += side < 0 ? y * mass / 0.05 : 0;
        sums[1] += y * mass;
        sums[2] += y * y * mass;
      }
    }
    assertThat(risk.expectedShortfall()).isCloseTo(sums[0], within(1e-4));
    assertThat(mixture.variance()).isCloseTo(sums[2] - sums[1] * sums[1], within(1e-4));

    Forecast.Step step =
        Forecast.mixture(models, new double[] {3, 1}, HISTORY, 1, LEVELS, Map.of()).steps().get(0);
    assertThat(step.risk().get(1).valueAtRisk()).isCloseTo(risk.valueAtRisk(), within(1e-7));
    assertThatThrownBy(() -> Predictive.mixture(laws, new double[] {1, -1}))
        .isInstanceOf(InvalidInputException.class);
  }
}
