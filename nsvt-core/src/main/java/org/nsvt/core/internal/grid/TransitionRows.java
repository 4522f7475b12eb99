package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.special.internal.ArrayMath;

/** A law's transition matrix, with each row stored only where it matters and scaled to sum to 1. */
final class TransitionRows {
  private static final double MISSING_MASS = 1e-6;

  /** A tail that has not begun to fall at the grid's end is taken to run on for this many nodes. */
  private static final double LONGEST_TAIL = 200;

  /**
   * The moves from one node.
   *
   * @param first the first node reached
   * @param logs the log density of each move
   * @param probabilities the probability of each
   * @param integral the quadrature of the density
   * @param below an estimate of the probability that lies before the first node
   * @param above the same beyond the last
   */
  record Row(
      int first,
      double[] logs,
      double[] probabilities,
      double integral,
      double below,
      double above) {
    int end() {
      return first + logs.length;
    }

    /** Returns how far the quadrature is from 1, beyond what the tails explain. */
    double error() {
      return Math.max(0, Math.abs(integral - 1) - 2 * (below + above));
    }
  }

  /** The expected number of moves from one node to another, over their probability. */
  @FunctionalInterface
  interface Tallies {
    double get(int from, int to);
  }

  final Axis axis;
  private final LatentLaw law;
  private final double cut;
  private final @Nullable Row[] rows;
  private final double[] logs;
  private int lastMode;
  private int lastRow = -2;

  TransitionRows(Axis axis, LatentLaw law, double cut) {
    this.axis = axis;
    this.law = law;
    this.cut = axis.isFinite() ? Double.POSITIVE_INFINITY : cut;
    this.rows = new Row[axis.size];
    this.logs = new double[axis.size];
  }

  /** Returns the moves from node i, which are worked out when first asked for. */
  Row row(int i) {
    Row row = rows[i];
    if (row == null) {
      row = build(i);
      rows[i] = row;
    }
    return row;
  }

  /** Returns for each node the first of the nodes that it reaches, and then their ends. */
  int[][] reach() {
    int[][] bounds = new int[2][axis.size];
    for (int i = 0; i < axis.size; i++) {
      bounds[0][i] = row(i).first;
      bounds[1][i] = row(i).end();
    }
    return bounds;
  }

  /** Returns for each node the first of the nodes that reach it, and then their ends. */
  int[][] sources() {
    int[][] bounds = new int[2][axis.size];
    Arrays.fill(bounds[0], axis.size);
    for (int i = 0; i < axis.size; i++) {
      for (int j = row(i).first, end = row(i).end(); j < end; j++) {
        bounds[0][j] = Math.min(bounds[0][j], i);
        bounds[1][j] = i + 1;
      }
    }
    return bounds;
  }

  /** Returns the change in the log probability of the tallied moves under a nearby law. */
  double difference(Tallies tallies, LatentLaw nearby) {
    double sum = 0;
    double[] counts = new double[axis.size];
    for (int i = 0; i < axis.size; i++) {
      Row row = row(i);
      double[] probabilities = row.probabilities;
      for (int k = 0; k < probabilities.length; k++) {
        counts[k] = probabilities[k] > 0 ? probabilities[k] * tallies.get(i, row.first + k) : 0;
      }
      double departures = ArrayMath.sum(counts, probabilities.length);
      for (int k = 0; k < probabilities.length; k++) {
        // The second term comes from scaling the row.
        double excess = counts[k] - departures * probabilities[k];
        if (Math.abs(excess) > 100 * ArrayKernel.NEGLIGIBLE) {
          sum += excess * (axis.logTransition(nearby, i, row.first + k) - row.logs[k]);
        }
      }
    }
    return sum;
  }

  /** Builds a row outwards from its mode, which is sought from that of the row before. */
  private Row build(int i) {
    int first = lastRow == i - 1 ? Math.min(axis.size - 1, lastMode + 1) : i;
    int last = first;
    int mode = first;
    logs[mode] = axis.logTransition(law, i, mode);
    while (last < axis.size - 1 && !(logs[last] < logs[mode] - cut)) {
      last++;
      logs[last] = axis.logTransition(law, i, last);
      mode = logs[last] > logs[mode] ? last : mode;
    }
    while (first > 0 && !(logs[first] < logs[mode] - cut)) {
      first--;
      logs[first] = axis.logTransition(law, i, first);
      mode = logs[first] > logs[mode] ? first : mode;
    }
    lastRow = i;
    lastMode = mode;
    Row row = store(i, first, last, logs[mode]);
    if (row.error() > 3 * MISSING_MASS
        && row.integral < 1
        && last - first < axis.size - 1
        && (row.integral < 0.99 || (axis.initial[i] > MISSING_MASS && mayHideAPeak(i, row)))) {
      Arrays.setAll(logs, j -> axis.logTransition(law, i, j));
      return store(i, 0, axis.size - 1, Arrays.stream(logs).max().orElseThrow());
    }
    return row;
  }

  /** Says whether the density rises again beyond a row, judged at every fourth node. */
  private boolean mayHideAPeak(int i, Row row) {
    double edge = Math.max(row.logs[0], row.logs[row.logs.length - 1]);
    for (int j = 0; j < axis.size; j += 4) {
      if ((j < row.first || j >= row.end()) && axis.logTransition(law, i, j) > edge) {
        return true;
      }
    }
    return false;
  }

  private Row store(int i, int from, int to, double top) {
    int first = from;
    int last = to;
    while (logs[first] < top - cut) {
      first++;
    }
    while (logs[last] < top - cut) {
      last--;
    }
    int length = last - first + 1;
    double[] row = Arrays.copyOfRange(logs, first, last + 1);
    ArrayKernel.exp(row, top);
    for (int k = 0; k < length; k++) {
      row[k] *= axis.weights[first + k];
    }
    double sum = ArrayMath.sum(row, length);
    if (!Double.isFinite(sum)) {
      throw new NumericalException(
          "the transition density is not finite from log variance " + axis.states[i]);
    }
    for (int k = 0; k < length; k++) {
      row[k] /= sum;
    }
    double integral = sum * Math.exp(top);
    boolean open = !axis.isFinite() && length > 1;
    return new Row(
        first,
        Arrays.copyOfRange(logs, first, last + 1),
        row,
        integral,
        open && first == 0 ? integral * tail(row[0], row[1]) : 0,
        open && last == axis.size - 1 ? integral * tail(row[length - 1], row[length - 2]) : 0);
  }

  /** Returns the sum of the geometric series that continues two values. */
  static double tail(double last, double before) {
    return last * (before > last ? Math.min(LONGEST_TAIL, last / (before - last)) : LONGEST_TAIL);
  }
}
