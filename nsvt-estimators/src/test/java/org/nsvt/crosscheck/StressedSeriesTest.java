package org.nsvt.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.nsvt.Filtered;
import org.nsvt.OnlineFilter;
import org.nsvt.Predictive;
import org.nsvt.SvModel;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;

/** On series that no model expects, each route agrees with the plain filter or names a row. */
class StressedSeriesTest {
  private static final int LENGTH = 40;
  private static final String LOG_NORMAL = "rho=0.96 sigmaEta=0.3";
  private static final String GAMMA = "nu=6 rho=0.9";
  private static final List<String> MODELS =
      List.of(
          "log-normal NOISE " + LOG_NORMAL,
          "log-normal NOISE linear leverage=-0.6 " + LOG_NORMAL,
          "log-normal NOISE copula leverage=-0.6 " + LOG_NORMAL,
          "inverse-gamma NOISE " + GAMMA,
          "inverse-gamma NOISE copula leverage=-0.6 " + GAMMA,
          "gamma NOISE " + GAMMA,
          "gamma NOISE copula leverage=-0.6 " + GAMMA,
          "regimes NOISE ratio=6 stayLow=0.98 stayHigh=0.95");
  private static final Map<String, PlainChain> CHAINS = new HashMap<>();

  /**
   * Normal returns of size 0.01, with three kinds of trouble at rows that the seed chooses.
   *
   * @param shift the factor on every return from some row on
   * @param outlier the size of one return, in standard deviations
   * @param zeros the length of a run of zeros
   */
  record Stress(long seed, double shift, double outlier, int zeros) {
    Series series(int n) {
      RandomStream random = RandomStreams.of(seed, 0);
      double[] y = DoubleStream.generate(() -> 0.01 * random.normal()).limit(n).toArray();
      y[(int) (n * random.uniform())] = 0.01 * outlier;
      int from = (int) (n * random.uniform());
      Arrays.setAll(y, t -> t < from ? y[t] : shift * y[t]);
      int first = (int) ((n - zeros) * random.uniform());
      Arrays.fill(y, first, first + zeros, 0);
      return Series.of(y);
    }
  }

  @Provide
  Arbitrary<Stress> stresses() {
    return Combinators.combine(
            Arbitraries.longs().between(0, 1_000_000),
            Arbitraries.of(1e-3, 0.03, 1.0, 1.0, 30.0, 1e3),
            Arbitraries.of(-100.0, -20.0, 1.0, 1.0, 20.0, 100.0),
            Arbitraries.of(0, 3, 18))
        .as(Stress::new);
  }

  @Property(tries = 4, seed = "13", shrinking = ShrinkingMode.OFF)
  void everyRouteAgreesOrRefuses(@ForAll("stresses") Stress stress) {
    for (String text : MODELS) {
      for (String noise : List.of("normal sigma2=1e-4", "t sigma2=1e-4 df=6")) {
        SvModel model = Models.of(text.replace("NOISE", noise));
        Statistics.collect(check(model, stress.series(LENGTH)).isEmpty());
      }
    }
    Statistics.coverage(answered -> answered.check(true).percentage(share -> share > 75));
  }

  /**
   * Returns the refusals by route. A finer and wider plain filter judges where the first one
   * disagrees.
   */
  static Map<String, String> check(SvModel model, Series data) {
    Map<String, String> refusals = new LinkedHashMap<>();
    Map<String, Supplier<Answer>> routes = new LinkedHashMap<>();
    routes.put(
        "value",
        () -> new Answer(Models.likelihood("exact", model, data).value(Models.theta(model))));
    routes.put("fit", () -> new Answer(Models.fitAtItsValues(model, data).objective()));
    routes.put("filter", () -> batch(model, data));
    routes.put("online", () -> online(model, data));
    Map<String, Answer> answers = new LinkedHashMap<>();
    routes.forEach((name, route) -> {
      try {
        answers.put(name, route.get());
      } catch (NumericalException e) {
        assertThat(e).as("%s for %s", name, model).hasMessageFindingMatch("observation \\d+");
        refusals.put(name, String.valueOf(e.getMessage()));
      }
    });
    if (answers.containsKey("filter")) {
      assertThat(refusals)
          .as("what the batch filter accepts under %s", model)
          .doesNotContainKey("online");
    }
    if (!answers.isEmpty() && !faults(answers, model, data, 1).isEmpty()) {
      assertThat(faults(answers, model, data, 2.5)).as("%s", model).isEmpty();
    }
    return refusals;
  }

