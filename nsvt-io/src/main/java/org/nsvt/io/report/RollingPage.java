package org.nsvt.io.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.nsvt.Estimate;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.RollingDescription;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;
import org.nsvt.studies.rolling.Average;
import org.nsvt.studies.rolling.ConditionalVariance;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.RollingResult;
import org.nsvt.studies.rolling.Window;
import org.nsvt.studies.rolling.WindowEstimate;
import org.nsvt.studies.rolling.WindowFit;

/** The report of rolling fits: for each response, its averages, paths and conditional variance. */
final class RollingPage {
  /** Up to this many windows are drawn one by one, and more as a line in a band. */
  private static final int FEW_WINDOWS = 40;

  /** More responses than this get small plots, to keep the page short and the file light. */
  private static final int FEW_RESPONSES = 4;

  private final RollingResult result;
  private final RollingDescription tables;
  private final Timeline ends;
  private final Page page;

  private RollingPage(RollingResult result, RollingDescription tables) {
    this.tables = tables;
    this.result = result;
    ReturnTable data = result.data();
    List<Window> windows = result.windows();
    ends = Timeline.of(windows.size(), k -> windows.get(k).end(), "Window", "End of the window");
    String regressors =
        data.regressors().isEmpty() ? "" : " on " + String.join(", ", data.regressors());
    page =
        new Page(
            "Rolling fits",
            String.join(", ", data.responses()) + regressors,
            result.settings(),
            result.warnings());
    page.data =
        "The windows are cut from "
            + Text.count(data.size())
            + " returns, "
            + Timeline.of(data.size(), data::label).span()
            + ".";
  }

  static Page of(RollingResult result, RollingDescription tables) {
    RollingPage report = new RollingPage(result, tables);
    report.page.fact("Responses", Text.count(result.data().responses().size()));
    report.page.fact("Windows", Text.count(result.windows().size()));
    report.page.fact(
        "Fits that converged",
        Text.count(result.fits().stream().filter(WindowFit::converged).count())
            + " of "
            + Text.count(result.fits().size()));
    if (result.fits().stream().anyMatch(fit -> fit.scaling() != null)) {
      report.page.paragraph(
          "The response and the regressors of the mean are standardised inside each window, so estimates are in standardised units.");
    }
    result.data().responses().forEach(report::response);
    if (result.fits().stream().allMatch(fit -> fit.variance() == null)) {
      report.page.omission(
          "These fits kept no conditional variances; --variances adds them, and their plot.");
    }
    return report.page;
  }

  private void response(String name) {
    List<WindowFit> fits = result.fits(name);
    List<Average> averages = result.averages(name);
    page.heading(name);
    if (averages.isEmpty()) {
      page.omission("No window could be fitted, so there is nothing to plot.");
    } else {
      page.table(
          "Averages over the windows that converged; only the median counts estimates at an edge",
          tables.averages(name));
      page.plots(averages.stream().map(average -> path(fits, average)).toList());
      variance(fits);
    }
    page.foldedTable(
        "Windows that could not be fitted", tables.fits(fits).where(fit -> !fit.converged()));
  }

