package org.nsvt.internal.optimizer;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.nsvt.special.internal.ArrayMath;

/** Symmetric positive definite matrices, through EJML. */
public final class Matrices {
  private Matrices() {}

  /** Returns the indices from 0 up to {@code size} that pass a test. */
  public static int[] indices(int size, IntPredicate test) {
    return IntStream.range(0, size).filter(test).toArray();
  }

  /** Returns the inner products of all pairs of these equally long vectors. */
  public static DMatrixRMaj gram(double[][] vectors) {
    DMatrixRMaj gram = new DMatrixRMaj(vectors.length, vectors.length);
    for (int i = 0; i < vectors.length; i++) {
      for (int j = 0; j <= i; j++) {
        double product = ArrayMath.dot(vectors[i], vectors[j], vectors[i].length);
        gram.set(i, j, product);
        gram.set(j, i, product);
      }
    }
    return gram;
  }

  /** Returns the rows and columns {@code kept} of a square matrix. */
  public static DMatrixRMaj select(DMatrixRMaj matrix, int[] kept) {
    return CommonOps_DDRM.extract(matrix, kept, kept.length, kept, kept.length, null);
  }

  /** Returns L, with L·Lᵀ the matrix, unless that is not positive definite. */
  public static Optional<DMatrixRMaj> cholesky(DMatrixRMaj matrix) {
    DMatrixRMaj lower = matrix.copy();
    boolean succeeded = new CholeskyDecompositionInner_DDRM(true).decompose(lower);
    return succeeded && Double.isFinite(CommonOps_DDRM.trace(lower))
        ? Optional.of(lower)
        : Optional.empty();
  }

  /** Returns x, with L·Lᵀ·x = b. */
  public static double[] solve(DMatrixRMaj lower, double[] b) {
    double[] x = b.clone();
    TriangularSolver_DDRM.solveL(lower.data, x, x.length);
    TriangularSolver_DDRM.solveTranL(lower.data, x, x.length);
    return x;
  }

  /** Returns L⁻ᵀ, whose columns are orthonormal in the inner product L·Lᵀ. */
  public static DMatrixRMaj whitening(DMatrixRMaj lower) {
    DMatrixRMaj inverse = lower.copy();
    TriangularSolver_DDRM.invertLower(inverse.data, inverse.numRows);
    CommonOps_DDRM.transpose(inverse);
    return inverse;
  }

  /** Returns A·x. */
  public static double[] times(DMatrixRMaj matrix, double[] x) {
    return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(x.length, 1, x), null).data;
  }

  /** Returns Aᵀ·x. */
  public static double[] transposeTimes(DMatrixRMaj matrix, double[] x) {
    return CommonOps_DDRM.multTransA(matrix, DMatrixRMaj.wrap(x.length, 1, x), null).data;
  }

  /** Returns Aᵀ·B·A. */
  public static DMatrixRMaj congruence(DMatrixRMaj outer, DMatrixRMaj inner) {
    return CommonOps_DDRM.multTransA(outer, CommonOps_DDRM.mult(inner, outer, null), null);
  }

  /** Returns the matrix as nested arrays. */
  public static double[][] toArray(DMatrixRMaj matrix) {
    double[][] rows = new double[matrix.numRows][];
    Arrays.setAll(
        rows, i -> Arrays.copyOfRange(matrix.data, i * matrix.numCols, (i + 1) * matrix.numCols));
    return rows;
  }
}
