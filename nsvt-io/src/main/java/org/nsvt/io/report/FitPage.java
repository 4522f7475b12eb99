package org.nsvt.io.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.Bootstrap;
import org.nsvt.Filtered;
import org.nsvt.Fit;
import org.nsvt.Forecast;
import org.nsvt.api.NumericalException;
import org.nsvt.io.internal.Words;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.models.RegressorValues;
import org.nsvt.io.internal.results.DiagnosticsTable;
import org.nsvt.io.internal.results.FitDescription;
import org.nsvt.io.internal.results.ForecastDescription;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;

/** The report of one fit. */
final class FitPage {
  private static final int HORIZON = 20;
  private static final int HISTORY = 40;

  /** The median, with the ends of the central 50%, 80% and 95% around it. */
  private static final List<Double> FAN = List.of(0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975);

  private static final List<Ink> FAN_INKS = List.of(Ink.PALE, Ink.MID, Ink.SKY);

  private final Fit fit;
  private final Timeline times;
  private final Page page;

  private FitPage(Fit fit, Origin origin) {
    this.fit = fit;
    this.times = origin.timeline(fit.data().size());
    this.page =
        new Page(
            "Stochastic-volatility fit",
            fit.model().spec() + "; " + times.span(),
            fit.settings(),
            fit.warnings());
    page.data = origin.source().isEmpty() ? Text.count(times.size()) + " observations." : "";
  }

  static Page of(Fit fit, Origin origin) {
    FitPage report = new FitPage(fit, origin);
    report.facts();
    Optional<Filtered> filtered = report.volatility();
    filtered.ifPresent(
        it -> StatePlots.add(report.page, fit.model(), it, report.times.from(it.firstIndex())));
    report.estimates();
    filtered.ifPresent(report::variance);
    report.forecast();
    filtered.ifPresent(report::checks);
    fit.bootstrap().ifPresent(report::bootstrap);
    return report.page;
  }

  private void facts() {
    page.fact("Observations", Text.count(fit.observations()));
    page.fact(
        "Method",
        fit.method() + (fit.order().isPresent() ? ", order " + fit.order().getAsInt() : ""));
    page.fact(
        (fit.isComposite() ? "Composite log-likelihood (" : "Log-likelihood (")
            + fit.fitter().likelihood()
            + (fit.model().parts().usesMeasure() ? ", with the measure)" : ")"),
        Text.fixed(fit.objective(), 2));
    fit.criteria()
        .ifPresent(criteria -> {
          page.fact(criteria.composite() ? "CL-AIC" : "AIC", Text.fixed(criteria.aic(), 2));
          page.fact(criteria.composite() ? "CL-BIC" : "BIC", Text.fixed(criteria.bic(), 2));
        });
    page.fact("Converged", fit.converged() ? "yes" : "NO");
    if (!fit.converged()) {
      page.warnings.add(
          "Every number and plot here rests on where the search stopped, which is not a maximum.");
    }
  }

  private Optional<Filtered> volatility() {
    page.heading("Returns and volatility");
    Filtered filtered;
    try {
      filtered = fit.filter();
    } catch (NumericalException e) {
      page.plot(
          returnsPlot(times, responses(0), new double[0])
              .line(Shape.HAIRLINE, Ink.BLACK, times.positions(), responses(0)));
      page.omission("There is no volatility and no check of the model: " + e.getMessage() + ".");
      return Optional.empty();
    }
    page.warnings.addAll(filtered.warnings());
    Timeline span = times.from(filtered.firstIndex());
    double[] x = span.positions();
    double[] returns = responses(filtered.firstIndex());
    double[] means = filtered.means();
    double[] smoothed = filtered.smoothedVolatility();
    double[] lower =
        IntStream.range(0, x.length).mapToDouble(t -> means[t] - 2 * smoothed[t]).toArray();
    double[] upper =
        IntStream.range(0, x.length).mapToDouble(t -> means[t] + 2 * smoothed[t]).toArray();
    page.plot(
        returnsPlot(span, returns, lower, upper)
            .band(Ink.MID, x, lower, upper)
            .key("Mean ± 2 volatilities")
            .line(Shape.HAIRLINE, Ink.BLACK, x, returns)
            .key("Return"));
    page.plot(volatilityPlot(span, filtered));
    return Optional.of(filtered);
  }

  static Plot volatilityPlot(Timeline span, Filtered filtered) {
    double[] x = span.positions();
    double[] smoothed = filtered.smoothedVolatility();
    int peak =
        IntStream.range(0, x.length)
            .reduce((a, b) -> smoothed[b] > smoothed[a] ? b : a)
            .orElseThrow();
    String description =
        "Volatility given all the observations. It peaks at "
            + Text.number(smoothed[peak])
            + " ("
            + span.label(peak)
            + ") and ends at "
            + Text.number(smoothed[x.length - 1])
            + ".";
    Axis y =
        Axis.covering(filtered.smoothedLower(), filtered.smoothedUpper(), smoothed)
            .titled("standard deviation of one return");
    return new Plot("Volatility", description, Size.WIDE, span.axis(Size.WIDE.room), y)
        .band(Ink.PALE, x, filtered.smoothedLower(), filtered.smoothedUpper())
        .key("95% band")
        .line(Shape.LINE, Ink.BLUE, x, smoothed)
        .key("Mean given all the observations");
  }

