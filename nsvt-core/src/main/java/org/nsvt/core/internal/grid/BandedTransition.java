package org.nsvt.core.internal.grid;

import org.jspecify.annotations.Nullable;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Panels;
import org.nsvt.core.internal.simd.Run;

/** A fixed transition along each row. */
final class BandedTransition implements Transition {
  private final TransitionRows matrix;
  private final Panels forwards;
  private @Nullable Panels backwards;
  private double[] tallies = new double[0];

  BandedTransition(TransitionRows matrix) {
    this.matrix = matrix;
    this.forwards = panels(matrix.reach(), false);
  }

  @Override
  public void predict(Masses filtered, Evidence seen, Masses predicted) {
    predicted.openRows(filtered.from, filtered.to);
    for (int r = filtered.from; r < filtered.to; r++) {
      Run in = filtered.rows[r];
      Run out = predicted.rows[r];
      if (in.isEmpty()) {
        out.clear();
      } else {
        int end = Math.min(in.to, matrix.axis.size);
        out.open(forwards.firstOutput(in.from, end), forwards.endOutput(in.from, end));
        Kernels.BAND.multiply(forwards, in, filtered.scale, out);
      }
    }
  }

  @Override
  public void retrodict(Masses ratios, Masses filtered, Evidence seen, Masses weights) {
    if (backwards == null) {
      backwards = panels(matrix.sources(), true);
      tallies = new double[backwards.length()];
    }
    weights.openRows(filtered.from, filtered.to);
    for (int r = filtered.from; r < filtered.to; r++) {
      Run in = ratios.rows[r];
      Run masses = filtered.rows[r];
      Run out = weights.rows[r];
      if (in.isEmpty()) {
        out.clear();
      } else {
        int end = Math.min(in.to, matrix.axis.size);
        out.open(
            Math.max(masses.from, backwards.firstOutput(in.from, end)),
            Math.min(masses.to, backwards.endOutput(in.from, end)));
        Kernels.BAND.multiplyAndTally(backwards, in, out, masses, filtered.scale, tallies);
      }
    }
  }

  @Override
  public double difference(Laws nearby) {
    Panels layout = backwards;
    return layout == null
        ? 0
        : matrix.difference((from, to) -> tallies[layout.place(to, from)], nearby.first());
  }

  private Panels panels(int[][] bounds, boolean transposed) {
    Panels panels = new Panels(bounds[0], bounds[1]);
    for (int i = 0; i < matrix.axis.size; i++) {
      TransitionRows.Row row = matrix.row(i);
      for (int j = row.first(); j < row.end(); j++) {
        panels.set(transposed ? j : i, transposed ? i : j, row.probabilities()[j - row.first()]);
      }
    }
    return panels;
  }
}
