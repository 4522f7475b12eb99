package org.nsvt.io.internal.returns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Remarks;

/** How far apart sorted times usually are, and where they are not. */
public final class Spacing {
  static final long HOUR = 3600 * Nanos.SECOND;
  static final long DAY = Nanos.DAY;

  /** Markets close for up to 13 days at the lunar new year. */
  private static final long LONGEST_HOLIDAY = 14 * DAY;

  /** A new spacing is this many steps, of which weekends may spoil four. */
  private static final int STRETCH = 15;

  /** The median step in nanoseconds, or 0 if there is none. */
  final long usual;

  private final long[] times;

  /** The share of steps that are close to the usual one. */
  private final double regularity;

  /** Judges local times in nanoseconds from 1970, oldest first. */
  public Spacing(long[] times) {
    this.times = times;
    // Runs of neighbours, since every fifth step could be a weekend each time.
    int runs = 25;
    int length = 41;
    long[] steps = new long[Math.max(0, Math.min(times.length - 1, runs * length))];
    for (int i = 0; i < steps.length; i++) {
      long spare = times.length - 1L - steps.length;
      steps[i] = step(1 + i + (int) (spare * (i / length) / runs));
    }
    Arrays.sort(steps);
    usual = steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
    int close = 0;
    for (long step : steps) {
      close += isNear(step, usual) ? 1 : 0;
    }
    regularity = (double) close / Math.max(1, steps.length);
  }

  /** Returns the longest step that a holiday or one missing row explains. */
  long longestOrdinary() {
    return Math.max(LONGEST_HOLIDAY, (long) (2.6 * usual));
  }

  /**
   * Describes a change of spacing or else the oddest step, if there is one.
   *
   * @param place names a row, as in "line 12"
   */
  public Optional<String> fault(IntFunction<String> place) {
    if (times.length < 6 || usual <= 0) {
      return Optional.empty();
    }
    BitSet unusual = unusualSteps();
    String change = change(unusual, place);
    return Optional.ofNullable(change == null ? oddStep(unusual, place) : change);
  }

  /** One quick pass, so that the checks look only at steps of about half or twice the usual. */
  private BitSet unusualSteps() {
    BitSet unusual = new BitSet();
    long least = (long) (usual / 1.9);
    long most = (long) (usual * 1.9);
    for (int i = 1; i < times.length; i++) {
      long step = times[i] - times[i - 1];
      if (step <= least || step >= most) {
        unusual.set(i);
      }
    }
    return unusual;
  }

  /** Do the sessions run through midnight, so that their nights fall inside the calendar days? */
  public boolean nightsFallInsideDays() {
    int days = 0;
    int seamless = 0;
    int nights = 0;
    for (int i = 1; i < times.length && usual < 3 * HOUR; i++) {
      days += isNewDay(i) ? 1 : 0;
      seamless += isNewDay(i) && step(i) <= Math.max(HOUR, usual) ? 1 : 0;
      nights += !isNewDay(i) && step(i) >= 7 * HOUR ? 1 : 0;
    }
    return nights > 0 && 3 * nights >= days && 2 * seamless >= days && seamless > 0;
  }

  /** Says so, with the remedy for times that are fixed in UTC or for those that are not. */
  public static String nightsWarning(boolean instants) {
    return "the sessions run through midnight on the clock of these times, so the days are cut in mid-session and the nights stay in; "
        + (instants
            ? "name the market's zone, as in --time-zone Australia/Sydney"
            : "write the times with their offsets, or on the market's clock");
  }

  private @Nullable String change(BitSet unusual, IntFunction<String> place) {
    for (int i = unusual.nextSetBit(0);
        i > 0 && i + STRETCH <= times.length && regularity > 0.3;
        i = unusual.nextSetBit(i + 1)) {
      long step = step(i);
      long shorter = Math.min(step, usual);
      double ratio = shorter >= DAY - HOUR && shorter < 6 * DAY ? 3.5 : 1.9;
      if (shorter > 0 && Math.max(step, usual) >= ratio * shorter && holds(i, step)) {
        int end = i;
        while (end + STRETCH < times.length && holds(end + 1, step)) {
          end++;
        }
        end += STRETCH - 1;
        while (!isNear(step(end), step)) {
          end--;
        }
        return "the spacing changes: the rows are "
            + text(step)
            + " apart from "
            + place.apply(i - 1)
            + " to "
            + place.apply(end)
            + ", but mostly "
            + text(usual)
            + " apart, and a model takes every step as equal; keep the rows of one spacing";
      }
    }
    return null;
  }

