package org.nsvt.io.internal.columns;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.text.Nanos;

/**
 * Named columns of one length. Nothing is copied, and nothing may be changed.
 *
 * @param times each row's local time in nanoseconds from 1970, or null if the rows have no dates
 * @param offsets the minutes by which each time is ahead of UTC, or null if that is not known
 */
public record Frame(
    List<String> names, double[][] columns, long @Nullable [] times, int @Nullable [] offsets) {
  /** Returns the number of rows. */
  public int size() {
    return columns[0].length;
  }

  /** Says whether some day has more than one row. */
  public boolean intraday() {
    return times != null && Nanos.sharesDays(times);
  }
}
