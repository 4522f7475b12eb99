package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.TestResult;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;
import org.nsvt.io.internal.format.Text;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.backtest.Contest;
import org.nsvt.studies.backtest.Refit;
import org.nsvt.studies.backtest.Scorecard;
import org.nsvt.studies.backtest.Tail;

/** The scores and tail risk of a model and its baselines. */
public final class BacktestDescription implements Description {
  private static final String LEGEND =
      """
      A higher log score is better; a positive Diebold-Mariano statistic favours the model.
      These are p-values: Kupiec for the number of hits, Indep. for their independence, Cond. for both,
      Depth for how deep they are, and ES test for number and depth together (Du and Escanciano).
      ES is the mean forecast shortfall on the days with a hit, and Realised their mean return.
      """;

  /** The model has no contest; each baseline has one with the model. */
  private record Forecaster(Scorecard card, Optional<Contest> contest) {
    String name(String ofModel) {
      return contest.isPresent() ? card.name() : ofModel;
    }
  }

  private record AtLevel(Forecaster forecaster, Tail tail) {}

  private final BacktestResult result;
  private final Source source;
  private final List<Forecaster> forecasters = new ArrayList<>();

  /** Describes a backtest. */
  public BacktestDescription(BacktestResult result, Source source) {
    this.result = result;
    this.source = source.matching(result.observations());
    forecasters.add(new Forecaster(result.model(), Optional.empty()));
    result
        .contests()
        .forEach(it -> forecasters.add(new Forecaster(it.baseline(), Optional.of(it))));
  }

  /** Returns a row for each baseline, with the model's lead over it. */
  public Listing<?> baselines() {
    return scoreColumns().over(forecasters.subList(1, forecasters.size()));
  }

  /** Returns a row for each forecaster, at the level with this index. */
  public Listing<?> tails(int level) {
    return riskColumns().over(atLevel(level).toList());
  }

  /** Returns a row for each fit of one forecaster. */
  public Listing<?> fits(Scorecard card) {
    Function<String, Range> ranges =
        card.equals(result.model())
            ? Range.byName(result.fitter().parameters())
            : name -> Range.CORRELATION;
    return new Columns<Refit>()
        .add("observations", "Returns fitted", Refit::observations, Format.COUNT)
        .add("converged", "Converged", Refit::converged, Format.YES_NO)
        .add("values", Refit::values)
        .add("values", "Values", fit -> Text.values(fit.values(), ranges), Format.WORDS)
        .only(HTML)
        .add("warnings", Refit::warnings)
        .over(card.fits());
  }

  @Override
  public Json json() {
    return new Json()
        .put("train", result.train())
        .put("days", result.days())
        .put("first", source.label(result.train()))
        .put("last", label(result.days() - 1))
        .put("horizon", result.horizon())
        .putAll(scoreColumns().object(forecasters.get(0)))
        .put("baselines", baselines().objects())
        .putAll(members())
        .put("settings", result.settings())
        .putAll(source.json());
  }

  @Override
  public Optional<String> text() {
    List<Refit> fits = result.model().fits();
    long unconverged = fits.stream().filter(fit -> !fit.converged()).count();
    List<AtLevel> tails =
        IntStream.range(0, result.model().tails().size()).boxed().flatMap(this::atLevel).toList();
    return Optional.of(
        Format.plain(
            "%sModel:   %s\nFitted:  by %s to the first %d returns%s%s\nScored:  %d %s, %s to %s\n\n%s\n%s\n%s",
            source.preface(),
            result.model().name() + memberLines(),
            result.fitter().method(),
            result.train(),
            result.refitEvery().isEmpty()
                ? ""
                : ", and again every "
                    + result.refitEvery().getAsInt()
                    + " ("
                    + fits.size()
                    + " in all)",
            unconverged == 0 ? "" : "; " + unconverged + " did NOT converge",
            result.days(),
            result.horizon() == 1
                ? "returns"
                : "sums of " + result.horizon() + " returns, which do not overlap",
            source.label(result.train()),
            label(result.days() - 1),
            scoreColumns().over(forecasters).text(),
            riskColumns().over(tails).text(),
            LEGEND));
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("summary", this::summary), new Named("days", this::days));
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  private Json members() {
    return result.fitters().size() == 1
        ? new Json()
        : new Json().put("members", result.fitters().stream().map(it -> Parts.model(it.spec())));
  }

  private String memberLines() {
    return result.fitters().size() == 1
        ? ""
        : result.fitters().stream()
            .map(it -> "\n           " + it.spec())
            .collect(Collectors.joining());
  }

