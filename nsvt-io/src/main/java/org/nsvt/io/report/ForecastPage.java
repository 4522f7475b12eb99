package org.nsvt.io.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.FilteredPool;
import org.nsvt.Forecast;
import org.nsvt.Risk;
import org.nsvt.SvModel;
import org.nsvt.api.Series;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Range;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.ForecastDescription;
import org.nsvt.io.internal.results.PoolDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.internal.results.Volatility;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;

/** The report of a forecast: what may be lost over each horizon, and how calm the market is. */
final class ForecastPage {
  private static final List<Double> FAN = List.of(0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99);
  private static final List<Ink> FAN_INKS = List.of(Ink.PALE, Ink.MID, Ink.SKY);
  private static final int[] HORIZONS = {1, 2, 3, 5, 10, 20, 60, 120, 250};
  private static final int USUAL_HORIZON = 10;
  private static final int HISTORY = 60;

  /** Daily returns as fractions are far below this, and in percent far above. */
  private static final double LARGEST_FRACTION = 0.1;

  /** A plot of weights shows means over about so many stretches. */
  private static final int STRETCHES = 300;

  private final FilteredPool pool;
  private final PoolDescription tables;
  private final Series data;
  private final Timeline times;
  private final Page page;
  private final boolean inPercent;
  private final Format amount;

  private ForecastPage(FilteredPool pool, Origin origin) {
    this.pool = pool;
    this.tables = new PoolDescription(pool, Source.UNKNOWN);
    this.data = pool.data();
    this.times = origin.timeline(data.size());
    this.inPercent =
        Arrays.stream(data.response()).map(Math::abs).average().orElseThrow() < LARGEST_FRACTION;
    this.amount = Format.numeric(this::amount, this::amount);
    List<SvModel> members = pool.pool().members();
    String title = members.size() == 1 ? members.get(0).spec().toString() : tables.title();
    this.page =
        new Page(
            "Risk forecast",
            "After " + times.label(data.size() - 1) + "; " + title,
            Map.of(),
            pool.warnings());
    page.data = Text.count(data.size()) + " returns, " + times.span() + ".";
  }

  static Page of(
      FilteredPool pool,
      int horizon,
      List<Double> levels,
      Map<String, double[]> future,
      Origin origin) {
    ForecastPage report = new ForecastPage(pool, origin);
    SvModel first = pool.pool().members().get(0);
    if (future.isEmpty()
        && !(first.regressorNames().isEmpty() && first.spec().varianceRegressors().isEmpty())) {
      report.page.omission(
          "There is no forecast, because it needs the future values of the regressors. Give them to nsvt forecast with --future-x.");
    } else {
      List<Double> all = Stream.concat(levels.stream(), FAN.stream()).toList();
      Forecast forecast = pool.forecast(horizon, all, future);
      report.page.warnings.addAll(forecast.warnings());
      report.page.warnings.addAll(ForecastDescription.unreached(forecast));
      report.risk(forecast, levels);
      report.fan(forecast, levels.size());
    }
    report.volatility();
    report.members();
    return report.page;
  }

  private void risk(Forecast forecast, List<Double> levels) {
    int horizon = forecast.steps().size();
    page.heading("Value at risk and expected shortfall");
    page.paragraph(
        "Each figure is for the sum of the next so many returns, and a loss is negative. The sum falls below its value at risk (VaR) with the stated probability, and expected shortfall (ES) is its mean when it does."
            + (inPercent
                ? " For prices these are log returns: −10% is a fall of 9.5% in the price."
                : ""));
    Columns<Integer> columns = new Columns<Integer>().add("", "Steps", h -> h, Format.COUNT);
    double worst = 0;
    for (int k = 0; k < levels.size(); k++) {
      int level = k;
      String percent = Text.percent(levels.get(k));
      columns
          .add(
              "",
              "VaR " + percent,
              h -> forecast.cumulativeRisk(h).get(level).valueAtRisk(),
              amount)
          .add(
              "",
              "ES " + percent,
              h -> forecast.cumulativeRisk(h).get(level).expectedShortfall(),
              amount);
      Risk error = forecast.cumulativeRiskError(horizon).get(k);
      worst = Math.max(worst, Math.max(error.valueAtRisk(), error.expectedShortfall()));
    }
    for (int h : IntStream.of(1, Math.min(horizon, USUAL_HORIZON)).distinct().toArray()) {
      for (Risk risk : forecast.cumulativeRisk(h).subList(0, Math.min(1, levels.size()))) {
        String when = Text.percent(risk.level()) + (h == 1 ? ", next return" : ", next " + h);
        page.fact("VaR " + when, amount(risk.valueAtRisk()));
        page.fact("ES " + when, amount(risk.expectedShortfall()));
      }
    }
    List<Integer> rows =
        IntStream.concat(IntStream.of(HORIZONS).filter(h -> h < horizon), IntStream.of(horizon))
            .boxed()
            .toList();
    page.table("Risk by horizon", columns.over(rows));
    page.paragraph(
        "The estimates are taken as known."
            + (horizon == 1 || Double.isInfinite(worst)
                ? ""
                : " Sums come from seeded paths, which leave a standard error of at most "
                    + amount(worst)
                    + " in the last row."));
  }

