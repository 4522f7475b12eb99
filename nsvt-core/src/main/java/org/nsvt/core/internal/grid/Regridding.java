package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.Objects;
import org.nsvt.core.internal.Lagrange;
import org.nsvt.core.internal.simd.Run;

/** Carries a law over to a wider or finer grid, by cubics in its log density. */
final class Regridding {
  private static final int STENCIL = 4;

  private record Stencil(int first, double[] weights) {
    static final Stencil OUTSIDE = new Stencil(0, new double[0]);
  }

  private Regridding() {}

  static Masses onto(Grid grid, Masses law) {
    Grid old = law.grid;
    Stencil[] columns = stencils(old.first, grid.first);
    Stencil[] rows =
        old.second == null
            ? new Stencil[] {new Stencil(0, new double[] {1})}
            : stencils(old.second, Objects.requireNonNull(grid.second));
    Masses moved = new Masses(grid);
    moved.openRows(0, grid.rows);
    double total = 0;
    for (int r = 0; r < grid.rows; r++) {
      Run row = moved.rows[r];
      row.to = grid.first.size;
      for (int i = 0; i < row.to; i++) {
        row.values[row.at + i] = cell(grid, r, i) * density(law, rows[r], columns[i]);
      }
      row.trim(0);
      total += row.sum();
    }
    moved.dropEmptyRows();
    double[] values = moved.rows[0].values;
    for (int k = 0; k < values.length; k++) {
      values[k] /= total;
    }
    return moved;
  }

  private static double density(Masses law, Stencil rows, Stencil columns) {
    double log = rows.weights.length * columns.weights.length == 0 ? Double.NEGATIVE_INFINITY : 0;
    for (int a = 0; a < rows.weights.length; a++) {
      for (int b = 0; b < columns.weights.length; b++) {
        int r = rows.first + a;
        int i = columns.first + b;
        if (law.rows[r].get(i) == 0) {
          return 0;
        }
        log +=
            rows.weights[a]
                * columns.weights[b]
                * Math.log(law.rows[r].get(i) / cell(law.grid, r, i));
      }
    }
    return Math.exp(log);
  }

  private static double cell(Grid grid, int row, int node) {
    return grid.first.weights[node] * (grid.second == null ? 1 : grid.second.weights[row]);
  }

  private static Stencil[] stencils(Axis old, Axis fresh) {
    Stencil[] stencils = new Stencil[fresh.size];
    for (int i = 0; i < fresh.size; i++) {
      double h = fresh.states[i];
      int found = old.isFinite() ? i : Arrays.binarySearch(old.states, h);
      int after = -found - 1;
      if (found >= 0) {
        stencils[i] = new Stencil(found, new double[] {1});
      } else if (after == 0 || after == old.size) {
        stencils[i] = Stencil.OUTSIDE;
      } else {
        int first = Math.max(0, Math.min(old.size - STENCIL, after - STENCIL / 2));
        stencils[i] = new Stencil(first, Lagrange.weights(old.states, first, STENCIL, h));
      }
    }
    return stencils;
  }
}
