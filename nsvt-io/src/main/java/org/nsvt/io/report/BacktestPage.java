package org.nsvt.io.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.BacktestDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.backtest.Contest;
import org.nsvt.studies.backtest.Scorecard;
import org.nsvt.studies.backtest.Tail;

/** The report of a backtest. */
final class BacktestPage {
  private final BacktestResult result;
  private final BacktestDescription tables;
  private final Timeline days;
  private final Page page;

  private BacktestPage(BacktestResult result, Origin origin) {
    this.result = result;
    tables = new BacktestDescription(result, Source.UNKNOWN);
    Timeline scored = origin.timeline(result.observations()).from(result.train());
    int horizon = result.horizon();
    days =
        horizon == 1
            ? scored
            : Timeline.of(result.days(), k -> scored.label((k + 1) * horizon - 1), "Sum", "");
    page =
        new Page(
            "Backtest",
            result.model().name() + "; " + days.span(),
            result.settings(),
            result.warnings());
    page.data =
        "The first "
            + Text.count(result.train())
            + " returns train, and the other "
            + Text.count(result.observations() - result.train())
            + " are scored"
            + (horizon == 1 ? "." : ", as sums of " + horizon + " that do not overlap.");
  }

  static Page of(BacktestResult result, Origin origin) {
    BacktestPage report = new BacktestPage(result, origin);
    Page page = report.page;
    page.fact(
        result.horizon() == 1 ? "Returns scored" : "Sums of " + result.horizon() + " scored",
        Text.count(result.days()));
    page.fact("Mean log score", Text.fixed(result.model().meanLogScore(), 4));
    page.fact("Fits", Text.count(result.model().fits().size()));
    page.fact("Converged", result.converged() ? "yes" : "NO");
    report.scores();
    page.heading("Value at risk");
    page.paragraph(
        "A hit is a return below its forecast quantile. A small p-value speaks against the forecasts: Kupiec's test counts the hits, and Christoffersen's look for clusters.");
    IntStream.range(0, result.model().tails().size()).forEach(report::tail);
    page.heading("Checks of the model's forecasts");
    page.plots(Distributions.calibration(result.model().pit()));
    for (Scorecard card : result.scorecards()) {
      page.foldedTable("Estimates of " + report.name(card), report.tables.fits(card));
    }
    return page;
  }

  private void scores() {
    page.heading("Log scores");
    List<Contest> contests = result.contests();
    page.table("Higher is better; a positive lead favours the model", tables.baselines());
    double[][] leads =
        contests.stream().map(Contest::cumulativeDifferences).toArray(double[][]::new);
    String description =
        "The model's running lead in log score. It ends at "
            + contests.stream()
                .map(contest ->
                    Text.number(contest.meanDifference() * result.days())
                        + " over "
                        + contest.baseline().name())
                .collect(Collectors.joining(" and "))
            + ".";
    Axis y =
        Axis.covering(
            Stream.concat(Stream.of(leads), Stream.<double[]>of(new double[1]))
                .toArray(double[][]::new));
    Plot plot =
        new Plot(
            "The model's lead",
            description,
            Size.WIDE,
            days.axis(Size.WIDE.room),
            y.titled("sum of differences in log score"));
    plot.level(Shape.HAIRLINE, Ink.BLACK, 0);
    for (int k = 0; k < leads.length; k++) {
      plot.line(Shape.LINE, Ink.series(k), days.positions(), leads[k])
          .key("Over " + contests.get(k).baseline().name());
    }
    page.plot(plot);
  }

  private void tail(int level) {
    Tail tail = result.model().tails().get(level);
    page.plot(hits(days, tail.level(), result.returns(), tail.valueAtRisk()));
    page.table(
        "Tests at " + Text.percent(tail.level()) + "; shortfalls are means over the hits",
        tables.tails(level));
  }

  /** Plots returns with their value at risk, and marks those below it. */
  static Plot hits(Timeline days, double level, double[] returns, double[] valueAtRisk) {
    double[] x = days.positions();
    int[] hits =
        IntStream.range(0, x.length).filter(day -> returns[day] < valueAtRisk[day]).toArray();
    String percent = Text.percent(level);
    String tally =
        Text.count(hits.length)
            + (hits.length == 1 ? " hit" : " hits")
            + " where "
            + Text.number(level * x.length)
            + " are expected";
    return new Plot(
            "At " + percent + ": " + tally,
            "Returns and their " + percent + " value at risk, " + days.span() + ": " + tally + ".",
            Size.WIDE,
            days.axis(Size.WIDE.room),
            Axis.covering(returns, valueAtRisk))
        .line(Shape.HAIRLINE, Ink.GREY, x, returns)
        .key("Return")
        .line(Shape.LINE, Ink.BLUE, x, valueAtRisk)
        .key("The model's value at risk")
        .points(Shape.DISCS, Ink.RED, Plot.pick(x, hits), Plot.pick(returns, hits))
        .key("Hit");
  }

  private String name(Scorecard card) {
    return card.equals(result.model()) ? "the model" : card.name();
  }
}
