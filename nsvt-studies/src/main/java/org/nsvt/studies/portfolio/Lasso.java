package org.nsvt.studies.portfolio;

import java.util.stream.IntStream;
import org.nsvt.api.NumericalException;

/**
 * Minimises RSS/(2n) + λ‖β‖₁. Coordinate descent finds the signs of β, but crawls when factors are
 * alike, so between its sweeps the linear problem for the present signs is solved outright.
 */
final class Lasso {
  private static final int MAX_SWEEPS = 10_000;

  /** Of the optimality conditions, relative to the largest correlation. */
  private static final double TOLERANCE = 1e-11;

  /** A pull toward the present β, relative to X′X/n, keeps collinear factors solvable. */
  private static final double DAMPING = 1e-11;

  private Lasso() {}

  static double[] solve(Gram gram, double penalty, double[] start) {
    double[] beta = start.clone();
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      boolean signChanged = true;
      while (signChanged) {
        signChanged = stepWithinSigns(gram, penalty, beta);
      }
      if (isOptimal(gram, penalty, beta)) {
        return beta;
      }
      for (int j = 0; j < beta.length; j++) {
        double square = gram.xx()[j][j];
        double partial = gram.correlation(j, beta) + square * beta[j];
        beta[j] =
            Math.abs(partial) > penalty ? (partial - Math.copySign(penalty, partial)) / square : 0;
      }
    }
    throw new NumericalException(
        "the LASSO with penalty " + penalty + " did not converge in " + MAX_SWEEPS + " sweeps");
  }

  /** Goes to the best β with the present signs, or until one reaches zero, and says if one did. */
  private static boolean stepWithinSigns(Gram gram, double penalty, double[] beta) {
    int[] active = IntStream.range(0, beta.length).filter(j -> beta[j] != 0).toArray();
    double[] step =
        gram.solve(
                active,
                DAMPING * gram.meanSquare(),
                j -> gram.correlation(j, beta) - Math.copySign(penalty, beta[j]))
            .orElseGet(() -> new double[beta.length]);
    double share = 1;
    int zeroed = -1;
    for (int j : active) {
      if (beta[j] * (beta[j] + share * step[j]) < 0) {
        share = -beta[j] / step[j];
        zeroed = j;
      }
    }
    for (int j : active) {
      beta[j] = j == zeroed ? 0 : beta[j] + share * step[j];
    }
    return zeroed >= 0;
  }

  /** The Karush-Kuhn-Tucker conditions. */
  private static boolean isOptimal(Gram gram, double penalty, double[] beta) {
    double tolerance = TOLERANCE * gram.largestCorrelation();
    for (int j = 0; j < beta.length; j++) {
      double correlation = gram.correlation(j, beta);
      double excess =
          beta[j] == 0
              ? Math.abs(correlation) - penalty
              : Math.abs(correlation - Math.copySign(penalty, beta[j]));
      if (!(excess <= tolerance)) {
        return false;
      }
    }
    return true;
  }
}
