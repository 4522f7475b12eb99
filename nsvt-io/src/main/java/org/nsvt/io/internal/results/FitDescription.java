package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nsvt.Bootstrap;
import org.nsvt.Diagnostics;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.InformationCriteria;
import org.nsvt.Interval;
import org.nsvt.api.NumericalException;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.Words;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;
import org.nsvt.io.internal.format.Text;

/** A fit. Its text shows the estimates as {@link Fit#summary} does. */
public final class FitDescription implements Description {
  private final Fit fit;
  private final Source source;
  private final boolean withTrace;
  private final List<String> warnings;
  private final Optional<Diagnostics> diagnostics;

  /** Describes a fit, with each of its iterations if {@code withTrace}. */
  public FitDescription(Fit fit, Source source, boolean withTrace) {
    this.fit = fit;
    this.source = source.matching(fit.data().size());
    this.withTrace = withTrace;
    this.warnings = new ArrayList<>(fit.warnings());
    this.diagnostics = diagnostics(fit, warnings);
  }

  /** Returns a row for each coefficient and parameter. */
  public static Listing<Estimate> estimates(Fit fit) {
    String interval = Text.percent(fit.fitter().confidence()) + " interval";
    return estimateColumns(Range.byName(fit.fitter().parameters()), interval).over(fit.estimates());
  }

  static Columns<Estimate> estimateColumns(Function<String, Range> ranges, String interval) {
    Function<Estimate, Format> inRange = row -> Format.significant(6, ranges.apply(row.name()));
    return new Columns<Estimate>()
        .add("name", "Name", Estimate::name, Format.WORDS)
        .notIn(JSON)
        .add(
            "estimate",
            "Estimate",
            row -> row.status() == Estimate.Status.NOT_ESTIMATED ? null : row.value(),
            Format.NUMBER)
        .formatBy(inRange)
        .add("stdError", Estimate::stdError)
        .add("stdError", "Std. error", FitDescription::errorOrStatus, Format.NUMBER)
        .only(TEXT, HTML)
        .include(Parts.interval(interval, Estimate::interval))
        .formatBy(inRange)
        .add(
            "pValue",
            "p-value",
            row -> row.pValue().isPresent() ? row.pValue() : Columns.BLANK,
            Format.P_VALUE)
        .add("status", Estimate::status)
        .add(
            "degreesOfFreedom",
            row -> row.pValue().isPresent() ? row.degreesOfFreedom() : Columns.BLANK)
        .only(JSON);
  }

  @Override
  public Json json() {
    Columns<Estimate> estimates = estimates(fit).columns();
    Json json =
        new Json()
            .put("method", fit.method())
            .put("order", fit.order())
            .put("observations", fit.observations())
            .put("objective", fit.objective())
            .put("converged", fit.converged())
            .put("iterations", fit.iterations())
            .put("coefficients", estimates.over(fit.coefficients()).objectsBy(Estimate::name))
            .put("parameters", estimates.over(fit.parameters()).objectsBy(Estimate::name))
            .put("criteria", fit.criteria().map(FitDescription::json))
            .put("bootstrap", fit.bootstrap().map(FitDescription::json))
            .put("model", Parts.model(fit.model()))
            .put("settings", fit.settings())
            .putAll(source.json());
    diagnostics.ifPresent(tests -> json.put("diagnostics", DiagnosticsTable.json(tests)));
    return withTrace ? json.put("trace", trace().objects()) : json;
  }

  @Override
  public Optional<String> text() {
    return Optional.of(
        source.preface()
            + fit.summary()
            + (withTrace && !fit.trace().isEmpty() ? "\n" + trace().text() : ""));
  }

  @Override
  public List<Named> tables() {
    List<Named> tables = new ArrayList<>(List.of(new Named("estimates", () -> estimates(fit))));
    fit.bootstrap()
        .ifPresent(bootstrap -> tables.add(new Named("replicates", () -> replicates(bootstrap))));
    return tables;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** For the JSON. Their pass of the filter would outweigh a fit by composite likelihood. */
  private static Optional<Diagnostics> diagnostics(Fit fit, List<String> warnings) {
    if (fit.isComposite()) {
      return Optional.empty();
    }
    try {
      return fit.filter().diagnostics();
    } catch (NumericalException e) {
      warnings.add("There are no diagnostics: " + e.getMessage() + ".");
      return Optional.empty();
    }
  }

  private static Object errorOrStatus(Estimate estimate) {
    return estimate.stdError().isPresent() || estimate.status() == Estimate.Status.ESTIMATED
        ? estimate.stdError()
        : Words.of(estimate.status()).replace('-', ' ');
  }

  private Listing<Integer> trace() {
    List<Fit.Iteration> trace = fit.trace();
    Function<String, Range> ranges = Range.byName(fit.fitter().parameters());
    return Listing.indexed(
        new Columns<Integer>()
            .add("iteration", "Iteration", i -> i, Format.COUNT)
            .add("objective", "Objective", i -> trace.get(i).objective(), Format.fixed(6))
            .addEach(
                "values",
                "",
                fit.model().values().keySet(),
                i -> trace.get(i).values(),
                name -> Format.significant(6, ranges.apply(name))),
        trace.size());
  }

  private static Listing<Integer> replicates(Bootstrap bootstrap) {
    int[] kept =
        IntStream.range(0, bootstrap.requested())
            .filter(index -> !bootstrap.failures().containsKey(index))
            .toArray();
    Columns<Integer> columns = new Columns<Integer>().add("replicate", row -> kept[row] + 1);
    bootstrap.names().forEach(name -> columns.add(name, Listing.at(bootstrap.replicates(name))));
    return Listing.indexed(columns, kept.length);
  }

  private static Json json(InformationCriteria criteria) {
    return new Json()
        .put("aic", criteria.aic())
        .put("bic", criteria.bic())
        .put("effectiveParameters", criteria.effectiveParameters())
        .put("composite", criteria.composite());
  }

  private static Json json(Bootstrap bootstrap) {
    Json intervals = new Json();
    if (bootstrap.succeeded() >= 2) {
      for (String name : bootstrap.names()) {
        intervals.put(
            name,
            new Json()
                .put("stdError", bootstrap.stdError(name))
                .put("normal", json(bootstrap.normalInterval(name)))
                .put("percentile", json(bootstrap.percentileInterval(name))));
      }
    }
    List<Json> failures = new ArrayList<>();
    bootstrap
        .failures()
        .forEach((index, reason) ->
            failures.add(new Json().put("replicate", index + 1).put("reason", reason)));
    return new Json()
        .put("requested", bootstrap.requested())
        .put("succeeded", bootstrap.succeeded())
        .put("failed", failures.size())
        .put("failures", failures)
        .put("intervals", intervals);
  }

  private static Json json(Interval interval) {
    return new Json().put("lower", interval.lower()).put("upper", interval.upper());
  }
}
