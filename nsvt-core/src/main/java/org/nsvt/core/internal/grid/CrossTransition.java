package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.Objects;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Run;

/** The fixed transition of the second process, which moves mass from row to row. */
final class CrossTransition implements Transition {
  private final TransitionRows matrix;
  private final Side forwards;
  private final Side backwards;
  private final double[] tallies;

  /** For each row, the rows that it is a mixture of, with their weights from {@code origin + r}. */
  private record Side(int[] first, int[] end, int[] origin, double[] weights) {
    static Side of(int[][] bounds) {
      int[] origin = new int[bounds[0].length];
      int used = 0;
      for (int r = 0; r < origin.length; r++) {
        origin[r] = used - bounds[0][r];
        used += Math.max(0, bounds[1][r] - bounds[0][r]);
      }
      return new Side(bounds[0], bounds[1], origin, new double[used]);
    }
  }

  CrossTransition(TransitionRows matrix) {
    this.matrix = matrix;
    this.forwards = Side.of(matrix.sources());
    this.backwards = Side.of(matrix.reach());
    for (int i = 0; i < matrix.axis.size; i++) {
      TransitionRows.Row row = matrix.row(i);
      for (int j = row.first(); j < row.end(); j++) {
        forwards.weights[forwards.origin[j] + i] = row.probabilities()[j - row.first()];
        backwards.weights[backwards.origin[i] + j] = row.probabilities()[j - row.first()];
      }
    }
    this.tallies = new double[ArrayKernel.BLOCK * backwards.weights.length];
  }

  @Override
  public void predict(Masses filtered, Evidence seen, Masses predicted) {
    int lowest = matrix.axis.size;
    int highest = 0;
    for (int r = filtered.from; r < filtered.to; r++) {
      lowest = Math.min(lowest, backwards.first[r]);
      highest = Math.max(highest, backwards.end[r]);
    }
    predicted.openRows(lowest, highest);
    for (int r = lowest; r < highest; r++) {
      int first = Math.max(filtered.from, forwards.first[r]);
      int end = Math.min(filtered.to, forwards.end[r]);
      Run out = predicted.rows[r];
      if (open(out, filtered, first, end, 0, filtered.grid.width)) {
        Kernels.BAND.mix(
            forwards.weights,
            forwards.origin[r] + first,
            end - first,
            filtered.rows[first],
            filtered.stride,
            out);
      }
    }
  }

  @Override
  public void retrodict(Masses ratios, Masses filtered, Evidence seen, Masses weights) {
    weights.openRows(filtered.from, filtered.to);
    for (int r = filtered.from; r < filtered.to; r++) {
      int first = Math.max(ratios.from, backwards.first[r]);
      int end = Math.min(ratios.to, backwards.end[r]);
      Run masses = filtered.rows[r];
      Run out = weights.rows[r];
      if (open(out, ratios, first, end, masses.from, masses.to)) {
        Kernels.BAND.mixAndTally(
            backwards.weights,
            backwards.origin[r] + first,
            end - first,
            ratios.rows[first],
            ratios.stride,
            out,
            masses,
            tallies);
      }
    }
  }

  @Override
  public double difference(Laws nearby) {
    return matrix.difference(
        (from, to) -> {
          int at = ArrayKernel.BLOCK * (backwards.origin[from] + to);
          return Arrays.stream(tallies, at, at + ArrayKernel.BLOCK).sum();
        },
        Objects.requireNonNull(nearby.second()));
  }

  /** Opens {@code out} over the windows of some rows, within limits. Says whether any is left. */
  private static boolean open(Run out, Masses in, int first, int end, int least, int most) {
    int from = most;
    int to = least;
    for (int r = first; r < end; r++) {
      Run row = in.rows[r];
      if (!row.isEmpty()) {
        from = Math.min(from, row.from);
        to = Math.max(to, row.to);
      }
    }
    out.open(Math.max(least, from), Math.min(most, to));
    return !out.isEmpty();
  }
}
