package org.nsvt.io.internal.returns;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.columns.BarPart;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Remarks;

/** A measure of each return's variance, from a column or from the range of a bar. */
final class Measures {
  /** Parkinson (1980): the squared range of a Brownian motion is 4 log 2 times its variance. */
  private static final double PARKINSON = 4 * Math.log(2);

  /** Fewer returns than this say nothing of whether a range is in step. */
  private static final int ENOUGH = 20;

  /** About one standard error of a difference of rank correlations, times the root of n. */
  private static final double ALLOWANCE = 1.5;

  private Measures() {}

  /** Returns a column's value for each row of the response's block, or NaN. */
  static double[] ofColumn(Variable response, Variable measure) {
    for (int row = 0; row < measure.values.length; row++) {
      if (measure.values[row] < 0) {
        throw measure.block.remarks.refuse(
            measure.block.lines[row],
            measure.name,
            "a measure of variance cannot be negative but was "
                + Remarks.number(measure.values[row])
                + "; give the variance itself, not its log, or leave the cell empty if it is missing");
      }
    }
    if (measure.block == response.block) {
      return measure.values;
    }
    Variable matched = Periods.match(response, measure);
    Join join = new Join(List.of(response, matched));
    int[] own = join.rows(response.block);
    int[] other = join.rows(matched.block);
    double[] values = new double[response.block.size];
    Arrays.fill(values, Double.NaN);
    for (int k = 0; k < join.size(); k++) {
      if (own[k] >= 0 && other[k] >= 0) {
        values[own[k]] = matched.values[other[k]];
      }
    }
    return values;
  }

  /** Returns the range's measure for each row of the response's block, or NaN. */
  static double[] ofRange(Variable response) {
    double[] values = new double[response.block.size];
    Arrays.fill(values, Double.NaN);
    Variable high = response.bar.get(BarPart.HIGH);
    Variable low = response.bar.get(BarPart.LOW);
    for (int row = 0; high != null && low != null && row < values.length; row++) {
      double range = Math.log(high.values[row] / low.values[row]);
      if (low.values[row] > 0 && range >= 0 && Double.isFinite(range)) {
        values[row] = range * range / PARKINSON;
      }
    }
    return values;
  }

  /** Says why the range cannot serve as the measure of these returns, or returns null. */
  static @Nullable String fault(Variable response, double[] measure, double[] returns) {
    Variable high = response.bar.get(BarPart.HIGH);
    Variable low = response.bar.get(BarPart.LOW);
    if (high == null || low == null) {
      return "there are no columns of the high and low that go with " + response.source;
    }
    String pair = high.source + " and " + low.source;
    int inverted = 0;
    for (int row = 0; row < high.values.length; row++) {
      inverted += high.values[row] < low.values[row] ? 1 : 0;
    }
    if (inverted > 2 + high.values.length / 20) {
      return high.source + " is below " + low.source + " on " + Remarks.count(inverted, "row");
    }
    int usable = present(measure);
    if (usable == 0 || (usable < ENOUGH && 2 * usable < measure.length)) {
      return pair
          + " are equal or missing on "
          + (measure.length - usable)
          + " of "
          + measure.length
          + " rows";
    }
    return usable < ENOUGH ? null : outOfStep(pair, measure, returns);
  }

  /** A range says most about its own return. One that says more of the next would look ahead. */
  private static @Nullable String outOfStep(String pair, double[] measure, double[] returns) {
    int[] rows = IntStream.range(1, measure.length - 1).filter(t -> measure[t] > 0).toArray();
    double[] ranks = ranks(Arrays.stream(rows).mapToDouble(t -> measure[t]).toArray());
    double[] correlations = new double[3];
    for (int i = 0; i < correlations.length; i++) {
      int lead = i - 1;
      correlations[i] =
          correlation(
              ranks,
              ranks(Arrays.stream(rows).mapToDouble(t -> Math.abs(returns[t + lead])).toArray()));
    }
    boolean ahead = correlations[2] >= correlations[0];
    double other = correlations[ahead ? 2 : 0];
    if (!(other - correlations[1] > ALLOWANCE / Math.sqrt(rows.length))) {
      return null;
    }
    return String.format(
        Locale.ROOT,
        "the range of %s is out of step with the closes: its rank correlation with the size of the"
            + " %s return is %.2f, and with that of its own only %.2f. The close seems to be %s",
        pair,
        ahead ? "next" : "previous",
        other,
        correlations[1],
        ahead
            ? "older than the high and low beside it, so the range would reveal the next return"
            : "newer than the high and low beside it");
  }

  /** Counts the values that are not missing. */
  static int present(double[] measure) {
    int count = 0;
    for (double value : measure) {
      count += value > 0 ? 1 : 0;
    }
    return count;
  }

  /** Returns ranks centred on zero; ties share their mean. */
  private static double[] ranks(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] shared = new double[sorted.length];
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      Arrays.fill(shared, from, to, (from + to - sorted.length) / 2.0);
    }
    double[] ranks = new double[values.length];
    Arrays.setAll(ranks, t -> shared[Arrays.binarySearch(sorted, values[t])]);
    return ranks;
  }

  private static double correlation(double[] x, double[] y) {
    double xy = 0;
    double xx = 0;
    double yy = 0;
    for (int t = 0; t < x.length; t++) {
      xy += x[t] * y[t];
      xx += x[t] * x[t];
      yy += y[t] * y[t];
    }
    return xy / Math.sqrt(xx * yy);
  }
}
