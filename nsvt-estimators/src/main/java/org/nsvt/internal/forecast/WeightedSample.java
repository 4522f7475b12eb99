package org.nsvt.internal.forecast;

import java.util.Arrays;
import org.nsvt.Risk;
import org.nsvt.api.NumericalException;

/** Simulated values with unequal weights, in families that are independent of each other. */
public final class WeightedSample {
  /** Enough for a standard error to be right to an eighth. */
  static final int FAMILIES = 32;

  /** With fewer values beyond a quantile, their spread says nothing of its error. */
  private static final int FEWEST_BEYOND = 10;

  private static final int DIGIT_BITS = 11;

  private final double[] values;
  private final double[] weights;
  private final byte[] families;

  /** The index of each value, lowest first. */
  private final int[] order;

  /** The probability up to and including each value in that order. */
  private final double[] cumulative;

  private final double[] familyWeights = new double[FAMILIES];

  /** Keeps the arrays, and scales the weights to a sum of 1. */
  WeightedSample(double[] values, double[] weights, byte[] families) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    if (!(total > 0)) {
      throw new NumericalException("every simulated path of the forecast overflows");
    }
    this.values = values;
    this.weights = weights;
    this.families = families;
    this.order = order(values);
    this.cumulative = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      weights[i] /= total;
      familyWeights[families[i]] += weights[i];
    }
    double below = 0;
    for (int k = 0; k < order.length; k++) {
      below += weights[order[k]];
      cumulative[k] = below;
    }
  }

  /** Returns the quantile at {@code level} and the mean below it. */
  public Risk risk(double level) {
    int last = rank(level);
    double quantile = values[order[last]];
    double excess = 0;
    for (int k = 0; k < last; k++) {
      excess += weights[order[k]] * (values[order[k]] - quantile);
    }
    return new Risk(level, quantile, quantile + excess / level);
  }

  /**
   * Returns the standard errors of a {@link #risk}, which are infinite if too few paths reach it.
   */
  public Risk error(Risk risk) {
    double level = risk.level();
    int last = rank(level);
    if (Math.min(last, order.length - last) < FEWEST_BEYOND) {
      return new Risk(level, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double[] shares = new double[FAMILIES];
    double[] excesses = new double[FAMILIES];
    for (int k = 0; k < last; k++) {
      int i = order[k];
      shares[families[i]] += weights[i];
      excesses[families[i]] += weights[i] * (values[i] - risk.valueAtRisk());
    }
    double slack = errorOfTotal(shares);
    return new Risk(
        level,
        (quantile(level + slack) - quantile(level - slack)) / 2,
        errorOfTotal(excesses) / level);
  }

  double quantile(double level) {
    return values[order[rank(level)]];
  }

  /** Beyond the ends it gives half the weight of the last value, as no return is impossible. */
  double cdf(double y) {
    double below = 0;
    for (int i = 0; i < values.length; i++) {
      below += values[i] <= y ? weights[i] : 0;
    }
    return Math.max(cumulative[0] / 2, Math.min(1 - weights[order[order.length - 1]] / 2, below));
  }

  /** Returns the probability up to each value, in the order in which they were given. */
  double[] ranks() {
    double[] ranks = new double[order.length];
    for (int k = 0; k < order.length; k++) {
      ranks[order[k]] = cumulative[k];
    }
    return ranks;
  }

  private int rank(double level) {
    int found = Arrays.binarySearch(cumulative, level);
    return Math.min(order.length - 1, found < 0 ? -found - 1 : found);
  }

  private double errorOfTotal(double[] byFamily) {
    double total = Arrays.stream(byFamily).sum();
    double root = 0;
    for (int f = 0; f < FAMILIES; f++) {
      root = Math.hypot(root, byFamily[f] - total * familyWeights[f]);
    }
    return root * Math.sqrt(FAMILIES / (FAMILIES - 1.0));
  }

  /**
   * Sorts by radix on the leading 33 bits of the distance from a middling value, which orders the
   * values to six digits in a fifth of the time of a comparison sort.
   */
  private static int[] order(double[] values) {
    int count = values.length;
    int shift = Long.SIZE - 3 * DIGIT_BITS;
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(values[i] - values[count / 2]);
      keys[i] = ((bits ^ ((bits >> 63) | Long.MIN_VALUE)) >>> shift << shift) | i;
    }
    long[] sorted = new long[count];
    int mask = (1 << DIGIT_BITS) - 1;
    for (int at = shift; at < Long.SIZE; at += DIGIT_BITS) {
      int[] starts = new int[mask + 2];
      for (long key : keys) {
        starts[1 + ((int) (key >>> at) & mask)]++;
      }
      for (int digit = 0; digit <= mask; digit++) {
        starts[digit + 1] += starts[digit];
      }
      for (long key : keys) {
        sorted[starts[(int) (key >>> at) & mask]++] = key;
      }
      long[] spare = keys;
      keys = sorted;
      sorted = spare;
    }
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      order[k] = (int) (keys[k] & ((1L << shift) - 1));
    }
    return order;
  }
}
