package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;

import com.google.inject.name.Named;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.Words;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Text;
import org.nsvt.studies.portfolio.Allocation;
import org.nsvt.studies.portfolio.BetaMethod;
import org.nsvt.studies.portfolio.Betas;
import org.nsvt.studies.portfolio.Performance;
import org.nsvt.studies.portfolio.Period;
import org.nsvt.studies.portfolio.PortfolioResult;

/** Factor-neutral portfolios, window by window and in summary. */
public final class PortfolioDescription implements Description {
  private record Row<T>(Period period, T item) {}

  private final PortfolioResult result;
  private final Source source;
  private final Listing<Performance> summary;

  /** Describes portfolios. */
  public PortfolioDescription(PortfolioResult result, Source source) {
    this.result = result;
    this.source = source;
    this.summary =
        new Columns<Performance>()
            .add("factor", "Factor", Performance::factor, Format.WORDS)
            .add("method", "Betas", Performance::method, Format.WORDS)
            .as(HTML, "Method")
            .add("solved", "Solved", Performance::solved, Format.COUNT)
            .add("atBound", "At bound", Performance::atBound, Format.COUNT)
            .as(HTML, "On a bound")
            .add("infeasible", "Infeasible", Performance::infeasible, Format.COUNT)
            .add("failed", "Failed", Performance::failed, Format.COUNT)
            .add("meanReturn", "Mean", Performance::meanReturn, Format.PERCENT)
            .add("sdReturn", "Std. dev.", Performance::sdReturn, Format.PERCENT)
            .as(HTML, "Std. deviation")
            .add("common", "Common", Performance::common, Format.COUNT)
            .add("commonMeanReturn", "Mean there", Performance::commonMeanReturn, Format.PERCENT)
            .as(HTML, "Common mean")
            .order(HTML, "factor", "method", "meanReturn", "sdReturn", "commonMeanReturn", "common")
            .over(result.performance());
  }

  /** Returns a row for each factor and method. */
  public Listing<Performance> summary() {
    return summary;
  }

  /** Returns a row for each evaluation period, with what each method earned against one factor. */
  public Listing<Period> outcomes(String factor) {
    Columns<Period> columns =
        new Columns<Period>().include(Parts.spanColumns(), Period::evaluation);
    for (BetaMethod method : result.methods()) {
      columns.add(
          method.toString(),
          method.toString(),
          period -> outcome(period.allocation(method, factor)),
          Format.AS_IS);
    }
    return columns.over(result.periods());
  }

  @Override
  public Json json() {
    Columns<Row<Betas>> betas = betas().columns();
    Columns<Row<Allocation>> portfolios = returns().columns();
    Columns<Period> periods =
        new Columns<Period>()
            .add("window", PortfolioDescription::number)
            .add("training", period -> Parts.span(period.training()))
            .add("selection", period -> Parts.span(period.selection()))
            .add("evaluation", period -> Parts.span(period.evaluation()))
            .add("betas", period -> rows(period, period.betas()).map(betas::object))
            .add(
                "portfolios", period -> rows(period, period.allocations()).map(portfolios::object));
    return new Json()
        .put("stocks", result.stocks())
        .put("factors", result.factors())
        .put("windows", result.periods().size())
        .put("summary", summary.objects())
        .put("periods", periods.over(result.periods()).objects())
        .putAll(source.json(result.data().size(), result.settings()));
  }

  @Override
  public Optional<String> text() {
    return Optional.of(
        source.preface()
            + Parts.windows(result.design(), result.periods().size(), result.settings())
            + Format.plain(
                "%d stocks, with weights from %.4g to %.4g and %s at most %s (betas in %s units).\n",
                result.stocks().size(),
                result.minWeight(),
                result.maxWeight(),
                result.twoSided() ? "|exposure|" : "exposure",
                result.delta(),
                result.standardisedBetas() ? "standardised" : "return")
            + "Simple returns, before costs, over evaluation periods of "
            + result.hold()
            + (result.design().windows().inDays() ? "d" : " rows")
            + ":\n\n"
            + summary.text()
            + "\nCompare methods over the common windows, which all of them solved.\n"
            + "--csv lists every window, and --table weights the weights.\n");
  }

