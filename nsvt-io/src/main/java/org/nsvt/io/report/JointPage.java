package org.nsvt.io.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.JointFitDescription;
import org.nsvt.io.internal.results.JointForecastDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;
import org.nsvt.multivariate.JointFiltered;
import org.nsvt.multivariate.JointFit;
import org.nsvt.multivariate.JointForecast;
import org.nsvt.multivariate.JointModel;
import org.nsvt.multivariate.Portfolio;
import org.nsvt.studies.rolling.ReturnTable;

/** The report of a model of several series: its correlations, volatilities and forecast. */
final class JointPage {
  private static final int MOST_IN_HEAT_MAP = 40;
  private static final int MOST_SMALL_PLOTS = 12;

  private final Page page;
  private final JointFiltered filtered;
  private final Timeline days;

  private JointPage(Page page, JointModel model, ReturnTable data, Origin origin) {
    this.page = page;
    this.filtered = model.filter(data);
    this.days = origin.timeline(data.size()).from(filtered.firstIndex());
    page.fact("Series", Text.count(model.series().size()));
    page.fact("Rows", Text.count(filtered.size()));
    page.fact("Log-likelihood", Text.fixed(filtered.logLikelihood(), 2));
    page.data = "The rows span " + days.span() + ".";
    page.warnings.addAll(filtered.warnings());
  }

  static Page of(JointFit fit, ReturnTable data, Portfolio portfolio, Origin origin) {
    JointModel model = fit.model();
    Page page =
        new Page(
            "Fit of several series",
            JointFitDescription.title(model),
            fit.fitter().describe(),
            fit.warnings());
    JointPage report = new JointPage(page, model, data, origin);
    page.fact("Converged", fit.converged() ? "yes" : "NO");
    JointFitDescription tables =
        new JointFitDescription(fit, Optional.empty(), Source.UNKNOWN, false);
    page.heading("Estimates");
    page.table("The dependence, by the method " + fit.method(), tables.ofDependence());
    page.foldedTable("Estimates of each series", tables.ofSeries());
    report.paths();
    if (model.regressorNames().isEmpty() && model.spec().varianceRegressors().isEmpty()) {
      report.forecast(model, model.forecast(data, 1, portfolio));
    } else {
      page.omission("There is no forecast, which would need the next values of the regressors.");
    }
    return page;
  }

  static Page of(JointModel model, ReturnTable data, JointForecast forecast, Origin origin) {
    Page page =
        new Page(
            "Forecast of several series",
            JointFitDescription.title(model),
            Map.of("dependence", model.dependence()),
            List.of());
    JointPage report = new JointPage(page, model, data, origin);
    report.forecast(model, forecast);
    report.paths();
    return page;
  }

  private void forecast(JointModel model, JointForecast forecast) {
    JointForecastDescription tables = new JointForecastDescription(model, forecast, Source.UNKNOWN);
    page.warnings.addAll(forecast.warnings());
    page.heading("Forecast");
    page.table("The lower tail of the portfolio's simple return in one step", tables.risk());
    page.table("Each series in the next step, with its weight in that portfolio", tables.series());
  }

  private void paths() {
    List<String> series = filtered.series();
    if (series.size() > 1) {
      page.heading("Correlations");
      page.heatMap(
          HeatMap.of(
              "For the step after "
                  + days.label(days.size() - 1)
                  + "; blue is positive and orange negative",
              page.atMost(MOST_IN_HEAT_MAP, "series", series),
              filtered.nextCorrelation()));
      correlationPaths(series);
    }
    page.heading("Volatilities");
    page.plots(
        page.atMost(MOST_SMALL_PLOTS, "series", series).stream()
            .map(name ->
                path(
                    name,
                    "The filtered standard deviation of " + name,
                    Size.SMALL,
                    filtered.filteredVolatility(name),
                    new double[1]))
            .toList());
  }

  private void correlationPaths(List<String> series) {
    double[] mean = filtered.meanCorrelation();
    page.plot(
        path(
            "Mean correlation",
            "The mean correlation of all the pairs",
            Size.WIDE,
            mean,
            new double[] {0, mean[0] < 0 ? -0.1 : 0.1}));
    if (series.size() > 2 && series.size() <= JointFiltered.MOST_CORRELATED) {
      page.subheading("Each series with the next");
      int pairs = Math.min(MOST_SMALL_PLOTS, series.size());
      page.plots(
          IntStream.range(0, pairs)
              .mapToObj(i -> pair(series.get(i), series.get((i + 1) % series.size())))
              .toList());
    }
  }

  private Plot pair(String first, String second) {
    String names = first + " and " + second;
    return path(
        names,
        "The correlation of " + names,
        Size.SMALL,
        filtered.correlation(first, second),
        new double[] {0, 1});
  }

  /** Plots values on an axis that also reaches some others. */
  private Plot path(String title, String what, Size size, double[] values, double[] reached) {
    String description =
        what + ", " + days.span() + ". It ends at " + Text.number(values[values.length - 1]) + ".";
    return new Plot(title, description, size, days.axis(size.room), Axis.covering(values, reached))
        .line(size == Size.WIDE ? Shape.LINE : Shape.HAIRLINE, Ink.BLUE, days.positions(), values);
  }
}
