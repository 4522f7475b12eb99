package org.nsvt.internal.optimizer;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Objective;
import org.nsvt.api.Optimizer;
import org.nsvt.special.internal.ArrayMath;

/**
 * BFGS in a box, started from the outer product of the scores. Hipparchus has no BFGS for a plain
 * objective, and this start about halves the evaluations.
 */
public final class QuasiNewton implements Optimizer {

  /** A coordinate this near the box is held, as a step that the box cuts short may not climb. */
  private static final double TOUCHING = 1e-7;

  private static final int MAX_BACKTRACKS = 14;

  /** A smooth function needs few. A search that keeps backing off is at a kink or a pole. */
  private static final int MAX_TOTAL_BACKTRACKS = 40;

  /** After this gain for each coordinate, the scores at the start no longer show the curvature. */
  private static final double FAR_GAIN = 20;

  private static final double JUMP_PER_TOLERANCE = 300;
  private static final double LARGEST_JUMP = 0.05;

  /** Creates the optimizer. */
  public QuasiNewton() {}

  @Override
  public String description() {
    return "BFGS with analytic gradients, started from the outer product of the scores";
  }

  @Override
  public Result maximize(Objective objective, double[] start, int maxIterations) {
    Point here = Point.at(objective, start.clone());
    DMatrixRMaj curvature = null;
    int iterations = 0;
    int backtracks = 0;
    double freshValue = here.value;
    while (iterations < maxIterations
        && backtracks < MAX_TOTAL_BACKTRACKS + start.length
        && Double.isFinite(here.value)) {
      boolean fresh = curvature == null;
      if (curvature == null) {
        curvature = new DMatrixRMaj(objective.information(here.x));
        freshValue = here.value;
      }
      double[] direction = direction(objective, here, curvature);
      if (direction != null && dot(direction, here.gradient) < objective.tolerance()) {
        break;
      }
      Step step =
          direction == null ? new Step(null, 0) : search(objective, here, direction, curvature);
      Point next = step.end();
      backtracks += step.backtracks();
      if (next != null) {
        update(curvature, here, next);
        if (next.value - freshValue > FAR_GAIN * start.length
            && next.value - here.value < start.length) {
          curvature = null;
        }
        here = next;
        iterations++;
      } else if (fresh) {
        break;
      } else {
        curvature = null;
      }
    }
    return new Result(here.x, iterations);
  }

  /** The outcome of a line search, with no end if it failed. */
  private record Step(@Nullable Point end, int backtracks) {}

  private record Point(double[] x, double value, double[] gradient) {
    static Point at(Objective objective, double[] x) {
      double[] gradient = new double[x.length];
      return new Point(x, objective.valueAndGradient(x, gradient), gradient);
    }
  }

  /** Returns the Newton step in the coordinates that are not pressed against the box. */
  private static double @Nullable [] direction(
      Objective objective, Point here, DMatrixRMaj curvature) {
    int size = here.x.length;
    boolean[] held = new boolean[size];
    double[] direction = here.gradient;
    boolean solved = false;
    boolean damped = false;
    while (true) {
      boolean changed = false;
      for (int i = 0; i < size; i++) {
        if (!held[i] && Math.abs(gapToBox(objective, here.x, i, direction[i])) < TOUCHING) {
          held[i] = true;
          changed = true;
        }
      }
      if (!changed && solved) {
        if (damped || longest(direction) <= objective.longestStep()) {
          return closeGaps(objective, here, held, direction);
        }
        damped = true;
      }
      direction =
          newtonStep(curvature, here.gradient, held, damped ? 1 / objective.longestStep() : 0);
      if (direction == null) {
        return null;
      }
      solved = true;
    }
  }

  /** Returns the signed distance to the side of the box that {@code heading} points at. */
  private static double gapToBox(Objective objective, double[] x, int i, double heading) {
    return heading == 0
        ? Double.POSITIVE_INFINITY
        : (heading > 0 ? objective.upper(i) : objective.lower(i)) - x[i];
  }

