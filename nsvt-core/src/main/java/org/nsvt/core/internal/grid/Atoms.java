package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Run;
import org.nsvt.special.internal.ArrayMath;

/** The law of the level h, the sum of the processes' log variances, as a short weighted list. */
final class Atoms {
  /**
   * With two processes, the levels in a cell this wide become two that have the same first three
   * moments. That moves a tail probability by about 1e-6 of itself.
   */
  private static final double CELL = 0.125;

  /** They sum to 1. */
  final double[] weights;

  final double[] levels;

  /** exp(h/2). */
  final double[] roots;

  /** How far each weight is taken to be spread, for quantiles. */
  private final double[] widths;

  private Atoms(double[] weights, double[] levels, double[] roots, double[] widths, int count) {
    double total = ArrayMath.sum(weights, count);
    this.weights = Arrays.copyOf(weights, count);
    for (int k = 0; k < count; k++) {
      this.weights[k] /= total;
    }
    this.levels = Arrays.copyOf(levels, count);
    this.roots = Arrays.copyOf(roots, count);
    this.widths = Arrays.copyOf(widths, count);
  }

  /** Lists the levels of a law, given exp(h/2) at each level of its grid. */
  static Atoms of(Masses law, double[] levelRoots) {
    Grid grid = law.grid;
    if (grid.rows > 1 && !grid.axes().stream().allMatch(Axis::isFinite)) {
      return merged(law);
    }
    int capacity = 0;
    for (int r = law.from; r < law.to; r++) {
      capacity += law.rows[r].to - law.rows[r].from;
    }
    double[][] lists = new double[4][capacity];
    int count = 0;
    for (int r = law.from; r < law.to; r++) {
      for (int i = law.rows[r].from; i < law.rows[r].to; i++) {
        if (law.rows[r].get(i) * law.scale > 0) {
          lists[0][count] = law.rows[r].get(i) * law.scale;
          lists[1][count] = grid.levels[grid.rowLevels[r] + i];
          lists[2][count] = levelRoots[grid.rowLevels[r] + i];
          lists[3][count++] = grid.first.isFinite() ? 0 : grid.first.weights[i];
        }
      }
    }
    return new Atoms(lists[0], lists[1], lists[2], lists[3], count);
  }

  /** Returns a quantile of the level. */
  double quantile(double level) {
    int[] order = IntStream.range(0, weights.length).toArray();
    if (widths[0] == 0) {
      order =
          Arrays.stream(order)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> levels[k]))
              .mapToInt(k -> k)
              .toArray();
    }
    double below = 0;
    int next = 0;
    while (next < order.length - 1 && below + weights[order[next]] < level) {
      below += weights[order[next++]];
    }
    int k = order[next];
    return levels[k] + (Math.min(1, (level - below) / weights[k]) - 0.5) * widths[k];
  }

  /** Spreads each weight as {@link #quantile} does. The end bins take what lies beyond them. */
  void histogram(double from, double width, float[] bins) {
    Arrays.fill(bins, 0);
    for (int k = 0; k < weights.length; k++) {
      double length = Math.max(1e-6, widths[k] / width);
      double low = (levels[k] - from) / width - length / 2;
      for (int bin = (int) Math.floor(low); weights[k] > 1e-8 && bin < low + length; bin++) {
        double covered = Math.min(bin + 1, low + length) - Math.max(bin, low);
        bins[Math.max(0, Math.min(bins.length - 1, bin))] +=
            (float) (weights[k] * covered / length);
      }
    }
  }

  /** Makes the two-point Gauss rule of each cell. */
  private static Atoms merged(Masses law) {
    Grid grid = law.grid;
    double[] byLevel = new double[grid.levels.length];
    for (int r = law.from; r < law.to; r++) {
      Run row = law.rows[r];
      if (!row.isEmpty()) {
        int from = ArrayKernel.floor(row.from);
        Kernels.ARRAY.add(
            row.values,
            row.at + from,
            byLevel,
            grid.rowLevels[r] + from,
            ArrayKernel.ceil(row.to) - from);
      }
    }
    double lowest = grid.levelRange.getMin();
    int cells = 1 + (int) ((grid.levelRange.getMax() - lowest) / CELL);
    double[][] moments = new double[4][cells];
    for (int level = 0; level < byLevel.length; level++) {
      double position = (grid.levels[level] - lowest) / CELL;
      double term = byLevel[level] * law.scale;
      for (int order = 0; term > 0 && order < 4; order++) {
        moments[order][(int) position] += term;
        term *= position - (int) position;
      }
    }
    double[][] lists = new double[4][2 * cells];
    int count = 0;
    for (int cell = 0; cell < cells; cell++) {
      double mass = moments[0][cell];
      if (mass > 0) {
        double mean = moments[1][cell] / mass;
        double variance = moments[2][cell] / mass - mean * mean;
        double third = moments[3][cell] / mass - mean * (3 * variance + mean * mean);
        boolean spread = variance > 1e-6;
        double skew = spread ? third / (2 * variance) : 0;
        double half = spread ? Math.sqrt(variance + skew * skew) : 0;
        for (int side = spread ? -1 : 1; side <= 1; side += 2) {
          lists[0][count] = spread ? mass * (half - side * skew) / (2 * half) : mass;
          lists[1][count] = lowest + CELL * (cell + mean + skew + side * half);
          lists[2][count] = Math.exp(lists[1][count] / 2);
          lists[3][count++] = spread ? CELL / 2 : CELL;
        }
      }
    }
    return new Atoms(lists[0], lists[1], lists[2], lists[3], count);
  }
}
