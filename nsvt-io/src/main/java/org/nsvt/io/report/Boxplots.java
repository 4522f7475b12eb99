package org.nsvt.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.report.Plot.Shape;

/** Tukey's boxplots in groups: each group has one box for each of the things compared. */
final class Boxplots {
  private static final double WHISKER = 1.5;
  private static final double GROUP_WIDTH = 0.76;

  private final List<String> groups;
  private final List<String> compared;
  private final List<Box> boxes = new ArrayList<>();

  private record Box(
      int group,
      int member,
      double low,
      double lowerQuartile,
      double median,
      double upperQuartile,
      double high,
      double[] outliers) {}

  Boxplots(List<String> groups, List<String> compared) {
    this.groups = groups;
    this.compared = compared;
  }

  /** Adds a box, unless there are no values. */
  void add(String group, String member, double[] values) {
    if (values.length == 0) {
      return;
    }
    double lower = Distributions.quantile(values, 0.25);
    double upper = Distributions.quantile(values, 0.75);
    double reach = WHISKER * (upper - lower);
    double low = Arrays.stream(values).filter(v -> v >= lower - reach).min().orElse(lower);
    double high = Arrays.stream(values).filter(v -> v <= upper + reach).max().orElse(upper);
    boxes.add(
        new Box(
            groups.indexOf(group),
            compared.indexOf(member),
            low,
            lower,
            Distributions.quantile(values, 0.5),
            upper,
            high,
            Arrays.stream(values).filter(v -> v < low || v > high).toArray()));
  }

  boolean isEmpty() {
    return boxes.isEmpty();
  }

  /** Returns what an axis should cover: the whiskers, and the outliers that are near them. */
  DoubleStream extent() {
    double low = boxes.stream().mapToDouble(Box::low).min().orElseThrow();
    double high = boxes.stream().mapToDouble(Box::high).max().orElseThrow();
    double reach = (high - low) / 2;
    return DoubleStream.concat(
        DoubleStream.of(low, high),
        boxes.stream()
            .flatMapToDouble(box -> Arrays.stream(box.outliers))
            .filter(value -> low - reach <= value && value <= high + reach));
  }

  Plot plot(String title, Plot.Size size, String groupTitle, Axis y) {
    String description =
        "Boxplots of "
            + title
            + ". Medians: "
            + boxes.stream()
                .limit(16)
                .map(box ->
                    compared.get(box.member)
                        + " at "
                        + groups.get(box.group)
                        + ", "
                        + Text.number(box.median))
                .collect(Collectors.joining("; "))
            + (boxes.size() > 16 ? "; and more." : ".");
    Plot plot =
        new Plot(
            title, description, size, Axis.categories(groups, size.room).titled(groupTitle), y);
    boxes.forEach(box -> drawBox(plot, box));
    boxes.forEach(box -> drawOutliers(plot, box));
    return plot;
  }

  private void drawBox(Plot plot, Box box) {
    double x = centre(box);
    double half = 0.42 * GROUP_WIDTH / Math.max(2, compared.size());
    plot.segment(Shape.HAIRLINE, Ink.BLACK, x, box.low, x, box.high)
        .box(Ink.series(box.member), x - half, x + half, box.lowerQuartile, box.upperQuartile)
        .key(compared.get(box.member))
        .segment(Shape.LINE, Ink.BLACK, x - half, box.median, x + half, box.median);
  }

  private void drawOutliers(Plot plot, Box box) {
    double[] near = Arrays.stream(box.outliers).filter(value -> isShown(plot, value)).toArray();
    double[] far =
        DoubleStream.concat(Arrays.stream(box.outliers), DoubleStream.of(box.low, box.high))
            .filter(value -> !isShown(plot, value))
            .toArray();
    plot.points(Shape.DOTS, Ink.GREY, Arrays.stream(near).map(value -> centre(box)).toArray(), near)
        .points(
            Shape.TRIANGLES, Ink.BLACK, Arrays.stream(far).map(value -> centre(box)).toArray(), far)
        .key("Values beyond the axis");
  }

  private static boolean isShown(Plot plot, double value) {
    return plot.y.low() <= value && value <= plot.y.high();
  }

  private double centre(Box box) {
    return box.group + GROUP_WIDTH * ((box.member + 0.5) / compared.size() - 0.5);
  }
}
