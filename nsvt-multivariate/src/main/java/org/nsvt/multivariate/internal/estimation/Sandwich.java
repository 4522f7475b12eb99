package org.nsvt.multivariate.internal.estimation;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.StandardErrors;
import org.nsvt.internal.estimation.LongRunCovariance;
import org.nsvt.multivariate.internal.Symmetric;

/**
 * The covariance of estimates from minus a Hessian H and the scores: Godambe's H⁻¹JH⁻¹, or H⁻¹.
 *
 * @param kind which of the two
 * @param width the Bartlett window over which scores are summed
 */
public record Sandwich(StandardErrors kind, int width) {
  /** Returns the covariance, unless H is empty or not positive definite. */
  public Optional<DMatrixRMaj> covariance(double[][] hessian, double[][] scores) {
    if (hessian.length == 0
        || hessian.length >= scores[0].length
        || !Symmetric.isDefinite(hessian)) {
      return Optional.empty();
    }
    DMatrixRMaj inverse = new DMatrixRMaj(Symmetric.inverse(hessian));
    int[] widths = new int[hessian.length];
    Arrays.fill(widths, width);
    return Optional.of(
        kind == StandardErrors.HESSIAN ? inverse : LongRunCovariance.of(scores, inverse, widths));
  }
}