  private static Plot returnsPlot(Timeline span, double[] returns, double[]... band) {
    Axis y =
        Axis.covering(
            Stream.concat(Stream.of(band), Stream.<double[]>of(returns)).toArray(double[][]::new));
    String description =
        "Returns from "
            + span.span()
            + ". The lowest is "
            + Text.number(Arrays.stream(returns).min())
            + " and the highest "
            + Text.number(Arrays.stream(returns).max())
            + ".";
    return new Plot("Returns", description, Size.WIDE, span.axis(Size.WIDE.room), y);
  }

  private void estimates() {
    page.heading("Estimates");
    page.table(
        "Standard errors: " + Words.of(fit.fitter().standardErrors()),
        FitDescription.estimates(fit));
  }

  private void variance(Filtered filtered) {
    page.heading("Conditional variance");
    double[] variance = filtered.predictedVariance();
    if (!Arrays.stream(variance).allMatch(Double::isFinite)) {
      page.omission(
          "There is no plot, because the fitted tails are so heavy that the variance is infinite.");
      return;
    }
    Timeline span = times.from(filtered.firstIndex());
    page.plot(
        variancePlot("Given the returns before each one", span, variance)
            .line(Shape.LINE, Ink.BLUE, span.positions(), variance));
  }

  /** Returns empty axes for these variances, which are all finite. */
  static Plot variancePlot(String title, Timeline span, double[] variances) {
    String description =
        "Conditional variance from "
            + span.span()
            + ". It ranges from "
            + Text.number(Arrays.stream(variances).min())
            + " to "
            + Text.number(Arrays.stream(variances).max())
            + ".";
    return new Plot(
        title, description, Size.WIDE, span.axis(Size.WIDE.room), Axis.logarithmic(variances));
  }

  private void forecast() {
    page.heading("Forecast");
    List<String> regressors = RegressorValues.names(fit.model());
    if (!regressors.isEmpty()) {
      page.omission(
          "There is no forecast, because it needs the future values of "
              + String.join(", ", regressors)
              + ". Give them to nsvt forecast with --future-x.");
      return;
    }
    Forecast forecast;
    try {
      forecast = fit.model().forecast(fit.data(), HORIZON, FAN, Map.of());
    } catch (NumericalException e) {
      page.omission("There is no forecast: " + e.getMessage() + ".");
      return;
    }
    page.plot(fan(forecast));
    // A warning that the filter shares stands at the top of the page already.
    page.paragraph(
        Stream.concat(
                Stream.of(
                    "Each step is the law of that one return, with the estimates taken as known."),
                forecast.warnings().stream().filter(it -> !page.warnings.contains(it)))
            .collect(Collectors.joining(" ")));
    Listing<Forecast.Step> steps = ForecastDescription.steps(forecast);
    steps
        .columns()
        .add("low", "2.5% quantile", step -> step.risk().get(0).valueAtRisk(), Format.NUMBER)
        .add(
            "belowLow",
            "Mean below it",
            step -> step.risk().get(0).expectedShortfall(),
            Format.NUMBER)
        .add(
            "high",
            "97.5% quantile",
            step -> step.risk().get(FAN.size() - 1).valueAtRisk(),
            Format.NUMBER);
    page.foldedTable("Forecast by step", steps);
  }

  private Plot fan(Forecast forecast) {
    double[] past = responses(Math.max(0, times.size() - HISTORY));
    double[] before = IntStream.rangeClosed(1 - past.length, 0).asDoubleStream().toArray();
    double[] ahead = IntStream.rangeClosed(1, HORIZON).asDoubleStream().toArray();
    double[][] quantiles =
        IntStream.range(0, FAN.size())
            .mapToObj(k ->
                forecast.steps().stream()
                    .mapToDouble(step -> step.risk().get(k).valueAtRisk())
                    .toArray())
            .toArray(double[][]::new);
    int last = FAN.size() - 1;
    Plot plot =
        new Plot(
            "The next " + HORIZON + " returns",
            "Forecast fan. The next return lies between "
                + Text.number(quantiles[0][0])
                + " and "
                + Text.number(quantiles[last][0])
                + " with probability 95%.",
            Size.WIDE,
            Axis.between(before[0], HORIZON)
                .wholeTicks()
                .titled("Steps after " + times.label(times.size() - 1)),
            Axis.covering(past, quantiles[0], quantiles[last]));
    plot.line(Shape.LINE, Ink.BLACK, before, past).key("Return");
    for (int k = 0; k < FAN_INKS.size(); k++) {
      plot.band(FAN_INKS.get(k), ahead, quantiles[k], quantiles[last - k])
          .key(Text.percent(1 - 2 * FAN.get(k)));
    }
    return plot.line(Shape.LINE, Ink.BLUE, ahead, quantiles[last / 2]).key("Median");
  }

  private void checks(Filtered filtered) {
    page.heading("Checks of the model");
    page.paragraph(
        "Each return is set against its forecast from the returns before it. If the model is right, the histogram is flat and the points lie on the line.");
    page.plots(Distributions.calibration(filtered.pit()));
    filtered
        .diagnostics()
        .ifPresent(tests ->
            page.table(
                "The p-values take the estimates as known, so they are too kind",
                DiagnosticsTable.of(tests)));
  }

  private void bootstrap(Bootstrap bootstrap) {
    page.heading("Bootstrap");
    page.paragraph(
        Text.count(bootstrap.succeeded())
            + " of "
            + Text.count(bootstrap.requested())
            + " replicates converged.");
    if (bootstrap.succeeded() > 1) {
      page.plots(
          bootstrap.names().stream()
              .map(name -> Distributions.bootstrap(fit.estimate(name), bootstrap.replicates(name)))
              .toList());
    }
  }

  private double[] responses(int from) {
    return IntStream.range(from, times.size()).mapToDouble(fit.data()::response).toArray();
  }
}
