package org.nsvt.studies.rolling;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.IntStream;
import org.nsvt.api.InvalidInputException;

/** The times at which the rows of a table end, and where each trading day starts. */
final class Timeline implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final long DAY = 86_400;

  private final long[] seconds;
  private final int[] nanos;

  /** The first row of each day, and then the number of rows. */
  final int[] dayBounds;

  Timeline(List<LocalDateTime> times) {
    seconds = times.stream().mapToLong(time -> time.toEpochSecond(ZoneOffset.UTC)).toArray();
    nanos = times.stream().mapToInt(LocalDateTime::getNano).toArray();
    for (int t = 1; t < seconds.length; t++) {
      // Within a day a clock may be put back, so only the dates must be in order.
      if (day(t) < day(t - 1)) {
        throw outOfOrder(get(t - 1), get(t));
      }
    }
    int n = seconds.length;
    dayBounds =
        IntStream.rangeClosed(0, n).filter(t -> t == 0 || t == n || day(t) != day(t - 1)).toArray();
  }

  static InvalidInputException outOfOrder(LocalDateTime before, LocalDateTime after) {
    return new InvalidInputException(
        "times must be oldest first, but " + after + " comes after " + before);
  }

  LocalDateTime get(int row) {
    return LocalDateTime.ofEpochSecond(seconds[row], nanos[row], ZoneOffset.UTC);
  }

  boolean intraday() {
    return dayBounds.length <= seconds.length;
  }

  String label(int row) {
    LocalDateTime time = get(row);
    return time.toLocalDate()
        + (intraday() ? " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time) : "");
  }

  private long day(int row) {
    return Math.floorDiv(seconds[row], DAY);
  }
}
