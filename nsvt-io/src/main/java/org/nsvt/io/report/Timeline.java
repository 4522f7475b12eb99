package org.nsvt.io.report;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A horizontal axis of consecutive rows, labelled by date where they have one. Rows are evenly
 * spaced, so nights and weekends leave no gaps.
 */
final class Timeline {
  private static final Pattern DATED = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

  /** Where the year, month, day, hour, minute and second end in a label. */
  private static final int[] UNITS = {4, 7, 10, 13, 16, 19};

  private static final int DAY = 10;

  /** More rows than this are sampled to find where a unit changes: it is finer than a pixel. */
  private static final int SAMPLES = 4000;

  private final int first;
  private final int size;
  private final String noun;
  private final @Nullable IntFunction<String> dates;

  private Timeline(int first, int size, String noun, @Nullable IntFunction<String> dates) {
    this.first = first;
    this.size = size;
    this.noun = noun;
    this.dates = dates;
  }

  static Timeline numbered(int size, String noun) {
    return new Timeline(0, size, noun, null);
  }

  static Timeline of(int size, IntFunction<String> labels) {
    return of(size, labels, "Observation", "");
  }

  /** Uses the labels under {@code title} if they are ISO dates, and else counts {@code noun}. */
  static Timeline of(int size, IntFunction<String> labels, String noun, String title) {
    return size > 0 && DATED.matcher(labels.apply(0)).matches()
        ? new Timeline(0, size, title, labels)
        : numbered(size, noun);
  }

  static Timeline of(List<LocalDateTime> times) {
    boolean intraday =
        times.stream().map(LocalDateTime::toLocalDate).distinct().count() < times.size();
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(intraday ? "uuuu-MM-dd HH:mm:ss" : "uuuu-MM-dd", Locale.ROOT);
    return of(times.size(), row -> format.format(times.get(row)));
  }

  int size() {
    return size;
  }

  /** Returns the rows from this one on, which keep their labels. */
  Timeline from(int row) {
    return new Timeline(first + row, size - row, noun, dates);
  }

  /** Returns the position of each row on the axis. */
  double[] positions() {
    return IntStream.range(0, size).mapToDouble(this::position).toArray();
  }

  double position(int row) {
    return first + row + 1.0;
  }

  String label(int row) {
    return dates == null
        ? noun.toLowerCase(Locale.ROOT) + " " + (first + row + 1)
        : dates.apply(first + row);
  }

  /** Returns text such as {@code 2020-01-02 to 2020-12-31}. */
  String span() {
    if (size == 1) {
      return label(0);
    }
    return dates == null
        ? noun.toLowerCase(Locale.ROOT) + "s " + (first + 1) + " to " + (first + size)
        : label(0) + " to " + label(size - 1);
  }

  /** Returns an axis whose labels take about {@code room} characters in all. */
  Axis axis(int room) {
    double margin = Math.max(0.5, size * 0.004);
    Axis plain = Axis.between(position(0) - margin, position(size - 1) + margin).titled(noun);
    if (dates == null) {
      Axis whole = plain.wholeTicks();
      return whole.ticked(whole.ticks(), room);
    }
    int[] rows = IntStream.iterate(0, row -> row < size, row -> row + 1 + size / SAMPLES).toArray();
    List<String> labels = Arrays.stream(rows).mapToObj(this::label).toList();
    List<Axis.Tick> ticks = List.of();
    for (int unit : UNITS) {
      if (ticks.size() < 3 && unit <= labels.get(0).length()) {
        ticks = changes(rows, labels, unit);
      }
    }
    return plain.ticked(
        ticks.isEmpty() ? List.of(new Axis.Tick(position(0), label(0))) : ticks, room);
  }

  private List<Axis.Tick> changes(int[] rows, List<String> labels, int unit) {
    List<Axis.Tick> ticks = new ArrayList<>();
    for (int k = 1; k < rows.length; k++) {
      String label = labels.get(k);
      if (!label.regionMatches(0, labels.get(k - 1), 0, unit)) {
        // A time of day drops the year to make room, and always shows its minutes.
        int end = Math.min(label.length(), unit <= DAY ? unit : Math.max(unit, 16));
        ticks.add(new Axis.Tick(position(rows[k]), label.substring(unit <= DAY ? 0 : 5, end)));
      }
    }
    return ticks;
  }
}
