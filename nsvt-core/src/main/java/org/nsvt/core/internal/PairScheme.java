package org.nsvt.core.internal;

/**
 * Which pairs a composite likelihood has: (t, t − lag) for lags 1 to m and t from m on, counting
 * from 0. Order 0 stands for single observations. They are the pairs of the paper's equation (5).
 *
 * @param order the longest lag, m
 */
public record PairScheme(int order) {
  /** Returns the shortest lag of a pair whose earlier member is observation t. */
  public int firstLag(int t) {
    return Math.max(1, order - t);
  }

  /** Returns the longest lag of a pair whose earlier member is observation t. */
  public int lastLag(int t, int size) {
    return Math.min(order, size - 1 - t);
  }

  /** Returns the number of terms that observation t is in. */
  public int appearances(int t, int size) {
    return order == 0
        ? 1
        : (t >= order ? order : 0) + Math.max(0, lastLag(t, size) - firstLag(t) + 1);
  }

  /** Returns the number of terms that an observation far from both ends is in. */
  public int multiplicity() {
    return Math.max(1, 2 * order);
  }
}
