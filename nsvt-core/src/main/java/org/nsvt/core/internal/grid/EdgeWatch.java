package org.nsvt.core.internal.grid;

import org.nsvt.core.internal.simd.Run;

/**
 * Tells, with no backward pass, when one is needed. It follows the mass of a path that stays at an
 * edge of the window for as long as the data favour it, as they do after a shift in the level.
 */
final class EdgeWatch {
  private double low;
  private double high;

  /** Starts again from the largest mass that a backward pass found at an edge. */
  void reset(double mass) {
    low = mass;
    high = mass;
  }

  /** Takes in a filtered law, and says whether the edges may now matter. */
  boolean alarms(Chain chain, Masses filtered) {
    int middle = (filtered.from + filtered.to) / 2;
    Run row = filtered.rows[middle];
    if (row.isEmpty()) {
      return true;
    }
    int at = chain.evidence.gainsAt + chain.evidence.rowAt[middle];
    double lowGrown = low * (chain.evidence.gains[at + row.from] * filtered.scale);
    double highGrown = high * (chain.evidence.gains[at + row.to - 1] * filtered.scale);
    low = larger(lowGrown, Edges.mass(filtered, false));
    high = larger(highGrown, Edges.mass(filtered, true));
    return low + high > chain.resolution.tolerance();
  }

  /** Quicker than {@link Math#max}, which must look for NaN. */
  private static double larger(double a, double b) {
    return a > b ? a : b;
  }
}
