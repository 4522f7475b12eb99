package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.core.internal.simd.Spans;

/** Checks that an axis integrates its law, and says what would mend one that does not. */
final class QuadratureCheck {
  /** Several times the error that {@link Resolution#FIT} makes on a smooth density. */
  private static final double REFUSED_ERROR = 1e-5;

  /** A smaller error is only pursued down to this step, since a density may have a corner. */
  private static final double FINEST_WANTED_STEP = 0.3;

  /** A heavy tail is only pursued to this log variance. */
  private static final double FURTHEST_WANTED = 30;

  /** How far out, and how closely, another peak of a stationary density is sought. */
  private static final double SCAN_REACH = 40;

  private static final double SCAN_STEP = 0.02;

  /** What is left of a drift after this many halved differences is too rough for the nodes. */
  private static final int DIFFERENCES = 10;

  /** A corner in the drift costs each observation about its roughness over this. */
  private static final double ROUGHNESS_PER_ERROR = 200;

  /**
   * The error of a step that is not worth a finer grid where the trapezoid rule converges slowly.
   */
  private static final double SMALL_ERROR = 1e-6;

  /** The same for one row of a copula, times its stationary probability. */
  private static final double SMALL_COPULA_ERROR = 3e-8;

  /**
   * Rows with less stationary probability than this are like their neighbours, or matter little.
   */
  private static final double RARE = 1e-3;

  private QuadratureCheck() {}

  static void ofAxis(Axis axis, Resolution resolution) {
    ofStationaryLaw(axis, resolution);
    if (axis.law instanceof GaussianStepLaw law && resolution.step() > FINEST_WANTED_STEP) {
      ofDrift(axis, law, resolution);
    }
  }

  /**
   * A copula tilts a row, and can give it features that are narrower than the transition's own. So
   * the tilted row must sum to 1 too, here after a shock of either sign.
   */
  static void ofCopulaRow(Spans.Row row, double mass, double correlation, Resolution resolution) {
    double wanted = Math.max(SMALL_COPULA_ERROR, resolution.tolerance());
    if (mass < RARE || resolution.step() <= FINEST_WANTED_STEP) {
      return;
    }
    double precision = 1 / ((1 - correlation) * (1 + correlation));
    for (int shock = -1; shock <= 1; shock += 2) {
      double sum = 0;
      for (int k = 0; k < row.scores().length; k++) {
        double distance = row.scores()[k] - correlation * shock;
        double log = row.logRatios()[k] - 0.5 * precision * distance * distance;
        sum += log > -25 ? Math.exp(log) : 0;
      }
      double error = Math.abs(Math.sqrt(precision) * sum - 1);
      if (mass * error > wanted) {
        throw new Unresolved(
            "under leverage, the integral of the transition density misses 1 by " + error,
            resolution.finer());
      }
    }
  }

  /** Each row integrates whatever the drift is, but the sum over rows needs a smooth one. */
  private static void ofDrift(Axis axis, GaussianStepLaw law, Resolution resolution) {
    double[] rough = new double[axis.size];
    Arrays.setAll(rough, i -> law.drift(axis.states[i]) / law.stepSd());
    for (int order = 1; order <= DIFFERENCES; order++) {
      for (int i = 0; i < axis.size - order; i++) {
        rough[i] = (rough[i + 1] - rough[i]) / 2;
      }
    }
    double roughness = 0;
    for (int i = 0; i < axis.size - DIFFERENCES; i++) {
      roughness += axis.initial[i + DIFFERENCES / 2] * Math.abs(rough[i]);
    }
    if (roughness > ROUGHNESS_PER_ERROR * Math.max(SMALL_ERROR, resolution.tolerance())) {
      throw new Unresolved("the drift has a corner or a jump", resolution.finer());
    }
  }

  private static void ofStationaryLaw(Axis axis, Resolution resolution) {
    if (Math.abs(axis.integral - 1) < Math.max(REFUSED_ERROR, 10 * resolution.tolerance())) {
      return;
    }
    String reason = "the stationary density integrates to " + axis.integral + ", not 1";
    int last = axis.size - 1;
    // Mass may lie under another peak, or in a tail that falls too slowly for the usual range.
    double floor = Math.log(REFUSED_ERROR / SCAN_REACH / 10);
    Resolution better = resolution;
    for (double h = -SCAN_REACH; h < SCAN_REACH; h += SCAN_STEP) {
      if ((h < axis.states[0] || h > axis.states[last])
          && axis.law.logStationaryDensity(h) > floor) {
        better = better.reaching(axis.index, h);
      }
    }
    throw new Unresolved(reason, better.equals(resolution) ? resolution.finer() : better);
  }

  static void ofRows(TransitionRows matrix, Resolution resolution) {
    Axis axis = matrix.axis;
    double error = 0;
    double below = 0;
    double above = 0;
    for (int i = 0; i < axis.size; i++) {
      TransitionRows.Row row = matrix.row(i);
      error += axis.initial[i] * row.error();
      below += axis.initial[i] * row.below();
      above += axis.initial[i] * row.above();
    }
    // Scaling the rows hands this mass back at every step, so it must be well within tolerance.
    boolean upwards = above > below;
    if (Math.max(below, above) > resolution.tolerance() / 2
        && Math.abs(axis.states[upwards ? axis.size - 1 : 0]) < FURTHEST_WANTED) {
      throw new Unresolved(
          "the transition's tail leaves the grid", axis.extended(resolution, upwards));
    }
    ofTransition(error, resolution);
  }

  static void ofTransition(double error, Resolution resolution) {
    double wanted = 10 * resolution.tolerance();
    if (!(error
        < (resolution.step() > FINEST_WANTED_STEP ? wanted : Math.max(wanted, REFUSED_ERROR)))) {
      throw new Unresolved(
          "the integral of the transition density misses 1 by " + error, resolution.finer());
    }
  }
}
