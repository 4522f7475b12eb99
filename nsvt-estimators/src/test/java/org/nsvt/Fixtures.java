package org.nsvt;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Real data, reference values and simulated series for the tests. */
public final class Fixtures {
  public static final Nsvt NSVT = Nsvt.create().withThreads(1);

  private static final List<String> ETFS =
      List.of("XLF", "XLE", "OIH", "XLK", "XLP", "XLV", "XLU", "GDX", "XLI", "IYE", "XME");

  private Fixtures() {}

  static Series stock(String name) {
    return Series.of(column("etf-june-2019.csv", name))
        .withRegressors(
            ETFS,
            ETFS.stream().map(etf -> column("etf-june-2019.csv", etf)).toArray(double[][]::new));
  }

  static Series sp500() {
    return Series.ofPrices(column("sp500-daily.csv", "Adj Close"));
  }

  static JsonNode reference(String name) {
    try (InputStream in = Fixtures.class.getResourceAsStream("/reference/" + name)) {
      return new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Builds a model from text such as {@code "sigma2=1 nu=5 rho=0.9"}, whose names give its form.
   */
  public static SvModel model(String latent, String noise, String assignments) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String assignment : assignments.split(" ")) {
      values.put(assignment.split("=")[0], Double.valueOf(assignment.split("=")[1]));
    }
    int lags = (int) values.keySet().stream().filter(name -> name.matches("ar\\d")).count();
    ModelSpec spec =
        ModelSpec.DEFAULT
            .withLatent(latent)
            .withNoise(noise)
            .withLeverage(values.containsKey("leverage"))
            .withIntercept(values.containsKey("intercept"))
            .withAr(lags);
    if (spec.leverage() && latent.equals("log-normal")) {
      // The form of the reference values.
      spec = spec.withLeverageForm(LeverageForm.LINEAR);
    }
    List<String> parameters = NSVT.parameters(spec).stream().map(Parameter::name).toList();
    List<String> regressors =
        values.keySet().stream()
            .filter(name -> !parameters.contains(name) && !name.matches("intercept|ar\\d"))
            .toList();
    return NSVT.model(spec, values, regressors);
  }

  public static SvModel student(String assignments) {
    return model("inverse-gamma", "normal", assignments);
  }

  /** Simulates with independent standard normal regressors, which are the same for every seed. */
  public static Series sample(SvModel model, int n, long seed) {
    Random random = new Random(0);
    double[][] columns =
        model.regressorNames().stream()
            .map(name -> DoubleStream.generate(random::nextGaussian).limit(n).toArray())
            .toArray(double[][]::new);
    return model
        .simulate(
            Series.of(new double[n]).withRegressors(model.regressorNames(), columns),
            RandomStreams.of(seed, 0))
        .series();
  }

  static Fitter fixedAt(SvModel model) {
    Fitter fitter = NSVT.estimator().spec(model.spec());
    for (Map.Entry<String, Double> value : model.values().entrySet()) {
      fitter = fitter.fix(value.getKey(), value.getValue());
    }
    return fitter;
  }

  private static double[] column(String file, String name) {
    Path path = Path.of(System.getProperty("nsvt.root"), "..", "shared", "data", file);
    assumeTrue(
        Files.exists(path) || "true".equals(System.getenv("CI")),
        "skipped: " + path + " is not there");
    try {
      List<String> lines = Files.readAllLines(path);
      int index = List.of(lines.get(0).split(",")).indexOf(name);
      return lines.stream()
          .skip(1)
          .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
