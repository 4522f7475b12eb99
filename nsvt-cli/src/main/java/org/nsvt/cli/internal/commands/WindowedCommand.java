package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.ModelSpec;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.DataOptions;
import org.nsvt.cli.internal.options.FitOptions;
import org.nsvt.cli.internal.options.ModelOptions;
import org.nsvt.cli.internal.options.ReportOptions;
import org.nsvt.cli.internal.options.RunnerOptions;
import org.nsvt.cli.internal.options.WindowOptions;
import org.nsvt.io.Bars;
import org.nsvt.io.Dataset;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.ReadSummary;
import org.nsvt.io.Times;
import org.nsvt.io.internal.Words;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.report.Report;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What {@code roll} and {@code portfolio} share: data, windows, fit settings and forms of output.
 */
abstract class WindowedCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "Delimited text, gzip, xlsx or xls; - for standard input.")
  private Path file = STANDARD_INPUT;

  @Mixin final WindowOptions windowOptions = new WindowOptions();
  @Mixin final DataOptions dataOptions = new DataOptions();
  @Mixin private final ModelOptions modelOptions = new ModelOptions();
  @Mixin final FitOptions fitOptions = new FitOptions();
  @Mixin private final RunnerOptions runnerOptions = new RunnerOptions();
  @Mixin private final ReportOptions report = new ReportOptions();

  @Option(names = "--csv", order = 400, description = "Print CSV, with full precision.")
  private boolean csv;

  /** The returns to fit, and where they came from. */
  record Data(ReadSummary summary, ReturnTable table, Source source) {}

  /** Refuses two forms of output at once, before any work. */
  final void checkForm() {
    wantsCsv(csv);
  }

  /** Returns the library on the chosen runner. */
  final Nsvt onRunner() {
    return runnerOptions.applyTo(nsvt());
  }

  /** Returns the fit settings. The paper's are CLEM at order 1 with no intercept. */
  final Fitter fitter() {
    ModelSpec spec = modelOptions.spec(nsvt(), dataOptions.hasMeasure());
    if (!windowOptions.paper()) {
      return fitOptions.fitter(nsvt(), spec, this::warn);
    }
    if (Stream.of(
            "--method",
            "--likelihood",
            "--latent",
            "--noise",
            "--leverage",
            "--leverage-form",
            "--observation",
            "--measure")
        .noneMatch(this::given)) {
      command().findOption("--method").setValue("clem");
    }
    Fitter fitter = fitOptions.fitter(nsvt(), spec.withIntercept(false), this::warn);
    return given("--order") ? fitter : fitter.order(1);
  }

  /** Reads the responses that {@code --y} lists, or else all or the obvious one. */
  final Data load(boolean all) {
    checkOutputs(dataOptions.inputs(file), report.file);
    ReadOptions options = dataOptions.options();
    if (dataOptions.response != null) {
      options =
          options.withResponses(
              Stream.of(dataOptions.response.split(",")).map(String::strip).toList());
    } else if (all) {
      options = options.withAllResponses();
    }
    Dataset data = readSilently(file, options);
    Optional<Intraday> sampling =
        windowOptions.sampling(data.levels().times().map(Times::intraday).orElse(false));
    if (sampling.isEmpty()) {
      warnAll(data.warnings());
      return new Data(data.summary(), data.returnTable(), Source.of(data));
    }
    Bars bars = data.bars(sampling.get());
    warnAll(bars.warnings());
    return new Data(data.summary(), bars.table(), Source.of(data, sampling.get(), bars));
  }

  /** Writes the report if one was asked for, and prints the result or else one of its tables. */
  final void finish(Data data, Report page, Description result, Enum<?> table) throws IOException {
    warnAll(result.warnings());
    if (report.file != null) {
      report.write(this, page.withSource(data.source().text()));
    }
    if (wantsCsv(csv)) {
      note(data.source().text());
      print(result.table(Words.of(table)));
    } else {
      print(result);
    }
  }
}
