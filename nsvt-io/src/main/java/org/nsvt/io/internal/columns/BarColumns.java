package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.Kind;

/** Recognises open, high, low and close in a file with no header, by how they bound each other. */
final class BarColumns {
  /** The places of the open or close, the high, the low, and the close or open. */
  private static final int[][] ORDERS = {
    {0, 1, 2, 3}, {0, 2, 1, 3}, {0, 2, 3, 1}, {0, 3, 2, 1}, {2, 0, 1, 3}, {2, 1, 0, 3}
  };

  private BarColumns() {}

  /** Returns names for the leading columns, empty where unknown, or none if there are no bars. */
  static List<String> names(List<Row> body, Kind[] kinds) {
    for (int first = 0; first + 3 < kinds.length && body.size() >= 5; first++) {
      List<String> bar = kinds[first] == Kind.NUMBER ? bar(body, first) : List.of();
      if (!bar.isEmpty()) {
        List<String> names = new ArrayList<>(Collections.nCopies(first, ""));
        names.addAll(bar);
        int close = first + bar.indexOf("close");
        if (follows(body, first + 4, close)) {
          names.add("adj close");
        } else if (first > 0 && follows(body, first - 1, close)) {
          names.set(first - 1, "adj close");
        }
        return List.copyOf(names);
      }
    }
    return List.of();
  }

  /** Names four columns in any order. The open is the one that stays near the close before it. */
  private static List<String> bar(List<Row> body, int first) {
    for (int[] order : ORDERS) {
      int one = first + order[0];
      int other = first + order[3];
      if (areBars(body, one, first + order[1], first + order[2], other)) {
        boolean falls = false;
        for (int cell = first - 1; cell >= 0; cell--) {
          int direction =
              Layout.isCounter(body, cell) && cell < first - 1 ? 0 : Direction.of(body, cell);
          falls = direction == 0 ? falls : direction < 0;
        }
        double ifOpens = falls ? gaps(body, other, one) : gaps(body, one, other);
        double ifCloses = falls ? gaps(body, one, other) : gaps(body, other, one);
        double clear = body.size() < 20 ? 0.5 : 0.75;
        boolean closes = ifCloses < clear * ifOpens;
        if (closes || ifOpens < clear * ifCloses || Arrays.equals(order, ORDERS[0])) {
          String[] names = new String[4];
          names[order[0]] = closes ? "close" : "open";
          names[order[1]] = "high";
          names[order[2]] = "low";
          names[order[3]] = closes ? "open" : "close";
          return List.of(names);
        }
      }
    }
    return List.of();
  }

  /** Sums the distances from one column to another in the row above. */
  private static double gaps(List<Row> body, int cell, int above) {
    double sum = 0;
    for (int i = 1; i < body.size(); i++) {
      double gap =
          Math.abs(Math.log(body.get(i).roughNumber(cell) / body.get(i - 1).roughNumber(above)));
      // A split would outweigh all the other rows.
      sum += Double.isNaN(gap) ? 0 : Math.min(gap, 0.1);
    }
    return sum;
  }

  private static boolean areBars(List<Row> body, int first, int highest, int lowest, int last) {
    int bounded = 0;
    for (Row row : body) {
      double open = row.roughNumber(first);
      double high = row.roughNumber(highest);
      double low = row.roughNumber(lowest);
      double close = row.roughNumber(last);
      bounded += low > 0 && low <= Math.min(open, close) && high >= Math.max(open, close) ? 1 : 0;
    }
    // Four unrelated prices can keep this order too, but they do not move together.
    return bounded >= 0.9 * body.size() && crosses(body, first, last);
  }

  private static boolean crosses(List<Row> body, int open, int close) {
    boolean rose = false;
    boolean fell = false;
    for (Row row : body) {
      rose |= row.roughNumber(close) >= row.roughNumber(open);
      fell |= row.roughNumber(close) <= row.roughNumber(open);
    }
    return rose && fell;
  }

  /** Does a column keep its ratio to another from row to row, but for the odd dividend? */
  private static boolean follows(List<Row> body, int cell, int leader) {
    int steady = 0;
    double previous = Double.NaN;
    for (Row row : body) {
      double ratio = row.roughNumber(cell) / row.roughNumber(leader);
      steady += Math.abs(ratio / previous - 1) < 5e-4 && ratio <= 1 ? 1 : 0;
      previous = ratio;
    }
    boolean moves = body.get(0).roughNumber(cell) != body.get(body.size() - 1).roughNumber(cell);
    return moves && steady >= 0.9 * (body.size() - 1);
  }
}
