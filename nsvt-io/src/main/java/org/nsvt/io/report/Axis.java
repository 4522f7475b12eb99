package org.nsvt.io.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nsvt.io.internal.format.Text;

/** The range, scale and labels of one side of a plot. */
record Axis(double low, double high, boolean log, List<Tick> ticks, String title) {
  private static final double MARGIN = 0.05;
  private static final int MOST_TICKS = 7;

  /** Values this many times the typical one call for a logarithmic scale. */
  private static final double SKEWED = 10;

  /** Nothing further than this factor from the typical value may widen such a scale. */
  private static final double REACH = 40;

  /** Sizes between this and its inverse leave room for margins and steps. */
  private static final double HUGE = 1e290;

  record Tick(double value, String label) {}

  static Axis between(double low, double high) {
    return new Axis(low, high, false, roundTicks(low, high), "");
  }

  /** Covers every finite value, with a margin. */
  static Axis covering(double[]... values) {
    double[] range = range(Arrays.stream(values).flatMapToDouble(Arrays::stream));
    double span = range[1] - range[0];
    double size = Math.max(Math.abs(range[0]), Math.abs(range[1]));
    double margin = size < 1 / HUGE ? 1 : MARGIN * (span > 1e-9 * size ? span : size);
    return between(range[0] - margin, range[1] + margin);
  }

  /** Covers every finite positive value on a logarithmic scale. */
  static Axis logarithmic(double[] values) {
    double[] powers = range(Arrays.stream(values).map(Math::log10));
    double margin = MARGIN * Math.max(0.1, powers[1] - powers[0]);
    double low = Math.pow(10, powers[0] - margin);
    double high = Math.pow(10, powers[1] + margin);
    List<Tick> ticks = high < 5 * low ? roundTicks(low, high) : decadeTicks(low, high);
    return new Axis(low, high, true, ticks, "");
  }

  /**
   * Covers the values, unless some have run away as ν does towards its edge at 10⁶: the scale is
   * then logarithmic, and stops short of them. Values under 1, such as ρ, cannot run away.
   */
  static Axis around(double typical, double[] values) {
    double[] range = range(Arrays.stream(values));
    if (range[0] <= 0 || typical <= 0 || range[1] <= Math.max(1, SKEWED * typical)) {
      return covering(values);
    }
    return logarithmic(
        new double[] {Math.max(range[0], typical / REACH), Math.min(range[1], typical * REACH)});
  }

  /** Has one slot for each name, centred on 0, 1, 2 and so on. */
  static Axis categories(List<String> names, int room) {
    return between(-0.5, names.size() - 0.5)
        .ticked(
            IntStream.range(0, names.size()).mapToObj(k -> new Tick(k, names.get(k))).toList(),
            room);
  }

  Axis titled(String text) {
    return new Axis(low, high, log, ticks, text);
  }

  /** Keeps evenly spaced ticks whose labels take about {@code room} characters in all. */
  Axis ticked(List<Tick> all, int room) {
    int longest = all.stream().mapToInt(tick -> tick.label.length()).max().orElse(0);
    int most = Math.max(1, room / (longest + 2));
    int step = (all.size() + most - 1) / most;
    List<Tick> kept =
        IntStream.range(0, all.size()).filter(k -> k % step == 0).mapToObj(all::get).toList();
    return new Axis(low, high, log, kept, title);
  }

  Axis wholeTicks() {
    List<Tick> whole = ticks.stream().filter(tick -> tick.value == Math.rint(tick.value)).toList();
    return new Axis(low, high, log, whole, title);
  }

  /** Returns 0 at the low end and 1 at the high end. NaN, which marks a gap, stays NaN. */
  double fraction(double value) {
    return log
        ? Math.log(Math.max(value, Double.MIN_NORMAL) / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  /** Undoes {@link #fraction}. */
  double value(double fraction) {
    return log ? low * Math.pow(high / low, fraction) : low + fraction * (high - low);
  }

  private static double[] range(DoubleStream values) {
    var finite = values.filter(value -> Math.abs(value) <= HUGE).summaryStatistics();
    return finite.getCount() == 0 ? new double[2] : new double[] {finite.getMin(), finite.getMax()};
  }

  /** Steps by 1, 2 or 5 times a power of ten, in decimal so that labels are exact. */
  private static List<Tick> roundTicks(double low, double high) {
    double least = (high - low) / MOST_TICKS;
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
    double size = Math.max(Math.abs(low), Math.abs(high));
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(low / step.doubleValue()); k * step.doubleValue() <= high; k++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(k));
      ticks.add(new Tick(value.doubleValue(), Text.exact(value, size < 1e-3 || size >= 1e7)));
    }
    return ticks;
  }

  private static List<Tick> decadeTicks(double low, double high) {
    double decades = Math.log10(high / low);
    int[] leading = decades < 2.3 ? new int[] {1, 2, 5} : new int[] {1};
    int step = (int) Math.ceil(decades / MOST_TICKS);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power += step) {
      for (int digit : leading) {
        BigDecimal value = BigDecimal.valueOf(digit, -power);
        if (low <= value.doubleValue() && value.doubleValue() <= high) {
          ticks.add(new Tick(value.doubleValue(), Text.exact(value, low < 1e-4 || high >= 1e7)));
        }
      }
    }
    return ticks;
  }
}