  private boolean holds(int from, long step) {
    int others = 0;
    for (int i = from; i < from + STRETCH && others <= 4; i++) {
      others += isNear(step(i), step) ? 0 : 1;
    }
    return others <= 4;
  }

  private @Nullable String oddStep(BitSet unusual, IntFunction<String> place) {
    long longest = longestOrdinary();
    long pause = usual < 6 * HOUR && regularity > 0.6 ? Math.max(10 * usual, 2 * HOUR) : longest;
    long shortest = usual >= DAY - HOUR && regularity > 0.6 ? usual / 4 : Long.MIN_VALUE;
    int[] openings = new int[24];
    List<Integer> odd = new ArrayList<>();
    for (int i = unusual.nextSetBit(0); i > 0; i = unusual.nextSetBit(i + 1)) {
      long step = step(i);
      if (step > pause || step < shortest) {
        odd.add(i);
      }
      if (step > usual && step >= HOUR && pause < longest) {
        openings[hour(i)]++;
      }
    }
    int worst = -1;
    int count = 0;
    for (int i : odd) {
      if (step(i) > longest || step(i) < shortest || !isClosure(i, openings)) {
        worst = worst < 0 || step(i) > step(worst) ? i : worst;
        count++;
      }
    }
    if (worst < 0) {
      return null;
    }
    boolean clock = Nanos.sharesDays(times);
    return "there is a "
        + (step(worst) > usual ? "gap of " : "step of only ")
        + text(step(worst))
        + " at "
        + place.apply(worst)
        + ", from "
        + Nanos.text(times[worst - 1], clock)
        + " to "
        + Nanos.text(times[worst], clock)
        + ", where the rows are mostly "
        + text(usual)
        + " apart"
        + (count > 1 ? " (and " + (count - 1) + " more such)" : "")
        + ", and a model takes every step as equal; supply the missing rows, or keep one side of it";
  }

  /** Is this pause within intraday rows a lunch break, a night, a weekend or a holiday? */
  private boolean isClosure(int i, int[] openings) {
    long days = (times[times.length - 1] - times[0]) / DAY;
    if (!isNewDay(i)) {
      return openings[hour(i)] >= Math.min(3, days + 1);
    }
    boolean closes = days < 4 || Arrays.stream(openings).sum() > Math.max(1, days / 10);
    // 1 January 1970 was a Thursday.
    long toSaturday = Math.floorMod(2 - Math.floorDiv(times[i - 1], DAY), 7);
    return closes || (toSaturday <= 1 && step(i) > DAY && step(i) < 4 * DAY);
  }

  private long step(int i) {
    return times[i] - times[i - 1];
  }

  private int hour(int i) {
    return (int) (Math.floorMod(times[i], DAY) / HOUR);
  }

  private boolean isNewDay(int i) {
    return Math.floorDiv(times[i], DAY) != Math.floorDiv(times[i - 1], DAY);
  }

  private static boolean isNear(long step, long other) {
    return Math.abs(step - other) <= 0.15 * other;
  }

  /** Returns a length of time in round words. */
  static String text(long step) {
    long[] units = {
      31_557_600 * Nanos.SECOND, 2_629_800 * Nanos.SECOND, DAY, HOUR, HOUR / 60, Nanos.SECOND
    };
    String[] nouns = {"year", "month", "day", "hour", "minute", "second"};
    for (int u = 0; u < units.length; u++) {
      double count = (double) step / units[u];
      if (count >= 2 || Math.abs(count - 1) < 0.09) {
        return Remarks.count((int) Math.round(count), nouns[u]);
      }
    }
    return Remarks.number((double) step / Nanos.SECOND) + " seconds";
  }
}
