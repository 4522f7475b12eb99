package org.nsvt.multivariate.internal.common;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.special.internal.ArrayMath;

/** Residuals, by series, measured by a scale matrix Σ. */
final class Ellipsoid {
  final double[][] residuals;
  final double[][] scale;
  final double logDeterminant;

  /** eᵀΣ⁻¹e for each row. */
  final double[] squares;

  /** Throws {@link NumericalException} unless Σ is positive definite. */
  Ellipsoid(double[][] residuals, double[][] scale) {
    this.residuals = residuals;
    this.scale = scale;
    DMatrixRMaj lower = Symmetric.factor(scale);
    this.logDeterminant = Symmetric.logDeterminant(lower);
    this.squares = new double[residuals[0].length];
    for (double[] white : transformed(CommonOps_DDRM.transpose(Matrices.whitening(lower), null))) {
      for (int t = 0; t < squares.length; t++) {
        squares[t] += white[t] * white[t];
      }
    }
  }

  private Ellipsoid(Ellipsoid other, double factor) {
    this.residuals = other.residuals;
    this.scale = Symmetric.of(residuals.length, (i, j) -> factor * other.scale[i][j]);
    this.logDeterminant = other.logDeterminant + residuals.length * Math.log(factor);
    this.squares = Arrays.stream(other.squares).map(square -> square / factor).toArray();
  }

  /** Returns the same residuals under a multiple of Σ. */
  Ellipsoid times(double factor) {
    return new Ellipsoid(this, factor);
  }

  /** Returns Σ⁻¹e, by series. */
  double[][] pulls() {
    return transformed(new DMatrixRMaj(Symmetric.inverse(scale)));
  }

  /** Returns Σ w·eeᵀ over {@code count}. */
  static double[][] weightedProducts(double[][] residuals, double[] weights, double count) {
    double[][] weighted = new double[residuals.length][weights.length];
    for (int i = 0; i < residuals.length; i++) {
      double[] residual = residuals[i];
      Arrays.setAll(weighted[i], t -> weights[t] * residual[t] / count);
    }
    return Symmetric.of(
        residuals.length, (i, j) -> ArrayMath.dot(weighted[i], residuals[j], weights.length));
  }

  /** Returns the part of EM's Q that holds B and Σ, for {@code count} vectors in all. */
  double expected(double[] weights, double count) {
    return -(count * logDeterminant + ArrayMath.dot(weights, squares, squares.length)) / 2;
  }

  private double[][] transformed(DMatrixRMaj matrix) {
    return Matrices.toArray(CommonOps_DDRM.mult(matrix, new DMatrixRMaj(residuals), null));
  }
}
