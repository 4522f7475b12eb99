package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Pull;
import org.nsvt.special.internal.ArrayMath;

/**
 * The fast form for e = s·ε with normal noise and one continuous process. Neighbouring observations
 * are worked out together, which keeps the exponentials off the path from one step to the next.
 */
final class NormalEvidence extends Evidence {
  private static final int BATCH = 1280;

  private final Laws laws;
  private final double[] scratch;
  private final double inverseSigma;
  private final double[] logHeights;
  private final double[] precisions;
  private int from;
  private int to;

  /** What turns the residual into u = e/σ, with any variance regressors in σ. */
  private double unit;

  private double u;
  private double offset;

  // What the gains hold: these observations of this data, at these nodes, with this shift.
  private @Nullable Observations held;
  private int firstHeld;
  private int endHeld;
  private int heldFrom;
  private int heldTo;
  private double heldShift;
  private int last;

  NormalEvidence(Grid grid, Laws laws) {
    super(grid, laws, false, Math.max(BATCH, grid.width));
    this.scratch = new double[gains.length];
    this.laws = laws;
    this.inverseSigma = 1 / Math.sqrt(laws.sigma2());
    this.logHeights = new double[grid.width];
    this.precisions = new double[grid.width];
    for (int i = 0; i < grid.width; i++) {
      double inverseScale = Math.exp(-grid.levels[i] / 2);
      logHeights[i] = StandardNormal.LOG_PEAK - grid.levels[i] / 2;
      precisions[i] = inverseScale * inverseScale;
      pulls[0].scores[i] = inverseScale;
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Equal records may hold arrays that were since changed.
  void evaluate(Observations data, int t, Masses window, double shift) {
    offset = data.offset(t);
    unit = unit(offset);
    u = data.residuals()[t] * unit;
    pulls[0].factor = u;
    from = ArrayKernel.floor(window.rows[0].from);
    to = ArrayKernel.ceil(window.rows[0].to);
    count = to;
    if (data != held
        || t < firstHeld
        || t >= endHeld
        || from < heldFrom
        || to > heldTo
        || shift != heldShift) {
      load(data, t, shift, data == held && t < last);
    }
    last = t;
    gainsAt = (t - firstHeld) * (heldTo - heldFrom) - heldFrom;
  }

  private void load(Observations data, int t, double shift, boolean backwards) {
    held = data;
    heldShift = shift;
    heldFrom = Math.max(0, from - ArrayKernel.BLOCK);
    heldTo = Math.min(precisions.length, to + ArrayKernel.BLOCK);
    int width = heldTo - heldFrom;
    int rows = shift == 0 ? gains.length / Math.max(1, width) : 1;
    firstHeld = backwards ? Math.max(0, t + 1 - rows) : t;
    endHeld = Math.min(data.size(), firstHeld + rows);
    for (int row = firstHeld; row < endHeld; row++) {
      double shock = data.residuals()[row] * unit(data.offset(row));
      int at = (row - firstHeld) * width;
      Kernels.ARRAY.affine(
          logHeights, precisions, heldFrom, -0.5 * shock * shock, gains, at, width);
      for (int i = at; data.offsets() != null && i < at + width; i++) {
        gains[i] -= data.offset(row) / 2;
      }
    }
    Kernels.ARRAY.exp(gains, shift, (endHeld - firstHeld) * width, scratch);
  }

  private double unit(double shifted) {
    return shifted == 0 ? inverseSigma : inverseSigma * Math.exp(-shifted / 2);
  }

  @Override
  double logDensity(int place) {
    return logHeights[place] - 0.5 * u * u * precisions[place] - offset / 2;
  }

  @Override
  double[] averaged() {
    return precisions;
  }

  @Override
  Tally tally(Slopes slopes) {
    Pull pull = pulls[0];
    boolean leverage = laws.hasLeverage();
    double correlation = laws.correlation();
    return new Tally() {
      @Override
      public void add(Observations data, int t, double average, double total) {
        double slope = -u * average;
        if (leverage) {
          double pulled =
              Kernels.ARRAY.multiply(
                  pull.meanSlopes, from, pull.scores, from, pull.masses, to - from, scratch);
          Arrays.fill(pull.meanSlopes, from, to, 0);
          slope += correlation * pulled;
          slopes.addLeverage(correlation, pulled * u, 0, 1, 1);
        }
        slopes.residuals[t] += slope * unit;
        slopes.logVariances[t] -= 0.5 * (slope * u + total);
      }

      @Override
      public void finish() {
        slopes.addLeverage(
            correlation,
            0,
            ArrayMath.sum(pull.widthSlopes, precisions.length),
            1,
            pull.steepness[0]);
      }
    };
  }
}