  private Columns<Forecaster> scoreColumns() {
    Columns<Contest> contest =
        new Columns<Contest>()
            .add("meanDifference", "Model less this", Contest::meanDifference, Format.fixed(4))
            .as(HTML, "The model's lead")
            .notIn(CSV)
            .add(
                "statistic",
                "Diebold-Mariano",
                row -> row.dieboldMariano().map(TestResult::statistic),
                Format.fixed(2))
            .only(TEXT, HTML)
            .include(Parts.test("dieboldMariano", "P-value", Contest::dieboldMariano))
            .as(HTML, "p-value");
    return new Columns<Forecaster>()
        .add("name", row -> row.card().name())
        .as(CSV, "model")
        .add("name", "", row -> row.name("Model"), Format.WORDS)
        .only(TEXT, HTML)
        .as(HTML, "Baseline")
        .add("meanLogScore", "Mean log score", row -> row.card().meanLogScore(), Format.fixed(4))
        .as(HTML, "Its mean log score")
        .add("converged", row -> row.card().converged())
        .add("days", row -> result.days())
        .only(CSV)
        .add("risk", row -> tailColumns().over(row.card().tails()).objects())
        .only(JSON)
        .add("fits", row -> fits(row.card()).objects())
        .only(JSON)
        .includeIfPresent(contest, Forecaster::contest)
        .order(CSV, "name", "converged", "days");
  }

  private static Columns<Tail> tailColumns() {
    Format shortfall = Format.significant(4, Range.ANY);
    return new Columns<Tail>()
        .add("level", "Level", Tail::level, Format.EXACT)
        .notIn(HTML)
        .add("hits", "Hits", Tail::hitCount, Format.COUNT)
        .add("expectedHits", "Expected", Tail::expectedHits, Format.fixed(1))
        .notIn(HTML)
        .include(Parts.test("kupiec", "Kupiec", (Tail tail) -> Optional.of(tail.kupiec())))
        .as(HTML, "Kupiec p")
        .include(Parts.test("independence", "Indep.", Tail::independence))
        .as(HTML, "Independence p")
        .include(Parts.test("conditionalCoverage", "Cond.", Tail::conditionalCoverage))
        .as(HTML, "Cond. coverage p")
        .add("predictedShortfall", "ES", Tail::predictedShortfall, shortfall)
        .as(HTML, "As forecast")
        .add("realisedShortfall", "Realised", Tail::realisedShortfall, shortfall)
        .as(HTML, "Shortfall")
        .include(
            Parts.test(
                "shortfallTest", "ES test", (Tail tail) -> Optional.of(tail.shortfallTest())))
        .as(HTML, "Number and depth p")
        .add("quantileLoss", Tail::quantileLoss)
        .include(Parts.test("depthTest", "Depth", Tail::depthTest))
        .as(HTML, "Depth p")
        .order(CSV, "level", "hits", "expectedHits", "predictedShortfall", "realisedShortfall")
        .order(HTML, "hits", "kupiec", "independence", "conditionalCoverage", "realisedShortfall");
  }

  private Columns<AtLevel> riskColumns() {
    return new Columns<AtLevel>()
        .add("name", "", row -> row.forecaster().name("Model"), Format.WORDS)
        .only(TEXT)
        .add("name", "Forecaster", row -> row.forecaster().name("the model"), Format.WORDS)
        .only(HTML)
        .include(scoreColumns(), AtLevel::forecaster)
        .only(CSV)
        .include(tailColumns(), AtLevel::tail);
  }

  private Stream<AtLevel> atLevel(int level) {
    return forecasters.stream().map(it -> new AtLevel(it, it.card().tails().get(level)));
  }

  private Listing<AtLevel> summary() {
    return riskColumns()
        .over(
            forecasters.stream()
                .flatMap(it -> it.card().tails().stream().map(tail -> new AtLevel(it, tail)))
                .toList());
  }

  private Listing<Integer> days() {
    Columns<Integer> columns =
        new Columns<Integer>()
            .add(source.dated() ? "time" : "observation", this::label)
            .add("y", Listing.at(result.returns()));
    for (Scorecard card : result.scorecards()) {
      String prefix = card.columnPrefix();
      columns
          .add(prefix + "logScore", Listing.at(card.logScores()))
          .add(prefix + "pit", Listing.at(card.pit()));
      for (Tail tail : card.tails()) {
        boolean[] hits = tail.hits();
        columns
            .add(prefix + "valueAtRisk." + tail.level(), Listing.at(tail.valueAtRisk()))
            .add(prefix + "expectedShortfall." + tail.level(), Listing.at(tail.expectedShortfall()))
            .add(prefix + "hit." + tail.level(), day -> hits[day] ? 1 : 0);
      }
    }
    return Listing.indexed(columns, result.days());
  }

  /** A sum goes by the time of its last return. */
  private String label(int day) {
    return source.label(result.train() + (day + 1) * result.horizon() - 1);
  }
}
