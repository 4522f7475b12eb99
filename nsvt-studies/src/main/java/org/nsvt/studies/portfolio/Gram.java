package org.nsvt.studies.portfolio;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.nsvt.api.Series;

/**
 * The sums X′X/n, X′y/n and y′y/n over some rows, which are all that a penalised regression and its
 * squared error need.
 */
record Gram(double[][] xx, double[] xy, double yy) {
  /** With less of its square left than this, a column differs from the others only by rounding. */
  private static final double LEAST_PIVOT = 1e-14;

  static Gram of(Series data, int from, int to) {
    int p = data.regressorNames().size();
    double[][] x = new double[p][];
    Arrays.setAll(x, data::regressor);
    double[] y = data.response();
    double[][] xx = new double[p][p];
    double[] xy = new double[p];
    for (int j = 0; j < p; j++) {
      xy[j] = meanProduct(x[j], y, from, to);
      for (int k = 0; k <= j; k++) {
        xx[j][k] = meanProduct(x[j], x[k], from, to);
        xx[k][j] = xx[j][k];
      }
    }
    return new Gram(xx, xy, meanProduct(y, y, from, to));
  }

  private static double meanProduct(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int t = from; t < to; t++) {
      sum += a[t] * b[t];
    }
    return sum / (to - from);
  }

  /** Returns x_j′(y − Xβ)/n. */
  double correlation(int j, double[] beta) {
    double sum = xy[j];
    for (int k = 0; k < beta.length; k++) {
      sum -= xx[j][k] * beta[k];
    }
    return sum;
  }

  /** Returns |y − Xβ|²/n. */
  double meanSquaredError(double[] beta) {
    double sum = yy;
    for (int j = 0; j < beta.length; j++) {
      sum -= beta[j] * (xy[j] + correlation(j, beta));
    }
    return sum;
  }

  /** Returns the mean square of all the regressors' values. */
  double meanSquare() {
    return IntStream.range(0, xy.length).mapToDouble(j -> xx[j][j]).average().orElse(0);
  }

  /** Returns the largest |x_j′y|/n: the least penalty at which the LASSO keeps nothing. */
  double largestCorrelation() {
    return Arrays.stream(xy).map(Math::abs).max().orElse(0);
  }

  /**
   * Solves (X′X/n + ridge·I)β = r over the columns {@code kept}, with the rest of β zero. Returns
   * nothing if that matrix is singular to working precision.
   */
  Optional<double[]> solve(int[] kept, double ridge, IntToDoubleFunction r) {
    double[] beta = new double[xy.length];
    if (kept.length == 0) {
      return Optional.of(beta);
    }
    DMatrixRMaj matrix = new DMatrixRMaj(kept.length, kept.length);
    double[] solution = new double[kept.length];
    for (int i = 0; i < kept.length; i++) {
      for (int k = 0; k < kept.length; k++) {
        matrix.set(i, k, xx[kept[i]][kept[k]] + (i == k ? ridge : 0));
      }
      solution[i] = r.applyAsDouble(kept[i]);
    }
    // EJML's solveSPD reports success on a zero pivot, and its factorisation on one that is noise.
    DMatrixRMaj lower = matrix.copy();
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(lower)
        || !IntStream.range(0, kept.length)
            .allMatch(i -> lower.get(i, i) * lower.get(i, i) > LEAST_PIVOT * matrix.get(i, i))) {
      return Optional.empty();
    }
    TriangularSolver_DDRM.solveL(lower.data, solution, kept.length);
    TriangularSolver_DDRM.solveTranL(lower.data, solution, kept.length);
    for (int i = 0; i < kept.length; i++) {
      beta[kept[i]] = solution[i];
    }
    return Optional.of(beta);
  }
}
