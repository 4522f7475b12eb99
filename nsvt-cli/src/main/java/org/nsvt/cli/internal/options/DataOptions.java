package org.nsvt.cli.internal.options;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.DateOrder;
import org.nsvt.io.Input;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.Words;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which columns of a file to read, and how. */
public final class DataOptions {
  @Option(
      names = "--y",
      order = 100,
      paramLabel = "COLUMN",
      description =
          "The response: a column or ticker, or several for roll, portfolio and --dependence. Default: the obvious column.")
  public @Nullable String response;

  @Option(
      names = "--x",
      order = 101,
      split = ",",
      paramLabel = "COLUMN",
      description = "Regressors in the mean.")
  public List<String> regressors = new ArrayList<>();

  @Option(
      names = "--variance-x",
      order = 101,
      split = ",",
      paramLabel = "COLUMN",
      description = "Regressors in the log variance, used as they stand.")
  public List<String> varianceRegressors = new ArrayList<>();

  @Option(
      names = "--measure",
      order = 101,
      paramLabel = "COLUMN|range|none",
      description = "A measure of each day's variance: a column, or the range of high and low.")
  public @Nullable String measure;

  @Option(
      names = "--input",
      order = 102,
      paramLabel = "KIND",
      description = "auto, returns or prices. Prices become log returns.")
  private @Nullable Input input;

  @Option(
      names = "--column-input",
      order = 103,
      split = ",",
      paramLabel = "NAME=KIND",
      description = "The same for one column; values leaves a dummy or level as it is.")
  private List<String> columnInputs = new ArrayList<>();

  @Option(
      names = "--x-file",
      order = 104,
      paramLabel = "FILE",
      description = "A second file of regressors, joined on date.")
  public @Nullable Path regressorFile;

  @Option(
      names = "--ticker",
      order = 105,
      paramLabel = "NAME",
      description = "One ticker of a file that holds several.")
  private @Nullable String ticker;

  @Option(
      names = "--time",
      order = 106,
      paramLabel = "COLUMN",
      description = "The column of dates; none keeps the file's order.")
  private @Nullable String time;

  @Option(
      names = "--date-order",
      order = 107,
      paramLabel = "ORDER",
      description = "auto, day-first, month-first or year-first.")
  private @Nullable DateOrder dateOrder;

  @Option(
      names = "--time-zone",
      order = 108,
      paramLabel = "ZONE",
      description = "The clock for epoch numbers and times with offsets, such as Asia/Tokyo.")
  private @Nullable String timeZone;

  @Option(
      names = "--skip-nonpositive",
      order = 109,
      description = "Take a price of zero or less as missing.")
  private boolean skipNonPositive;

  @Option(
      names = "--skip-flat",
      order = 109,
      description = "Drop rows on which nothing traded, such as filled-in weekends.")
  private boolean skipFlat;

  @Option(
      names = "--keep-halts",
      order = 109,
      description = "Keep runs of five or more unchanged prices, which are otherwise left out.")
  private boolean keepHalts;

  @Mixin public final FormatOptions format = new FormatOptions();

  /** Returns the files that these options read along with {@code others}. */
  public List<Path> inputs(Path... others) {
    return Stream.concat(Stream.of(others), Stream.ofNullable(regressorFile)).toList();
  }

  /** Says whether {@code --measure} asks for a measure. */
  public boolean hasMeasure() {
    return measure != null && !measure.equalsIgnoreCase("none");
  }

  /** Returns the choices that the user made. */
  public ReadOptions options() {
    return over(ReadOptions.defaults());
  }

  /** Returns what was saved with a model, apart from its second file, under what the user gave. */
  public ReadOptions over(ReadOptions saved) {
    ReadOptions options =
        format
            .over(saved)
            .withResponses(response == null ? saved.responses() : List.of(response))
            .withRegressors(regressors.isEmpty() ? saved.regressors() : regressors)
            .withInput(input != null ? input : response == null ? saved.input() : Input.AUTO)
            .withDateOrder(dateOrder == null ? saved.dateOrder() : dateOrder);
    options =
        Optional.ofNullable(ticker).or(saved::ticker).map(options::withTicker).orElse(options);
    options =
        Optional.ofNullable(time)
            .or(saved::timeColumn)
            .map(options::withTimeColumn)
            .orElse(options);
    options =
        options
            .withVarianceRegressors(
                varianceRegressors.isEmpty() ? saved.varianceRegressors() : varianceRegressors)
            .withRangeIfSound(saved.rangeIfSound());
    options =
        Optional.ofNullable(measure).or(saved::measure).map(options::withMeasure).orElse(options);
    options =
        options
            .withSkipNonPositive(skipNonPositive || saved.skipNonPositive())
            .withSkipFlat(skipFlat || saved.skipFlat())
            .withKeepHalts(keepHalts || saved.keepHalts());
    options =
        Optional.ofNullable(timeZone)
            .map(DataOptions::zone)
            .or(saved::timeZone)
            .map(options::withTimeZone)
            .orElse(options);
    options = regressorFile == null ? options : options.withRegressorFile(regressorFile);
    Map<String, Input> kinds = new LinkedHashMap<>(saved.columnInputs());
    // What a column was says nothing about one that takes its place.
    kinds
        .keySet()
        .removeIf(name ->
            input != null
                || (saved.responses().contains(name) ? response != null : !regressors.isEmpty()));
    kinds.putAll(
        Assignments.parse("--column-input", columnInputs, word -> Words.parse(Input.class, word)));
    for (Map.Entry<String, Input> kind : kinds.entrySet()) {
      options = options.withColumnInput(kind.getKey(), kind.getValue());
    }
    return options;
  }

  /** Returns the zone that {@code --time-zone} names. */
  public static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new InvalidInputException(
          "--time-zone " + name + " is unknown; try a name such as America/New_York, UTC or +09:00",
          e);
    }
  }
}
