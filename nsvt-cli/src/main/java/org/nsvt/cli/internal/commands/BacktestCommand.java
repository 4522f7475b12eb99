package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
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
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.results.BacktestDescription;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.JointBacktestDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.report.Report;
import org.nsvt.multivariate.JointBacktest;
import org.nsvt.multivariate.JointBacktestResult;
import org.nsvt.multivariate.Portfolio;
import org.nsvt.studies.backtest.Backtest;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.internal.garch.Baseline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsvt backtest}. */
@Command(
    description = "Score forecasts out of sample, against the GARCH family.",
    footer = {
      "%nExamples:",
      "  nsvt backtest examples/eur-usd.csv --train 1500 --baselines all --horizon 10",
      "  nsvt backtest examples/eur-usd.csv --train 1500 --refit-every 250 \\",
      "      --latent log-normal --noise t --level 0.025"
    })
final class BacktestCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "Prices or returns, as for fit.")
  private Path file = STANDARD_INPUT;

  @Option(
      names = "--train",
      order = 1,
      required = true,
      paramLabel = "N",
      description = "Fit to the first N returns, and score the rest. Required.")
  private int train;

  @Option(
      names = "--refit-every",
      order = 2,
      paramLabel = "K",
      description = "Fit again to all returns so far after every K. Default: fit once.")
  private @Nullable Integer refitEvery;

  @Option(
      names = "--level",
      order = 3,
      split = ",",
      paramLabel = "P",
      description = "Probabilities of the lower tail. Default: 0.01,0.05.")
  private @Nullable List<Double> levels;

  @Option(
      names = "--horizon",
      order = 4,
      paramLabel = "H",
      description = "Score sums of H returns, which do not overlap. Default: 1.")
  private int horizon = 1;

  @Option(
      names = "--baselines",
      order = 5,
      split = ",",
      paramLabel = "NAME",
      description =
          "garch-t and gjr-t (the default), gjr-skew-t, egarch-skew-t, gjr-x, or all; returns-only is the pool without its measure.")
  private List<String> baselines = List.of("garch-t", "gjr-t");

  @Mixin private final DataOptions dataOptions = new DataOptions();
  @Mixin private final ModelOptions modelOptions = new ModelOptions();
  @Mixin private final PoolOptions poolOptions = new PoolOptions();
  @Mixin private final JointOptions jointOptions = new JointOptions();
  @Mixin private final FitOptions fitOptions = new FitOptions();
  @Mixin private final RunnerOptions runnerOptions = new RunnerOptions();
  @Mixin private final ReportOptions report = new ReportOptions();

  @Option(
      names = "--csv",
      order = 400,
      description = "Print CSV: a row for each forecaster and level.")
  private boolean csv;

  @Option(
      names = "--save-days",
      order = 401,
      paramLabel = "FILE",
      description = "Save each day's scores, risk and hits as CSV.")
  private @Nullable Path daysFile;

  @Override
  protected void run() throws IOException {
    boolean asCsv = wantsCsv(csv);
    checkOutputs(dataOptions.inputs(file), daysFile, report.file);
    if (fitOptions.standardErrors != null && fitOptions.standardErrors != StandardErrors.NONE) {
      warn("--se has no effect on a backtest, which uses only the estimates.");
    }
    Nsvt nsvt = runnerOptions.applyTo(nsvt());
    if (jointOptions.wanted()) {
      runJoint(nsvt, asCsv);
      return;
    }
    boolean pooled = poolOptions.wanted();
    ModelSpec spec =
        pooled ? modelOptions.spec() : modelOptions.spec(nsvt, dataOptions.hasMeasure());
    Fitter fitter = fitOptions.fitter(nsvt, spec, this::warn);
    Backtest backtest =
        (pooled
                ? Backtest.ofPool(poolOptions.fitter(nsvt, fitter), train)
                : Backtest.of(fitter, train))
            .baselines(baselines);
    backtest = refitEvery == null ? backtest : backtest.refitEvery(refitEvery);
    if (levels != null) {
      backtest = backtest.levels(levels);
      warnOfUpperLevels(levels);
    }
    boolean rivalReads = baselines.stream().anyMatch(Baseline::readsMeasure);
    Dataset data =
        read(
            file,
            pooled
                ? poolOptions.reading(nsvt, dataOptions, rivalReads)
                : dataOptions.options().withRangeIfSound(rivalReads));
    BacktestResult result = backtest.run(nsvt, data.series(), List.of(horizon)).get(0);
    warnAll(result.warnings());
    requireConverged(result.converged());
    finish(new BacktestDescription(result, Source.of(data)), Report.of(result), data, asCsv);
  }

  private void runJoint(Nsvt nsvt, boolean asCsv) throws IOException {
    ModelSpec spec = modelOptions.spec(nsvt, dataOptions.hasMeasure());
    JointBacktest backtest =
        JointBacktest.of(
            jointOptions.fitter(nsvt, fitOptions.fitter(nsvt, spec, this::warn)), train);
    backtest = refitEvery == null ? backtest : backtest.refitEvery(refitEvery);
    Dataset data = read(file, jointOptions.reading(dataOptions));
    Portfolio portfolio = jointOptions.holdings.portfolio(data);
    if (levels != null) {
      portfolio = portfolio.withLevels(levels);
      warnOfUpperLevels(levels);
    }
    JointBacktestResult result = backtest.portfolio(portfolio).run(data.returnTable());
    warnAll(result.warnings());
    requireConverged(result.converged());
    finish(new JointBacktestDescription(result, Source.of(data)), Report.of(result), data, asCsv);
  }

  private void finish(Description description, Report page, Dataset data, boolean asCsv)
      throws IOException {
    if (daysFile != null) {
      OutputFiles.write(daysFile, description.table("days")::writeCsv);
    }
    if (report.file != null) {
      report.write(this, page.withData(data));
    }
    if (asCsv) {
      note(data.summary().text());
      print(description.table());
    } else {
      print(description);
    }
  }
}