  private record Answer(double logLikelihood, double[] volatilities, double[] pits) {
    Answer(double logLikelihood) {
      this(logLikelihood, new double[0], new double[0]);
    }
  }

  private static Answer batch(SvModel model, Series data) {
    Filtered filtered = model.filter(data);
    return new Answer(filtered.logLikelihood(), filtered.filteredVolatility(), filtered.pit());
  }

  private static Answer online(SvModel model, Series data) {
    OnlineFilter filter = model.online();
    double[] volatilities = new double[data.size()];
    double[] pits = new double[data.size()];
    for (int t = 0; t < data.size(); t++) {
      Predictive next = filter.predict();
      assertThat(next.cdf(1e200)).as("the predictive mass under %s", model).isGreaterThan(1 - 1e-9);
      pits[t] = next.cdf(data.response(t));
      filter.update(data.response(t));
      volatilities[t] = filter.volatility();
    }
    return new Answer(filter.logLikelihood(), volatilities, pits);
  }

  private static List<String> faults(
      Map<String, Answer> answers, SvModel model, Series data, double fineness) {
    PlainFilter plain = Models.plainFilter(model, chain(model, fineness), data);
    List<String> faults = new ArrayList<>();
    answers.forEach((route, answer) -> {
      // The value that a search climbs is coarser than any that is reported.
      double tolerance = route.equals("value") ? 1e-2 : 1e-3;
      if (!(Math.abs(answer.logLikelihood - plain.logLikelihood()) < tolerance)) {
        faults.add(route + ": " + answer.logLikelihood + " for " + plain.logLikelihood());
      }
      for (int t = 0; t < answer.pits.length; t++) {
        double ratio = answer.volatilities[t] / plain.volatilities[t];
        double error = Math.abs(answer.pits[t] - plain.pits[t]) - plain.lost[t];
        if (!(Math.abs(ratio - 1) < 1e-4 && error < 1e-4)) {
          faults.add(route + " at " + t + ": volatility times " + ratio + ", PIT off by " + error);
          break;
        }
      }
    });
    return faults;
  }

  private static PlainChain chain(SvModel model, double fineness) {
    LatentLaw law = Models.parts(model).latentLaw(Models.theta(model));
    if (law instanceof FiniteStateLaw finite) {
      return PlainChain.of(finite);
    }
    Map<String, Double> values = new HashMap<>(model.values());
    double narrowing = Math.sqrt(1 - Math.pow(values.getOrDefault("leverage", 0.0), 2));
    values.remove("df");
    return CHAINS.computeIfAbsent(
        model.spec().latent() + values + fineness,
        key -> {
          double step = 0.6 * narrowing / fineness;
          if (model.spec().latent().equals("log-normal")) {
            return PlainChain.of(
                law, h -> h, -36, 36 * fineness, step * values.getOrDefault("sigmaEta", 0.0));
          }
          // The steps of √Z have one width, except near 0, where log Z is the better coordinate.
          double width =
              Math.sqrt((1 - values.getOrDefault("rho", 0.0)) / values.getOrDefault("nu", 0.0));
          DoubleUnaryOperator logZ = u -> 2 * Math.log(3 * width * Math.log1p(Math.exp(u / 3)));
          double far = 25 * Math.sqrt(fineness) / width;
          return model.spec().latent().equals("gamma")
              ? PlainChain.of(law, logZ, -50, far, step)
              : PlainChain.of(law, u -> -logZ.applyAsDouble(-u), -far / 2, 50, step);
        });
  }
}
