package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.Estimator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.Assignments;
import org.nsvt.cli.internal.options.FitOptions;
import org.nsvt.cli.internal.options.ModelOptions;
import org.nsvt.cli.internal.options.ReportOptions;
import org.nsvt.cli.internal.options.RunnerOptions;
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.StudyDescription;
import org.nsvt.io.report.Report;
import org.nsvt.studies.montecarlo.Study;
import org.nsvt.studies.montecarlo.StudyResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nsvt study}. */
@Command(
    description = "Measure estimators by Monte Carlo, over a grid of sizes and parameters.",
    footer = {
      "%nExamples:",
      "  nsvt study --n 300,1000 --params nu=5,rho=0.7,0.9 --runs 100",
      "  nsvt study --params nu=5,rho=0.9 --estimators cl:1,cl:auto,exact --runs 50",
      "  nsvt study --latent regimes --params ratio=4,stayLow=0.98,stayHigh=0.95 --runs 50",
      "  nsvt study --preset paper --runs 5 --summary"
    })
final class StudyCommand extends Subcommand {

  @Option(
      names = "--preset",
      order = 1,
      paramLabel = "NAME",
      description =
          "paper: its 144 cells, by cl:1 and clem:1. Other options replace their part of it.")
  private @Nullable String preset;

  @Option(
      names = "--n",
      order = 2,
      split = ",",
      paramLabel = "N",
      description = "Sample sizes. Default: 1000.")
  private @Nullable List<Integer> sizes;

  @Option(
      names = "--params",
      order = 3,
      split = ",",
      paramLabel = "NAME=V",
      description =
          "True values, one or more after each name: nu=3,5,rho=0.9. Default: sigma2=1, intercept=0.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--p",
      order = 4,
      split = ",",
      paramLabel = "P",
      description = "Numbers of ARMA(1,1) regressors. Default: 0.")
  private @Nullable List<Integer> regressors;

  @Option(
      names = "--estimators",
      order = 5,
      split = ",",
      paramLabel = "METHOD[:M]",
      description =
          "Such as cl:1,clem:auto,exact, all on the same samples. Default: --method and --order.")
  private @Nullable List<String> estimators;

  @Option(
      names = "--runs",
      order = 6,
      paramLabel = "R",
      description = "Samples in each cell. Default: 500.")
  private @Nullable Integer runs;

  @Option(
      names = "--checkpoint",
      order = 7,
      paramLabel = "FILE",
      description = "Keep finished runs here, and resume from them.")
  private @Nullable Path checkpoint;

  @Option(
      names = "--variance-x",
      order = 215,
      split = ",",
      paramLabel = "NAME",
      description =
          "ARMA(1,1) regressors in the log variance, each with variance.NAME in --params.")
  private List<String> varianceRegressors = new ArrayList<>();

  @Mixin private final ModelOptions modelOptions = new ModelOptions();
  @Mixin private final FitOptions fitOptions = new FitOptions();
  @Mixin private final RunnerOptions runnerOptions = new RunnerOptions();
  @Mixin private final ReportOptions report = new ReportOptions();

  @Option(
      names = "--summary",
      order = 400,
      description = "Print only the cells pooled by estimator and n.")
  private boolean summary;

  @Option(names = "--csv", order = 401, description = "Print CSV, with full precision.")
  private boolean csv;

  @Option(
      names = "--save-runs",
      order = 402,
      paramLabel = "FILE",
      description = "Save every fit's estimates, or why it failed, as CSV.")
  private @Nullable Path runsFile;

  @Override
  protected void run() throws IOException {
    boolean asCsv = wantsCsv(csv);
    checkOutputs(List.of(), checkpoint, runsFile, report.file);
    Nsvt nsvt = runnerOptions.applyTo(nsvt());
    Study study = study(nsvt);
    StudyResult result = checkpoint == null ? study.run(nsvt) : study.run(nsvt, checkpoint);
    if (result.resumedRuns() > 0) {
      note("Resumed after " + result.resumedRuns() + " samples in " + checkpoint + ".");
    }
    warnAll(result.warnings());
    // Some failures are a finding of the study; a cell without any estimate is not.
    requireConverged(result.outcomes().stream().allMatch(o -> o.succeededRuns().length > 0));
    Description description = new StudyDescription(result, summary);
    if (runsFile != null) {
      OutputFiles.write(runsFile, description.table("runs")::writeCsv);
    }
    if (report.file != null) {
      report.write(this, Report.of(result));
    }
    if (asCsv) {
      print(description.table());
    } else {
      print(description);
    }
  }

  private Study study(Nsvt nsvt) {
    long seed = fitOptions.takeSeed();
    if (estimators == null
        ? preset != null
        : estimators.stream().anyMatch(name -> usesEm(nsvt, name))) {
      fitOptions.expectEm();
    }
    Fitter fitter =
        fitOptions.fitter(
            nsvt, modelOptions.spec().withVarianceRegressors(varianceRegressors), this::warn);
    Study study = (preset == null ? Study.of(fitter) : paper(fitter)).seed(seed);
    study = sizes == null ? study : study.sizes(sizes);
    study = regressors == null ? study : study.regressors(regressors);
    study = estimators == null ? study : study.estimators(estimators);
    study = runs == null ? study : study.runs(runs);
    for (Map.Entry<String, List<Double>> axis : axes().entrySet()) {
      study = study.values(axis.getKey(), axis.getValue());
    }
    return study;
  }

  /** An unknown method is left to the study, which refuses it in its turn. */
  private static boolean usesEm(Nsvt nsvt, String estimator) {
    String method = estimator.split(":", 2)[0].strip();
    Components components = nsvt.components();
    return components.names(Estimator.class).contains(method)
        && components.get(Estimator.class, method).usesEmOptions();
  }

  private Study paper(Fitter fitter) {
    if (!"paper".equalsIgnoreCase(preset)) {
      throw new InvalidInputException("--preset must be paper but was '" + preset + "'");
    }

    return Study.paper(given("--order") ? fitter : fitter.order(1))
        .estimators(
            given("--method") || given("--likelihood")
                ? List.of(fitter.method())
                : List.of("cl", "clem"));
  }

  /** A number with no name belongs to the name before it. */
  private Map<String, List<Double>> axes() {
    Map<String, List<Double>> axes = new LinkedHashMap<>();
    String prefix = "";
    for (String word : values) {
      boolean named = word.contains("=");
      Map.Entry<String, Double> value =
          Assignments.numbers("--params", List.of(named ? word : prefix + word))
              .entrySet()
              .iterator()
              .next();
      if (named && axes.containsKey(value.getKey())) {
        throw new InvalidInputException(
            "--params gives "
                + value.getKey()
                + " twice; list its values after one name, as in nu=3,5");
      }
      axes.computeIfAbsent(value.getKey(), name -> new ArrayList<>()).add(value.getValue());
      prefix = value.getKey() + "=";
    }
    return axes;
  }
}
