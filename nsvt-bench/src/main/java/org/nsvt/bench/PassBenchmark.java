package org.nsvt.bench;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Nsvt;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.Noise;
import org.nsvt.api.Series;
import org.nsvt.io.DataFiles;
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

/** One pass of the exact likelihood over a file, in this build or in the jars of another. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class PassBenchmark {
  /** A file of prices or returns. */
  @Param("")
  String file;

  /** A latent process, with :leverage if wanted. */
  @Param({"log-normal", "inverse-gamma", "log-normal:leverage"})
  String fit;

  /** What the pass works out. */
  @Param({"value", "gradient"})
  String pass;

  /** This build with the {@code vector} or the {@code plain} kernels, or a folder of other jars. */
  @Param({"vector", "plain"})
  String build;

  private DoubleSupplier work;

  /** Fits the model, so that the passes are those of a real search. */
  @Setup
  public void setUp() throws IOException, ReflectiveOperationException {
    System.setProperty("nsvt.vector", Boolean.toString(!build.equals("plain")));
    ClassLoader loader = getClass().getClassLoader();
    if (Files.isDirectory(Path.of(build))) {
      List<URL> urls = new ArrayList<>();
      try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(build), "*.jar")) {
        for (Path jar : jars) {
          urls.add(jar.toUri().toURL());
        }
      }
      urls.add(getClass().getProtectionDomain().getCodeSource().getLocation());
      loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      Thread.currentThread().setContextClassLoader(loader);
    }
    work =
        (DoubleSupplier)
            loader
                .loadClass(Pass.class.getName())
                .getConstructor(String.class, String.class, boolean.class)
                .newInstance(file, fit, pass.equals("gradient"));
  }

  /** The pass, with the building of its grid. */
  @Benchmark
  public double pass() {
    return work.getAsDouble();
  }

  /** The work, which uses public API only so that it links with other builds. */
  public static final class Pass implements DoubleSupplier {
    private final Likelihood likelihood;
    private final double[] theta;
    private final double[] gradient;
    private final boolean withGradient;

    /** Binds the likelihood at its maximum. */
    public Pass(String file, String fit, boolean withGradient) {
      Nsvt nsvt = Nsvt.create();
      Series data = DataFiles.read(Path.of(file)).series();
      String name = fit.replace(":leverage", "");
      boolean leverage = !name.equals(fit);
      LatentProcess process = nsvt.components().get(LatentProcess.class, name);
      Model model =
          Model.of(
              leverage ? process.withLeverage().orElseThrow() : process,
              nsvt.components().get(Noise.class, "normal"));
      Fit best = nsvt.estimator().latent(name).leverage(leverage).method("exact").fit(data);
      double[] ones = new double[data.size()];
      Arrays.fill(ones, 1);
      this.likelihood =
          nsvt.components()
              .get(LikelihoodBuilder.class, "exact")
              .bind(model, data.withRegressors(List.of("intercept"), ones), 0, 1);
      this.theta = best.estimates().stream().mapToDouble(Estimate::value).toArray();
      this.gradient = new double[theta.length];
      this.withGradient = withGradient;
    }

    @Override
    public double getAsDouble() {
      // A likelihood may remember its last point.
      theta[0] = Math.nextUp(theta[0]);
      return withGradient ? likelihood.valueAndGradient(theta, gradient) : likelihood.value(theta);
    }
  }
}
