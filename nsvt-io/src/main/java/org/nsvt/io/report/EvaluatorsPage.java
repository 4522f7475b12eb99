package org.nsvt.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.EvaluatorsDescription;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;
import org.nsvt.studies.hypergeometric.ArgumentTable;
import org.nsvt.studies.hypergeometric.EvaluatorComparison.Row;
import org.nsvt.studies.hypergeometric.EvaluatorTrial;
import org.nsvt.studies.hypergeometric.EvaluatorTrial.Outcome;
import org.nsvt.studies.hypergeometric.EvaluatorTrial.RowTimes;

/** The report that compares the evaluators of ₂F₁. All of them share the same axes. */
final class EvaluatorsPage {
  /** A logarithmic axis has no place for an error of 0, so smaller ones are drawn here. */
  private static final double LEAST_ERROR = 1e-17;

  /** More points than this would add time but no information. */
  private static final int MOST_TIMED = 3000;

  private final ArgumentTable table;
  private final List<ArgumentScale> scales;
  private final List<RowTimes> times;
  private final Axis errorAxis;
  private final Axis timeAxis;

  private EvaluatorsPage(ArgumentTable table, List<Row> rows) {
    this.table = table;
    int room = Size.SMALL.room;
    scales =
        List.of(
            ArgumentScale.ofZ(table.z(), room),
            ArgumentScale.ofParameter("a", table.a(), room),
            ArgumentScale.ofParameter("b", table.b(), room),
            ArgumentScale.ofParameter("c", table.c(), room));
    int[] timed =
        table.size() <= MOST_TIMED
            ? IntStream.range(0, table.size()).toArray()
            : new Random(1).ints(0, table.size()).distinct().limit(MOST_TIMED).toArray();
    times = rows.stream().map(row -> row.trial().timeRows(timed)).toList();
    errorAxis =
        withHeadroom(
            DoubleStream.concat(
                DoubleStream.of(LEAST_ERROR, 1e-13),
                rows.stream().flatMapToDouble(row -> Arrays.stream(errors(row.trial())))));
    timeAxis =
        withHeadroom(
                times.stream()
                    .flatMap(each -> Stream.of(each.alone(), each.inBatch()))
                    .flatMapToDouble(Arrays::stream))
            .titled("ns");
  }

  static Page of(EvaluatorsDescription comparison) {
    ArgumentTable table = comparison.arguments();
    List<Row> rows = comparison.rows();
    Page page =
        new Page(
            "Evaluators of ₂F₁", "Error and speed", Map.of("threads", "1"), comparison.warnings());
    page.data = Text.count(table.size()) + " rows of a, b, c and z.";
    page.fact("Evaluators", Text.count(rows.size()));
    page.fact("Rows", Text.count(table.size()));
    page.fact("Timed on", "Java " + Runtime.version().feature() + ", one thread");
    page.heading("Error against speed");
    page.paragraph(
        "The error is that of log|₂F₁|, relative to max(1, its size). Times are the least seen once warm, and differ from run to run. An evaluator's figures leave out the rows that it refused.");
    page.table(
        "Over the whole table, binding once for each run of rows with the same a, b and c",
        comparison.evaluators());
    EvaluatorsPage plots = new EvaluatorsPage(table, rows);
    plots.addSummary(page, rows);
    if (table.size() > MOST_TIMED) {
      page.omission(
          "Single calls were timed on " + Text.count(MOST_TIMED) + " rows drawn at random.");
    }
    for (int k = 0; k < rows.size(); k++) {
      plots.addSection(page, rows.get(k), plots.times.get(k));
    }
    return page;
  }

  private void addSummary(Page page, List<Row> rows) {
    if (rows.stream().allMatch(row -> Double.isNaN(row.trial().maxError()))) {
      page.omission("No errors are plotted, as no value could be compared with a column logAbs.");
      return;
    }
    double[] mean = rows.stream().mapToDouble(Row::nanoseconds).toArray();
    double[] largest =
        rows.stream().mapToDouble(row -> Math.max(LEAST_ERROR, row.trial().maxError())).toArray();
    double[] median = times.stream().mapToDouble(each -> quantile(each.alone(), 0.5)).toArray();
    double[] usual =
        rows.stream().mapToDouble(row -> quantile(errors(row.trial()), 0.95)).toArray();
    page.paragraph(
        "A few hard rows can set both the mean time and the largest error, so the second plot looks past them.");
    page.plots(
        List.of(
            errorAgainstSpeed("Largest error", "Mean ns per value", rows, mean, largest),
            errorAgainstSpeed(
                "95th percentile of error", "Median ns of one call", rows, median, usual)));
  }

