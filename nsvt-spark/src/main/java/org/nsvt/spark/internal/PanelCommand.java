package org.nsvt.spark.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.cli.internal.SparkCommand;
import org.nsvt.cli.internal.options.Assignments;
import org.nsvt.cli.internal.options.DataOptions;
import org.nsvt.cli.internal.options.FitOptions;
import org.nsvt.cli.internal.options.ModelOptions;
import org.nsvt.cli.internal.options.WindowOptions;
import org.nsvt.io.DateOrder;
import org.nsvt.io.Input;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.Words;
import org.nsvt.spark.Panel;
import org.nsvt.studies.rolling.Windows;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code nsvt panel}. */
@Command(
    name = "nsvt panel",
    description = "Fit every series of a long table on Spark, one row for each id and window.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  nsvt panel returns.parquet --out fits.parquet",
      "  nsvt panel prices.csv --id ticker --time date --y close --input prices \\",
      "      --window 252 --step 21 --out fits.csv"
    })
public final class PanelCommand extends SparkCommand {
  @Parameters(paramLabel = "TABLE", description = "A file or folder of Parquet or CSV.")
  private String table = "";

  @Option(
      names = "--out",
      order = 1,
      required = true,
      paramLabel = "FILE",
      description = "A new .csv or .parquet file.")
  private String output = "";

  @Option(
      names = "--id",
      order = 100,
      paramLabel = "COLUMN",
      description = "What names a series. Default: id.")
  private String id = "id";

  @Option(
      names = "--time",
      order = 101,
      paramLabel = "COLUMN",
      description = "Dates, timestamps or numbers. Default: time.")
  private String time = "time";

  @Option(
      names = "--y",
      order = 102,
      paramLabel = "COLUMN",
      description = "The response. Default: y.")
  private String response = "y";

  @Option(
      names = "--x",
      order = 103,
      split = ",",
      paramLabel = "COLUMN",
      description = "Regressors in the mean.")
  private List<String> regressors = new ArrayList<>();

  @Option(
      names = "--variance-x",
      order = 103,
      split = ",",
      paramLabel = "COLUMN",
      description = "Regressors in the log variance, used as they stand.")
  private List<String> varianceRegressors = new ArrayList<>();

  @Option(
      names = "--measure",
      order = 103,
      paramLabel = "COLUMN",
      description = "A measure of each return's variance.")
  private String measure = "none";

  @Option(
      names = "--input",
      order = 104,
      paramLabel = "KIND",
      description = "returns or prices, for the response and regressors.")
  private Input input = Input.AUTO;

  @Option(
      names = "--column-input",
      order = 105,
      split = ",",
      paramLabel = "NAME=KIND",
      description = "The same for one column.")
  private List<String> columnInputs = new ArrayList<>();

  @Option(
      names = "--date-order",
      order = 107,
      paramLabel = "ORDER",
      description = "auto, day-first, month-first or year-first.")
  private String dateOrder = "auto";

  @Option(
      names = "--time-zone",
      order = 108,
      paramLabel = "ZONE",
      description = "The clock that cuts the days, such as Asia/Tokyo. Default for Parquet: UTC.")
  private @Nullable String timeZone;

  @Option(
      names = "--skip-nonpositive",
      order = 109,
      description = "Take a price of zero or less as missing.")
  private boolean skipNonPositive;

  @Option(
      names = "--skip-flat",
      order = 109,
      description = "Drop rows on which the response did not move.")
  private boolean skipFlat;

  @Option(
      names = "--keep-halts",
      order = 109,
      description = "Keep runs of five or more unchanged prices, which are otherwise left out.")
  private boolean keepHalts;

  @Option(
      names = {"--no-standardise", "--no-standardize"},
      order = 153,
      description = "Fit in the units of the data.")
  private boolean raw;

  @Mixin private final WindowOptions windowOptions = new WindowOptions();
  @Mixin private final ModelOptions modelOptions = new ModelOptions();
  @Mixin private final FitOptions fitOptions = new FitOptions();

  @Option(
      names = "--spark-master",
      order = 801,
      paramLabel = "URL",
      description = "The cluster. Default: this machine.")
  private @Nullable String master;

  @Option(
      names = {"-h", "--help"},
      order = 999,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Spec @Nullable CommandSpec spec;

  /** Returns its parser. Of the options for windows it leaves out those that resample. */
  @Override
  public CommandLine parser() {
    CommandLine parser = new CommandLine(this);
    CommandSpec options = parser.getCommandSpec();
    OptionSpec window = options.findOption("--window");
    Stream.of("--window", "--preset", "--bar", "--hours")
        .map(options::findOption)
        .forEach(options::remove);
    options.addOption(
        window.toBuilder()
            .description("Rows in a window, or trading days as in 4d. Default: the whole series.")
            .build());
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  @Override
  protected void run() throws IOException {
    boolean measured = !measure.equalsIgnoreCase("none");
    ModelSpec model =
        modelOptions.spec(nsvt(), measured).withVarianceRegressors(varianceRegressors);
    Panel panel =
        Panel.of(fitOptions.fitter(nsvt(), model, this::warn), id, time, response)
            .regressors(regressors)
            .standardise(!raw)
            .dateOrder(Words.parse(DateOrder.class, dateOrder))
            .skipNonPositive(skipNonPositive)
            .skipFlat(skipFlat)
            .keepHalts(keepHalts)
            .keepNights(windowOptions.sampling(true).isEmpty())
            .input(response, input);
    for (String regressor : regressors) {
      panel = panel.input(regressor, input);
    }
    for (Map.Entry<String, Input> own :
        Assignments.parse("--column-input", columnInputs, word -> Words.parse(Input.class, word))
            .entrySet()) {
      panel = panel.input(own.getKey(), own.getValue());
    }
    panel = measured ? panel.measure(measure) : panel;
    panel = windows().map(panel::windows).orElse(panel);
    panel = timeZone == null ? panel : panel.timeZone(DataOptions.zone(timeZone));
    panel = master().map(panel::master).orElse(panel);
    report(panel.run(nsvt(), table, output, this::warn));
  }

  private Optional<Windows> windows() {
    ParseResult parsed = Objects.requireNonNull(spec).commandLine().getParseResult();
    if (parsed.hasMatchedOption("--window")) {
      return Optional.of(windowOptions.windows(false));
    } else if (Stream.of("--step", "--expanding", "--windows").anyMatch(parsed::hasMatchedOption)) {
      throw new InvalidInputException("--step, --expanding and --windows need --window");
    }
    return Optional.empty();
  }

  private Optional<String> master() {
    Integer threads = Objects.requireNonNull(spec).findOption("--threads").getValue();
    if (master != null || threads == null || System.getProperty("spark.master") != null) {
      return Optional.ofNullable(master);
    }
    return Optional.of("local[" + threads + "]");
  }

  private void report(Panel.Summary summary) throws IOException {
    long others = summary.notConverged() + summary.failed();
    if (others > 0) {
      warn("Rows with no maximum: " + others + ". The column reason says why.");
    }
    // A few bad series are the rule in a large table; the run has failed only if all are.
    requireConverged(summary.converged() > 0);
    if (json) {
      printJson(
          new Json()
              .put("output", output)
              .put("converged", summary.converged())
              .put("notConverged", summary.notConverged())
              .put("failed", summary.failed()));
    } else {
      print(
          String.format(
              Locale.ROOT,
              "Wrote %s: %d converged, %d not converged, %d failed.\n",
              output,
              summary.converged(),
              summary.notConverged(),
              summary.failed()));
    }
  }
}
