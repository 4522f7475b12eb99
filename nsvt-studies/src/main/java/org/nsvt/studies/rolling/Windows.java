package org.nsvt.studies.rolling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;

/**
 * How a table is cut into windows. Lengths and steps count rows, or trading days: the dates that
 * have a row. The first window starts at the first row, and none is cut short. Immutable.
 */
public final class Windows implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int UNLIMITED = Integer.MAX_VALUE;

  /** Makes the default step a month for a window of a year. */
  private static final int STEPS_IN_A_WINDOW = 12;

  private final int length;
  private final boolean days;
  private final int step;
  private final boolean expanding;
  private final int limit;

  private Windows(int length, boolean days, int step, boolean expanding, int limit) {
    this.length = Limits.check("the length of a window", length, 1, UNLIMITED);
    this.days = days;
    this.step = Limits.check("the step", step, 1, UNLIMITED);
    this.expanding = expanding;
    this.limit = Limits.check("the number of windows", limit, 1, UNLIMITED);
  }

  /** Returns moving windows of this many rows, a twelfth of that apart. */
  public static Windows ofRows(int length) {
    return new Windows(length, false, Math.max(1, length / STEPS_IN_A_WINDOW), false, UNLIMITED);
  }

  /** Returns moving windows of this many trading days, a twelfth of that apart but at least one. */
  public static Windows ofDays(int length) {
    return new Windows(length, true, ofRows(length).step, false, UNLIMITED);
  }

  /** Returns the paper's 15 training periods: 4 trading days each, a day apart. */
  public static Windows paper() {
    return ofDays(4).step(1).limit(15);
  }

  /** Sets the distance between the ends of two windows, in the unit of their length. */
  public Windows step(int distance) {
    return new Windows(length, days, distance, expanding, limit);
  }

  /** Returns the distance between the ends of two windows. */
  public int step() {
    return step;
  }

  /** Chooses whether every window starts at the first row, so that they grow. */
  public Windows expanding(boolean on) {
    return new Windows(length, days, step, on, limit);
  }

  /** Keeps only this many windows, the earliest. */
  public Windows limit(int count) {
    return new Windows(length, days, step, expanding, count);
  }

  /** Returns the most windows that are kept, if there is a limit. */
  public OptionalInt limit() {
    return limit == UNLIMITED ? OptionalInt.empty() : OptionalInt.of(limit);
  }

  /** Returns the length of the first window. */
  public int length() {
    return length;
  }

  /** Says whether the unit is the trading day, and not the row. */
  public boolean inDays() {
    return days;
  }

  /**
   * Returns the windows of a table.
   *
   * @throws InvalidInputException if it is too short for one, or has no dates to count days by
   */
  public List<Window> over(ReturnTable table) {
    return over(table, 0);
  }

  /** Returns the windows of a table that at least {@code reserve} more rows or days follow. */
  public List<Window> over(ReturnTable table, int reserve) {
    int available = days ? table.dayBounds().length - 1 : table.size();
    long last = (long) available - Limits.check("the reserve", reserve, 0, UNLIMITED);
    if (length > last) {
      throw new InvalidInputException(
          "a window needs "
              + count(length)
              + (reserve > 0 ? " and " + reserve + " more after it" : "")
              + ", but the returns cover "
              + count(available)
              + "; use a shorter window");
    }
    List<Window> windows = new ArrayList<>();
    for (long end = length; end <= last && windows.size() < limit; end += step) {
      int from = expanding ? 0 : row(table, (int) end - length);
      windows.add(table.window(windows.size(), from, row(table, (int) end)));
    }
    return List.copyOf(windows);
  }

  /** Returns the row that lies {@code count} rows or trading days after the end of a window. */
  public int rowAfter(ReturnTable table, Window window, int count) {
    return row(
        table, (days ? Arrays.binarySearch(table.dayBounds(), window.to()) : window.to()) + count);
  }

  /** Says whether every window begins at the first row. */
  public boolean isExpanding() {
    return expanding;
  }

  /** Returns the settings by the names of their command-line options. */
  public Map<String, String> describe() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("window", text(length));
    options.put("step", text(step));
    options.put("expanding", Boolean.toString(expanding));
    limit().ifPresent(count -> options.put("windows", Integer.toString(count)));
    return Collections.unmodifiableMap(options);
  }

  /** Returns the settings in words, such as {@code 4 trading days, moving by 1}. */
  @Override
  public String toString() {
    return count(length) + (expanding ? ", growing by " : ", moving by ") + step;
  }

  private int row(ReturnTable table, int unit) {
    return days ? table.dayBounds()[unit] : unit;
  }

  private String text(int units) {
    return units + (days ? "d" : "");
  }

  private String count(int units) {
    return units + (days ? " trading day" : " row") + (units == 1 ? "" : "s");
  }
}
