package org.nsvt.multivariate.internal.common;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.multivariate.internal.estimation.HeldElements;
import org.nsvt.multivariate.internal.estimation.Request;

/** Moves of Σ that keep it positive definite, and leave its held entries as they are. */
final class ScaleSteps {
  private static final int MAX_HALVINGS = 40;

  /** A step solves a system in the held entries. */
  private static final int MOST_HELD = 1_000;

  private final Request request;
  private final int size;

  /** The held entries on and above the diagonal, as row·size + column. */
  private final int[] held;

  ScaleSteps(Request request) {
    this.request = request;
    this.size = request.matrix().length;
    this.held =
        Matrices.indices(size * size, k -> k / size <= k % size && isHeld(k / size, k % size));
    if (!allHeld()) {
      Limits.check("the number of fixed entries of scale, if not all,", held.length, 0, MOST_HELD);
    }
  }

  boolean allHeld() {
    return held.length == size * (size + 1) / 2;
  }

  /** Says whether Σ can grow as a whole. */
  boolean canGrow() {
    return IntStream.range(0, size).anyMatch(i -> !isHeld(i, i));
  }

  /** Returns a start near the sample matrix, with weaker correlations if the held entries ask. */
  double[][] start(double[][] sample) {
    double[][] correlation = Symmetric.correlation(sample);
    double[][] diagonal = request.withHeldEntries(sample);
    for (double kept = 1; kept > 1e-6; kept *= 0.7) {
      double share = kept;
      double[] roots = new double[size];
      Arrays.setAll(roots, i -> Math.sqrt(diagonal[i][i] / (isHeld(i, i) ? 1 : share)));
      double[][] start =
          request.withHeldEntries(
              Symmetric.of(
                  size, (i, j) -> roots[i] * roots[j] * (i == j ? 1 : share * correlation[i][j])));
      if (Symmetric.isDefinite(start)) {
        return start;
      }
    }
    throw new InvalidInputException(
        "the fixed entries of scale do not make a positive definite matrix");
  }

  /** Returns Σ moved by a share of a direction. */
  private static double[][] along(double[][] scale, double[][] direction, double share) {
    return Symmetric.of(scale.length, (i, j) -> scale[i][j] + share * direction[i][j]);
  }

  /** Returns Σ times a factor, as nearly as the held entries allow. */
  Ellipsoid resized(Ellipsoid now, double factor) {
    return held.length == 0
        ? now.times(factor)
        : new Ellipsoid(now.residuals, along(now.scale, allowed(now.scale, now.scale), factor - 1));
  }

  /** Returns the allowed direction that is nearest to a wanted one, by Fisher's information. */
  private double[][] allowed(double[][] s, double[][] wanted) {
    if (allHeld()) {
      return new double[size][size];
    }
    double[] step =
        HeldElements.project(
            new DMatrixRMaj(wanted).data,
            held,
            (k, l) ->
                s[k / size][l / size] * s[k % size][l % size]
                    + s[k / size][l % size] * s[k % size][l / size]);
    return Symmetric.of(size, (i, j) -> step[i * size + j]);
  }

  /** The M-step: the weighted outer product, or with held entries a scoring step that raises Q. */
  Ellipsoid improve(double[][] residuals, double[][] scale, double[] weights, double count) {
    double[][] products = Ellipsoid.weightedProducts(residuals, weights, count);
    if (held.length == 0) {
      return new Ellipsoid(residuals, products);
    }
    Ellipsoid before = new Ellipsoid(residuals, scale);
    double[][] direction = allowed(scale, along(products, scale, -1));
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double[][] moved = along(scale, direction, Math.scalb(1.0, -halvings));
      if (Symmetric.isDefinite(moved)) {
        Ellipsoid after = new Ellipsoid(residuals, moved);
        if (after.expected(weights, count) >= before.expected(weights, count)) {
          return after;
        }
      }
    }
    return before;
  }

  private boolean isHeld(int i, int j) {
    return !Double.isNaN(request.matrix()[i][j]);
  }
}
