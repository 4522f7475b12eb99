package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsvt.Posterior;
import org.nsvt.Sampling;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.Assignments;
import org.nsvt.cli.internal.options.DataOptions;
import org.nsvt.cli.internal.options.ModelOptions;
import org.nsvt.cli.internal.options.ReportOptions;
import org.nsvt.cli.internal.options.RunnerOptions;
import org.nsvt.io.Dataset;
import org.nsvt.io.PosteriorFile;
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.PosteriorDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsvt sample}. */
@Command(
    description = {
      "Draw from the Bayesian posterior of a model's parameters.",
      "The exit status is 3 if the chains have not mixed."
    },
    footer = {
      "%nExamples:",
      "  nsvt sample examples/eur-usd.csv --latent log-normal --draws 2000",
      "  nsvt sample examples/eur-usd.csv --latent log-normal --draws 2000 --prior 'rho=beta(20,1.5)' --save posterior.json"
    })
final class SampleCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "The prices or returns, as for fit; - for standard input.")
  private Path file = STANDARD_INPUT;

  @Mixin private final DataOptions dataOptions = new DataOptions();

  @Mixin private final ModelOptions modelOptions = new ModelOptions();

  @Option(
      names = "--prior",
      order = 300,
      paramLabel = "TEXT",
      description = {
        "TARGET=family(a,b), for a target NAME, log(NAME) or NAME^2. The families are"
            + " normal(mean,sd), gamma(shape,rate), inverse-gamma(shape,scale), uniform(low,high),"
            + " and beta(a,b) over the range. May be repeated. Default: weak, and printed."
      })
  private List<String> priors = new ArrayList<>();

  @Option(
      names = "--fix",
      order = 301,
      split = ",",
      paramLabel = "NAME=VALUE",
      description = "Hold these parameters or coefficients, and sample the rest.")
  private List<String> fixed = new ArrayList<>();

  @Option(
      names = "--sampler",
      order = 302,
      paramLabel = "NAME",
      description = "mixture (default), nuts (default beyond 40 parameters), or a plugin's.")
  private @Nullable String sampler;

  @Option(
      names = "--draws",
      order = 303,
      paramLabel = "N",
      description = "Draws to keep, of all chains together. Default: 20000.")
  private @Nullable Integer draws;

  @Option(names = "--chains", order = 304, paramLabel = "C", description = "Default: 4.")
  private @Nullable Integer chains;

  @Option(names = "--seed", order = 305, paramLabel = "S", description = "Default: 1.")
  private @Nullable Long seed;

  @Option(
      names = "--confidence",
      order = 306,
      paramLabel = "LEVEL",
      description = "The probability inside each credible interval. Default: 0.95.")
  private @Nullable Double confidence;

  @Option(
      names = "--save",
      order = 400,
      paramLabel = "MODEL.json",
      description = "Save the posterior for filter and forecast.")
  private @Nullable Path modelFile;

  @Option(
      names = "--save-draws",
      order = 410,
      paramLabel = "FILE",
      description = "Save every draw as CSV, chain by chain.")
  private @Nullable Path drawsFile;

  @Mixin private final RunnerOptions runnerOptions = new RunnerOptions();

  @Mixin private final ReportOptions report = new ReportOptions();

  @Override
  protected void run() throws IOException {
    checkOutputs(dataOptions.inputs(file), modelFile, drawsFile, report.file);
    Sampling sampling = sampling();
    Dataset data = read(file, dataOptions.options());
    Posterior posterior = sampling.sample(data.series());
    Description description = new PosteriorDescription(posterior, Source.of(data));
    warnAll(description.warnings());
    requireConverged(posterior.mixed());
    if (drawsFile != null) {
      OutputFiles.write(drawsFile, description.table("draws")::writeCsv);
    }
    if (modelFile != null) {
      PosteriorFile.of(posterior, data.options()).write(modelFile);
    }
    if (report.file != null) {
      report.write(this, Report.of(posterior).withData(data));
    }
    print(description);
  }

  private Sampling sampling() {
    Sampling sampling =
        runnerOptions
            .applyTo(nsvt())
            .sampling()
            .spec(modelOptions.spec(nsvt(), dataOptions.hasMeasure()));
    for (String prior : priors) {
      sampling = sampling.prior(prior);
    }
    for (Map.Entry<String, Double> value : Assignments.numbers("--fix", fixed).entrySet()) {
      sampling = sampling.fix(value.getKey(), value.getValue());
    }
    sampling = sampler == null ? sampling : sampling.sampler(sampler);
    sampling = draws == null ? sampling : sampling.draws(draws);
    sampling = chains == null ? sampling : sampling.chains(chains);
    sampling = seed == null ? sampling : sampling.seed(seed);
    return confidence == null ? sampling : sampling.confidence(confidence);
  }
}
