package org.nsvt.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Times per value, a row for each batch, with each one's ratio to the row's baseline. */
final class RatioTable {
  private final Map<Hyp2f1Arguments, Map<String, Double>> rows = new LinkedHashMap<>();
  private final Set<String> columns;

  /** Starts with these columns, of which the first is the baseline. */
  RatioTable(List<String> columns) {
    this.columns = new LinkedHashSet<>(columns);
  }

  void put(Hyp2f1Arguments batch, String column, double nanosPerValue) {
    columns.add(column);
    rows.computeIfAbsent(batch, key -> new HashMap<>()).put(column, nanosPerValue);
  }

  List<Hyp2f1Arguments> batches() {
    return List.copyOf(rows.keySet());
  }

  /** Returns the table in Markdown, padded to be read as it stands. */
  String format() {
    String baseline = columns.iterator().next();
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        Stream.concat(batches().get(0).labels().keySet().stream(), columns.stream()).toList());
    rows.forEach((batch, times) -> {
      Stream<String> key = batch.labels().values().stream();
      Stream<String> cells = columns.stream().map(column -> cell(times, column, baseline));
      lines.add(Stream.concat(key, cells).toList());
    });
    int[] widths = new int[lines.get(0).size()];
    Arrays.setAll(
        widths, i -> lines.stream().mapToInt(line -> line.get(i).length()).reduce(4, Math::max));
    lines.add(1, Arrays.stream(widths).mapToObj(width -> "-".repeat(width - 1) + ":").toList());
    StringBuilder text = new StringBuilder();
    text.append("ns per value, binding included (and as a multiple of " + baseline + ")\n\n");
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        text.append("| ")
            .append(" ".repeat(widths[i] - line.get(i).length()))
            .append(line.get(i))
            .append(' ');
      }
      text.append("|\n");
    }
    return text.toString();
  }

  /** Returns a line for each column but the baseline, with its median and least ratio. */
  String summary() {
    String baseline = columns.iterator().next();
    StringBuilder text = new StringBuilder();
    for (String column : columns) {
      Map<Hyp2f1Arguments, Double> ratios = new HashMap<>();
      rows.forEach((batch, times) -> {
        Double nanos = times.get(column);
        Double base = times.get(baseline);
        if (nanos != null && base != null && !column.equals(baseline)) {
          ratios.put(batch, nanos / base);
        }
      });
      if (!ratios.isEmpty()) {
        double[] sorted = ratios.values().stream().mapToDouble(x -> x).sorted().toArray();
        double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
        Hyp2f1Arguments worst =
            Collections.min(ratios.entrySet(), Map.Entry.comparingByValue()).getKey();
        text.append(
            String.format(
                Locale.ROOT,
                "%s: median %sx over %d rows; least %sx, at %s%n",
                column,
                round(median),
                sorted.length,
                round(sorted[0]),
                worst.labels()));
      }
    }
    return text.toString();
  }

  private static String cell(Map<String, Double> times, String column, String baseline) {
    Double nanos = times.get(column);
    Double base = times.get(baseline);
    if (nanos == null) {
      return "failed";
    }
    return base == null || column.equals(baseline)
        ? round(nanos)
        : round(nanos) + " (" + round(nanos / base) + "x)";
  }

  private static String round(double value) {
    return value < 10
        ? String.format(Locale.ROOT, "%.2f", value)
        : String.format(Locale.ROOT, "%,.0f", value);
  }
}
