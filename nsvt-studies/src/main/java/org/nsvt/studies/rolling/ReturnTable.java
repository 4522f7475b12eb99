package org.nsvt.studies.rolling;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;

/**
 * Returns of one or more responses and their regressors, on common rows, oldest first. Immutable.
 * For prices within the day, see {@link Intraday}.
 */
public final class ReturnTable implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String[] names;
  private final int responses;
  private final double[][] columns;
  private final @Nullable Timeline timeline;

  /** For each response, the return between the end of the row before and the start of each row. */
  private final double @Nullable [][] skipped;

  /** Each response with its variance regressors and measure, once it has been given either. */
  private final @Nullable Series[] described;

  ReturnTable(
      List<Column> sources,
      int responses,
      double[][] columns,
      double @Nullable [][] skipped,
      @Nullable Timeline timeline) {
    this.names = sources.stream().map(Column::name).toArray(String[]::new);
    this.responses = responses;
    this.columns = columns;
    this.skipped = skipped;
    this.timeline = timeline;
    this.described = new Series[responses];
  }

  private ReturnTable(ReturnTable other) {
    this.names = other.names;
    this.responses = other.responses;
    this.columns = other.columns;
    this.skipped = other.skipped;
    this.timeline = other.timeline;
    this.described = other.described.clone();
  }

  /** Returns a table without times. If any column holds prices, the first row only starts them. */
  public static ReturnTable of(List<Column> responses, List<Column> regressors) {
    return build(null, responses, regressors);
  }

  /**
   * Returns a table with a time for each row. If any column holds prices, the first row only starts
   * them, and every step from one row to the next gives a return.
   */
  public static ReturnTable of(
      List<LocalDateTime> times, List<Column> responses, List<Column> regressors) {
    return build(times, responses, regressors);
  }

  private static ReturnTable build(
      @Nullable List<LocalDateTime> times, List<Column> responses, List<Column> regressors) {
    List<Column> all = join(responses, regressors);
    int rows = times == null ? all.get(0).values().length : times.size();
    int first = all.stream().anyMatch(column -> column.kind() == Column.Kind.PRICES) ? 1 : 0;
    if (rows <= first) {
      throw new InvalidInputException("there are too few rows to give a return: " + rows);
    }
    double[][] columns = new double[all.size()][];
    for (int j = 0; j < columns.length; j++) {
      Column column = all.get(j);
      column.check(rows, false);
      columns[j] =
          column.kind() == Column.Kind.PRICES
              ? Series.ofPrices(column.values()).response()
              : Arrays.copyOfRange(column.values(), first, rows);
    }
    Timeline timeline = times == null ? null : new Timeline(times.subList(first, rows));
    return new ReturnTable(all, responses.size(), columns, null, timeline);
  }

  /** Returns the responses and then the regressors, once their names are checked. */
  static List<Column> join(List<Column> responses, List<Column> regressors) {
    if (responses.isEmpty()) {
      throw new InvalidInputException("there is no response; give at least one");
    }
    for (List<Column> group : List.of(responses, regressors)) {
      Set<String> seen = new HashSet<>();
      for (Column column : group) {
        if (!seen.add(column.name())) {
          throw new InvalidInputException(column.name() + " is given twice; rename one");
        }
      }
    }
    return Stream.concat(responses.stream(), regressors.stream()).toList();
  }

  /**
   * Returns this table with more {@linkplain Series#withVarianceRegressors variance regressors},
   * one value a row.
   */
  public ReturnTable withVarianceRegressors(List<String> addedNames, double[]... added) {
    ReturnTable copy = new ReturnTable(this);
    for (int j = 0; j < responses && added.length + addedNames.size() > 0; j++) {
      copy.described[j] = whole(j).withVarianceRegressors(addedNames, added);
    }
    return copy;
  }

  /**
   * Returns this table with a {@linkplain Series#withMeasure measure} of one response's variance.
   */
  public ReturnTable withMeasure(String response, double... values) {
    ReturnTable copy = new ReturnTable(this);
    int j = position(response);
    copy.described[j] = whole(j).withMeasure(values);
    return copy;
  }

  private Series whole(int j) {
    Series series = described[j];
    return series == null ? Series.of(columns[j]) : series;
  }

  /** Returns the number of rows. */
  public int size() {
    return columns[0].length;
  }

  /** Returns the names of the responses. */
  public List<String> responses() {
    return List.of(Arrays.copyOf(names, responses));
  }

  /** Returns the names of the regressors. */
  public List<String> regressors() {
    return List.of(Arrays.copyOfRange(names, responses, names.length));
  }

  /** Returns the time at which a row ends, if the table has times. */
  public Optional<LocalDateTime> time(int row) {
    return Optional.ofNullable(timeline).map(times -> times.get(row));
  }

  /** Says whether some day has more than one row. */
  public boolean intraday() {
    return timeline != null && timeline.intraday();
  }

  /** Returns a row's time as text, or its number from 1 if the table has no times. */
  public String label(int row) {
    return timeline == null
        ? Integer.toString(Objects.checkIndex(row, size()) + 1)
        : timeline.label(row);
  }

  /** Returns the rows from {@code from} up to but not including {@code to}, with their labels. */
  public Window window(int index, int from, int to) {
    if (from < 0 || from >= to || to > size()) {
      throw new InvalidInputException(
          "the rows [" + from + ", " + to + ") are no window of a table of " + size());
    }
    return new Window(index, from, to, label(from), label(to - 1));
  }

  /** Returns one response with the regressors and any measure, inside a window. */
  public Series series(String response, Window window) {
    double[][] regressors = new double[names.length - responses][];
    Arrays.setAll(regressors, j -> slice(columns[responses + j], window));
    int at = position(response);
    Series whole = described[at];
    Series own =
        whole == null
            ? Series.of(slice(columns[at], window))
            : whole.slice(window.from(), window.to());
    return own.withRegressors(regressors(), regressors);
  }

  /**
   * Returns what a holder of a response earned on each row of a window, from the end of the row
   * before. Unlike {@link #series}, this includes the nights that {@link Intraday} left out.
   */
  public double[] heldReturns(String response, Window window) {
    int j = position(response);
    double[] returns = slice(columns[j], window);
    if (skipped != null) {
      for (int t = 0; t < returns.length; t++) {
        returns[t] += skipped[j][window.from() + t];
      }
    }
    return returns;
  }

  int[] dayBounds() {
    if (timeline == null) {
      throw new InvalidInputException(
          "windows in trading days need dates, but the data have none; count them in rows");
    }
    return timeline.dayBounds;
  }

  private double[] slice(double[] column, Window window) {
    Objects.checkFromToIndex(window.from(), window.to(), size());
    return Arrays.copyOfRange(column, window.from(), window.to());
  }

  private int position(String response) {
    int j = Arrays.asList(names).indexOf(response);
    if (j < 0 || j >= responses) {
      throw new InvalidInputException(
          "there is no response '" + response + "'; there are " + String.join(", ", responses()));
    }
    return j;
  }
}
