package org.nsvt.multivariate.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.nsvt.api.NumericalException;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.special.internal.ArrayMath;

/** Symmetric matrices as nested arrays. */
public final class Symmetric {
  private Symmetric() {}

  /** An entry, by its row and column. */
  public interface Entry {
    /** Returns the entry in row i and column j ≥ i. */
    double at(int i, int j);
  }

  /** Returns the matrix with these entries on and above its diagonal. */
  public static double[][] of(int size, Entry entry) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        matrix[i][j] = entry.at(i, j);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** Returns the mean outer product of the rows of these columns. */
  public static double[][] meanProducts(double[][] columns) {
    int rows = columns[0].length;
    return of(columns.length, (i, j) -> ArrayMath.dot(columns[i], columns[j], rows) / rows);
  }

  /** Returns the matrix scaled to a unit diagonal. */
  public static double[][] correlation(double[][] matrix) {
    double[] roots = new double[matrix.length];
    Arrays.setAll(roots, i -> Math.sqrt(matrix[i][i]));
    return of(roots.length, (i, j) -> i == j ? 1 : matrix[i][j] / (roots[i] * roots[j]));
  }

  /** Returns these rows and columns. */
  public static double[][] select(double[][] matrix, int[] kept) {
    return of(kept.length, (i, j) -> matrix[kept[i]][kept[j]]);
  }

  /** Returns a copy. */
  public static double[][] copy(double[][] matrix) {
    return of(matrix.length, (i, j) -> matrix[i][j]);
  }

  /** Says whether the matrix is positive definite. */
  public static boolean isDefinite(double[][] matrix) {
    return Matrices.cholesky(new DMatrixRMaj(matrix)).isPresent();
  }

  /**
   * Returns the Cholesky factor.
   *
   * @throws NumericalException if there is none
   */
  public static DMatrixRMaj factor(double[][] matrix) {
    return Matrices.cholesky(new DMatrixRMaj(matrix)).orElseThrow(Symmetric::singular);
  }

  /** Returns the failure to factor a matrix of the series. */
  public static NumericalException singular() {
    return new NumericalException(
        "the correlation matrix has become singular: some series move as one; leave one out");
  }

  /** Returns the inverse of a positive definite matrix. */
  public static double[][] inverse(double[][] matrix) {
    double[][] rows = Matrices.toArray(Matrices.whitening(factor(matrix)));
    return of(rows.length, (i, j) -> ArrayMath.dot(rows[i], rows[j], rows.length));
  }

  /** Returns the log determinant of L·Lᵀ. */
  public static double logDeterminant(DMatrixRMaj lower) {
    double sum = 0;
    for (int i = 0; i < lower.numRows; i++) {
      sum += 2 * Math.log(lower.get(i, i));
    }
    return sum;
  }

  /** Returns xᵀ·(L·Lᵀ)⁻¹·x. */
  public static double squaredRadius(DMatrixRMaj lower, double[] x) {
    double[] white = x.clone();
    TriangularSolver_DDRM.solveL(lower.data, white, white.length);
    return ArrayMath.dot(white, white, white.length);
  }
}
