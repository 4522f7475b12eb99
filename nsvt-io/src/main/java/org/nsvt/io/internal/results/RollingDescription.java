package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nsvt.Estimate;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;
import org.nsvt.studies.rolling.Average;
import org.nsvt.studies.rolling.ConditionalVariance;
import org.nsvt.studies.rolling.RollingResult;
import org.nsvt.studies.rolling.Scaling;
import org.nsvt.studies.rolling.WindowEstimate;
import org.nsvt.studies.rolling.WindowFit;

/** Fits in moving or expanding windows, and their averages. */
public final class RollingDescription implements Description {
  /** More windows than this are for CSV, not for reading. */
  private static final int MOST_WINDOWS_SHOWN = 30;

  private final RollingResult result;
  private final Source source;
  private final Function<String, Range> ranges;
  private final Columns<Average> averageColumns;

  /** Describes rolling fits. */
  public RollingDescription(RollingResult result, Source source) {
    this.result = result;
    this.source = source;
    this.ranges = Range.byName(result.fitter().parameters());
    Function<Average, Format> inRange = row -> Format.significant(6, ranges.apply(row.name()));
    this.averageColumns =
        new Columns<Average>()
            .add("name", "", Average::name, Format.WORDS)
            .as(HTML, "Name")
            .notIn(JSON)
            .add("estimate", "Estimate", Average::estimate, Format.NUMBER)
            .formatBy(inRange)
            .as(HTML, "Mean")
            .include(
                Parts.interval(
                    "Mean interval", (Average row) -> Optional.ofNullable(row.interval())))
            .formatBy(inRange)
            .add("stdError", "Std. error", Average::stdError, Format.NUMBER)
            .as(HTML, "Mean std. error")
            .add("median", "Median", Average::median, Format.NUMBER)
            .formatBy(inRange)
            .add("windows", "Windows", Average::windows, Format.COUNT)
            .add("withErrors", "With errors", Average::withErrors, Format.COUNT)
            .notIn(HTML)
            .add("atEdge", "At edge", Average::atEdge, Format.COUNT)
            .order(HTML, "name", "estimate", "median", "stdError");
  }

  /** Returns a row for each coefficient and parameter of one response. */
  public Listing<Average> averages(String response) {
    return averageColumns.over(result.averages(response));
  }

  /** Returns a row for each of these fits. A page shows only when they are, and why they failed. */
  public Listing<WindowFit> fits(List<WindowFit> fits) {
    Columns<WindowEstimate> estimate =
        new Columns<WindowEstimate>()
            .add("estimate", RollingDescription::value)
            .add("stdError", WindowEstimate::stdError)
            .include(
                Parts.interval("", (WindowEstimate row) -> Optional.ofNullable(row.interval())))
            .add("status", WindowEstimate::status)
            .only(JSON);
    Columns<WindowFit> columns =
        new Columns<WindowFit>()
            .add("window", fit -> fit.window().index() + 1)
            .include(Parts.spanColumns(), WindowFit::window)
            .add("response", WindowFit::response)
            .add("status", "Status", WindowFit::status, Format.WORDS)
            .notIn(HTML)
            .add("reason", fit -> fit.converged() ? null : fit.reason())
            .only(JSON)
            .add("order", WindowFit::order)
            .add("objective", WindowFit::objective)
            .add("seed", WindowFit::seed)
            .only(JSON)
            .add("estimates", fit -> estimate.over(fit.estimates()).objectsBy(WindowEstimate::name))
            .only(JSON)
            .add("scaling", fit -> Optional.ofNullable(fit.scaling()).map(this::json))
            .only(JSON);
    for (String name :
        fits.stream()
            .flatMap(fit -> fit.estimates().stream())
            .map(WindowEstimate::name)
            .distinct()
            .toList()) {
      columns
          .includeIfPresent(estimate, fit -> fit.estimate(name))
          .only(CSV)
          .relabel(CSV, key -> key.equals("estimate") ? name : name + "." + key)
          .add(name, name, fit -> fit.estimate(name).map(this::starred).orElse("- "), Format.AS_IS)
          .only(TEXT);
    }
    if (result.design().keepsVariances()) {
      columns.includeIfPresent(
          new Columns<ConditionalVariance>()
              .add("meanVarianceGivenPast", ConditionalVariance::meanGivenPast)
              .add("meanVarianceGivenPrevious", ConditionalVariance::meanGivenPrevious),
          fit -> Optional.ofNullable(fit.variance()));
    }
    return columns
        .add("atEdge", RollingDescription::atEdge)
        .only(CSV)
        .add("reason", "Reason", WindowFit::reason, Format.WORDS)
        .only(CSV, HTML)
        .add("warnings", WindowFit::warnings)
        .only(JSON)
        .over(fits);
  }

