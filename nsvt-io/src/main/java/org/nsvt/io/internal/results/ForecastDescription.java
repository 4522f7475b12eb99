package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nsvt.Forecast;
import org.nsvt.Risk;
import org.nsvt.SvModel;
import org.nsvt.api.Series;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;

/**
 * The moments and tail risk of each step after the end of a series.
 *
 * @param title what made the forecast, in a few words
 * @param maker what the JSON says of that
 * @param details what the text says of it, at the end
 * @param observations the length of the series
 */
public record ForecastDescription(
    String title, Json maker, String details, int observations, Forecast forecast, Source source)
    implements Description {
  private static final String LEGEND =
      """

      VaR and ES are the lower quantile and tail mean of one step's return.
      Cumulative figures are for the sum of the returns up to that step.
      """;

  private static final String SUMS =
      "\nThe same for the sum of the returns, from seeded paths, with the standard error that they leave:\n\n";

  private static final Format FIGURE = Format.significant(6, Range.ANY);

  /** Refuses a source that is not that of the history. */
  public ForecastDescription {
    source = source.matching(observations);
  }

  /** Describes the forecast of one model. */
  public ForecastDescription(SvModel model, Series history, Forecast forecast, Source source) {
    this(
        model.spec().toString(),
        new Json().put("model", Parts.model(model)),
        "",
        history.size(),
        forecast,
        source);
  }

  /** Returns a row for each step. A page adds the quantiles that suit its plot. */
  public static Listing<Forecast.Step> steps(Forecast forecast) {
    Columns<Risk> risk = riskColumns(FIGURE);
    Columns<Forecast.Step> columns =
        new Columns<Forecast.Step>()
            .add("step", "Step", Forecast.Step::step, Format.COUNT)
            .add("mean", "Mean", Forecast.Step::mean, FIGURE)
            .add("variance", "Variance", Forecast.Step::variance, FIGURE)
            .notIn(HTML)
            .add("stdDev", "Std. deviation", step -> Math.sqrt(step.variance()), FIGURE)
            .only(HTML)
            .add("cumulativeMean", "Cum. mean", Forecast.Step::cumulativeMean, FIGURE)
            .notIn(HTML)
            .add("cumulativeVariance", "Cum. variance", Forecast.Step::cumulativeVariance, FIGURE)
            .notIn(HTML)
            .add("risk", step -> risk.over(step.risk()).objects())
            .only(JSON)
            .add(
                "cumulativeRisk", step -> risk.over(forecast.cumulativeRisk(step.step())).objects())
            .only(JSON)
            .add(
                "cumulativeRiskError",
                step -> risk.over(forecast.cumulativeRiskError(step.step())).objects())
            .only(JSON);
    List<Risk> first = forecast.steps().get(0).risk();
    for (int k = 0; k < first.size(); k++) {
      int index = k;
      columns
          .include(risk, step -> step.risk().get(index))
          .only(TEXT, CSV)
          .relabel(TEXT, heading -> heading + " " + percent(first.get(index)))
          .relabel(CSV, key -> key + "." + first.get(index).level());
    }
    for (int k = 0; k < first.size(); k++) {
      int index = k;
      columns
          .include(risk, step -> forecast.cumulativeRisk(step.step()).get(index))
          .only(CSV)
          .relabel(CSV, key -> "cumulative." + key + "." + first.get(index).level());
    }
    return columns.over(forecast.steps());
  }

  /** Returns a warning for each level that too few paths reach. */
  public static List<String> unreached(Forecast forecast) {
    return forecast.steps().stream()
        .flatMap(step -> forecast.cumulativeRiskError(step.step()).stream())
        .filter(error -> Double.isInfinite(error.valueAtRisk()))
        .map(error ->
            "Too few paths reach the level "
                + error.level()
                + ", so the simulated risk there is understated, and its error is infinite.")
        .distinct()
        .toList();
  }

  @Override
  public Json json() {
    return new Json()
        .put("origin", origin())
        .put("horizon", forecast.steps().size())
        .put("steps", steps(forecast).objects())
        .putAll(maker)
        .putAll(source.json());
  }

  @Override
  public Optional<String> text() {
    boolean summed = forecast.steps().size() > 1 && !forecast.steps().get(0).risk().isEmpty();
    return Optional.of(
        Format.plain(
            "%sForecast after %s%s (%s)\n\n%s%s%s%s",
            source.preface(),
            source.dated() ? "" : "observation ",
            origin(),
            title,
            steps(forecast).text(),
            LEGEND,
            summed ? SUMS + sums().text() : "",
            details));
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("steps", () -> steps(forecast)));
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(forecast.warnings().stream(), unreached(forecast).stream()).toList();
  }

  private Listing<Integer> sums() {
    Columns<Integer> columns = new Columns<Integer>().add("step", "Step", h -> h + 1, Format.COUNT);
    List<Risk> first = forecast.steps().get(0).risk();
    for (int k = 0; k < first.size(); k++) {
      int index = k;
      columns
          .include(
              riskColumns(Format.significant(4, Range.ANY)),
              h -> forecast.cumulativeRisk(h + 1).get(index))
          .relabel(TEXT, heading -> heading + " " + percent(first.get(index)))
          .include(
              riskColumns(Format.significant(2, Range.ANY)),
              h -> forecast.cumulativeRiskError(h + 1).get(index))
          .relabel(TEXT, heading -> heading + " error");
    }
    return Listing.indexed(columns, forecast.steps().size());
  }

  private static Columns<Risk> riskColumns(Format format) {
    return new Columns<Risk>()
        .add("level", Risk::level)
        .only(JSON)
        .add("valueAtRisk", "VaR", Risk::valueAtRisk, format)
        .add("expectedShortfall", "ES", Risk::expectedShortfall, format);
  }

  private static String percent(Risk risk) {
    return BigDecimal.valueOf(risk.level()).movePointRight(2).stripTrailingZeros().toPlainString()
        + "%";
  }

  private String origin() {
    return source.label(observations - 1);
  }
}
