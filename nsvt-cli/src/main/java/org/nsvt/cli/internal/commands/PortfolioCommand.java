package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.cli.internal.options.ReturnTypes;
import org.nsvt.cli.internal.options.WindowOptions;
import org.nsvt.io.ReadSummary;
import org.nsvt.io.internal.Words;
import org.nsvt.io.internal.results.PortfolioDescription;
import org.nsvt.io.report.Report;
import org.nsvt.studies.portfolio.BetaMethod;
import org.nsvt.studies.portfolio.PenalisedRegression;
import org.nsvt.studies.portfolio.PortfolioResult;
import org.nsvt.studies.portfolio.Portfolios;
import org.nsvt.studies.portfolio.ReturnType;
import org.nsvt.studies.rolling.Windows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nsvt portfolio}. */
@Command(
    description = {
      "Build factor-neutral portfolios from NSVt, ridge and LASSO betas.",
      "--x lists the factors and --y the stocks, by default all other columns. In each window and for each factor, the weights maximise past returns, sum to 1 and keep the exposure to that factor at most delta. They are then held out of sample.",
      "--preset paper is --bar 2m --hours 09:30-15:30 --window 4d --step 1 --windows 15 --extra 2 --hold 2 --method clem --order 1 --no-intercept --beta-units standardised --max-weight 100."
    },
    footer = {
      "%nExamples:",
      "  nsvt portfolio examples/euro-rates.csv --x USD,JPY",
      "  nsvt portfolio examples/euro-rates.csv --x USD,JPY --all-factors --two-sided",
      "  nsvt portfolio examples/euro-rates.csv --y GBP,CAD --x USD --table weights",
      "  nsvt portfolio minutes.csv --y CVX,XOM --x XLE,XLF --preset paper"
    })
final class PortfolioCommand extends WindowedCommand {
  /** The units of the betas in the programme. */
  enum BetaUnits {
    RETURNS,
    STANDARDISED
  }

  /** The tables that CSV can hold. */
  enum CsvTable {
    RETURNS,
    WEIGHTS,
    BETAS,
    SUMMARY
  }

  @Option(
      names = "--extra",
      order = 15,
      paramLabel = "N",
      description =
          "Rows or days after a window whose returns also count in the objective. Default: 0.")
  private @Nullable String extra;

  @Option(
      names = "--hold",
      order = 16,
      paramLabel = "N",
      description = "Rows or days for which the portfolio is then held. Default: the step.")
  private @Nullable String hold;

  @Option(
      names = "--all-factors",
      order = 30,
      description = "One portfolio that is limited on all factors at once.")
  private boolean allFactors;

  @Option(names = "--two-sided", order = 31, description = "Limit negative exposure too.")
  private boolean twoSided;

  @Option(
      names = "--delta",
      order = 32,
      paramLabel = "LIMIT",
      description = "The limit on exposure. Default: 1e-4.")
  private @Nullable Double delta;

  @Option(
      names = "--max-weight",
      order = 33,
      paramLabel = "W",
      description = "Default: 10 over the number of stocks.")
  private @Nullable Double maxWeight;

  @Option(
      names = "--min-weight",
      order = 34,
      paramLabel = "W",
      description = "0 forbids short sales. Default: minus --max-weight.")
  private @Nullable Double minWeight;

  @Option(
      names = "--betas",
      order = 35,
      split = ",",
      paramLabel = "METHOD",
      description = "Any of nsvt, ridge and lasso. Default: all.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--beta-units",
      order = 36,
      paramLabel = "UNITS",
      description = "returns (default), or standardised as in the paper.")
  private @Nullable BetaUnits units;

  @Option(
      names = "--ridge-penalty",
      order = 37,
      paramLabel = "L",
      description = "Default: chosen by validation inside each window.")
  private @Nullable Double ridgePenalty;

  @Option(names = "--lasso-penalty", order = 38, paramLabel = "L", description = "Likewise.")
  private @Nullable Double lassoPenalty;

  @Option(
      names = "--return-type",
      order = 39,
      paramLabel = "TYPE",
      description =
          "If the stocks are given as returns: log (default), simple, log-percent or simple-percent.")
  private @Nullable String returnType;

  @Option(
      names = "--table",
      order = 401,
      paramLabel = "NAME",
      description = "Print this table as CSV: returns (default), weights, betas or summary.")
  private CsvTable table = CsvTable.RETURNS;

  @Override
  protected void run() throws IOException {
    checkForm();
    if (dataOptions.regressors.isEmpty() && dataOptions.regressorFile == null) {
      throw new InvalidInputException(
          "a portfolio needs factors; name their columns, as in --x XLE,XLF, or give --x-file");
    }
    if (fitOptions.standardErrors != null || given("--confidence")) {
      warn(
          "--se and --confidence have no effect on a portfolio; nsvt roll gives intervals for betas.");
    }
    Nsvt nsvt = onRunner();
    Fitter fitter = fitter();
    Data data = load(true);
    Windows windows = windowOptions.windows(data.table().intraday());
    PortfolioResult result =
        study(fitter, windows).returnType(returnType(data.summary())).run(nsvt, data.table());

    requireConverged(
        result.performance().stream().anyMatch(row -> row.failed() < result.periods().size()));
    finish(data, Report.of(result), new PortfolioDescription(result, data.source()), table);
  }

  private Portfolios study(Fitter fitter, Windows windows) {
    Portfolios study = Portfolios.of(fitter, windows).allFactors(allFactors).twoSided(twoSided);
    study = windowOptions.paper() ? study.asInPaper() : study;
    study = extra == null ? study : study.extra(WindowOptions.count("--extra", extra, windows));
    study = hold == null ? study : study.hold(WindowOptions.count("--hold", hold, windows));
    study = delta == null ? study : study.delta(delta);
    study = maxWeight == null ? study : study.maxWeight(maxWeight);
    study = minWeight == null ? study : study.minWeight(minWeight);
    study = units == null ? study : study.standardisedBetas(units == BetaUnits.STANDARDISED);
    study = ridgePenalty == null ? study : study.penalty(PenalisedRegression.RIDGE, ridgePenalty);
    study = lassoPenalty == null ? study : study.penalty(PenalisedRegression.LASSO, lassoPenalty);
    return methods.isEmpty()
        ? study
        : study.methods(methods.stream().map(word -> Words.parse(BetaMethod.class, word)).toList());
  }

  private ReturnType returnType(ReadSummary read) {
    Optional<ReturnType> type = ReturnTypes.resolve(returnType, read);
    if (type.isEmpty()) {
      warn(
          "The stocks' returns were taken as log returns, as fractions; --return-type says otherwise.");
    }
    return type.orElse(ReturnType.LOG);
  }
}
