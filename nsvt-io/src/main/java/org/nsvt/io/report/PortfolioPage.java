package org.nsvt.io.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.PortfolioDescription;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;
import org.nsvt.studies.portfolio.BetaMethod;
import org.nsvt.studies.portfolio.Performance;
import org.nsvt.studies.portfolio.Period;
import org.nsvt.studies.portfolio.PortfolioResult;

/** The report of factor-neutral portfolios. Returns are shown in per cent. */
final class PortfolioPage {
  /** The share of a plot's height that each method's row of crosses takes. */
  private static final double STRIP = 0.045;

  private static final String BOX = "Middle half of the returns";
  private static final String UNIT = "return, %";

  private final PortfolioResult result;
  private final PortfolioDescription tables;
  private final Timeline ends;
  private final Page page;

  private PortfolioPage(PortfolioResult result, PortfolioDescription tables) {
    this.tables = tables;
    this.result = result;
    List<Period> periods = result.periods();
    ends =
        Timeline.of(
            periods.size(),
            k -> periods.get(k).evaluation().end(),
            "Window",
            "End of the evaluation period");
    page =
        new Page(
            "Factor-neutral portfolios",
            result.stocks().size() + " stocks against " + String.join(", ", result.factors()),
            result.settings(),
            result.warnings());
    page.data = "The stocks are " + String.join(", ", result.stocks()) + ".";
  }

  static Page of(PortfolioResult result, PortfolioDescription tables) {
    PortfolioPage report = new PortfolioPage(result, tables);
    report.summary();
    report.windows();
    return report.page;
  }

  private void summary() {
    List<Performance> performance = result.performance();
    page.fact("Windows", Text.count(ends.size()));
    page.fact(
        "Portfolios found", Text.count(performance.stream().mapToInt(Performance::solved).sum()));
    page.fact(
        "Of those, on a bound",
        Text.count(performance.stream().mapToInt(Performance::atBound).sum()));
    page.fact(
        "Infeasible", Text.count(performance.stream().mapToInt(Performance::infeasible).sum()));
    page.heading("Returns by method");
    page.paragraph(
        "A return is that of buying at the start of an evaluation period and holding to its end, before costs. A window with no portfolio is in no box and no mean.");
    boxplots();
    page.table(
        "Compare methods by the common mean, over the windows that all of them solved",
        tables.summary());
  }

  /** One plot for each factor, all on one scale. */
  private void boxplots() {
    Map<String, Boxplots> byFactor = new LinkedHashMap<>();
    for (String factor : result.portfolios()) {
      Boxplots boxes =
          new Boxplots(result.methods().stream().map(String::valueOf).toList(), List.of(BOX));
      for (BetaMethod method : result.methods()) {
        boxes.add(
            method.toString(),
            BOX,
            Arrays.stream(returns(method, factor)).filter(Double::isFinite).toArray());
      }
      if (boxes.isEmpty()) {
        page.omission("No window has a portfolio for " + title(factor) + ", so it has no returns.");
      } else {
        byFactor.put(title(factor), boxes);
      }
    }
    Axis y =
        Axis.covering(byFactor.values().stream().flatMapToDouble(Boxplots::extent).toArray())
            .titled(UNIT);
    Size size = byFactor.size() <= 2 ? Size.HALF : Size.SMALL;
    page.plots(
        byFactor.entrySet().stream()
            .map(it -> it.getValue().plot(it.getKey(), size, "", y))
            .toList());
  }

  private String title(String factor) {
    return result.factors().contains(factor) ? factor : "all factors at once";
  }

  private void windows() {
    page.heading("Window by window");
    page.plots(result.portfolios().stream().map(this::path).toList());
    for (String factor : result.portfolios()) {
      page.foldedTable("Returns for " + title(factor), tables.outcomes(factor));
    }
  }

  private Plot path(String factor) {
    List<BetaMethod> methods = result.methods();
    double[][] returns =
        methods.stream().map(method -> returns(method, factor)).toArray(double[][]::new);
    long absent =
        Arrays.stream(returns).flatMapToDouble(Arrays::stream).filter(Double::isNaN).count();
    Axis solved = Axis.covering(returns);
    // The crosses get a strip below every return and every label, so that none reads as a loss.
    double floor = solved.value(absent == 0 ? 0 : -STRIP * (methods.size() + 2));
    boolean none = absent == (long) methods.size() * ends.size();
    Axis y = new Axis(floor, solved.high(), false, none ? List.of() : solved.ticks(), UNIT);
    String description =
        "Returns by method for "
            + factor
            + ", "
            + ends.span()
            + ". "
            + absent
            + " of "
            + methods.size() * ends.size()
            + " programmes have no portfolio.";
    Plot plot = new Plot(title(factor), description, Size.HALF, ends.axis(Size.HALF.room), y);
    double[] x = ends.positions();
    for (int k = 0; k < methods.size(); k++) {
      // Methods often choose the same weights, and would then hide one another.
      double shift = 0.2 * (k - (methods.size() - 1) / 2.0);
      double[] apart = Arrays.stream(x).map(position -> position + shift).toArray();
      plot.line(Shape.HAIRLINE, Ink.series(k), apart, returns[k])
          .points(x.length <= 40 ? Shape.DISCS : Shape.DOTS, Ink.series(k), apart, returns[k])
          .key(methods.get(k).toString());
    }
    for (int k = 0; k < methods.size(); k++) {
      double row = y.value(STRIP * (methods.size() - k - 0.3));
      plot.points(
              Shape.CROSSES,
              Ink.series(k),
              x,
              Arrays.stream(returns[k]).map(r -> Double.isNaN(r) ? row : Double.NaN).toArray())
          .key(methods.get(k) + ": infeasible or failed");
    }
    return plot;
  }

  private double[] returns(BetaMethod method, String factor) {
    return result.periods().stream()
        .map(period -> Optional.ofNullable(period.allocation(method, factor).evaluationReturn()))
        .mapToDouble(value -> 100 * value.orElse(Double.NaN))
        .toArray();
  }
}
