package org.nsvt.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.hipparchus.stat.StatUtils;
import org.nsvt.Filtered;
import org.nsvt.OnlineFilter;
import org.nsvt.Predictive;
import org.nsvt.SvModel;
import org.nsvt.api.Likelihood;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;

/** What must hold for every combination of processes, leverage, noise and observation law. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class VariantPropertiesTest {
  /** Each is a name and its values, where a~b stands for a value between a and b. */
  static final List<String> PROCESSES =
      List.of(
          "log-normal rho=0.5~0.95 sigmaEta=0.2~0.5",
          "inverse-gamma nu=6~12 rho=0.5~0.9",
          "gamma nu=8~14 rho=0.5~0.8",
          "regimes ratio=2~8 stayLow=0.8~0.99 stayHigh=0.6~0.95",
          "gaussian-alone rho=0.5~0.9 sd=0.2~0.5");

  static final List<String> SECONDS = List.of("", "", PROCESSES.get(0), PROCESSES.get(3));
  static final List<String> LEVERAGES =
      List.of("", "copula leverage=-0.7~0.4", "linear leverage=-0.7~0.4");
  static final List<String> NOISES = List.of("normal", "t df=5~15", "skew-t df=5~15 skew=-0.4~0.4");
  static final List<String> OBSERVATIONS =
      List.of(
          "",
          "in-mean inMean=-20~20",
          "jumps jumpRate=0.02~0.2 jumpMean=-0.02~0.01 jumpSd=0.01~0.04",
          "realized measureLevel=-1~1 measureSlope=0.7~1.2 measureSize=0~0.8 measureSign=-0.2~0.2 measureScale=0.4~0.8 measureDf=5~15");

  /** The parts of a model. Those that cannot be combined give way, and a seed draws the values. */
  record Variant(
      String first,
      String second,
      String leverage,
      String noise,
      String observation,
      boolean regressor,
      long seed) {
    String text() {
      String law = observation.startsWith("jumps") ? "normal" : noise;
      String form =
          first.startsWith("log-normal") ? leverage : leverage.replace("linear", "copula");
      String text =
          String.join(
              " ",
              name(first) + (second.isEmpty() ? "" : "+" + name(second)),
              law,
              "intercept=-0.001~0.001 sigma2=0.00005~0.0002",
              first.substring(name(first).length()),
              second.substring(name(second).length()).replace("=", ".2="),
              first.startsWith("regimes") ? "" : form,
              observation,
              regressor ? "variance.w=-0.5~0.5" : "");
      return Pattern.compile("(\\S+)=(\\S+)~(\\S+)")
          .matcher(text)
          .replaceAll(range -> {
            RandomStream random = RandomStreams.of(seed, Math.abs(range.group(1).hashCode() / 2));
            double low = Double.parseDouble(range.group(2));
            double value = low + random.uniform() * (Double.parseDouble(range.group(3)) - low);
            return String.format(Locale.ROOT, "%s=%.4g", range.group(1), value);
          });
    }

    SvModel model() {
      return Models.of(text());
    }

    /** The nodes of two continuous processes multiply, so their grid is coarser by design. */
    int coarseness() {
      return second.startsWith("log-normal") && !first.startsWith("regimes") ? 10 : 1;
    }

    Variant withSecond(String other) {
      return new Variant(first, other, leverage, noise, observation, regressor, seed);
    }

    Variant withLeverage(String other) {
      return new Variant(first, second, other, noise, observation, regressor, seed);
    }

    Variant withNoise(String other) {
      return new Variant(first, second, leverage, other, observation, regressor, seed);
    }

    Variant withObservation(String other) {
      return new Variant(first, second, leverage, noise, other, regressor, seed);
    }

    private static String name(String part) {
      return part.split(" ", -1)[0];
    }
  }

  @Provide
  Arbitrary<Variant> variants() {
    return Combinators.combine(
            Arbitraries.of(PROCESSES),
            Arbitraries.of(SECONDS),
            Arbitraries.of(LEVERAGES),
            Arbitraries.of(NOISES),
            Arbitraries.of(OBSERVATIONS),
            Arbitraries.of(false, true),
            Arbitraries.longs().between(0, 1_000_000))
        .as(Variant::new)
        .withoutEdgeCases();
  }

  /** A direction with a random sign in each parameter shows an error in any, for two values. */
  @Property(tries = 25, seed = "1")
  void gradientsMatchDifferences(@ForAll("variants") Variant variant) {
    SvModel model = variant.model();
    Series data = Models.sample(model, 30, variant.seed);
    Likelihood likelihood = Models.likelihood("exact", model, data);
    double[] theta = Models.theta(model);
    double[] gradient = new double[theta.length];
    likelihood.valueAndGradient(theta, gradient);
    List<Parameter> parameters = Models.parts(model).scaledTo(data).parameters();
    RandomStream random = RandomStreams.of(variant.seed, 1);
    double step = 5e-5;
    double[] above = theta.clone();
    double[] below = theta.clone();
    double slope = 0;
    for (int k = 0; k < theta.length; k++) {
      double scale = k == 0 ? 0.01 : parameters.get(k - 1).scaleAt(theta[k]);
      double direction = Math.copySign(scale, random.normal());
      above[k] += step * direction;
      below[k] -= step * direction;
      slope += direction * gradient[k];
    }
    assertThat((likelihood.value(above) - likelihood.value(below)) / (2 * step))
        .as("%s", model)
        .isCloseTo(slope, within(5e-3 * variant.coarseness()));
  }

  @Property(tries = 6, seed = "2")
  void eachPartVanishesAtItsNullValues(@ForAll("variants") Variant variant) {
    Series data = Models.sample(variant.withObservation(OBSERVATIONS.get(3)).model(), 10, 7);
    Variant bare = variant.withObservation("");
    assertSameLikelihood(bare, bare.withObservation("in-mean inMean=0"), data);
    assertSameLikelihood(
        bare.withNoise("normal"),
        bare.withObservation("jumps jumpRate=1e-12 jumpMean=-0.01 jumpSd=0.02"),
        data);
    assertSameLikelihood(
        bare, bare.withObservation(OBSERVATIONS.get(3)), data.withMeasure(new double[data.size()]));
    assertSameLikelihood(variant.withLeverage(""), variant.withLeverage("copula leverage=0"), data);
    assertSameLikelihood(
        variant.withNoise("t df=7"), variant.withNoise("skew-t df=7 skew=0"), data);
    for (String second :
        List.of(
            "log-normal rho=0.5 sigmaEta=1e-4",
            "regimes ratio=1.0000001 stayLow=0.9 stayHigh=0.8")) {
      assertSameLikelihood(variant.withSecond(""), variant.withSecond(second), data);
    }
    String without = variant.text().replaceAll("variance.w=\\S+", "");
    Series dummy =
        variant.regressor ? data : data.withVarianceRegressors(List.of("w"), data.response());
    assertThat(logLikelihood(Models.of(without + " variance.w=0"), dummy))
        .isCloseTo(logLikelihood(Models.of(without), data), within(1e-8));
  }

  /** Over the shock, the law of the second return must be that of the first. */
  @Property(tries = 6, seed = "3")
  void copulaLeverageKeepsTheMarginalLaw(@ForAll("variants") Variant variant) {
    SvModel model =
        new Variant(variant.first, "", LEVERAGES.get(1), variant.noise, "", false, variant.seed)
            .model();
    Predictive first = model.online().predict();
    double[] points = {-0.05, -0.01, 0.02};
    double[] below = new double[points.length];
    double step = 0.25;
    for (double u = -8; u < 8; u += step) {
      double y = 0.004 * Math.sinh(u);
      double weight = Math.exp(first.logDensity(y)) * 0.004 * Math.cosh(u) * step;
      if (weight > 1e-9) {
        OnlineFilter filter = model.online();
        filter.update(y);
        Predictive second = filter.predict();
        Arrays.setAll(below, k -> below[k] + weight * second.cdf(points[k]));
      }
    }
    for (int k = 0; k < points.length; k++) {
      assertThat(below[k]).as("%s", model).isCloseTo(first.cdf(points[k]), withinPercentage(0.05));
    }
  }

  /** The sampler's log volatility has the same mean, spread and persistence with leverage. */
  @Property(tries = 8, seed = "4")
  void copulaLeverageKeepsTheLatentLaw(@ForAll("variants") Variant variant) {
    Variant plain = new Variant(variant.first, "", "", variant.noise, "", false, variant.seed);
    double[][] without = latentMoments(plain.model(), 1);
    double[][] with = latentMoments(plain.withLeverage("copula leverage=-0.9").model(), 2);
    for (int k = 0; k < with.length; k++) {
      double error =
          Math.sqrt(
              (StatUtils.variance(with[k]) + StatUtils.variance(without[k])) / with[k].length);
      assertThat(StatUtils.mean(with[k]))
          .as("moment %d of %s", k, plain.text())
          .isCloseTo(StatUtils.mean(without[k]), within(4 * error));
    }
  }

  @Property(tries = 10, seed = "5")
  void simulatedDataGiveIndependentUniformPits(@ForAll("variants") Variant variant) {
    SvModel model = variant.model();
    int n = variant.second.isEmpty() ? 2_000 : 400;
    Filtered filtered = model.filter(Models.sample(model, n, variant.seed));
    double[] pits = filtered.pit();
    double[] sorted = Arrays.stream(pits).sorted().toArray();
    double distance =
        IntStream.range(0, n)
            .mapToDouble(t -> Math.abs(sorted[t] - (t + 0.5) / n))
            .max()
            .orElseThrow();
    // Kolmogorov's statistic exceeds 2.2 once in 8,000 samples.
    assertThat(distance * Math.sqrt(n)).as("%s", model).isLessThan(2.2);
    double leverage = 0;
    double clustering = 0;
    for (int t = 1; t < n; t++) {
      double size = 2 * Math.abs(pits[t] - 0.5) - 0.5;
      leverage += 12 * size * (pits[t - 1] - 0.5) / Math.sqrt(n);
      clustering += 12 * size * (2 * Math.abs(pits[t - 1] - 0.5) - 0.5) / Math.sqrt(n);
    }
    assertThat(Math.hypot(leverage, clustering)).as("%s", model).isLessThan(4.3);
  }

  @Property(tries = 20, seed = "6")
  void twoObservationsHaveOnePair(@ForAll("variants") Variant variant) {
    SvModel model = variant.withLeverage("").model();
    Series data = Models.sample(model, 2, variant.seed);
    double[] theta = Models.theta(model);
    assertThat(Models.likelihood("pairwise", model, data).refinedValue(theta))
        .as("%s", model)
        .isCloseTo(
            Models.likelihood("exact", model, data).refinedValue(theta),
            within(1e-6 * variant.coarseness()));
  }

  @Property(tries = 4, seed = "7")
  void drawnPathsAverageToTheSmoother(@ForAll("variants") Variant variant) {
    SvModel model =
        variant.withSecond(variant.second.startsWith("regimes") ? variant.second : "").model();
    Series data = Models.sample(model, 6, variant.seed);
    double[] smoothed = model.filter(data).smoothedVolatility();
    RandomStream random = RandomStreams.of(variant.seed, 1);
    List<double[]> paths =
        IntStream.range(0, 100).mapToObj(k -> model.drawVolatility(data, random)).toList();
    for (int t = 0; t < smoothed.length; t++) {
      int row = t;
      double[] draws = paths.stream().mapToDouble(path -> path[row]).toArray();
      double error = Math.sqrt(StatUtils.variance(draws) / draws.length) + 0.002 * smoothed[t];
      assertThat(StatUtils.mean(draws)).as("%s", model).isCloseTo(smoothed[t], within(4 * error));
    }
  }

  /** Returns, for each of 40 stretches of a path, the means of h, h² and a squared step. */
  private static double[][] latentMoments(SvModel model, long seed) {
    double[] logs =
        Arrays.stream(model.simulate(40_001, seed).volatility())
            .map(s -> 2 * Math.log(s / 0.01))
            .toArray();
    double[][] moments = new double[3][40];
    for (int t = 0; t < logs.length - 1; t++) {
      moments[0][t / 1_000] += logs[t] / 1_000;
      moments[1][t / 1_000] += logs[t] * logs[t] / 1_000;
      moments[2][t / 1_000] += Math.pow(logs[t + 1] - logs[t], 2) / 1_000;
    }
    return moments;
  }

  private static void assertSameLikelihood(Variant plain, Variant nested, Series data) {
    assertThat(logLikelihood(nested.model(), data))
        .as("%s", nested.text())
        .isCloseTo(logLikelihood(plain.model(), data), within(2e-4 * nested.coarseness()));
  }

  private static double logLikelihood(SvModel model, Series data) {
    return Models.likelihood("exact", model, data).value(Models.theta(model));
  }
}
