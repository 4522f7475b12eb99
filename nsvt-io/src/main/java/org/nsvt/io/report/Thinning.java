package org.nsvt.io.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Shortens a long series to a few points for each column of pixels, and keeps its extremes. */
final class Thinning {
  private Thinning() {}

  /** Returns, in order, where each column has its least value, its greatest, and its first gap. */
  static int[] extremes(double[] values, int columns) {
    int width = 1 + (values.length - 1) / columns;
    IntStream.Builder kept = IntStream.builder();
    for (int from = 0; from < values.length; from += width) {
      int least = -1;
      int greatest = -1;
      int gap = -1;
      for (int k = from; k < Math.min(values.length, from + width); k++) {
        if (Double.isNaN(values[k])) {
          gap = gap < 0 ? k : gap;
        } else {
          least = least < 0 || values[k] < values[least] ? k : least;
          greatest = greatest < 0 || values[k] > values[greatest] ? k : greatest;
        }
      }
      IntStream.of(least, greatest, gap).filter(k -> k >= 0).sorted().distinct().forEach(kept);
    }
    return kept.build().toArray();
  }

  /** Returns the x and y of polygons that hold the whole band, with a NaN after each polygon. */
  static double[][] outline(double[] x, double[] lower, double[] upper, int columns) {
    int width = 1 + (x.length - 1) / columns;
    List<double[]> corners = new ArrayList<>();
    Deque<double[]> polygon = new ArrayDeque<>();
    for (int from = 0; from < x.length; from += width) {
      int to = Math.min(x.length, from + width);
      OptionalDouble low = Arrays.stream(lower, from, to).filter(v -> !Double.isNaN(v)).min();
      OptionalDouble high = Arrays.stream(upper, from, to).filter(v -> !Double.isNaN(v)).max();
      boolean present = low.isPresent() && high.isPresent();
      if (present) {
        double middle = (x[from] + x[to - 1]) / 2;
        polygon.addFirst(new double[] {middle, low.getAsDouble()});
        polygon.addLast(new double[] {middle, high.getAsDouble()});
      }
      if ((!present || to == x.length) && !polygon.isEmpty()) {
        corners.addAll(polygon);
        corners.add(new double[] {x[from], Double.NaN});
        polygon.clear();
      }
    }
    return new double[][] {
      corners.stream().mapToDouble(corner -> corner[0]).toArray(),
      corners.stream().mapToDouble(corner -> corner[1]).toArray()
    };
  }
}
