package org.nsvt.io.report;

import java.util.Arrays;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.JointBacktestDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;
import org.nsvt.multivariate.JointBacktestResult;
import org.nsvt.multivariate.JointScorecard;

/** The report of a backtest of several series. */
final class JointBacktestPage {
  private JointBacktestPage() {}

  static Page of(JointBacktestResult result, Origin origin) {
    Timeline days = origin.timeline(result.train() + result.days()).from(result.train());
    Page page =
        new Page(
            "Backtest of several series",
            result.model().name() + "; " + days.span(),
            result.settings(),
            result.warnings());
    page.data =
        "The first "
            + Text.count(result.train())
            + " rows train, and the other "
            + Text.count(result.days())
            + " are scored.";
    page.fact("Series", Text.count(result.series().size()));
    page.fact("Rows scored", Text.count(result.days()));
    page.fact("Mean log score", Text.fixed(result.model().meanLogScore(), 4));
    page.fact("Converged", result.converged() ? "yes" : "NO");
    JointBacktestDescription tables = new JointBacktestDescription(result, Source.UNKNOWN);
    page.heading("Joint log scores");
    page.table(
        "A higher score is better, and so is a lower realised variance of the minimum-variance weights",
        tables.scores());
    double[] lead = result.differences();
    Arrays.parallelPrefix(lead, Double::sum);
    page.plot(
        new Plot(
                "The model's lead over " + result.rival().name(),
                "The model's running lead in log score. It ends at "
                    + Text.number(lead[lead.length - 1])
                    + ".",
                Size.WIDE,
                days.axis(Size.WIDE.room),
                Axis.covering(lead, new double[1]).titled("sum of differences in log score"))
            .level(Shape.HAIRLINE, Ink.BLACK, 0)
            .line(Shape.LINE, Ink.BLUE, days.positions(), lead));
    page.heading("The portfolio's value at risk");
    page.table("A hit is a simple return below its forecast quantile", tables.coverage());
    for (JointScorecard.Coverage tail : result.model().coverage()) {
      page.plot(
          BacktestPage.hits(
              days, tail.level(), result.model().portfolioReturns(), tail.valueAtRisk()));
    }
    return page;
  }
}
