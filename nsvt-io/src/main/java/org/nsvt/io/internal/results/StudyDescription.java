package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import com.google.inject.name.Named;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;
import org.nsvt.studies.montecarlo.Accuracy;
import org.nsvt.studies.montecarlo.Outcome;
import org.nsvt.studies.montecarlo.Overview;
import org.nsvt.studies.montecarlo.Spread;
import org.nsvt.studies.montecarlo.StudyResult;

/** A Monte Carlo study. */
public final class StudyDescription implements Description {
  /** Monte Carlo error leaves no meaning in more digits. */
  private static final int DIGITS = 4;

  private static final Format ERROR = Format.significant(DIGITS, Range.ANY);

  /** One parameter of an outcome, the paper's D, or nothing if every run failed. */
  private record Line(
      Outcome outcome, String name, Optional<Spread> spread, Optional<Accuracy> accuracy) {
    Line(Outcome outcome, Accuracy accuracy) {
      this(outcome, accuracy.name(), Optional.of(accuracy.estimates()), Optional.of(accuracy));
    }
  }

  /** One fit of an outcome. One that failed has no values. */
  private record Attempt(
      Outcome outcome,
      int run,
      @Nullable String failure,
      OptionalDouble slopeError,
      Map<String, Double> estimates,
      Map<String, OptionalDouble> stdErrors) {}

  private final StudyResult result;
  private final boolean summary;
  private final Set<String> names;
  private final Columns<Line> lineColumns;

  /** Describes a study, or if {@code summary} only its cells pooled by estimator and size. */
  public StudyDescription(StudyResult result, boolean summary) {
    this.result = result;
    this.summary = summary;
    this.names = result.cells().get(0).values().keySet();
    this.lineColumns = lineColumns(Range.byName(result.fitter().parameters()));
  }

  /** Returns a row for each estimator and size. */
  public Listing<?> overview() {
    List<Overview> rows = result.overview();
    List<String> estimated =
        rows.stream().flatMap(row -> row.medianErrors().keySet().stream()).distinct().toList();
    return new Columns<Overview>()
        .add("estimator", "Estimator", Overview::estimator, Format.WORDS)
        .add("n", "n", Overview::n, Format.COUNT)
        .add("fits", "Fits", Overview::fits, Format.COUNT)
        .notIn(HTML)
        .add("failures", "Failed", Overview::failures, Format.COUNT)
        .add("medianD", "D", Overview::medianSlopeError, ERROR)
        .addEach("medianErrors", "medianError.", names, Overview::medianErrors, name -> ERROR)
        .notIn(HTML)
        .addEach("medianErrors", "", estimated, Overview::medianErrors, name -> ERROR)
        .only(HTML)
        .add("seconds", Overview::seconds)
        .add("milliseconds", "ms a fit", row -> 1e3 * row.seconds() / row.fits(), Format.fixed(1))
        .only(TEXT)
        .order(HTML, "estimator", "n", "medianErrors", "medianD")
        .over(rows);
  }

  /** Returns a row for each parameter and then each of these outcomes that estimated it. */
  public Listing<?> byParameter(List<Outcome> outcomes) {
    return lineColumns.over(
        outcomes.get(0).cell().values().keySet().stream()
            .flatMap(name ->
                outcomes.stream()
                    .filter(outcome -> outcome.estimatedNames().contains(name))
                    .map(outcome -> new Line(outcome, outcome.accuracy(name))))
            .toList());
  }

  @Override
  public Json json() {
    Json json =
        new Json()
            .put("cells", result.cells().size())
            .put("runs", result.runs())
            .put("fits", result.fits())
            .put("failures", result.failures())
            .put("overview", overview().objects());
    if (!summary) {
      json.put("outcomes", result.outcomes().stream().map(this::json));
    }
    return json.put("model", Parts.model(result.spec())).put("settings", result.settings());
  }

  private Json json(Outcome outcome) {
    return keyColumns()
        .object(outcome)
        .put("parameters", lineColumns.over(parameters(outcome).toList()).objectsBy(Line::name))
        .put("D", slopeError(outcome).map(lineColumns::object))
        .put(
            "failures",
            outcome.failures().entrySet().stream()
                .map(it -> new Json().put("run", it.getKey()).put("reason", it.getValue())))
        .put("seconds", outcome.seconds());
  }

  @Override
  public Optional<String> text() {
    StringBuilder text =
        new StringBuilder(
            Format.plain(
                "Model: %s\nCells: %d; runs in each: %d; seed: %d; failed fits: %d of %d\n",
                result.spec(),
                result.cells().size(),
                result.runs(),
                result.seed(),
                result.failures(),
                result.fits()));
    if (!summary) {
      for (Outcome outcome : result.outcomes()) {
        text.append(
            Format.plain(
                "\n%s at %s: %d failed, %.1f ms a fit\n%s",
                outcome.estimator(),
                outcome.cell(),
                outcome.failures().size(),
                1e3 * outcome.seconds() / outcome.runs(),
                outcome.estimatedNames().isEmpty() ? "" : lineColumns.over(lines(outcome)).text()));
      }
      text.append("\nCoverage is the share of all runs whose interval, at confidence ")
          .append(result.confidence())
          .append(", held the true value;\na run with no interval is a miss.\n");
    }
    if (summary || result.outcomes().size() > 1) {
      text.append("\nMedian absolute errors, cells pooled\n").append(overview().text());
    }
    if (result.cells().stream().anyMatch(cell -> cell.p() > 0)) {
      text.append("\nD is |estimated slopes - true slopes|^2 / |true slopes|^2.\n");
    }
    return Optional.of(text.toString());
  }

