package org.nsvt.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.SvModel;
import org.nsvt.api.Components;
import org.nsvt.api.Estimator;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.io.DataFiles;
import org.nsvt.io.ReadOptions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole fits on one thread, from the series to the result. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class FitBenchmark {
  /** A file of returns or prices. With none, a series is simulated. */
  @Param("")
  String file;

  @Param("")
  String y;

  /** Regressors, joined by +. With any, there is no intercept, as in the paper. */
  @Param("")
  String x;

  /** The length of the simulated series. */
  @Param("5000")
  int n;

  /**
   * A method, with :order if it has one; or a latent process, with any of :leverage, :copula,
   * :NOISE and :OBSERVATION. A measure is the range.
   */
  @Param({"cl:1", "clem:1", "cl", "exact", "log-normal", "log-normal:leverage"})
  String fit;

  private Series data;
  private Fitter fitter;
  private Fitter withoutErrors;
  private SvModel fitted;
  private long replicate;

  /** Reads or simulates the data, and checks that they can be fitted. */
  @Setup
  public void setUp() {
    Nsvt nsvt = Nsvt.of(BenchmarkPlugins.load());
    data =
        file.isEmpty()
            ? nsvt.model(
                    ModelSpec.DEFAULT,
                    Map.of("intercept", 0.0, "sigma2", 1.0, "nu", 5.0, "rho", 0.95))
                .simulate(n, 1)
                .series()
            : read(file, y, x);
    fitter = fitter(nsvt, fit).intercept(x.isEmpty());
    withoutErrors = fitter.standardErrors(StandardErrors.NONE);
    Fit first = fitter.fit(data);
    if (!first.converged()) {
      throw new IllegalStateException("a fit that does not converge is not worth timing: " + first);
    }
    fitted = first.model();
  }

  /** A fit with its sandwich errors. */
  @Benchmark
  public Fit whole() {
    return fitter.fit(data);
  }

  /** One bootstrap replicate: a new simulation, and a fit of it from scratch. */
  @Benchmark
  public Fit refit() {
    return withoutErrors.fit(fitted.simulate(data, RandomStreams.of(1, replicate++)).series());
  }

  static Series read(String file, String y, String x) {
    ReadOptions options =
        ReadOptions.defaults()
            .withRangeIfSound(true)
            .withResponses(y.isEmpty() ? List.of() : List.of(y))
            .withRegressors(x.isEmpty() ? List.of() : List.of(x.split("\\+")));
    return DataFiles.read(Path.of(file), options).series();
  }

  static Fitter fitter(Nsvt nsvt, String fit) {
    List<String> parts = List.of(fit.split(":"));
    Components components = nsvt.components();
    if (!components.names(Estimator.class).contains(parts.get(0))) {
      ModelSpec spec = ModelSpec.DEFAULT.withLatent(parts.get(0));
      for (String part : parts.subList(1, parts.size())) {
        spec =
            switch (part) {
              case "leverage" -> spec.withLeverage(true);
              case "copula" -> spec.withLeverageForm(LeverageForm.COPULA);
              default ->
                  components.names(Noise.class).contains(part)
                      ? spec.withNoise(part)
                      : spec.withObservation(part);
            };
      }
      return nsvt.estimator().spec(spec).method("exact");
    }
    Fitter fitter = nsvt.estimator().method(parts.get(0));
    return parts.size() > 1 ? fitter.order(Integer.parseInt(parts.get(1))) : fitter;
  }
}
