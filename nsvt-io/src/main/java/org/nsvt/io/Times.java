package org.nsvt.io;

import java.time.LocalDateTime;
import org.nsvt.io.internal.text.Nanos;

/**
 * The times of a run of rows, oldest first, on the file's own clock: an offset such as +01:00
 * orders the rows but does not move them, and epoch numbers are in UTC. Immutable, eight bytes a
 * row.
 */
public final class Times {
  private final long[] nanos;
  private final boolean intraday;

  /** Takes over local times, in nanoseconds from 1970. */
  Times(long[] nanos) {
    this.nanos = nanos;
    this.intraday = Nanos.sharesDays(nanos);
  }

  /** Returns the number of rows. */
  public int size() {
    return nanos.length;
  }

  /** Returns the time of a row; a plain date is its midnight. */
  public LocalDateTime get(int index) {
    return Nanos.toDateTime(nanos[index]);
  }

  /** Returns whether some day has more than one row. */
  public boolean intraday() {
    return intraday;
  }

  /** Returns {@code 2021-01-04}, or {@code 2021-01-04 09:30:00} if the rows are intraday. */
  public String label(int index) {
    return Nanos.text(nanos[index], intraday);
  }
}
