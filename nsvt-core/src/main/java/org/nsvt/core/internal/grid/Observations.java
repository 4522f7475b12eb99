package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the filter sees. The arrays are shared, and as long as {@code size} or longer.
 *
 * @param residuals the response less its regression mean, in the units of the data
 * @param offsets what regressors add to each log variance, if there are any
 * @param logMeasures the log of each measure, with NaN for a missing one, if there are any
 * @param size the number of observations
 * @param skipped how many came before them, so that a message can name a row
 */
public record Observations(
    double[] residuals,
    double @Nullable [] offsets,
    double @Nullable [] logMeasures,
    int size,
    long skipped) {
  /** No observations. */
  public static final Observations NONE = of(new double[0]);

  /** Returns residuals that come with nothing else. */
  public static Observations of(double[] residuals) {
    return new Observations(residuals, null, null, residuals.length, 0);
  }

  /** Returns what regressors add to the log variance of observation t. */
  public double offset(int t) {
    return offsets == null ? 0 : offsets[t];
  }

  double logMeasure(int t) {
    return logMeasures == null ? Double.NaN : logMeasures[t];
  }

  /** Returns a copy of the observations from {@code from} on. */
  Observations after(int from) {
    return new Observations(
        Arrays.copyOfRange(residuals, from, size),
        offsets == null ? null : Arrays.copyOfRange(offsets, from, size),
        logMeasures == null ? null : Arrays.copyOfRange(logMeasures, from, size),
        size - from,
        skipped + from);
  }

  /** Returns these and one more, which is written into the spare room of the same arrays. */
  Observations plus(double residual, double offset, double logMeasure) {
    residuals[size] = residual;
    Objects.requireNonNull(offsets)[size] = offset;
    Objects.requireNonNull(logMeasures)[size] = logMeasure;
    return new Observations(residuals, offsets, logMeasures, size + 1, skipped);
  }

  /** Returns all but the first few, moved up within the same arrays. */
  Observations dropping(int count) {
    for (double[] column : Arrays.asList(residuals, offsets, logMeasures)) {
      System.arraycopy(Objects.requireNonNull(column), count, column, 0, size - count);
    }
    return new Observations(residuals, offsets, logMeasures, size - count, skipped + count);
  }

  /** Returns how a message names observation t. */
  String name(int t) {
    return "observation " + (skipped + t + 1);
  }

  /** Returns those whose posteriors lie furthest out: the least, the greatest and the nearest 0. */
  int[] extremes() {
    int least = 0;
    int greatest = 0;
    int smallest = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double near = Double.POSITIVE_INFINITY;
    for (int t = 0; t < size; t++) {
      double e = residuals[t];
      if (e < low) {
        low = e;
        least = t;
      }
      if (e > high) {
        high = e;
        greatest = t;
      }
      if (Math.abs(e) < near) {
        near = Math.abs(e);
        smallest = t;
      }
    }
    return size == 0 ? new int[0] : new int[] {least, greatest, smallest};
  }
}
