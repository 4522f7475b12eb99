package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.PoolFit;
import org.nsvt.PoolFitter;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.DataOptions;
import org.nsvt.cli.internal.options.FitOptions;
import org.nsvt.cli.internal.options.JointOptions;
import org.nsvt.cli.internal.options.ModelOptions;
import org.nsvt.cli.internal.options.PoolOptions;
import org.nsvt.cli.internal.options.ReportOptions;
import org.nsvt.cli.internal.options.RunnerOptions;
import org.nsvt.io.Dataset;
import org.nsvt.io.JointModelFile;
import org.nsvt.io.ModelFile;
import org.nsvt.io.PoolFile;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.FitDescription;
import org.nsvt.io.internal.results.JointFitDescription;
import org.nsvt.io.internal.results.PoolFitDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.report.Report;
import org.nsvt.multivariate.JointFit;
import org.nsvt.multivariate.JointFitter;
import org.nsvt.multivariate.JointForecast;
import org.nsvt.multivariate.Portfolio;
import org.nsvt.studies.rolling.ReturnTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsvt fit}. */
@Command(
    description = "Fit a model to a file of prices or returns.",
    footer = {
      "%nExamples:",
      "  nsvt fit examples/eur-usd.csv",
      "  nsvt fit examples/euro-rates.csv --y GBP --x USD,JPY --se bootstrap",
      "  nsvt fit examples/eur-usd.csv --latent log-normal --save model.json",
      "  nsvt fit examples/eur-usd.csv --latent regimes --noise skew-t",
      "  nsvt fit examples/euro-rates.csv --y USD,GBP,JPY --dependence copula",
      "  nsvt fit examples/eur-usd.csv --method clem --order 1 --fix nu=5 --json"
    })
final class FitCommand extends Subcommand {
  private static final String NO_TRACE =
      "--trace has nothing to show: this fit kept no trace, as --method clem does.";

  @Parameters(
      paramLabel = "FILE",
      description = "Delimited text, gzip, xlsx or xls; - for standard input.")
  private Path file = STANDARD_INPUT;

  @Mixin private final DataOptions dataOptions = new DataOptions();
  @Mixin private final ModelOptions modelOptions = new ModelOptions();
  @Mixin private final PoolOptions poolOptions = new PoolOptions();
  @Mixin private final JointOptions jointOptions = new JointOptions();
  @Mixin private final FitOptions fitOptions = new FitOptions();
  @Mixin private final RunnerOptions runnerOptions = new RunnerOptions();
  @Mixin private final ReportOptions report = new ReportOptions();

  @Option(
      names = "--save",
      order = 400,
      paramLabel = "MODEL.json",
      description = "Save the model for filter and forecast.")
  private @Nullable Path modelFile;

  @Option(
      names = "--save-replicates",
      order = 410,
      paramLabel = "FILE",
      description = "Save each bootstrap replicate's estimates as CSV.")
  private @Nullable Path replicatesFile;

  @Option(names = "--trace", order = 411, description = "Show each iteration of clem.")
  private boolean trace;

  @Override
  protected void run() throws IOException {
    checkOutputs(dataOptions.inputs(file), modelFile, replicatesFile, report.file);
    if (jointOptions.wanted()) {
      fitJoint();
      return;
    } else if (poolOptions.wanted()) {
      fitPool();
      return;
    }
    if (fitOptions.standardErrors != StandardErrors.BOOTSTRAP) {
      if (replicatesFile != null) {
        throw new InvalidInputException("--save-replicates needs --se bootstrap");
      } else if (runnerOptions.runner != null) {
        warn("--runner has no effect on a fit without --se bootstrap.");
      }
    }
    Fitter fitter =
        fitOptions.fitter(
            runnerOptions.applyTo(nsvt()),
            modelOptions.spec(nsvt(), dataOptions.hasMeasure()),
            this::warn);
    Dataset data = read(file, dataOptions.options());
    Fit fit = fitter.fit(data.series());
    warnAll(fit.warnings());
    requireConverged(fit.converged());
    if (trace && fit.trace().isEmpty()) {
      warn(NO_TRACE);
    }
    if (modelFile != null) {
      ModelFile.of(fit, data.options()).write(modelFile);
    }
    if (replicatesFile != null && fit.bootstrap().isEmpty()) {
      warn("No bootstrap was run, so " + replicatesFile + " was not written.");
    }
    Description description = new FitDescription(fit, Source.of(data), trace);
    warnAll(description.warnings());
    if (replicatesFile != null && fit.bootstrap().isPresent()) {
      OutputFiles.write(replicatesFile, description.table("replicates")::writeCsv);
    }
    if (report.file != null) {
      report.write(this, Report.of(fit).withData(data));
    }
    print(description);
  }

  private void fitJoint() throws IOException {
    Nsvt nsvt = runnerOptions.applyTo(nsvt());
    ModelSpec spec = modelOptions.spec(nsvt, dataOptions.hasMeasure());
    JointFitter fitter = jointOptions.fitter(nsvt, fitOptions.fitter(nsvt, spec, this::warn));
    boolean forecasts = jointOptions.holdings.hasWeights();
    ReadOptions reading = jointOptions.reading(dataOptions);
    Dataset data = read(file, forecasts ? jointOptions.holdings.requireCurrent(reading) : reading);
    Portfolio portfolio = jointOptions.holdings.portfolio(data);
    if (forecasts
        && data.regressorNames().size() + data.options().varianceRegressors().size() > 0) {
      throw new InvalidInputException(
          "the risk of --weights needs the next values of the regressors; use --save, and then forecast with --future-x");
    }
    ReturnTable table = data.returnTable();
    JointFit fit = fitter.fit(table);
    warnAll(fit.warnings());
    requireConverged(fit.converged());
    if (trace && fit.trace().isEmpty()) {
      warn(NO_TRACE);
    }
    if (modelFile != null) {
      JointModelFile.of(fit, data.options()).write(modelFile);
    }
    if (report.file != null) {
      report.write(this, Report.of(fit, table, portfolio).withData(data));
    }
    Optional<JointForecast> next =
        forecasts ? Optional.of(fit.model().forecast(table, 1, portfolio)) : Optional.empty();
    print(new JointFitDescription(fit, next, Source.of(data), trace));
  }

  private void fitPool() throws IOException {
    Nsvt nsvt = runnerOptions.applyTo(nsvt());
    PoolFitter fitter =
        poolOptions.fitter(nsvt, fitOptions.fitter(nsvt, modelOptions.spec(), this::warn));
    Dataset data = read(file, poolOptions.reading(nsvt, dataOptions, false));
    PoolFit fit = fitter.fit(nsvt, data.series());
    warnAll(fit.warnings());
    requireConverged(fit.converged());
    if (modelFile != null) {
      PoolFile.of(fit, data.options()).write(modelFile);
    }
    if (report.file != null) {
      report.write(this, Report.of(fit).withData(data));
    }
    print(new PoolFitDescription(fit, Source.of(data)));
  }
}
