package org.nsvt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.nsvt.Marginal;
import org.nsvt.Nsvt;
import org.nsvt.Posterior;
import org.nsvt.Sampling;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.io.report.Printout;
import org.openjdk.jmh.runner.options.Options;

/**
 * Times one whole run of a sampler on one thread, and states its least effective sample size per
 * the time of one fGarch fit. A run lasts seconds, so it is timed directly.
 */
final class SamplingComparison {
  /** The JVM compiles the filter in a short run first, as the fGarch fits are warm too. */
  private static final int WARMING_SIZE = 1_000;

  private final Options given;
  private final Series data;

  SamplingComparison(Options given) {
    this.given = given;
    if (parameter("file", "").isEmpty()) {
      throw new InvalidInputException("name the data with -p file=FILE");
    }
    this.data = FitBenchmark.read(parameter("file", ""), parameter("y", ""), parameter("x", ""));
  }

  String run() {
    Sampling sampling = sampling();
    sampling.draws(WARMING_SIZE).sample(data.slice(0, Math.min(WARMING_SIZE, data.size())));
    long start = System.nanoTime();
    Posterior posterior = sampling.sample(data);
    double seconds = (System.nanoTime() - start) / 1e9;
    double ess = posterior.marginals().stream().mapToDouble(Marginal::ess).min().orElseThrow();
    return String.format(
            Locale.ROOT,
            "%s%n%n%,d draws by %s in %.2f s, warm-up included: %,d evaluations at %.0f ns a return%n",
            posterior,
            posterior.draws(),
            posterior.sampler(),
            seconds,
            posterior.evaluations(),
            1e9 * seconds / posterior.evaluations() / data.size())
        + againstPeers(posterior, ess, seconds);
  }

  private Sampling sampling() {
    String model = parameter("fit", "log-normal");
    Sampling sampling =
        Nsvt.of(BenchmarkPlugins.load())
            .sampling()
            .spec(
                ModelSpec.DEFAULT
                    .withLatent(model.replace(":leverage", ""))
                    .withLeverage(model.endsWith(":leverage"))
                    .withIntercept(!data.regressorNames().isEmpty()));
    String sampler = parameter("sampler", "");
    String draws = parameter("draws", "20000");
    if (!draws.matches("\\d{1,8}")) {
      throw new InvalidInputException("-p draws takes a whole number, but was " + draws);
    }
    return (sampler.isEmpty() ? sampling : sampling.sampler(sampler))
        .draws(Integer.parseInt(draws));
  }

  private String againstPeers(Posterior posterior, double ess, double seconds) {
    try (PeerWorkspace workspace = new PeerWorkspace()) {
      Path returns =
          Files.write(
              workspace.file("returns"),
              Arrays.stream(data.response()).mapToObj(Double::toString).toList());
      Path draws = Files.writeString(workspace.file("draws"), Printout.of(posterior).csv("draws"));
      double fit = r(workspace, "garch_fit.R", returns) / 1000;
      double coda = r(workspace, "least_ess.R", draws);
      return String.format(
          Locale.ROOT,
          "One fGarch GARCH-t fit: %.0f ms%nLeast ESS %.0f: %.0f per fGarch fit%nBy coda   %.0f: %.0f per fGarch fit%n",
          1000 * fit,
          ess,
          ess * fit / seconds,
          coda,
          coda * fit / seconds);
    } catch (IOException e) {
      return "The peers could not be run (on Debian they need r-cran-fgarch and r-cran-coda): "
          + e.getMessage()
          + "\n";
    }
  }

  private static double r(PeerWorkspace workspace, String script, Path input) throws IOException {
    List<String> command = List.of("Rscript", workspace.unpack(script), input.toString());
    return Double.parseDouble(workspace.run(command));
  }

  private String parameter(String name, String otherwise) {
    return String.join("+", given.getParameter(name).orElse(List.of(otherwise)));
  }
}
