package org.nsvt.cli.internal.commands;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.results.RollingDescription;
import org.nsvt.io.report.Report;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.RollingResult;
import org.nsvt.studies.rolling.WindowFit;
import org.nsvt.studies.rolling.Windows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nsvt roll}. */
@Command(
    description = {
      "Fit a model in moving or expanding windows, and average the estimates.",
      "--y may list several responses. Each column is standardised inside each window. A window that cannot be fitted is flagged, and the run goes on.",
      "--preset paper is --bar 2m --hours 09:30-15:30 --window 4d --step 1 --windows 15 --method clem --order 1 --no-intercept --interval normal."
    },
    footer = {
      "%nExamples:",
      "  nsvt roll examples/eur-usd.csv --window 500 --step 250",
      "  nsvt roll examples/euro-rates.csv --y GBP,CAD --x USD,JPY --csv > paths.csv",
      "  nsvt roll examples/euro-rates.csv --all --expanding --step 500 --json",
      "  nsvt roll minutes.csv --y CVX,XOM --x XLE,XLF --preset paper --se bootstrap"
    })
final class RollCommand extends WindowedCommand {
  /** The kinds of bootstrap interval. */
  enum IntervalKind {
    PERCENTILE,
    NORMAL
  }

  /** The tables that CSV can hold. */
  enum CsvTable {
    ESTIMATES,
    AVERAGES,
    VARIANCES
  }

  @Option(
      names = "--all",
      order = 30,
      description = "Fit every column or ticker that is not in --x.")
  private boolean all;

  @Option(
      names = {"--no-standardise", "--no-standardize"},
      order = 31,
      description = "Fit in the units of the data.")
  private boolean raw;

  @Option(
      names = "--variances",
      order = 32,
      description = "Add each window's mean conditional variance.")
  private boolean variances;

  @Option(
      names = "--interval",
      order = 314,
      paramLabel = "KIND",
      description = "Bootstrap intervals: percentile (default) or normal.")
  private @Nullable IntervalKind interval;

  @Option(
      names = "--table",
      order = 401,
      paramLabel = "NAME",
      description = "Print this table as CSV: estimates (default), averages or variances.")
  private CsvTable table = CsvTable.ESTIMATES;

  @Override
  protected void run() throws IOException {
    checkForm();
    if (all && dataOptions.response != null) {
      throw new InvalidInputException("--all cannot go with --y; choose one");
    }
    if (interval != null && fitOptions.standardErrors != StandardErrors.BOOTSTRAP) {
      warn("--interval has no effect without --se bootstrap.");
    }
    Nsvt nsvt = onRunner();
    Fitter fitter = fitter();
    Data data = load(all);
    Windows windows = windowOptions.windows(data.table().intraday());
    RollingResult result =
        Rolling.of(fitter, windows)
            .standardise(!raw)
            .normalIntervals(
                interval == null ? windowOptions.paper() : interval == IntervalKind.NORMAL)
            .variances(variances || table == CsvTable.VARIANCES)
            .run(nsvt, data.table());

    requireConverged(result.fits().stream().anyMatch(WindowFit::converged));
    finish(data, Report.of(result), new RollingDescription(result, data.source()), table);
  }
}
