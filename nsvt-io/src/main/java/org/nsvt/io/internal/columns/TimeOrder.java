package org.nsvt.io.internal.columns;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Remarks;

/** Puts dated rows oldest first, with one row for each time. */
final class TimeOrder {
  private static final long HOUR = 3600 * Nanos.SECOND;

  private TimeOrder() {}

  /**
   * Returns the rows oldest first.
   *
   * @param compared the leading columns in which two rows of one time must not differ
   */
  static Block sort(Block block, int compared) {
    int rises = steps(block, 1);
    if (rises >= block.size - 1) {
      return block;
    }
    int falls = steps(block, -1);
    if (falls == block.size - 1) {
      return block.reversed();
    }
    Block local = block.offsets == null ? overClockChanges(block, falls > rises) : null;
    if (local != null) {
      return local;
    }
    if (firstRepeat(block) >= 0) {
      return sort(merged(block, compared, falls == 0), compared);
    }
    int swapped = directionIfSwapped(block);
    if (swapped != 0) {
      throw block.remarks.refuse(
          "day and month are swapped wherever the day is 12 or less, as happens when a spreadsheet opens dates from another country; use the file as it was downloaded"
              + (swapped > 0 ? fileOrder(block) : ""));
    }
    int odd = 1;
    while ((block.instant(odd) > block.instant(odd - 1)) == (rises >= falls)) {
      odd++;
    }
    block.remarks.warn(
        "the rows were out of order, first at lines "
            + block.lines[odd - 1]
            + " and "
            + block.lines[odd]
            + ", and were sorted by time; check that no date is mistyped");
    long[] sorted = sortedInstants(block);
    int[] rows = new int[block.size];
    for (int i = 0; i < rows.length; i++) {
      rows[Arrays.binarySearch(sorted, block.instant(i))] = i;
    }
    Block result = block.select(rows);
    result.reordered = true;
    return result;
  }

  /** Returns the first row whose time another row has too, or -1. */
  static int firstRepeat(Block block) {
    long[] sorted = sortedInstants(block);
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        int row = 0;
        while (block.instant(row) != sorted[i]) {
          row++;
        }
        return row;
      }
    }
    return -1;
  }

  private static int steps(Block block, int direction) {
    int steps = 0;
    for (int i = 1; i < block.size; i++) {
      steps += Long.compare(block.instant(i), block.instant(i - 1)) == direction ? 1 : 0;
    }
    return steps;
  }

  /** Keeps one row for each time, so long as the others add no different value. */
  private static Block merged(Block block, int compared, boolean neverFalls) {
    long[] sorted = sortedInstants(block);
    int[] firstAt = new int[block.size];
    Arrays.fill(firstAt, -1);
    int[] kept = new int[block.size];
    int size = 0;
    int firstDropped = -1;
    for (int row = 0; row < block.size; row++) {
      int slot = Arrays.binarySearch(sorted, block.instant(row));
      int first = firstAt[slot];
      if (first < 0) {
        firstAt[slot] = row;
        kept[size++] = row;
        continue;
      }
      firstDropped = firstDropped < 0 ? row : firstDropped;
      for (int j = 0; j < block.values.length; j++) {
        double[] values = block.values[j];
        if (Double.isNaN(values[first])) {
          values[first] = values[row];
        } else if (j < compared && !Double.isNaN(values[row]) && values[row] != values[first]) {
          throw conflict(block, first, row, neverFalls);
        }
      }
    }
    block.remarks.dropped += block.size - size;
    block.remarks.note(
        "Skipped "
            + Remarks.count(block.size - size, "row")
            + " with a repeated time and no different value, first at line "
            + block.lines[firstDropped]
            + ".");
    return block.select(Arrays.copyOf(kept, size));
  }

  /** File order would reverse falling dates, and would weave several daily series into one. */
  private static InvalidInputException conflict(
      Block block, int first, int row, boolean neverFalls) {
    boolean clocked = block.times[row] % Nanos.DAY != 0;
    boolean woven = steps(block, 0) > block.size / 3;
    return block.remarks.refuse(
        block.lines[row],
        "the time "
            + Nanos.text(block.times[row], clocked)
            + " is repeated from line "
            + block.lines[first]
            + " with another value; "
            + (woven
                ? "keep one row for each time, and give each series its own column or ticker"
                : "remove one of the rows" + (neverFalls ? fileOrder(block) : "")));
  }

  private static String fileOrder(Block block) {
    return block.remarks.isSecond() ? "" : ", or pass --time none to take the rows in file order";
  }

  /** Returns the rows if they are in order but for hours that a local clock repeats, or null. */
  private static @Nullable Block overClockChanges(Block block, boolean newestFirst) {
    int[] offsets = new int[block.size];
    long lastChange = Long.MIN_VALUE;
    int line = 0;
    for (int i = 1; i < block.size; i++) {
      int row = newestFirst ? block.size - 1 - i : i;
      int before = newestFirst ? row + 1 : row - 1;
      long time = block.times[row];
      // The spring change is not seen, so the hour is given back at the first longer step.
      offsets[i] = time - block.times[before] > HOUR ? 0 : offsets[i - 1];
      if (time <= block.times[before]) {
        // The hour must start over: a step back and one of the usual steps make it up.
        long usual = i < 2 ? 0 : block.times[before] - block.times[newestFirst ? row + 2 : row - 2];
        if (block.times[before] - time + usual != HOUR
            || !isNightOfChange(time)
            || time < lastChange + 100 * Nanos.DAY) {
          return null;
        }
        lastChange = time;
        offsets[i] = Math.max(offsets[i] - 60, -18 * 60);
        line = line == 0 ? block.lines[row] : line;
      }
    }
    block.remarks.note(
        "The clock is put back an hour at line "
            + line
            + "; that hour's rows were taken in the file's order.");
    Block result = newestFirst ? block.reversed() : block;
    result.offsets = offsets;
    result.inferredOffsets = true;
    return result;
  }

  /** Clocks go back early on a Sunday, in the northern or the southern autumn. */
  private static boolean isNightOfChange(long time) {
    LocalDateTime at = Nanos.toDateTime(time + HOUR);
    return at.getDayOfWeek() == DayOfWeek.SUNDAY
        && at.getHour() <= 4
        && List.of(2, 3, 4, 9, 10, 11).contains(at.getMonthValue());
  }

  /** Returns the way the rows would run if day and month changed places wherever they can, or 0. */
  private static int directionIfSwapped(Block block) {
    boolean rises = false;
    boolean falls = false;
    long previous = 0;
    for (int i = 0; i < block.size && !(rises && falls); i++) {
      LocalDate date = Nanos.toDateTime(block.times[i]).toLocalDate();
      int day = date.getDayOfMonth();
      long swapped =
          (day > 12 ? date : LocalDate.of(date.getYear(), day, date.getMonthValue())).toEpochDay();
      rises |= i > 0 && swapped > previous;
      falls |= i > 0 && swapped < previous;
      previous = swapped;
    }
    return block.size <= 12 || rises == falls ? 0 : rises ? 1 : -1;
  }

  private static long[] sortedInstants(Block block) {
    long[] sorted = new long[block.size];
    Arrays.setAll(sorted, block::instant);
    Arrays.sort(sorted);
    return sorted;
  }
}
