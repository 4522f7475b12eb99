package org.nsvt.io.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Text;

/**
 * A correlation matrix as a table of tinted cells, which stays legible at any width: blue for
 * positive and orange for negative.
 */
record HeatMap(String caption, List<String> names, List<Row> rows) {
  /** The share of its ink that a correlation of 1 gets, which leaves dark text readable. */
  private static final double STRONGEST = 0.7;

  record Cell(String text, String colour) {}

  record Row(String name, List<Cell> cells) {}

  /** Takes the first rows and columns of a matrix, one for each name. */
  static HeatMap of(String caption, List<String> names, double[][] correlation) {
    return new HeatMap(
        caption,
        names,
        IntStream.range(0, names.size())
            .mapToObj(i ->
                new Row(
                    names.get(i),
                    Arrays.stream(correlation[i], 0, names.size())
                        .mapToObj(HeatMap::cell)
                        .toList()))
            .toList());
  }

  private static Cell cell(double correlation) {
    int opacity = (int) Math.round(255 * STRONGEST * Math.abs(correlation));
    return new Cell(
        Text.fixed(correlation, 2),
        (correlation < 0 ? Ink.RED : Ink.BLUE).css() + Format.plain("%02x", opacity));
  }
}