  @Override
  public List<Named> tables() {
    Named accuracy =
        new Named(
            "accuracy",
            () ->
                lineColumns.over(
                    result.outcomes().stream().flatMap(it -> lines(it).stream()).toList()));
    Named overview = new Named("summary", this::overview);
    Named runs = new Named("runs", this::runs);
    return summary ? List.of(overview, accuracy, runs) : List.of(accuracy, overview, runs);
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  /** Returns the cell and estimator, with which each row starts. */
  private Columns<Outcome> keyColumns() {
    return new Columns<Outcome>()
        .add("n", "n", row -> row.cell().n(), Format.COUNT)
        .add("p", row -> row.cell().p())
        .addEach("true.", "true.", names, row -> row.cell().values(), name -> Format.EXACT)
        .only(CSV, JSON)
        .as(JSON, "true")
        .add("estimator", "Estimator", Outcome::estimator, Format.WORDS);
  }

  private Columns<Line> lineColumns(Function<String, Range> ranges) {
    Function<Line, Format> inRange = line -> Format.significant(DIGITS, ranges.apply(line.name()));
    return new Columns<Line>()
        .include(keyColumns(), Line::outcome)
        .only(CSV, HTML)
        .add("parameter", "", Line::name, Format.WORDS)
        .as(HTML, "Name")
        .notIn(JSON)
        .add("true", "True", accuracy(Accuracy::truth), ERROR)
        .formatBy(inRange)
        .notIn(HTML)
        .add("mean", "Mean", spread(Spread::mean), ERROR)
        .formatBy(inRange)
        .notIn(HTML)
        .add("bias", "Bias", accuracy(Accuracy::bias), ERROR)
        .add("rmse", "RMSE", accuracy(Accuracy::rmse), ERROR)
        .add("lowerQuartile", "Q1", spread(Spread::lowerQuartile), ERROR)
        .formatBy(inRange)
        .notIn(HTML)
        .add("median", "Median", spread(Spread::median), ERROR)
        .formatBy(inRange)
        .add("upperQuartile", "Q3", spread(Spread::upperQuartile), ERROR)
        .formatBy(inRange)
        .notIn(HTML)
        .add("medianStdError", accuracy(Accuracy::medianStdError))
        .add("coverage", "Coverage", accuracy(Accuracy::coverage), Format.SHARE)
        .add("withoutInterval", accuracy(Accuracy::withoutInterval))
        .add("atEdge", "At edge", accuracy(Accuracy::atEdge), Format.COUNT)
        .add("runs", line -> result.runs())
        .only(CSV)
        .add("failures", "Failed", line -> line.outcome().failures().size(), Format.COUNT)
        .only(CSV, HTML)
        .add("seconds", line -> line.outcome().seconds())
        .only(CSV)
        .order(JSON, "true", "bias", "rmse")
        .order(HTML, "parameter", "estimator", "n", "median");
  }

  private static Function<Line, Object> accuracy(Function<Accuracy, Object> part) {
    return line -> line.accuracy().map(part).orElse(Columns.BLANK);
  }

  private static Function<Line, ?> spread(Function<Spread, Double> part) {
    return line -> line.spread().map(part);
  }

  private static Stream<Line> parameters(Outcome outcome) {
    return outcome.accuracies().stream().map(accuracy -> new Line(outcome, accuracy));
  }

  private static Optional<Line> slopeError(Outcome outcome) {
    return outcome.slopeError().map(d -> new Line(outcome, "D", Optional.of(d), Optional.empty()));
  }

  private static List<Line> lines(Outcome outcome) {
    List<Line> lines = Stream.concat(parameters(outcome), slopeError(outcome).stream()).toList();
    return lines.isEmpty()
        ? List.of(new Line(outcome, "", Optional.empty(), Optional.empty()))
        : lines;
  }

  private Listing<Attempt> runs() {
    Columns<Attempt> columns =
        new Columns<Attempt>()
            .include(keyColumns(), Attempt::outcome)
            .add("run", Attempt::run)
            .add("failure", Attempt::failure)
            .add("D", Attempt::slopeError);
    result.outcomes().stream()
        .flatMap(outcome -> outcome.truth().keySet().stream())
        .distinct()
        .forEach(name ->
            columns
                .add(name, row -> row.estimates().get(name))
                .add("stdError." + name, row -> row.stdErrors().get(name)));
    return new Listing<>(
        columns, () -> result.outcomes().stream().flatMap(StudyDescription::attempts));
  }

  private static Stream<Attempt> attempts(Outcome outcome) {
    int[] succeeded = outcome.succeededRuns();
    Map<Integer, String> failures = outcome.failures();
    double[] slopeErrors = outcome.slopeErrors();
    List<String> names = outcome.estimatedNames();
    List<double[]> values = names.stream().map(outcome::estimates).toList();
    List<List<OptionalDouble>> errors = names.stream().map(outcome::stdErrors).toList();
    return IntStream.rangeClosed(1, outcome.runs())
        .mapToObj(run -> {
          int index = Arrays.binarySearch(succeeded, run);
          Map<String, Double> estimates = new HashMap<>();
          Map<String, OptionalDouble> stdErrors = new HashMap<>();
          for (int j = 0; index >= 0 && j < names.size(); j++) {
            estimates.put(names.get(j), values.get(j)[index]);
            stdErrors.put(names.get(j), errors.get(j).get(index));
          }
          OptionalDouble slopeError =
              index < 0 || slopeErrors.length == 0
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(slopeErrors[index]);
          return new Attempt(outcome, run, failures.get(run), slopeError, estimates, stdErrors);
        });
  }
}
