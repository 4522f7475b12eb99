package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.studies.internal.garch.Baseline;
import org.nsvt.studies.internal.league.Entry;
import org.nsvt.studies.internal.league.League;

/** A pool's scores and value at risk beside those of the GARCH family, over several series. */
public record LeagueDescription(League league) implements Description {
  private static final Format SIGNED =
      Format.numeric(value -> Format.plain("%+.4f", value), value -> Format.plain("%+.4f", value));

  private static final String LEGEND =
      """
      Each series is fitted once, to its first two thirds, and scored on the rest. Gain is the pool's
      lead over GJR-t in mean log score, and Lead that over the best rival; * marks the same with the
      range or other measure. Sums do not overlap. Rejected counts the series on which Kupiec's test
      rejects at 5%. Loss is the quantile loss over that of GJR-t, averaged over the series.
      """;

  @Override
  public Json json() {
    return new Json()
        .put("returnsOnly", league.total(false).map(LeagueDescription::json))
        .put("withMeasure", league.total(true).map(LeagueDescription::json))
        .put("series", scores().objects())
        .put("coverage", coverage().objects())
        .put("risk", risk().objects());
  }

  @Override
  public Optional<String> text() {
    return Optional.of(
        scores().text()
            + "\n"
            + league.total(false).map(total -> line("From returns alone", total)).orElse("")
            + league.total(true).map(total -> line("With the measure", total)).orElse("")
            + "\n"
            + coverage().text()
            + "\n"
            + LEGEND);
  }

  @Override
  public List<Named> tables() {
    return List.of(
        new Named("scores", this::scores),
        new Named("coverage", this::coverage),
        new Named("risk", this::risk));
  }

  private static Json json(League.Total total) {
    return new Json()
        .put("series", total.series())
        .put("meanGain", total.meanGain())
        .put("won", total.series() - total.lost().size())
        .put("lost", total.lost());
  }

  private static String line(String title, League.Total total) {
    return Format.plain(
        "%s: mean gain %+.4f; ahead of the best rival on %d of %d%s.\n",
        title,
        total.meanGain(),
        total.series() - total.lost().size(),
        total.series(),
        total.lost().isEmpty() ? "" : "; behind on " + String.join(", ", total.lost()));
  }

  private Listing<Entry> scores() {
    List<String> names =
        Stream.concat(
                Stream.of(Entry.POOL, Entry.RETURNS_ONLY),
                Stream.of(Baseline.values()).map(Baseline::title))
            .toList();
    Columns<Entry> columns =
        new Columns<Entry>()
            .add("name", "Series", Entry::name, Format.WORDS)
            .add("train", entry -> entry.results().get(0).train())
            .add("days", "Days", entry -> entry.results().get(0).days(), Format.COUNT)
            .add("converged", entry -> entry.results().get(0).converged())
            .add("gjr", "GJR-t", entry -> entry.score(Baseline.GJR_T.title()), Format.fixed(4))
            .only(TEXT)
            .addEach("meanLogScore", "", names, LeagueDescription::scores, name -> Format.NUMBER)
            .only(CSV, JSON)
            .add("estimates", entry -> entry.results().get(0).model().fits().get(0).values())
            .only(JSON);
    Columns<Entry.Standing> standing =
        new Columns<Entry.Standing>()
            .add("gain", "Gain", Entry.Standing::gain, SIGNED)
            .add("lead", "Lead", Entry.Standing::lead, SIGNED)
            .add("bestRival", "Best rival", Entry.Standing::best, Format.WORDS);
    for (boolean measure : new boolean[] {false, true}) {
      String key = measure ? "withMeasure" : "returnsOnly";
      if (league.total(measure).isPresent()) {
        columns
            .add(key, entry -> entry.standing(measure).map(standing::object))
            .only(JSON)
            .includeIfPresent(standing, entry -> entry.standing(measure))
            .notIn(JSON)
            .relabel(CSV, label -> key + "." + label)
            .relabel(TEXT, label -> measure ? label + "*" : label);
      }
    }
    return columns.over(league.entries());
  }

  private static Map<String, Double> scores(Entry entry) {
    Map<String, Double> scores = new LinkedHashMap<>();
    entry
        .cards(entry.results().get(0))
        .forEach((name, card) -> scores.put(name, card.meanLogScore()));
    return scores;
  }

  private Listing<League.Coverage> coverage() {
    return new Columns<League.Coverage>()
        .add("forecaster", "Value at risk", League.Coverage::forecaster, Format.WORDS)
        .add("horizon", "Horizon", League.Coverage::horizon, Format.COUNT)
        .add("level", "Level", League.Coverage::level, Format.EXACT)
        .add("series", "Series", League.Coverage::series, Format.COUNT)
        .add("hitRate", "Hits", League.Coverage::hitRate, Format.PERCENT)
        .add("rejected", "Rejected", League.Coverage::rejected, Format.COUNT)
        .add("relativeLoss", "Loss", League.Coverage::relativeLoss, Format.fixed(3))
        .over(league.coverage());
  }

  private Listing<League.Cell> risk() {
    return new Columns<League.Cell>()
        .add("series", League.Cell::series)
        .add("forecaster", League.Cell::forecaster)
        .add("horizon", League.Cell::horizon)
        .add("level", cell -> cell.tail().level())
        .add("forecasts", League.Cell::forecasts)
        .add("hits", cell -> cell.tail().hitCount())
        .add("kupiecPValue", cell -> cell.tail().kupiec().pValue())
        .add("quantileLoss", cell -> cell.tail().quantileLoss())
        .add("relativeLoss", League.Cell::relativeLoss)
        .over(league.cells());
  }
}
