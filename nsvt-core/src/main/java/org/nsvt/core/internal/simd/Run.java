package org.nsvt.core.internal.simd;

import java.util.Arrays;

/** One row of nodes within a larger array. Its values are zero outside [from, to). */
public final class Run {
  /** The array that holds the row. */
  public final double[] values;

  /** The place of node 0 in it. */
  public final int at;

  /** The first node that may not be zero. */
  public int from;

  /** The end of the nodes that may not be zero. */
  public int to;

  /** Creates an empty row. */
  public Run(double[] values, int at) {
    this.values = values;
    this.at = at;
  }

  /** Says whether all the values are zero. */
  public boolean isEmpty() {
    return from >= to;
  }

  /** Moves the window to whole blocks that the caller is about to overwrite. */
  public void open(int first, int end) {
    int low = ArrayKernel.floor(first);
    int high = first < end ? ArrayKernel.ceil(end) : low;
    for (int i = from; i < Math.min(low, to); i++) {
      values[at + i] = 0;
    }
    for (int i = Math.max(high, from); i < to; i++) {
      values[at + i] = 0;
    }
    from = low;
    to = high;
  }

  /** Sets all the values to zero. */
  public void clear() {
    if (from < to) {
      Arrays.fill(values, at + from, at + to, 0);
    }
    from = 0;
    to = 0;
  }

  /** Widens the window to hold nodes that have been added to. */
  public void extend(int first, int end) {
    if (first < end) {
      boolean empty = isEmpty();
      from = empty ? first : Math.min(from, first);
      to = empty ? end : Math.max(to, end);
    }
  }

  /** Drops what lies outside a row of this many nodes. */
  public void clip(int size) {
    for (; from < 0; from++) {
      values[at + from] = 0;
    }
    while (to > size) {
      values[at + --to] = 0;
    }
  }

  /** Drops the values at either end that do not exceed {@code floor}. */
  public void trim(double floor) {
    double[] row = values;
    int first = at + from;
    int end = at + to;
    while (first < end && row[first] <= floor) {
      row[first++] = 0;
    }
    while (first < end && row[end - 1] <= floor) {
      row[--end] = 0;
    }
    from = first - at;
    to = end - at;
  }

  /** Returns the value at a node. */
  public double get(int node) {
    return values[at + node];
  }

  /** Returns the sum of the values. */
  public double sum() {
    double sum = 0;
    for (int i = at + from; i < at + to; i++) {
      sum += values[i];
    }
    return sum;
  }
}
