package org.nsvt.multivariate.internal.estimation;

import java.util.Arrays;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.Symmetric;

/** Newton steps in which some elements may not move. */
public final class HeldElements {
  private HeldElements() {}

  /**
   * Returns the best step that is zero in the held elements F, from the best of all: Δ − K·F·(FᵀK
   * F)⁻¹·FᵀΔ.
   *
   * @param inverse K, the inverse of the curvature, up to a factor, for any row and column
   */
  public static double[] project(double[] step, int[] held, Symmetric.Entry inverse) {
    if (held.length == 0) {
      return step;
    }
    double[] multipliers =
        Matrices.solve(
            Symmetric.factor(Symmetric.of(held.length, (i, j) -> inverse.at(held[i], held[j]))),
            Arrays.stream(held).mapToDouble(k -> step[k]).toArray());
    double[] projected = step.clone();
    for (int k = 0; k < step.length; k++) {
      for (int i = 0; i < held.length; i++) {
        projected[k] -= inverse.at(k, held[i]) * multipliers[i];
      }
    }
    Arrays.stream(held).forEach(k -> projected[k] = 0);
    return projected;
  }
}