  @Override
  public List<Named> tables() {
    return List.of(
        new Named("returns", this::returns),
        new Named("weights", this::weights),
        new Named("betas", this::betas),
        new Named("summary", this::summary));
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  /** A row for each window, method and factor, with the outcome. */
  private Listing<Row<Allocation>> returns() {
    return listing(
        Period::allocations,
        allocationColumns()
            .add("weights", row -> byName(result.stocks(), row.item().weights()))
            .only(JSON)
            .add("evaluationStart", row -> row.period().evaluation().start())
            .only(CSV)
            .add("evaluationEnd", row -> row.period().evaluation().end())
            .only(CSV)
            .add("trainingReturn", row -> row.item().trainingReturn())
            .add("evaluationReturn", row -> row.item().evaluationReturn())
            .addEach(
                "exposures",
                "exposure.",
                result.factors(),
                row -> byName(result.factors(), row.item().exposures()),
                name -> Format.NUMBER)
            .add("leastBound", row -> row.item().leastBound())
            .add("reason", row -> row.item().reason().isEmpty() ? null : row.item().reason())
            .order(JSON, "method", "factor", "status", "weights", "exposures"));
  }

  /** The same rows, with a column for each stock. */
  private Listing<Row<Allocation>> weights() {
    Columns<Row<Allocation>> columns =
        allocationColumns().add("chosenAt", row -> row.period().selection().end());
    for (int j = 0; j < result.stocks().size(); j++) {
      int stock = j;
      columns.add(
          result.stocks().get(j),
          row -> row.item().weights().isEmpty() ? null : row.item().weights().get(stock));
    }
    return listing(Period::allocations, columns);
  }

  /** A row for each window, method and stock, with a column for each factor. */
  private Listing<Row<Betas>> betas() {
    return listing(
        Period::betas,
        new Columns<Row<Betas>>()
            .add("window", row -> number(row.period()))
            .only(CSV)
            .add("start", row -> row.period().training().start())
            .only(CSV)
            .add("end", row -> row.period().training().end())
            .only(CSV)
            .add("method", row -> row.item().method())
            .add("stock", row -> row.item().stock())
            .add("penalty", row -> row.item().penalty())
            .addEach(
                "values",
                "",
                result.factors(),
                row -> byName(result.factors(), row.item().values()),
                name -> Format.NUMBER)
            .add("reason", row -> row.item().fitted() ? null : row.item().reason())
            .order(JSON, "method", "stock", "values"));
  }

  private static Columns<Row<Allocation>> allocationColumns() {
    return new Columns<Row<Allocation>>()
        .add("window", row -> number(row.period()))
        .only(CSV)
        .add("method", row -> row.item().method())
        .add("factor", row -> row.item().factor())
        .add("status", row -> row.item().status());
  }

  private <T> Listing<Row<T>> listing(Function<Period, List<T>> items, Columns<Row<T>> columns) {
    return new Listing<>(
        columns,
        () -> result.periods().stream().flatMap(period -> rows(period, items.apply(period))));
  }

  private static <T> Stream<Row<T>> rows(Period period, List<T> items) {
    return items.stream().map(item -> new Row<>(period, item));
  }

  private static int number(Period period) {
    return period.training().index() + 1;
  }

  private static @Nullable Map<String, Double> byName(List<String> names, List<Double> values) {
    Map<String, Double> byName = new LinkedHashMap<>();
    IntStream.range(0, values.size()).forEach(j -> byName.put(names.get(j), values.get(j)));
    return values.isEmpty() ? null : byName;
  }

  private static String outcome(Allocation allocation) {
    Double earned = allocation.evaluationReturn();
    return earned == null
        ? Words.of(allocation.status())
        : Text.percent(earned)
            + (allocation.status() == Allocation.Status.AT_BOUND ? " (on a bound)" : "");
  }
}
