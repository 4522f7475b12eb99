package org.nsvt.io.internal.text;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/** Times as the reader keeps them: nanoseconds from 1970 on the file's own clock. */
public final class Nanos {
  public static final long SECOND = 1_000_000_000L;
  public static final long DAY = 86_400 * SECOND;

  private static final int SERIAL_OF_1970 = 25_569;

  private Nanos() {}

  /** Returns the time of a spreadsheet's count of days from 1900, to a millisecond. */
  public static long fromSerial(double serial) {
    return Math.round((serial - SERIAL_OF_1970) * 86_400_000) * 1_000_000;
  }

  /** Returns the ISO date, with or without the time of day. */
  public static String text(long time, boolean withClock) {
    LocalDateTime at = toDateTime(time);
    if (!withClock) {
      return at.toLocalDate().toString();
    }
    boolean wholeMinute = at.getSecond() == 0 && at.getNano() == 0;
    return at.toLocalDate() + " " + at.toLocalTime() + (wholeMinute ? ":00" : "");
  }

  /** Returns the date and time of day. */
  public static LocalDateTime toDateTime(long time) {
    return LocalDateTime.of(
        LocalDate.ofEpochDay(Math.floorDiv(time, DAY)),
        LocalTime.ofNanoOfDay(Math.floorMod(time, DAY)));
  }

  /** Has some day more than one of these times? */
  public static boolean sharesDays(long[] sorted) {
    for (int i = 1; i < sorted.length; i++) {
      if (Math.floorDiv(sorted[i], DAY) == Math.floorDiv(sorted[i - 1], DAY)) {
        return true;
      }
    }
    return false;
  }
}