  /** A held coordinate that the gradient presses outwards goes the last of the way. */
  private static double[] closeGaps(
      Objective objective, Point here, boolean[] held, double[] direction) {
    for (int i = 0; i < held.length; i++) {
      double gap = gapToBox(objective, here.x, i, here.gradient[i]);
      if (held[i] && Math.abs(gap) < TOUCHING) {
        direction[i] = gap;
      }
    }
    return direction;
  }

  /** Damping shortens each flat coordinate by itself, so that one of them cannot stall the rest. */
  private static double @Nullable [] newtonStep(
      DMatrixRMaj curvature, double[] gradient, boolean[] held, double damping) {
    DMatrixRMaj system = curvature.copy();
    double[] slope = gradient.clone();
    for (int i = 0; i < held.length; i++) {
      if (held[i]) {
        slope[i] = 0;
        for (int j = 0; j < held.length; j++) {
          system.set(i, j, i == j ? 1 : 0);
          system.set(j, i, i == j ? 1 : 0);
        }
      } else {
        system.add(i, i, Math.abs(gradient[i]) * damping);
      }
    }
    return Matrices.cholesky(system).map(lower -> Matrices.solve(lower, slope)).orElse(null);
  }

  private static Step search(
      Objective objective, Point here, double[] direction, DMatrixRMaj curvature) {
    // Near the maximum only slopes can be trusted: values drown in rounding and discretisation
    // error, which grow with the number of observations, as the curvature does.
    double noise =
        1e-8 + 1e-9 * CommonOps_DDRM.elementMaxAbs(curvature) + 1e-13 * Math.abs(here.value);
    // A grid also changes in jumps, which are larger than the gains that are still worth a step.
    noise += Math.min(LARGEST_JUMP, JUMP_PER_TOLERANCE * objective.tolerance());
    double length = Math.min(1, objective.longestStep() / longest(direction));
    for (int attempt = 0; attempt < MAX_BACKTRACKS; attempt++) {
      double[] x = new double[direction.length];
      for (int i = 0; i < x.length; i++) {
        x[i] =
            Math.max(
                objective.lower(i),
                Math.min(objective.upper(i), here.x[i] + length * direction[i]));
      }
      Point next = Point.at(objective, x);
      double[] step = minus(x, here.x);
      double promised = dot(step, here.gradient);
      double gain = next.value - here.value;
      boolean levelled = Math.abs(dot(step, next.gradient)) < 0.8 * promised;
      if (promised > 0
          && (gain > Math.max(1e-4 * promised, 1e-15 * Math.abs(here.value))
              || (gain > -noise && levelled))) {
        return new Step(next, attempt);
      }
      if (promised > 0 && promised < objective.tolerance() / 100) {
        break;
      }
      double toVertex = promised / (2 * (promised - gain));
      length *= toVertex > 0.1 ? Math.min(0.5, toVertex) : 0.1;
    }
    return new Step(null, MAX_BACKTRACKS);
  }

  /** The BFGS update, with Powell's damping to keep the matrix positive definite. */
  private static void update(DMatrixRMaj curvature, Point from, Point to) {
    double[] step = minus(to.x, from.x);
    double[] change = minus(from.gradient, to.gradient);
    double[] expected = Matrices.times(curvature, step);
    double assumed = dot(step, expected);
    double seen = dot(step, change);
    if (seen < 0.2 * assumed) {
      double share = 0.8 * assumed / (assumed - seen);
      Arrays.setAll(change, i -> share * change[i] + (1 - share) * expected[i]);
      seen = 0.2 * assumed;
    }
    for (int i = 0; i < step.length; i++) {
      for (int j = 0; j < step.length; j++) {
        curvature.add(i, j, change[i] * change[j] / seen - expected[i] * expected[j] / assumed);
      }
    }
  }

  private static double longest(double[] vector) {
    double longest = 0;
    for (double element : vector) {
      longest = Math.max(longest, Math.abs(element));
    }
    return longest;
  }

  private static double[] minus(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return difference;
  }

  private static double dot(double[] a, double[] b) {
    return ArrayMath.dot(a, b, a.length);
  }
}
