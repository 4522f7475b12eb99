package org.nsvt.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Forecast;
import org.nsvt.OnlineFilter;
import org.nsvt.Predictive;
import org.nsvt.SvModel;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;

/** After a crash on a calm day, under a stock index's model with leverage and t noise. */
class CrashTest {
  private static final String INDEX =
      "log-normal t FORM sigma2=7e-5 rho=0.98 sigmaEta=0.21 leverage=-0.83 df=12";
  private static final int CALM_DAYS = 20;
  private static final int DRAWS = 40_000;

  @ParameterizedTest
  @CsvSource({
    "linear, 0.008, -0.2, true",
    "linear, 0.008, -0.23, true",
    "linear, 0.008, -0.693, false",
    "linear, 0.002, -0.2, false",
    "linear, 0.002, -0.23, false",
    "copula, 0.002, -0.693, true"
  })
  void batchAndOnlineAgreeWithEachOtherAndWithASimulation(
      String form, double calm, double crash, boolean settled) {
    SvModel model = Models.of(INDEX.replace("FORM", form));
    double[] y = new double[CALM_DAYS + 2];
    Arrays.setAll(y, t -> t == CALM_DAYS ? crash : calm * Math.sin(2 * t + 1));
    Series history = Series.of(y).slice(0, CALM_DAYS + 1);
    OnlineFilter filter = model.online();
    Arrays.stream(history.response()).forEach(filter::update);
    Predictive online = filter.predict();
    Forecast forecast = model.forecast(history, 1);
    Forecast.Step batch = forecast.steps().get(0);
    double[] volatilities = nextVolatilities(model, history);

    double valueAtRisk = batch.risk().get(0).valueAtRisk();
    assertThat(online.quantile(0.01)).isCloseTo(valueAtRisk, withinPercentage(0.01));
    NoiseLaw noise = Models.parts(model).noiseLaw(Models.theta(model));
    assertMean(Arrays.stream(volatilities).map(s -> noise.cdf(valueAtRisk / s)).toArray(), 0.01);

    double inFilter = model.filter(Series.of(y)).predictedVariance()[CALM_DAYS + 1];
    if (settled) {
      assertThat(online.variance()).isCloseTo(batch.variance(), withinPercentage(0.01));
      assertThat(inFilter).isCloseTo(batch.variance(), withinPercentage(0.01));
      assertMean(Arrays.stream(volatilities).map(s -> s * s).toArray(), batch.variance());
      assertThat(forecast.warnings()).isEmpty();
    } else {
      assertThat(List.of(online.variance(), batch.variance(), inFilter))
          .containsOnly(Double.POSITIVE_INFINITY);
      assertThat(forecast.warnings()).anyMatch(text -> text.contains("--leverage-form copula"));
    }
  }

  @Test
  void theOnlineFilterGoesOnInBoundedMemory() throws IllegalAccessException {
    SvModel model = Models.of(INDEX.replace("FORM", "linear"));
    double[] y = Models.sample(model, 30_000, 2).response();
    double[] crashes = {-0.2, -0.23, -0.693};
    // One of them comes just as the filter first forgets.
    int[] days = {1_000, 2_000, 3_000, 5_000, 7_000, 8_192};
    for (int k = 0; k < days.length; k++) {
      y[days[k]] = crashes[k % crashes.length];
    }
    OnlineFilter filter = model.online();
    long early = 0;
    // It forgets 2,048 observations at a time, so both counts are taken as long after that.
    for (int t = 0; t < y.length; t++) {
      filter.update(y[t]);
      early = t == 17_711 ? numbersHeld(filter) : early;
    }
    assertThat(numbersHeld(filter)).isLessThan(11 * early / 10);
    assertThat(filter.logLikelihood())
        .isCloseTo(Models.fitAtItsValues(model, Series.of(y)).objective(), within(1e-3));
  }

  /** Draws the last state from the plain filter, and moves it by the model's definition. */
  private static double[] nextVolatilities(SvModel model, Series history) {
    PlainChain chain =
        PlainChain.of(Models.parts(model).latentLaw(Models.theta(model)), h -> h, -8, 9, 0.03);
    double[] masses = Models.plainFilter(model, chain, history).last;
    DoubleUnaryOperator score = Models.score(model);
    RandomStream random = RandomStreams.of(4, 0);
    double[] volatilities = new double[DRAWS];
    int node = -1;
    double below = 0;
    double pull = 0;
    for (int k = 0; k < DRAWS; k++) {
      for (double level = (k + random.uniform()) / DRAWS; below <= level; below += masses[node]) {
        node++;
        double shock = history.response(CALM_DAYS) / Math.sqrt(7e-5 * Math.exp(chain.states[node]));
        pull = -0.83 * score.applyAsDouble(shock);
      }
      double step = pull + Math.sqrt(1 - 0.83 * 0.83) * random.normal();
      volatilities[k] = Math.sqrt(7e-5 * Math.exp(0.98 * chain.states[node] + 0.21 * step));
    }
    return volatilities;
  }

  private static void assertMean(double[] draws, double expected) {
    assertThat(StatUtils.mean(draws))
        .isCloseTo(expected, within(4 * Math.sqrt(StatUtils.variance(draws) / draws.length)));
  }

  private static long numbersHeld(Object root) throws IllegalAccessException {
    return numbersHeld(root, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  /** Counts the elements of the arrays and lists that an object of ours leads to. */
  private static long numbersHeld(@Nullable Object object, Set<Object> seen)
      throws IllegalAccessException {
    if (object == null || !seen.add(object)) {
      return 0;
    }
    if (object instanceof List<?> list) {
      return numbersHeld(list.toArray(), seen);
    }
    long count = object.getClass().isArray() ? Array.getLength(object) : 0;
    if (object instanceof Object[] elements) {
      for (Object element : elements) {
        count += numbersHeld(element, seen);
      }
    }
    for (Class<?> type = object.getClass();
        type != null && type.getName().startsWith("org.nsvt.");
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          count += numbersHeld(field.get(object), seen);
        }
      }
    }
    return count;
  }
}