  private static double quantile(double[] values, double probability) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    return known.length == 0 ? Double.NaN : known[(int) (probability * known.length)];
  }

  private static Plot errorAgainstSpeed(
      String error, String time, List<Row> rows, double[] nanos, double[] errors) {
    Axis x = decadesAround(nanos);
    Plot plot =
        new Plot(
            error,
            "A marker for each evaluator. The lower and further left, the better.",
            Size.HALF,
            x.ticked(x.ticks(), Size.HALF.room).titled(time + ", log scale"),
            decadesAround(errors));
    // Shapes and colours repeat at different periods, and tell coinciding markers apart.
    List<Shape> shapes =
        List.of(Shape.DISCS, Shape.TRIANGLES, Shape.CROSSES, Shape.DISCS, Shape.TRIANGLES);
    for (int k = 0; k < rows.size(); k++) {
      plot.points(
              shapes.get(k % shapes.size()),
              Ink.series(k),
              new double[] {nanos[k]},
              new double[] {errors[k]})
          .key(rows.get(k).name());
    }
    return plot;
  }

  private void addSection(Page page, Row row, RowTimes rowTimes) {
    EvaluatorTrial trial = row.trial();
    page.heading(row.name());
    if (trial.evaluated() == 0) {
      page.omission("It refused every row; the warning above says why.");
      return;
    }
    page.paragraph(
        "It evaluated "
            + Text.count(trial.evaluated())
            + " of "
            + Text.count(table.size())
            + " rows.");
    List<Plot> errorPlots = new ArrayList<>();
    List<Plot> timePlots = new ArrayList<>();
    for (ArgumentScale scale : scales) {
      if (table.hasAnswers()) {
        Plot errors = plot("Error", row, scale, errorAxis);
        errors
            .points(Shape.DOTS, Ink.BLUE, scale.positions(), errors(trial))
            .key("Error, drawn at 1e-17 if it is less");
        errorPlots.add(markFailures(errors, scale, trial));
      }
      Plot time = plot("Time", row, scale, timeAxis);
      time.points(Shape.DOTS, Ink.BLUE, scale.positions(), rowTimes.alone()).key("One call");
      time.points(Shape.DOTS, Ink.GREEN, scale.positions(), rowTimes.inBatch())
          .key("Per value in a batch, binding included");
      timePlots.add(markFailures(time, scale, trial));
    }
    page.plots(errorPlots);
    page.plots(timePlots);
  }

  private static Plot plot(String what, Row row, ArgumentScale scale, Axis y) {
    return new Plot(
        what + " by " + scale.name(),
        what
            + " of "
            + row.name()
            + " on each row against "
            + scale.name()
            + ", with refused rows marked at the top.",
        Size.SMALL,
        scale.axis(),
        y);
  }

  private Plot markFailures(Plot plot, ArgumentScale scale, EvaluatorTrial trial) {
    double[] refused =
        byRow(row -> trial.outcome(row) == Outcome.REFUSED ? plot.y.value(0.97) : Double.NaN);
    double[] wrong =
        byRow(row -> trial.outcome(row) == Outcome.WRONG ? plot.y.value(0.92) : Double.NaN);
    plot.points(Shape.CROSSES, Ink.RED, scale.positions(), refused).key("Refused");
    return plot.points(Shape.TRIANGLES, Ink.BLACK, scale.positions(), wrong)
        .key("Wrong sign, or an error that is not finite");
  }

  private double[] errors(EvaluatorTrial trial) {
    return byRow(row ->
        Double.isFinite(trial.error(row)) ? Math.max(LEAST_ERROR, trial.error(row)) : Double.NaN);
  }

  private double[] byRow(IntToDoubleFunction value) {
    return IntStream.range(0, table.size()).mapToDouble(value).toArray();
  }

  /** Leaves the top of the axis free for the marks of failures. */
  private static Axis withHeadroom(DoubleStream values) {
    Axis axis = decadesAround(values.toArray());
    return Axis.logarithmic(new double[] {axis.value(0.1), axis.value(1.02)});
  }

  /** Spans at least a decade, so that noise does not look like a difference. */
  private static Axis decadesAround(double[] values) {
    return Axis.logarithmic(
        Arrays.stream(values).flatMap(value -> DoubleStream.of(value / 3, value * 3)).toArray());
  }
}
