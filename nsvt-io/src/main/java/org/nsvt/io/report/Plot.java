package org.nsvt.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What a plot shows, free of any graphics class. Marks are kept as fractions of the plot's width
 * and height, thinned to what pixels can show. A NaN breaks a line or an area.
 */
final class Plot {
  /** A plot fills a row of the page, or shares it with one other or with several. */
  enum Size {
    WIDE(900, 250, 72),
    HALF(420, 240, 36),
    SMALL(240, 170, 27);

    final int width;
    final int height;

    /** The characters that fit under it. A phone shows every other label of a wide plot. */
    final int room;

    Size(int width, int height, int room) {
      this.width = width;
      this.height = height;
      this.room = room;
    }
  }

  enum Shape {
    AREA("■"),
    HAIRLINE("─"),
    LINE("━"),
    DASHES("╍"),
    DOTS("•"),
    DISCS("●"),
    CROSSES("×"),
    TRIANGLES("▲");

    final String symbol;

    Shape(String symbol) {
      this.symbol = symbol;
    }
  }

  record Mark(Shape shape, Ink ink, double[] x, double[] y) {}

  record Key(Shape shape, Ink ink, String name) {}

  /** Points beyond the axis are drawn this far inside it, so that they show whole. */
  private static final double INSET = 0.02;

  final String title;
  final String description;
  final Size size;
  final Axis x;
  final Axis y;
  final List<Mark> marks = new ArrayList<>();
  final Set<Key> keys = new LinkedHashSet<>();

  /** The description stands in for the picture, for a reader who cannot see it. */
  Plot(String title, String description, Size size, Axis x, Axis y) {
    this.title = title;
    this.description = description;
    this.size = size;
    this.x = x;
    this.y = y;
    y.ticks().forEach(tick -> level(Shape.HAIRLINE, Ink.GRID, tick.value()));
  }

  /** Names the last mark in the legend, if it drew anything. */
  Plot key(String name) {
    Mark last = marks.get(marks.size() - 1);
    if (Arrays.stream(last.y).anyMatch(Double::isFinite)) {
      keys.add(new Key(last.shape, last.ink, name));
    }
    return this;
  }

  /** Joins the points as they come. With {@link Shape#AREA} they are the corners of polygons. */
  Plot path(Shape shape, Ink ink, double[] xs, double[] ys) {
    marks.add(new Mark(shape, ink, place(x, xs, -1), place(y, ys, -1)));
    return this;
  }

  /** Draws a series whose x increases. */
  Plot line(Shape shape, Ink ink, double[] xs, double[] ys) {
    int[] kept = Thinning.extremes(ys, 2 * size.width);
    double[] across = pick(xs, kept);
    double[] up = pick(ys, kept);
    return points(Shape.DOTS, ink, across, lonely(up)).path(shape, ink, across, up);
  }

  /** Fills between two series whose x increases. */
  Plot band(Ink ink, double[] xs, double[] lower, double[] upper) {
    double[][] outline = Thinning.outline(xs, lower, upper, 2 * size.width);
    return path(Shape.AREA, ink, outline[0], outline[1]);
  }

  Plot box(Ink ink, double left, double right, double bottom, double top) {
    return path(
        Shape.AREA,
        ink,
        new double[] {left, right, right, left},
        new double[] {bottom, bottom, top, top});
  }

  Plot segment(Shape shape, Ink ink, double x0, double y0, double x1, double y1) {
    return path(shape, ink, new double[] {x0, x1}, new double[] {y0, y1});
  }

  Plot level(Shape shape, Ink ink, double value) {
    return segment(shape, ink, x.low(), value, x.high(), value);
  }

  Plot upright(Shape shape, Ink ink, double value) {
    return segment(shape, ink, value, y.low(), value, y.high());
  }

  /** Draws a marker at each point, once for each pixel. One beyond the axis sits at its end. */
  Plot points(Shape shape, Ink ink, double[] xs, double[] ys) {
    double[] across = place(x, xs, 0);
    double[] up = place(y, ys, INSET);
    Set<Long> taken = new HashSet<>();
    int[] kept =
        IntStream.range(0, up.length)
            .filter(k -> !Double.isNaN(up[k]))
            .filter(k ->
                taken.add(
                    Math.round(across[k] * size.width) << 16 | Math.round(up[k] * size.height)))
            .toArray();
    marks.add(new Mark(shape, ink, pick(across, kept), pick(up, kept)));
    return this;
  }

  static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(k -> values[k]).toArray();
  }

  /** Keeps the values with no neighbour, which a line would not show. */
  private static double[] lonely(double[] values) {
    IntPredicate gap = k -> k < 0 || k == values.length || Double.isNaN(values[k]);
    return IntStream.range(0, values.length)
        .mapToDouble(k -> gap.test(k - 1) && gap.test(k + 1) ? values[k] : Double.NaN)
        .toArray();
  }

  private static double[] place(Axis axis, double[] values, double inset) {
    return Arrays.stream(values)
        .map(value -> Math.max(inset, Math.min(1 - inset, axis.fraction(value))))
        .toArray();
  }
}
