package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Forecast;
import org.nsvt.Interval;
import org.nsvt.Nsvt;
import org.nsvt.OnlineFilter;
import org.nsvt.Predictive;
import org.nsvt.SvModel;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

class ExamplePluginTest {
  private static final ModelSpec SKEWED = ModelSpec.DEFAULT.withLatent("sinh-arcsinh");
  private static Nsvt nsvt;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    PluginJar.example(folder);
    nsvt = Nsvt.create(List.of(folder));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SinhArcsinhProcess", "ThresholdProcess", "MultifractalProcess", "Crashes"})
  void eachVariantIsUnderEightyLines(String name) throws IOException {
    assertThat(
            Files.readAllLines(
                PluginJar.EXAMPLE.resolve(
                    "src/main/java/com/example/volatility/" + name + ".java")))
        .hasSizeLessThan(80);
  }

  @Test
  void withNoTiltItForecastsAsTheLogNormalModel() {
    SvModel standard =
        nsvt.model(
            ModelSpec.DEFAULT.withLatent("log-normal"),
            Map.of("intercept", 0.0, "sigma2", 1e-4, "rho", 0.96, "sigmaEta", 0.28));
    Series data = standard.simulate(500, 3).series();
    Forecast.Step expected = standard.forecast(data, 5).steps().get(4);
    assertThat(skewed(0).forecast(data, 5).steps().get(4).variance())
        .isCloseTo(expected.variance(), withinPercentage(1e-5));
  }

  /** The multipliers are independent with mean 1, and each forgets at its own rate. */
  @Test
  void theMultifractalHasThePairMomentsOfItsDefinition() {
    SvModel model =
        nsvt.model(
            ModelSpec.DEFAULT.withLatent("multifractal").withIntercept(false),
            Map.of("sigma2", 1.0, "m0", 1.4, "gamma", 0.5, "b", 3.0));
    double product = 1;
    for (int k = 0; k < 6; k++) {
      product *= 1 + 0.16 * Math.pow(0.5, Math.pow(3, -k));
    }
    Predictive first = model.online().predict();
    double moment = 0;
    for (double u = -6; u < 6; u += 0.1) {
      double y = 0.3 * Math.sinh(u);
      OnlineFilter filter = model.online();
      filter.update(y);
      moment +=
          0.03 * Math.cosh(u) * Math.exp(first.logDensity(y)) * y * y * filter.predict().variance();
    }
    assertThat(first.variance()).isCloseTo(1, within(1e-12));
    assertThat(moment).isCloseTo(product, withinPercentage(1e-4));
  }

  @Test
  void aFitTellsItFromTheLogNormalModel() {
    Fit fit = nsvt.estimator().spec(SKEWED).fit(skewed(0.6).simulate(8_000, 4).series());
    assertThat(fit.method()).isEqualTo("exact");
    Interval tilt = fit.estimate("tilt").interval().orElseThrow();
    assertThat(tilt.lower()).isBetween(0.2, 0.6);
    assertThat(tilt.upper()).isGreaterThan(0.6);
  }

  @Test
  void itsEvaluatorGivesTheSameFit() {
    Fitter fitter = nsvt.estimator().order(3).fix("rho", 0.9);
    Series data = skewed(0).simulate(300, 5).series();
    assertThat(fitter.hyp2f1("midpoint").fit(data).objective())
        .isCloseTo(fitter.fit(data).objective(), within(1e-6));
  }

  /** A line that is only "..." stands for lines that are left out. */
  @Test
  void theGuideQuotesTheSources() throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path file : PluginJar.files(PluginJar.EXAMPLE.resolve("src"))) {
      sources.add(unindented(Files.readString(file)));
    }
    sources.add(unindented(Files.readString(PluginJar.EXAMPLE.resolve("pom.xml"))));
    List<String> excerpts =
        Pattern.compile("(?s)```(?:java|xml|properties)\n(.*?)```")
            .matcher(Files.readString(PluginJar.ROOT.resolve("docs/plugins.md")))
            .results()
            .flatMap(block -> Arrays.stream(unindented(block.group(1)).split("(?m)^\\.\\.\\.$")))
            .toList();
    assertThat(excerpts)
        .hasSizeGreaterThan(4)
        .allMatch(excerpt -> sources.stream().anyMatch(source -> source.contains(excerpt.strip())));
  }

  private static String unindented(String text) {
    return text.lines().map(String::strip).collect(Collectors.joining("\n"));
  }

  private static SvModel skewed(double tilt) {
    return nsvt.model(
        SKEWED, Map.of("intercept", 0.0, "sigma2", 1e-4, "rho", 0.96, "spread", 1.0, "tilt", tilt));
  }
}
