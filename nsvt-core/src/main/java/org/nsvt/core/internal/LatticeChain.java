package org.nsvt.core.internal;

import java.util.Arrays;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.special.internal.ArrayMath;

/**
 * A transition as a finite chain on the states (k + ½)·spacing, with its stationary masses. A
 * threshold at 0 thus lies between two nodes, where it costs least.
 */
final class LatticeChain {
  /** How far a log density is followed from its top: 17 standard deviations of a bell. */
  private static final double DEPTH = 150;

  /** A tail is heavy if one step from the centre reaches its end with this log probability. */
  private static final double HEAVY = -40;

  /** Rows are dense under a heavy tail, so it is followed only for this many nodes, or so deep. */
  private static final int HEAVY_NODES = 128;

  private static final double HEAVY_DEPTH = 20;

  /** The largest probability that a step leaves by a heavy tail. */
  private static final double MAX_ESCAPE = 1e-6;

  /** The largest mass at the end of a light tail. */
  private static final double MAX_END_MASS = 1e-15;

  /** Each node leads to the one below, so that nodes which nothing reaches do no harm. */
  private static final double LEAK = 1e-250;

  private static final double FURTHEST_STATE = 600;
  private static final int MAX_NODES = 200_000;
  private static final long MAX_ENTRIES = 4_000_000;

  /** The stationary masses. */
  final double[] masses;

  /** The mean distance from 1 of the quadrature of the transition. */
  final double error;

  private final LatentLaw law;
  private final double spacing;
  private final int lowest;
  private final int size;
  private final Row[] rows;

  /** For the lower and the upper end: whether it must move out. */
  private final boolean[] tooNear = new boolean[2];

  /** The probabilities of the moves to the nodes from {@code first} on, scaled to sum to 1. */
  private record Row(int first, int mode, double[] probabilities, double integral) {
    int end() {
      return first + probabilities.length;
    }

    double at(int node) {
      return node >= first && node < end() ? probabilities[node - first] : 0;
    }
  }

