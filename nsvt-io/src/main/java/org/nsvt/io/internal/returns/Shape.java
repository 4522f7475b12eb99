package org.nsvt.io.internal.returns;

import java.util.Arrays;

/** Robust measures of how a column's values behave, which a few bad cells do not move. */
final class Shape {
  private static final int PAIRS = 400;

  /** Fewer values than this say nothing of persistence. */
  private static final int ENOUGH = 30;

  final int count;
  final int negatives;
  final int zeros;
  final double largest;
  final boolean whole;
  final double median;
  private final double medianSize;
  private final double medianStep;
  private final double spread;

  Shape(double[] values) {
    int seen = 0;
    int below = 0;
    int nil = 0;
    double most = 0;
    boolean integers = true;
    int stride = 1 + values.length / PAIRS;
    double[] levels = new double[PAIRS + 1];
    double[] steps = new double[PAIRS + 1];
    int pairs = 0;
    int due = 0;
    double previous = Double.NaN;
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      if (!Double.isNaN(value)) {
        below += value < 0 ? 1 : 0;
        nil += value == 0 ? 1 : 0;
        most = Math.max(most, Math.abs(value));
        integers &= value == (long) value;
        if (seen++ > 0 && i >= due) {
          levels[pairs] = value;
          steps[pairs++] = value - previous;
          due = i + stride;
        }
        previous = value;
      }
    }
    count = seen;
    negatives = below;
    zeros = nil;
    largest = most;
    whole = integers;
    Arrays.sort(levels, 0, pairs);
    median = pairs == 0 ? previous : levels[pairs / 2];
    medianSize = medianDistance(levels, pairs, 0);
    medianStep = medianDistance(steps, pairs, 0);
    spread = medianDistance(levels, pairs, median);
  }

  /** Is it positive, and does it move by a small part of its size, as a price does? */
  boolean isLevel() {
    return median > 0 && medianStep < 0.25 * medianSize && negatives <= count / 3;
  }

  /** Is it near its last value? The ratio of step to spread is 1.4 for independent values. */
  boolean isPersistent() {
    return count < ENOUGH || medianStep <= 0.9 * spread;
  }

  /** Is it surely a positive series with an autocorrelation above about 0.9? */
  boolean wanders() {
    return count >= ENOUGH && negatives == 0 && isLevel() && medianStep < 0.45 * spread;
  }

  /** Is its autocorrelation surely above about 0.8, whatever its sign? */
  boolean isSlow() {
    return count >= ENOUGH && medianStep < 0.6 * spread;
  }

  /** Does it surely forget its last value, as returns do? */
  boolean isErratic() {
    return count >= ENOUGH && medianStep > 1.15 * spread;
  }

  /** Are there too few values to judge their persistence? */
  boolean isShort() {
    return count < ENOUGH;
  }

  /** Is it near 1 or 100, as one plus a return is? */
  boolean isGross() {
    double centre = median > 2 ? 100 : 1;
    return negatives == 0
        && Math.abs(median / centre - 1) < 0.05
        && spread > 0
        && spread < 0.2 * centre;
  }

  /** Returns the median size of a value. */
  double typicalSize() {
    return medianSize;
  }

  private static double medianDistance(double[] values, int count, double centre) {
    double[] distances = new double[Math.max(1, count)];
    for (int i = 0; i < count; i++) {
      distances[i] = Math.abs(values[i] - centre);
    }
    Arrays.sort(distances);
    return distances[count / 2];
  }
}
