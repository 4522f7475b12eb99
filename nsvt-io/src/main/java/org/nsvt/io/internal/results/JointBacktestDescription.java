package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import com.google.inject.name.Named;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.TestResult;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;
import org.nsvt.multivariate.JointBacktestResult;
import org.nsvt.multivariate.JointScorecard;
import org.nsvt.multivariate.JointScorecard.Coverage;
import org.nsvt.studies.backtest.Refit;

/** The joint scores and portfolio risk of a model of several series and of its rival. */
public record JointBacktestDescription(JointBacktestResult result, Source source)
    implements Description {
  private static final String LEGEND =
      """
      A higher joint log score is better; a positive Diebold-Mariano statistic favours the model.
      Min. variance is the realised variance of the simple returns of the minimum-variance weights.
      A hit is a return of the portfolio below its VaR. Kupiec and Cond. are p-values: for the
      number of hits, and for their number and independence together (Christoffersen).
      """;

  private record AtLevel(JointScorecard card, Coverage tail) {}

  /** Refuses a source that is not that of the backtest. */
  public JointBacktestDescription {
    source = source.matching(result.train() + result.days());
  }

  /** Returns a row for each forecaster. */
  public Listing<?> scores() {
    return scoreColumns().over(List.of(result.model(), result.rival()));
  }

  /** Returns a row for each level and forecaster. */
  public Listing<?> coverage() {
    return new Columns<AtLevel>()
        .add("name", "Forecaster", row -> shortName(row.card()), Format.WORDS)
        .only(TEXT, HTML)
        .include(scoreColumns(), AtLevel::card)
        .only(CSV)
        .include(tailColumns(), AtLevel::tail)
        .over(
            IntStream.range(0, result.model().coverage().size())
                .boxed()
                .flatMap(k ->
                    Stream.of(result.model(), result.rival())
                        .map(card -> new AtLevel(card, card.coverage().get(k))))
                .toList());
  }

  @Override
  public Json json() {
    return new Json()
        .put("train", result.train())
        .put("days", result.days())
        .put("first", label(0))
        .put("last", label(result.days() - 1))
        .putAll(scoreColumns().object(result.model()))
        .put("baselines", List.of(scoreColumns().object(result.rival())))
        .put("series", result.series())
        .put("weights", JointParts.byName(result.series(), result.weights()))
        .put("settings", result.settings())
        .putAll(source.json());
  }

  @Override
  public Optional<String> text() {
    int fits = result.model().fits().size();
    return Optional.of(
        Format.plain(
            "%sModel:   %s\nFitted:  to the first %d rows%s%s\nScored:  %d rows of %d series, %s to %s\n\n%s\n%s\n%s",
            source.preface(),
            result.model().name(),
            result.train(),
            fits == 1 ? "" : ", and again as they grew (" + fits + " fits)",
            result.converged() ? "" : "; some fits did NOT converge",
            result.days(),
            result.series().size(),
            label(0),
            label(result.days() - 1),
            scores().text(),
            coverage().text(),
            LEGEND));
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("summary", this::coverage), new Named("days", this::days));
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  private Columns<JointScorecard> scoreColumns() {
    Columns<JointBacktestResult> contest =
        new Columns<JointBacktestResult>()
            .add(
                "meanDifference",
                "Model less this",
                it -> it.model().meanLogScore() - it.rival().meanLogScore(),
                Format.fixed(4))
            .add(
                "statistic",
                "Diebold-Mariano",
                it -> it.dieboldMariano().map(TestResult::statistic),
                Format.fixed(2))
            .only(TEXT, HTML)
            .include(Parts.test("dieboldMariano", "P-value", JointBacktestResult::dieboldMariano));
    Columns<Refit> fit =
        new Columns<Refit>()
            .add("observations", Refit::observations)
            .add("converged", Refit::converged)
            .add("values", Refit::values)
            .add("warnings", Refit::warnings);
    return new Columns<JointScorecard>()
        .add("name", JointScorecard::name)
        .as(CSV, "model")
        .add("name", "Forecaster", this::shortName, Format.WORDS)
        .only(TEXT, HTML)
        .add("meanLogScore", "Mean log score", JointScorecard::meanLogScore, Format.fixed(4))
        .add(
            "realisedMinimumVariance",
            "Min. variance",
            JointScorecard::realisedMinimumVariance,
            Format.significant(4, Range.ANY))
        .add("converged", JointScorecard::converged)
        .add("risk", card -> tailColumns().over(card.coverage()).objects())
        .only(JSON)
        .add("fits", card -> fit.over(card.fits()).objects())
        .only(JSON)
        .includeIfPresent(
            contest, card -> Optional.of(result).filter(it -> card.equals(it.rival())));
  }

  private static Columns<Coverage> tailColumns() {
    return new Columns<Coverage>()
        .add("level", "Level", Coverage::level, Format.EXACT)
        .add("hits", "Hits", Coverage::hitCount, Format.COUNT)
        .add("expectedHits", "Expected", Coverage::expectedHits, Format.fixed(1))
        .include(Parts.test("kupiec", "Kupiec", (Coverage tail) -> Optional.of(tail.kupiec())))
        .as(HTML, "Kupiec p")
        .include(Parts.test("conditionalCoverage", "Cond.", Coverage::conditionalCoverage))
        .as(HTML, "Cond. coverage p");
  }

  private Listing<Integer> days() {
    Columns<Integer> columns =
        new Columns<Integer>()
            .add("time", this::label)
            .add("portfolioReturn", Listing.at(result.model().portfolioReturns()));
    for (JointScorecard card : List.of(result.model(), result.rival())) {
      String prefix = card.equals(result.model()) ? "" : "dcc.";
      columns
          .add(prefix + "logScore", Listing.at(card.logScores()))
          .add(prefix + "minimumVarianceReturn", Listing.at(card.minimumVarianceReturns()));
      for (Coverage tail : card.coverage()) {
        boolean[] hits = tail.hits();
        columns
            .add(prefix + "valueAtRisk." + tail.level(), Listing.at(tail.valueAtRisk()))
            .add(prefix + "expectedShortfall." + tail.level(), Listing.at(tail.expectedShortfall()))
            .add(prefix + "hit." + tail.level(), day -> hits[day]);
      }
    }
    return Listing.indexed(columns, result.days());
  }

  private String shortName(JointScorecard card) {
    return card.equals(result.model()) ? "Model" : card.name();
  }

  private String label(int day) {
    return source.label(result.train() + day);
  }
}