  private LatticeChain(LatentLaw law, double centre, double spacing, int lowest, int highest) {
    this.law = law;
    this.spacing = spacing;
    this.lowest = lowest;
    this.size = highest - lowest + 1;
    this.rows = new Row[size];
    double[] logs = new double[size];
    long entries = 0;
    for (int i = 0; i < size; i++) {
      rows[i] = row(i, i == 0 ? 0 : rows[i - 1].mode, logs);
      entries += rows[i].probabilities.length;
      requireRoom(entries);
    }
    int[] ends = {0, size - 1};
    double[][] escapes = new double[2][size];
    double[][] returns = {{}, {}};
    for (int side = 0; side < 2; side++) {
      if (isHeavy(law, centre, state(ends[side]), spacing)) {
        int end = ends[side];
        Arrays.setAll(escapes[side], i -> escape(rows[i], end));
        returns[side] = returnFrom(end, 2 * side - 1, logs);
      }
    }
    this.masses = solve(escapes, returns);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += masses[i] * Math.abs(rows[i].integral + escapes[0][i] + escapes[1][i] - 1);
    }
    this.error = sum;
    for (int side = 0; side < 2; side++) {
      tooNear[side] =
          returns[side].length > 0
              ? ArrayMath.dot(masses, escapes[side], size) > MAX_ESCAPE
              : masses[ends[side]] > MAX_END_MASS;
    }
  }

  /**
   * Returns a chain that covers the stationary law, of which {@code centre} is an ordinary state.
   */
  static LatticeChain covering(LatentLaw law, double centre, double spacing) {
    int middle = (int) Math.floor(centre / spacing);
    int below = reach(law, middle, spacing, -1);
    int above = reach(law, middle, spacing, 1);
    while (true) {
      requireSettled((middle - below) * spacing);
      requireSettled((middle + above) * spacing);
      LatticeChain chain = new LatticeChain(law, centre, spacing, middle - below, middle + above);
      if (!chain.tooNear[0] && !chain.tooNear[1]) {
        return chain;
      }
      below += chain.tooNear[0] ? 1 + below / 2 : 0;
      above += chain.tooNear[1] ? 1 + above / 2 : 0;
    }
  }

  static double requireSettled(double state) {
    if (!(Math.abs(state) < FURTHEST_STATE)) {
      throw new NumericalException(
          "the latent process reaches log variance "
              + state
              + ": it has no stationary law at these parameters, or one that is too wide");
    }
    return state;
  }

  double state(int node) {
    return (lowest + node + 0.5) * spacing;
  }

  int nearest(double state) {
    return (int) Math.max(0, Math.min(size - 1, Math.floor(state / spacing) - lowest));
  }

  /** Returns for each node the first of the nodes that reach it, and then their ends. */
  int[][] sources() {
    int[][] bounds = new int[2][size];
    Arrays.fill(bounds[0], size);
    for (int i = 0; i < size; i++) {
      for (int j = rows[i].first; j < rows[i].end(); j++) {
        bounds[0][j] = Math.min(bounds[0][j], i);
        bounds[1][j] = i + 1;
      }
    }
    return bounds;
  }

  /**
   * Guesses how many nodes a tail needs. Neighbours are taken to be in detailed balance, which is
   * exact for a reversible process.
   */
  private static int reach(LatentLaw law, int middle, double spacing, int direction) {
    double centre = (middle + 0.5) * spacing;
    double drop = 0;
    for (int nodes = 1; nodes < MAX_NODES; nodes++) {
      double next = requireSettled(centre + direction * nodes * spacing);
      double last = next - direction * spacing;
      drop =
          Math.max(
              0,
              drop + law.logTransitionDensity(next, last) - law.logTransitionDensity(last, next));
      if (!(drop < DEPTH)
          || (nodes >= HEAVY_NODES && drop > HEAVY_DEPTH && isHeavy(law, centre, next, spacing))) {
        return nodes;
      }
    }
    throw tooLarge();
  }

  private static boolean isHeavy(LatentLaw law, double centre, double end, double spacing) {
    return law.logTransitionDensity(centre, end) + Math.log(spacing) > HEAVY;
  }

  /** Builds a row outwards from a guess at its mode. Node i may lie beyond the lattice. */
  private Row row(int i, int guess, double[] logs) {
    double from = state(i);
    int first = guess;
    int last = guess;
    int mode = guess;
    logs[mode] = law.logTransitionDensity(from, state(mode));
    while (last < size - 1 && !(logs[last] < logs[mode] - DEPTH)) {
      last++;
      logs[last] = law.logTransitionDensity(from, state(last));
      mode = logs[last] > logs[mode] ? last : mode;
    }
    while (first > 0 && !(logs[first] < logs[mode] - DEPTH)) {
      first--;
      logs[first] = law.logTransitionDensity(from, state(first));
      mode = logs[first] > logs[mode] ? first : mode;
    }
    double[] probabilities = new double[last - first + 1];
    for (int j = first; j <= last; j++) {
      probabilities[j - first] = Math.exp(logs[j] - logs[mode]);
    }
    double sum = ArrayMath.sum(probabilities, probabilities.length);
    if (!Double.isFinite(sum)) {
      throw new NumericalException(
          "the transition density is not finite from log variance " + from);
    }
    for (int k = 0; k < probabilities.length; k++) {
      probabilities[k] /= sum;
    }
    return new Row(first, mode, probabilities, sum * Math.exp(logs[mode]) * spacing);
  }

  /** Shares what a row lacks between the two ends, but no more than a power tail could hold. */
  private double escape(Row row, int end) {
    double atEnds = row.at(0) + row.at(size - 1);
    return atEnds > 0 ? row.at(end) * Math.min(size, Math.max(0, 1 - row.integral) / atEnds) : 0;
  }

  /**
   * Returns where a path that left by a heavy tail comes back. Most of such a tail is paths on
   * their way back, so it would be too thin if they were handed to the centre.
   */
  private double[] returnFrom(int end, int direction, double[] logs) {
    double[] sum = new double[size];
    int count = size / 4;
    for (int k = 1; k <= count; k++) {
      Row row = row(end + direction * k, end, logs);
      for (int j = row.first; j < row.end(); j++) {
        sum[j] += (count + 1 - k) * row.integral * row.at(j);
      }
    }
    double total = ArrayMath.sum(sum, size);
    return Arrays.stream(sum).map(value -> value / total).toArray();
  }

  /** Returns the stationary masses. The law of a return is empty where the tail is light. */
  private double[] solve(double[][] escapes, double[][] returns) {
    boolean dense = returns[0].length + returns[1].length > 0;
    int below = dense ? size : 1;
    int above = dense ? size : 0;
    for (int i = 0; i < size; i++) {
      below = Math.max(below, i - rows[i].first);
      above = Math.max(above, rows[i].end() - 1 - i);
    }
    requireRoom((long) size * Math.min(size, below + above + 1));
    double[][] band = new double[size][];
    for (int i = 0; i < size; i++) {
      int first = Math.max(0, i - below);
      band[i] = new double[Math.min(size, i + above + 1) - first];
      add(rows[i].probabilities, 1 - escapes[0][i] - escapes[1][i], band[i], rows[i].first - first);
      add(returns[0], escapes[0][i], band[i], 0);
      add(returns[1], escapes[1][i], band[i], 0);
      band[i][Math.max(0, i - 1) - first] += LEAK;
    }
    return FiniteChains.stationary(band, below, above);
  }

  private static void add(double[] values, double weight, double[] sum, int at) {
    for (int k = 0; k < values.length; k++) {
      sum[at + k] += weight * values[k];
    }
  }

  private static void requireRoom(long entries) {
    if (entries > MAX_ENTRIES) {
      throw tooLarge();
    }
  }

  private static NumericalException tooLarge() {
    return new NumericalException(
        "the stationary law cannot be worked out from the transition: the process is too persistent or too heavy-tailed at these parameters");
  }
}