  @Override
  public Json json() {
    Json averages = new Json();
    result
        .data()
        .responses()
        .forEach(response -> averages.put(response, averages(response).objectsBy(Average::name)));
    return new Json()
        .put("windows", result.windows().size())
        .put("averages", averages)
        .put("fits", fits(result.fits()).objects())
        .putAll(source.json(result.data().size(), result.settings()));
  }

  private Json json(Scaling scaling) {
    Columns<Scaling.Moments> moments =
        new Columns<Scaling.Moments>()
            .add("mean", Scaling.Moments::mean)
            .add("sd", Scaling.Moments::sd);
    Json regressors = new Json();
    Iterator<Scaling.Moments> each = scaling.regressors().iterator();
    result.data().regressors().forEach(name -> regressors.put(name, moments.object(each.next())));
    return new Json()
        .put("response", moments.object(scaling.response()))
        .put("regressors", regressors);
  }

  @Override
  public Optional<String> text() {
    int count = result.windows().size();
    StringBuilder text =
        new StringBuilder(
            source.preface() + Parts.windows(result.design(), count, result.settings()));
    text.append(
        result.standardised()
            ? "Estimates are for data standardised inside each window.\n"
            : "Estimates are in the units of the data.\n");
    for (String response : result.data().responses()) {
      List<WindowFit> fits = result.fits(response);
      long fitted = fits.stream().filter(WindowFit::converged).count();
      text.append(
          Format.plain(
              "\n%s: means over the %d of %d windows that converged\n", response, fitted, count));
      if (fitted > 0) {
        text.append(averages(response).text(varianceRow(response)));
      }
      if (count <= MOST_WINDOWS_SHOWN) {
        text.append('\n').append(fits(fits).text());
      }
    }
    return Optional.of(
        text
            + "\nAn estimate at the edge of its range (*) counts in the median, but in no mean.\n"
            + (count > MOST_WINDOWS_SHOWN ? "--csv lists every window.\n" : ""));
  }

  @Override
  public List<Named> tables() {
    return List.of(
        new Named("estimates", () -> fits(result.fits())),
        new Named("averages", this::allAverages),
        new Named("variances", this::variances));
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  private List<Map<String, ?>> varianceRow(String response) {
    Optional<Average> variance = result.averageVariance(response);
    return !result.design().keepsVariances()
        ? List.of()
        : List.of(
            Map.of(
                "name",
                "variance (data units)",
                "estimate",
                variance.map(Average::estimate).orElse(Double.NaN),
                "windows",
                variance.map(Average::windows).orElse(0)));
  }

  private Listing<?> allAverages() {
    record Row(String response, Average average) {}
    return new Columns<Row>()
        .add("response", Row::response)
        .include(averageColumns, Row::average)
        .over(
            result.data().responses().stream()
                .flatMap(response ->
                    result.averages(response).stream().map(average -> new Row(response, average)))
                .toList());
  }

  /** A row for each return of each window that has conditional variances. */
  private Listing<?> variances() {
    record Row(WindowFit fit, ConditionalVariance path, int step) {
      @Nullable Double of(List<Double> values) {
        return values.isEmpty() ? null : values.get(step);
      }
    }
    if (!result.design().keepsVariances()) {
      throw new InvalidInputException(
          "these fits kept no variances; run them with variances(true)");
    }
    List<Row> rows = new ArrayList<>();
    for (WindowFit fit : result.fits()) {
      ConditionalVariance path = fit.variance();
      for (int t = 0; path != null && path.firstRow() + t < fit.window().to(); t++) {
        rows.add(new Row(fit, path, t));
      }
    }
    return new Columns<Row>()
        .add("window", row -> row.fit().window().index() + 1)
        .add("response", row -> row.fit().response())
        .add("time", row -> result.data().label(row.path().firstRow() + row.step()))
        .add("varianceGivenPast", row -> row.of(row.path().givenPast()))
        .add("varianceGivenPrevious", row -> row.of(row.path().givenPrevious()))
        .over(rows);
  }

  private String starred(WindowEstimate estimate) {
    return Format.significant(4, ranges.apply(estimate.name())).inText(value(estimate))
        + (estimate.status() == Estimate.Status.AT_EDGE ? "*" : " ");
  }

  private static @Nullable Double value(WindowEstimate estimate) {
    return estimate.status() == Estimate.Status.NOT_ESTIMATED ? null : estimate.value();
  }

  private static String atEdge(WindowFit fit) {
    return fit.estimates().stream()
        .filter(estimate -> estimate.status() == Estimate.Status.AT_EDGE)
        .map(WindowEstimate::name)
        .collect(Collectors.joining(" "));
  }
}
