package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.nsvt.core.internal.simd.Bells;
import org.nsvt.core.internal.simd.Run;

/** Values on the nodes of a grid, such as probabilities. They are zero outside a moving window. */
final class Masses {
  final Grid grid;
  final Run[] rows;

  /** The distance between rows in the array that they share. */
  final int stride;

  /** The rows that may not be empty. */
  int from;

  int to;

  /** What each value must be multiplied by. */
  double scale = 1;

  Masses(Grid grid) {
    this.grid = grid;
    this.stride = grid.width + 2 * Bells.MARGIN;
    double[] values = new double[grid.rows * stride];
    this.rows = new Run[grid.rows];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = new Run(values, r * stride + Bells.MARGIN);
    }
  }

  /** Moves the window to these rows, each of which the caller is about to write. */
  void openRows(int first, int end) {
    for (int r = from; r < to; r++) {
      if (r < first || r >= end) {
        rows[r].clear();
      }
    }
    from = first;
    to = Math.max(first, end);
    scale = 1;
  }

  void copyFrom(Masses other) {
    openRows(other.from, other.to);
    for (int r = from; r < to; r++) {
      Run row = rows[r];
      row.open(other.rows[r].from, other.rows[r].to);
      System.arraycopy(
          other.rows[r].values,
          row.at + row.from,
          row.values,
          row.at + row.from,
          row.to - row.from);
      row.from = other.rows[r].from;
      row.to = other.rows[r].to;
    }
    scale = other.scale;
  }

  Masses copy() {
    Masses copy = new Masses(grid);
    copy.copyFrom(this);
    return copy;
  }

  /** Sets every value to 1 in the window of another. */
  void fillLike(Masses other) {
    copyFrom(other);
    for (int r = from; r < to; r++) {
      Run row = rows[r];
      Arrays.fill(row.values, row.at + row.from, row.at + Math.max(row.from, row.to), 1);
    }
    scale = 1;
  }

  /** Adds another's values, with both scales 1. */
  void add(Masses other) {
    for (int r = other.from; r < other.to; r++) {
      Run row = rows[r];
      Run added = other.rows[r];
      for (int i = added.from; i < added.to; i++) {
        row.values[row.at + i] += added.get(i);
      }
      row.extend(added.from, added.to);
    }
    from = Math.min(from, other.from);
    to = Math.max(to, other.to);
  }

  /**
   * Narrows the window past values under {@code share} of {@code total}. A state of a finite chain
   * is never dropped, as nothing need lead back to it.
   */
  void trim(double total, double share) {
    boolean finiteRows = grid.second != null && grid.second.isFinite();
    for (int r = from; r < to; r++) {
      Run row = rows[r];
      double floor = share * (finiteRows ? row.sum() : total);
      row.trim(grid.first.isFinite() && row.sum() > floor ? 0 : floor);
    }
    dropEmptyRows();
  }

  void dropEmptyRows() {
    while (from < to && rows[from].isEmpty()) {
      from++;
    }
    while (from < to && rows[to - 1].isEmpty()) {
      to--;
    }
  }

  /** Returns the values summed onto one axis, times the scale. */
  double[] marginal(int axis) {
    double[] sums = new double[axis == 0 ? grid.first.size : grid.rows];
    for (int r = from; r < to; r++) {
      for (int i = rows[r].from; i < Math.min(rows[r].to, grid.first.size); i++) {
        sums[axis == 0 ? i : r] += scale * rows[r].get(i);
      }
    }
    return sums;
  }
}
