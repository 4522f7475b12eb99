package org.nsvt.core.internal.grid;

import org.jspecify.annotations.Nullable;
import org.nsvt.core.internal.simd.Run;

/**
 * The proof that a pass lost nothing. The paths that the filter dropped matter only if, given all
 * the data, the paths along the edges of what it kept do. So the smoothed mass there is measured.
 */
final class Edges {
  /** A smoothed law on fewer nodes than this is too sharp for the trapezoid rule. */
  private static final int NARROWEST = 9;

  private final Chain chain;
  private final Observations data;
  private Resolution better;
  private @Nullable String reason;
  private boolean deepened;
  private boolean refined;

  /** The largest mass seen at an edge. */
  double largest;

  Edges(Chain chain, Observations data) {
    this.chain = chain;
    this.data = data;
    this.better = chain.resolution;
  }

  /** Returns the mass along the lower or the upper edges of a law's window. */
  static double mass(Masses law, boolean upper) {
    Grid grid = law.grid;
    double sum = 0;
    if (!grid.first.isFinite()) {
      for (int r = law.from; r < law.to; r++) {
        Run row = law.rows[r];
        sum += row.get(upper ? row.to - 1 : row.from);
      }
    }
    if (grid.second != null && !grid.second.isFinite()) {
      sum += law.rows[upper ? law.to - 1 : law.from].sum();
    }
    return sum * law.scale;
  }

  /** Looks at the smoothed law of observation t, which still has the filter's window. */
  void inspect(int t, Masses smoothed, Masses ratios) {
    double low = mass(smoothed, false);
    double high = mass(smoothed, true);
    double worst = low > high ? low : high;
    largest = worst > largest ? worst : largest;
    if (!(worst <= chain.resolution.tolerance())) {
      diagnose(t, smoothed, high > low);
    } else if (ratios.to - ratios.from == 1 && !refined && isSharp(ratios.rows[ratios.from])) {
      refined = true;
      reason = "the data pin the variance between two nodes at " + data.name(t);
      better = better.finer();
    }
  }

  /** Throws if anything was found. */
  void conclude() {
    if (reason != null) {
      throw new Unresolved(reason, better);
    }
  }

  private boolean isSharp(Run row) {
    return row.to - row.from < NARROWEST && !chain.grid.first.isFinite() && reason == null;
  }

  private void diagnose(int t, Masses smoothed, boolean upper) {
    reason =
        "the variance changes faster around "
            + data.name(t)
            + " than the filter can represent: the model is far too persistent for the data";
    double explained = 0;
    for (Axis axis : chain.grid.axes()) {
      double atEnd = axis.isFinite() ? 0 : smoothed.marginal(axis.index)[upper ? axis.size - 1 : 0];
      if (atEnd > chain.resolution.tolerance() / 4) {
        better = axis.extended(better, upper);
        explained += atEnd;
      }
    }
    if (!(explained > mass(smoothed, upper) / 2) && !deepened) {
      deepened = true;
      better = better.deeper(0);
    }
  }
}