  /** Draws the last returns added up to end at 0, and the quantiles of the sums that follow. */
  private void fan(Forecast forecast, int firstLevel) {
    int horizon = forecast.steps().size();
    int shown = Math.min(data.size(), Math.max(HISTORY, horizon));
    double[] past = new double[shown + 1];
    for (int back = 1; back <= shown; back++) {
      past[shown - back] = past[shown - back + 1] - unit() * data.response(data.size() - back);
    }
    double[][] quantiles = new double[FAN.size()][horizon + 1];
    for (int k = 0; k < FAN.size(); k++) {
      for (int h = 1; h <= horizon; h++) {
        quantiles[k][h] = unit() * forecast.cumulativeRisk(h).get(firstLevel + k).valueAtRisk();
      }
    }
    int last = FAN.size() - 1;
    double[] ahead = IntStream.rangeClosed(0, horizon).asDoubleStream().toArray();
    Plot plot =
        new Plot(
            "The sum of the returns from now",
            "Forecast fan. The sum of the next "
                + horizon
                + " returns lies between "
                + amount(quantiles[0][horizon] / unit())
                + " and "
                + amount(quantiles[last][horizon] / unit())
                + " with probability 98%.",
            Size.WIDE,
            Axis.between(-shown, horizon)
                .wholeTicks()
                .titled("Steps after " + times.label(data.size() - 1)),
            Axis.covering(past, quantiles[0], quantiles[last]).titled(inPercent ? "%" : ""));
    for (int k = 0; k < FAN_INKS.size(); k++) {
      plot.band(FAN_INKS.get(k), ahead, quantiles[k], quantiles[last - k])
          .key(Text.percent(1 - 2 * FAN.get(k)));
    }
    plot.line(Shape.LINE, Ink.BLUE, ahead, quantiles[last / 2]).key("Median");
    double[] before = IntStream.rangeClosed(-shown, 0).asDoubleStream().toArray();
    page.plot(plot.line(Shape.LINE, Ink.BLACK, before, past).key("So far"));
  }

  private void volatility() {
    double[] path = pool.filteredVolatility();
    Volatility now = Volatility.of(path[path.length - 1], data.size(), times::label);
    double calmer =
        Arrays.stream(path).filter(it -> it < now.latest()).count() / (double) path.length;
    page.facts.add(0, new Page.Fact("Volatility, annualised", amount(now.annualised())));
    page.heading("Volatility");
    String summary =
        "The latest volatility is "
            + amount(now.latest())
            + ", or "
            + amount(now.annualised())
            + " annualised "
            + now.basis()
            + ". It was lower at "
            + Math.round(100 * calmer)
            + "% of the returns in these data.";
    page.paragraph(summary);
    Arrays.setAll(path, t -> path[t] * unit() * Math.sqrt(now.perYear()));
    Timeline rows = times.from(pool.firstIndex());
    page.plot(
        new Plot(
                "Annualised volatility, as it was known at the time",
                summary,
                Size.WIDE,
                rows.axis(Size.WIDE.room),
                Axis.covering(path, new double[1]).titled(inPercent ? "%" : ""))
            .line(Shape.LINE, Ink.BLUE, rows.positions(), path)
            .key("Volatility")
            .level(Shape.DASHES, Ink.RED, path[path.length - 1])
            .key("Latest"));
  }

  private void members() {
    List<SvModel> members = pool.pool().members();
    if (members.size() > 1) {
      page.heading("The models in the pool");
      page.paragraph(
          "The forecast is a mixture of theirs. A model gains weight while it forecasts better than the others.");
      page.plot(weights(members));
      page.table("Weights in this forecast", tables.members());
    }
    page.foldedTable(
        "Estimates",
        new Columns<SvModel>()
            .add("", "Model", model -> model.spec().toString(), Format.WORDS)
            .add(
                "",
                "Values",
                model -> Text.values(model.values(), Range.byName(model.parts().parameters())),
                Format.WORDS)
            .over(members));
  }

  private Plot weights(List<SvModel> members) {
    Timeline rows = times.from(pool.firstIndex());
    Plot plot =
        new Plot(
            "Weights over time",
            "The members' weights, stacked. They end at "
                + Arrays.stream(pool.lastWeights())
                    .mapToObj(Text::percent)
                    .collect(Collectors.joining(", "))
                + ".",
            Size.WIDE,
            rows.axis(Size.WIDE.room),
            Axis.between(0, 100).titled("%"));
    double[] x = stretchMeans(rows.positions());
    double[] lower = new double[x.length];
    for (int k = 0; k < members.size(); k++) {
      double[] upper = stretchMeans(pool.weights(k));
      for (int i = 0; i < x.length; i++) {
        upper[i] = lower[i] + 100 * upper[i];
      }
      plot.band(Ink.series(k), x, lower, upper).key(members.get(k).spec().toString());
      lower = upper;
    }
    return plot;
  }

  private static double[] stretchMeans(double[] values) {
    int length = 1 + values.length / STRETCHES;
    return IntStream.iterate(0, from -> from < values.length, from -> from + length)
        .mapToDouble(from ->
            Arrays.stream(values, from, Math.min(values.length, from + length))
                .average()
                .orElseThrow())
        .toArray();
  }

  private double unit() {
    return inPercent ? 100 : 1;
  }

  private String amount(double value) {
    if (!Double.isFinite(value) || value == 0) {
      return Text.number(value);
    }
    double shown = unit() * value;
    int decimals = 2 - (int) Math.floor(Math.log10(Math.abs(shown)));
    return Text.fixed(shown, Math.max(0, decimals)) + (inPercent ? "%" : "");
  }
}
