package org.nsvt.core.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.nsvt.api.LatentLaw;
import org.nsvt.special.internal.ArrayMath;

/**
 * The next state as a function of the present one and of its own normal score w, which is how a
 * copula draws it. It is tabulated from the density alone, as states are met, and interpolated by
 * cubics in both arguments, to about 1e-5 of a step. Not thread-safe.
 */
final class TransitionQuantiles {
  private static final double STATE_STEP = 0.1;
  private static final double SCORE_STEP = 0.125;

  /** Beyond this score the table goes on in a straight line. */
  private static final double LARGEST_SCORE = 8;

  private static final int SCORES = 2 * (int) (LARGEST_SCORE / SCORE_STEP) + 1;

  /** The density is integrated over mode + width·sinh(u), which reaches far into a heavy tail. */
  private static final double QUADRATURE_STEP = 0.02;

  private static final int HALF_POINTS = 500;
  private static final double DROP = 45;
  private static final double FURTHEST_STATE = 200;

  /** A cubic that is off by this many widths of the transition is not used. */
  private static final double ROUGH = 1e-4;

  private final LatentLaw law;
  private final Map<Integer, Row> rows = new HashMap<>();

  TransitionQuantiles(LatentLaw law) {
    this.law = law;
  }

  double at(double state, double score) {
    int knot = (int) Math.floor(state / STATE_STEP);
    double[] values = new double[4];
    for (int k = 0; k < 4; k++) {
      values[k] = rows.computeIfAbsent(knot - 1 + k, this::row).at(score);
    }
    return cubic(values, 0, state / STATE_STEP - knot);
  }

  /** Interpolates four values at −1, 0, 1 and 2. */
  private static double cubic(double[] values, int at, double t) {
    return (t - 2) * (t - 1) * ((t + 1) * values[at + 1] / 2 - t * values[at] / 6)
        + (t + 1) * t * ((t - 1) * values[at + 3] / 6 - (t - 2) * values[at + 2] / 2);
  }

  private Row row(int knot) {
    double from = knot * STATE_STEP;
    Peak peak = Peak.of(to -> law.logTransitionDensity(from, to), from);
    double width = 1 / Math.sqrt(Math.max(1, peak.curvature()));
    DoubleUnaryOperator stateAt = k -> peak.mode() + width * Math.sinh(k * QUADRATURE_STEP);
    double top = law.logTransitionDensity(from, peak.mode());
    DoubleUnaryOperator density =
        k ->
            Math.exp(law.logTransitionDensity(from, stateAt.applyAsDouble(k)) - top)
                * Math.cosh(k * QUADRATURE_STEP);
    int first = -reach(stateAt, density, -1);
    int count = reach(stateAt, density, 1) - first + 1;
    double[] below = new double[count];
    double[] above = new double[count];
    double[] cells = new double[count - 1];
    double before = density.applyAsDouble(first);
    for (int k = 0; k < cells.length; k++) {
      double after = density.applyAsDouble(first + k + 1.0);
      cells[k] = before + 4 * density.applyAsDouble(first + k + 0.5) + after;
      below[k + 1] = below[k] + cells[k];
      before = after;
    }
    for (int k = count - 2; k >= 0; k--) {
      above[k] = above[k + 1] + cells[k];
    }
    // Points between two peaks can share a score, and only the first of them is kept.
    double[] scores = new double[count];
    double[] states = new double[count];
    int kept = 0;
    for (int k = 1; k < count - 1; k++) {
      double score =
          Math.copySign(
              StandardNormal.quantile(Math.min(below[k], above[k]) / above[0]),
              below[k] - above[k]);
      if (Double.isFinite(score) && (kept == 0 || score > scores[kept - 1] + 1e-4)) {
        scores[kept] = score;
        states[kept++] = stateAt.applyAsDouble(first + k);
      }
    }
    return new Row(Arrays.copyOf(scores, kept), states, ROUGH * width);
  }

  private static int reach(DoubleUnaryOperator stateAt, DoubleUnaryOperator density, int side) {
    int last = 1;
    for (int k = 1;
        k < HALF_POINTS && Math.abs(stateAt.applyAsDouble(side * k)) < FURTHEST_STATE;
        k += 4) {
      last = density.applyAsDouble(side * k) > Math.exp(-DROP) ? k + 4 : last;
    }
    return last;
  }

  /**
   * The quantiles from one state. Evenly spaced scores need no search, but between two peaks the
   * quantile leaps, and a cubic through them would put draws in the valley.
   */
  private static final class Row {
    private final double[] scores;
    private final double[] states;
    private final double[] even = new double[SCORES];
    private final boolean[] rough = new boolean[SCORES];

    Row(double[] scores, double[] states, double tolerance) {
      this.scores = scores;
      this.states = states;
      Arrays.setAll(even, j -> search(j * SCORE_STEP - LARGEST_SCORE));
      for (int j = 1; j < SCORES - 2; j++) {
        double middle = search((j + 0.5) * SCORE_STEP - LARGEST_SCORE);
        rough[j] = Math.abs(cubic(even, j - 1, 0.5) - middle) > tolerance;
      }
    }

    double at(double score) {
      double position = (score + LARGEST_SCORE) / SCORE_STEP;
      int cell = Math.max(1, Math.min(SCORES - 3, (int) position));
      double t = position - cell;
      if (t < -1 || t > 2) {
        return even[cell] + t * (even[cell + 1] - even[cell]);
      }
      return rough[cell] ? search(score) : cubic(even, cell - 1, t);
    }

    private double search(double score) {
      int found = Arrays.binarySearch(scores, score);
      int after = Math.max(1, Math.min(scores.length - 1, found < 0 ? -found - 1 : found));
      int first = Math.max(0, Math.min(scores.length - 4, after - 2));
      double value =
          ArrayMath.dot(
              Lagrange.weights(scores, first, 4, score),
              Arrays.copyOfRange(states, first, first + 4),
              4);
      return Math.max(states[after - 1], Math.min(states[after], value));
    }
  }
}