  private Plot path(List<WindowFit> fits, Average average) {
    String name = average.name();
    double[] x = ends.positions();
    double[] inside =
        values(fits, name, e -> e.status() == Estimate.Status.AT_EDGE ? Double.NaN : e.value());
    double[] atEdge =
        values(fits, name, e -> e.status() == Estimate.Status.AT_EDGE ? e.value() : Double.NaN);
    double[] lower =
        values(fits, name, e -> e.interval() == null ? Double.NaN : e.interval().lower());
    double[] upper =
        values(fits, name, e -> e.interval() == null ? Double.NaN : e.interval().upper());
    Axis y =
        pathAxis(finite(average.windows() > 0 ? inside : atEdge), finite(lower), finite(upper));
    String description =
        "Estimates of "
            + name
            + " in each window, "
            + ends.span()
            + ". Their median is "
            + Text.number(average.median())
            + ".";
    Size size = result.data().responses().size() <= FEW_RESPONSES ? Size.HALF : Size.SMALL;
    Plot plot = new Plot(name, description, size, ends.axis(size.room), y);
    if (x.length <= FEW_WINDOWS) {
      for (int k = 0; k < x.length; k++) {
        plot.box(Ink.PALE, x[k] - 0.3, x[k] + 0.3, lower[k], upper[k]).key("Confidence interval");
      }
      plot.line(Shape.HAIRLINE, Ink.BLUE, x, inside)
          .points(Shape.DISCS, Ink.BLUE, x, inside)
          .key("Estimate");
    } else {
      plot.band(Ink.PALE, x, lower, upper).key("Confidence interval");
      plot.line(Shape.LINE, Ink.BLUE, x, inside).key("Estimate");
    }
    double[] beyond =
        Arrays.stream(inside).map(v -> v < y.low() || v > y.high() ? v : Double.NaN).toArray();
    double[] failed =
        fits.stream().mapToDouble(fit -> fit.converged() ? Double.NaN : y.low()).toArray();
    return plot.points(Shape.TRIANGLES, Ink.BLACK, x, beyond)
        .key("Beyond the axis")
        .points(Shape.TRIANGLES, Ink.ORANGE, x, atEdge)
        .key("At the edge of its range")
        .points(Shape.CROSSES, Ink.RED, x, failed)
        .key("Not fitted");
  }

  /** Intervals far wider than the rest run off the plot, so that the path keeps its shape. */
  private static Axis pathAxis(double[] estimates, double[] lower, double[] upper) {
    DoubleStream limits = DoubleStream.empty();
    if (lower.length > 0 && upper.length > 0) {
      double low = Distributions.quantile(lower, 0.2);
      double high = Distributions.quantile(upper, 0.8);
      limits =
          DoubleStream.concat(Arrays.stream(lower), Arrays.stream(upper))
              .filter(limit -> 2 * low - high <= limit && limit <= 2 * high - low);
    }
    return Axis.around(
        Distributions.quantile(estimates, 0.5),
        DoubleStream.concat(Arrays.stream(estimates), limits).toArray());
  }

  /** Where windows overlap, a return takes its variance from the last one that has it. */
  private void variance(List<WindowFit> fits) {
    ReturnTable data = result.data();
    List<ConditionalVariance> variances =
        fits.stream().map(WindowFit::variance).filter(Objects::nonNull).toList();
    if (variances.isEmpty()) {
      return;
    }
    int first = variances.get(0).firstRow();
    Timeline times = Timeline.of(fits.get(fits.size() - 1).window().to(), data::label).from(first);
    double[] givenPast = stitch(variances, ConditionalVariance::givenPast, times.size());
    double[] givenPrevious = stitch(variances, ConditionalVariance::givenPrevious, times.size());
    double[] all =
        DoubleStream.concat(Arrays.stream(givenPast), Arrays.stream(givenPrevious))
            .filter(Double::isFinite)
            .toArray();
    if (all.length == 0) {
      page.omission("No window has a finite conditional variance to plot.");
      return;
    }
    page.plot(
        FitPage.variancePlot("Conditional variance", times, all)
            .line(Shape.HAIRLINE, Ink.ORANGE, times.positions(), givenPrevious)
            .key("Given the previous return")
            .line(Shape.LINE, Ink.BLUE, times.positions(), givenPast)
            .key("Given all earlier returns of the window"));
    page.paragraph(
        "Each return takes its variance from the last window that has one for it. A gap is a return with none.");
  }

  private static double[] stitch(
      List<ConditionalVariance> variances,
      Function<ConditionalVariance, List<Double>> kind,
      int rows) {
    double[] joined = new double[rows];
    Arrays.fill(joined, Double.NaN);
    for (ConditionalVariance variance : variances) {
      int row = variance.firstRow() - variances.get(0).firstRow();
      for (double value : kind.apply(variance)) {
        joined[row++] = value;
      }
    }
    return joined;
  }

  private static double[] values(
      List<WindowFit> fits, String name, ToDoubleFunction<WindowEstimate> value) {
    return fits.stream()
        .mapToDouble(fit ->
            fit.estimate(name)
                .filter(any -> fit.converged())
                .map(value::applyAsDouble)
                .orElse(Double.NaN))
        .toArray();
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }
}
