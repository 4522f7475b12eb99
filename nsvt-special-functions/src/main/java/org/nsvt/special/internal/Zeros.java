package org.nsvt.special.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.HypergeometricBatch;

/** The real zeros of a function that have been found so far. Neighbouring pieces share them. */
final class Zeros {
  /**
   * Each trial is put this part of the bracket to one side of the estimate. At the zero itself the
   * general algorithm would need arbitrary precision, and milliseconds.
   */
  private static final double ASIDE = 0x1p-34;

  /** The secant's error is about the product of its two points' distances from the zero. */
  private static final double CONVERGED = 0x1p-62;

  private static final int MAX_STEPS = 16;

  /** A zero at near + rest, which one double would not hold closely enough. */
  record Zero(double near, double rest) {
    double distance(double z) {
      return (z - near) - rest;
    }
  }

  /** An argument, and the function there. */
  record Point(double z, double logAbs, int sign) {}

  private final HypergeometricBatch function;
  private final List<Zero> found = new ArrayList<>();

  Zeros(HypergeometricBatch function) {
    this.function = function;
  }

  /** Returns a zero between two points of opposite sign, or null if the search fails. */
  @Nullable Zero between(Point left, Point right) {
    for (Zero zero : found) {
      if (zero.distance(left.z()) < 0 && zero.distance(right.z()) > 0) {
        return zero;
      }
    }
    Zero zero = search(left, right);
    if (zero != null) {
      found.add(zero);
    }
    return zero;
  }

  /** The secant method, which bisects where a step would leave the bracket. */
  private @Nullable Zero search(Point left, Point right) {
    double scale = right.z() - left.z();
    double aside = Math.max(ASIDE * scale, 4 * Math.ulp(left.z()));
    double converged = Math.max(CONVERGED * scale * scale, 4 * aside * aside);
    double low = left.z();
    double high = right.z();
    Point older = left;
    Point newer = right;
    for (int step = 0; step < MAX_STEPS; step++) {
      double ratio = older.sign() * newer.sign() * Math.exp(older.logAbs() - newer.logAbs());
      double move = (older.z() - newer.z()) / (1 - ratio);
      double estimate = newer.z() + move;
      if (step > 1 && Math.abs(move * (estimate - older.z())) <= converged) {
        return new Zero(newer.z(), move);
      }
      // Alternating sides keeps the last two trials apart.
      double z = estimate > low && estimate < high ? estimate : (low + high) / 2;
      Samples trial = new Samples(function, z + (step % 2 == 0 ? aside : -aside));
      older = newer;
      newer = new Point(trial.z[0], trial.logAbs[0], trial.sign[0]);
      if (newer.sign() == left.sign()) {
        low = Math.max(low, newer.z());
      } else {
        high = Math.min(high, newer.z());
      }
    }
    return null;
  }
}
