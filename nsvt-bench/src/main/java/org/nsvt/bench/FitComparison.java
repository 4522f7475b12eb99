package org.nsvt.bench;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Times fits of one file in JMH, then a peer on the same data, and prints the ratios. */
final class FitComparison {
  private static final double PEER_SECONDS = 2;
  private static final int BOOTSTRAP_REPLICATES = 4_000;
  private static final int BOOTSTRAP_ROUNDS = 4;

  private final Options given;
  private final Series data;
  private final Nsvt nsvt = Nsvt.of(BenchmarkPlugins.load());
  private final StringBuilder report = new StringBuilder();

  @FunctionalInterface
  private interface Peer {
    double milliseconds(PeerWorkspace workspace) throws IOException;
  }

  FitComparison(Options given) {
    this.given = given;
    if (parameter("file").isEmpty()) {
      throw new InvalidInputException(
          "name the data with -p file=FILE, and any columns with -p y=NAME -p x=NAME+NAME");
    }
    this.data = FitBenchmark.read(parameter("file"), parameter("y"), parameter("x"));
  }

  /** Whole fits against fGarch's GARCH(1,1) with t errors, warm, on the same returns. */
  String againstGarch() throws RunnerException {
    compare(
        time("whole", "cl", "inverse-gamma", "log-normal", "log-normal:leverage"),
        "fGarch GARCH-t",
        "r-cran-fgarch",
        workspace -> {
          Path returns =
              Files.write(
                  workspace.file("returns"),
                  Arrays.stream(data.response()).mapToObj(Double::toString).toList());
          return Double.parseDouble(
              workspace.run(
                  List.of("Rscript", workspace.unpack("garch_fit.R"), returns.toString())));
        });
    return report.toString();
  }

  /**
   * One replicate at order 1 against one SciPy call over the fit's pairs; then the thread runner.
   */
  String againstOneScipyCall() throws RunnerException {
    Fitter fitter = nsvt.estimator().order(1).intercept(data.regressorNames().isEmpty());
    Fit fit = fitter.fit(data);
    double sigma = Math.sqrt(fit.estimate("sigma2").value());
    double nu = fit.estimate("nu").value();
    double[] standardised = Arrays.stream(fit.filter().residuals()).map(e -> e / sigma).toArray();
    double[] z = PairArguments.of(standardised, nu, fit.estimate("rho").value(), 1, 1);
    compare(
        time("refit", "cl:1"),
        "SciPy hyp2f1 at " + z.length + " arguments",
        "python3-scipy",
        workspace ->
            Hyp2f1Peer.scipy(workspace)
                    .time(PairArguments.columns(nu, z), PEER_SECONDS)
                    .nanosPerValue()
                * z.length
                / 1e6);
    compareThreads(
        fitter.standardErrors(StandardErrors.BOOTSTRAP).replicates(BOOTSTRAP_REPLICATES));
    return report.toString();
  }

  /** The two alternate, so that a drift in the machine's speed falls on both. Round 0 warms up. */
  private void compareThreads(Fitter bootstrap) {
    double[] seconds = new double[3];
    for (int round = 0; round <= BOOTSTRAP_ROUNDS; round++) {
      for (int threads = 1; threads <= 2; threads++) {
        long start = System.nanoTime();
        bootstrap.on(nsvt.withThreads(threads)).fit(data);
        seconds[threads] += round == 0 ? 0 : (System.nanoTime() - start) / 1e9;
      }
    }
    double replicates = (double) BOOTSTRAP_REPLICATES * BOOTSTRAP_ROUNDS;
    line(
        "Bootstrap replicates per second: %.0f on one thread, %.0f on two (%.2f times)",
        replicates / seconds[1], replicates / seconds[2], seconds[1] / seconds[2]);
  }

  private Collection<RunResult> time(String benchmark, String... fits) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.parent(given).include(FitBenchmark.class.getName() + "." + benchmark);
    if (!given.getParameter("fit").hasValue()) {
      options.param("fit", fits);
    }
    return new Runner(options.build()).run();
  }

  private void compare(Collection<RunResult> results, String name, String packages, Peer peer) {
    try (PeerWorkspace workspace = new PeerWorkspace()) {
      double baseline = peer.milliseconds(workspace);
      line("%-42s %9.3f ms", name, baseline);
      for (RunResult result : results) {
        double ours = result.getPrimaryResult().getScore();
        line(
            "%-42s %9.3f ms   %.3f of the peer",
            result.getParams().getParam("fit"), ours, ours / baseline);
      }
    } catch (IOException e) {
      line("%s could not be timed (on Debian it needs %s): %s", name, packages, e.getMessage());
    }
  }

  private String parameter(String name) {
    return String.join("+", given.getParameter(name).orElse(List.of()));
  }

  @FormatMethod
  private void line(String format, @Nullable Object... values) {
    report.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
