package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.nsvt.internal.likelihood.Regression;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.special.internal.ArrayMath;

/** Least squares, weighted or not, over the free coefficients. */
final class LeastSquares {
  /** A regressor is collinear if the others leave less than this share of its sum of squares. */
  private static final double COLLINEAR = 1e-12;

  private final Regression regression;
  private final int[] freeColumns;
  private final double @Nullable [] rootWeights;
  private final double[][] columns;
  private final DMatrixRMaj gram;

  LeastSquares(Regression regression, boolean[] free, double @Nullable [] weights) {
    this.regression = regression;
    this.freeColumns = Matrices.indices(regression.coefficients(), j -> free[j]);
    this.rootWeights = weights == null ? null : Arrays.stream(weights).map(Math::sqrt).toArray();
    this.columns = new double[freeColumns.length][];
    Arrays.setAll(columns, j -> weighted(regression.column(freeColumns[j])));
    this.gram = Matrices.gram(columns);
  }

  /** Returns θ with its free coefficients at the least-squares solution. */
  double[] improve(double[] theta) {
    double[] improved = theta.clone();
    if (columns.length > 0) {
      double[] residuals = weighted(regression.residuals(theta));
      double[] products =
          Arrays.stream(columns)
              .mapToDouble(column -> ArrayMath.dot(column, residuals, column.length))
              .toArray();
      double[] change = Matrices.solve(factor(), products);
      for (int j = 0; j < change.length; j++) {
        improved[freeColumns[j]] += change[j];
      }
    }
    return improved;
  }

  /**
   * Returns changes in the free coefficients, as columns, whose effects on the mean are
   * orthonormal.
   */
  DMatrixRMaj basis() {
    return columns.length == 0 ? gram : Matrices.whitening(factor());
  }

  /** Returns the support of each free coefficient, by its index in θ, from the hat matrix. */
  Map<Integer, Support> support() {
    int size = columns.length;
    DMatrixRMaj basis = basis();
    double[][] sums = new double[size][3];
    double[] orthonormal = new double[size];
    for (int t = 0; t < regression.size(); t++) {
      double hat = 0;
      for (int j = 0; j < size; j++) {
        double sum = 0;
        for (int i = 0; i <= j; i++) {
          sum += basis.data[i * size + j] * columns[i][t];
        }
        orthonormal[j] = sum;
        hat += sum * sum;
      }
      for (int i = 0; i < size; i++) {
        double weight = 0;
        for (int j = i; j < size; j++) {
          weight += basis.data[i * size + j] * orthonormal[j];
        }
        double share = weight * weight * gram.get(i, i);
        sums[i][0] += share;
        sums[i][1] += share * hat;
        sums[i][2] += share * share;
      }
    }
    Map<Integer, Support> support = new HashMap<>();
    for (int i = 0; i < size; i++) {
      support.put(
          freeColumns[i],
          new Support(sums[i][1] / sums[i][0], sums[i][0] * sums[i][0] / sums[i][2]));
    }
    return support;
  }

  /** Refuses regressors that are zero or collinear, by name. */
  void checkRank(List<String> names) {
    if (hasFullRank(columns.length)) {
      return;
    }
    int culprit = 0;
    while (hasFullRank(culprit + 1)) {
      culprit++;
    }
    String name = names.get(freeColumns[culprit]);
    double squares = gram.get(culprit, culprit);
    if (squares == 0 || Double.isInfinite(squares)) {
      throw new InvalidInputException(
          "the regressor "
              + name
              + " is "
              + (squares == 0
                  ? "zero throughout; leave it out"
                  : "too large to square; rescale it"));
    }
    double[] products =
        Arrays.copyOfRange(gram.data, culprit * columns.length, culprit * columns.length + culprit);
    double[] mix = Matrices.solve(Matrices.cholesky(leading(culprit)).orElseThrow(), products);
    String others =
        IntStream.range(0, culprit)
            .filter(j -> mix[j] * mix[j] * gram.get(j, j) > 1e-10 * squares)
            .mapToObj(j -> names.get(freeColumns[j]))
            .collect(Collectors.joining(", "));
    throw new InvalidInputException(
        "the regressors are collinear: "
            + name
            + " is a linear combination of "
            + others
            + "; leave one of them out");
  }

  private boolean hasFullRank(int count) {
    return count == 0
        || Matrices.cholesky(leading(count))
            .filter(lower ->
                IntStream.range(0, count)
                    .allMatch(j -> lower.get(j, j) * lower.get(j, j) > COLLINEAR * gram.get(j, j)))
            .isPresent();
  }

  private DMatrixRMaj leading(int count) {
    return Matrices.select(gram, Matrices.indices(count, j -> true));
  }

  private DMatrixRMaj factor() {
    return Matrices.cholesky(gram)
        .orElseThrow(() -> new NumericalException("the weighted regressors are collinear"));
  }

  private double[] weighted(double[] values) {
    double[] roots = rootWeights;
    if (roots == null) {
      return values;
    }
    double[] product = new double[values.length];
    for (int t = 0; t < product.length; t++) {
      product[t] = values[t] * roots[t];
    }
    return product;
  }
}
