package org.nsvt.io.internal.results;

import com.google.inject.name.Named;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nsvt.Risk;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;
import org.nsvt.multivariate.JointForecast;
import org.nsvt.multivariate.JointModel;

/** The covariances, minimum-variance weights and portfolio risk of each step after the data. */
public record JointForecastDescription(JointModel model, JointForecast forecast, Source source)
    implements Description {
  private static final Format NUMBER = Format.significant(6, Range.ANY);

  private static final String LEGEND =
      "VaR and ES are the lower quantile and tail mean of the portfolio's simple return in one step.\n";

  private record AtStep(int step, Risk risk) {}

  /** Refuses a source that is not that of the history. */
  public JointForecastDescription {
    source = source.matching(forecast.origin());
  }

  /** Returns a row for each series, at the first step. */
  public Listing<Integer> series() {
    JointForecast.Step first = forecast.steps().get(0);
    return Listing.indexed(
        new Columns<Integer>()
            .add("series", "Series", forecast.series()::get, Format.WORDS)
            .add("mean", "Mean", Listing.at(first.means()), NUMBER)
            .add(
                "stdDev",
                "Std. deviation",
                Listing.at(Arrays.stream(first.variances()).map(Math::sqrt).toArray()),
                NUMBER)
            .add("weight", "Weight", Listing.at(forecast.weights()), Format.fixed(4))
            .add(
                "minimumVarianceWeight",
                "Min.-variance weight",
                Listing.at(first.minimumVarianceWeights()),
                Format.fixed(4)),
        forecast.series().size());
  }

  /** Returns a row for each step and level of the portfolio's risk. */
  public Listing<?> risk() {
    return new Columns<AtStep>()
        .add("step", "Step", AtStep::step, Format.COUNT)
        .include(riskColumns(), AtStep::risk)
        .over(
            forecast.steps().stream()
                .flatMap(step -> step.risk().stream().map(risk -> new AtStep(step.step(), risk)))
                .toList());
  }

  @Override
  public Json json() {
    return body().putAll(JointParts.json(model)).putAll(source.json());
  }

  @Override
  public Optional<String> text() {
    return Optional.of(source.preface() + bodyText());
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("risk", this::risk), new Named("series", this::series));
  }

  @Override
  public List<String> warnings() {
    return forecast.warnings();
  }

  Json body() {
    List<String> names = forecast.series();
    Columns<JointForecast.Step> steps =
        new Columns<JointForecast.Step>()
            .add("step", JointForecast.Step::step)
            .add("mean", step -> JointParts.byName(names, step.means()))
            .add("variance", step -> JointParts.byName(names, step.variances()))
            .add("covariance", step -> step.covariance().map(Arrays::asList))
            .add("correlation", step -> Arrays.asList(step.correlation()))
            .add(
                "minimumVarianceWeights",
                step -> JointParts.byName(names, step.minimumVarianceWeights()))
            .add("risk", step -> riskColumns().over(step.risk()).objects());
    return new Json()
        .put("origin", origin())
        .put("horizon", forecast.steps().size())
        .put("weights", JointParts.byName(names, forecast.weights()))
        .put("steps", steps.over(forecast.steps()).objects());
  }

  String bodyText() {
    return Format.plain(
        "Forecast after %s%s (%s)\n\n%s\n%s\n%s%s",
        source.dated() ? "" : "observation ",
        origin(),
        JointParts.title(model),
        series().text(),
        JointParts.correlations(
            "Correlation", forecast.series(), forecast.steps().get(0).correlation()),
        risk().text(),
        LEGEND
            + (forecast.steps().size() > 1
                ? "The tables of the series are for step 1; --json has every step.\n"
                : ""));
  }

  private static Columns<Risk> riskColumns() {
    Format risk = Format.significant(4, Range.ANY).onPage(Format.PERCENT);
    return new Columns<Risk>()
        .add("level", "Level", Risk::level, Format.EXACT)
        .add("valueAtRisk", "VaR", Risk::valueAtRisk, risk)
        .add("expectedShortfall", "ES", Risk::expectedShortfall, risk);
  }

  private String origin() {
    return source.label(forecast.origin() - 1);
  }
}
