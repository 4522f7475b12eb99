package org.nsvt.multivariate.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.Estimate;
import org.nsvt.StandardErrors;
import org.nsvt.api.Parameter;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.multivariate.internal.estimation.Findings;
import org.nsvt.multivariate.internal.estimation.Regressions;
import org.nsvt.multivariate.internal.estimation.Sandwich;
import org.nsvt.special.internal.ArrayMath;

/**
 * Standard errors of B. Its scores are odd in the residuals and all others are even, so the rest of
 * the model can be taken as known.
 */
final class CoefficientErrors {
  /** Each coefficient costs an evaluation of the likelihood. */
  static final int MOST = 1_000;

  /** The share of a typical residual by which a difference moves the mean. */
  private static final double STEP = 1e-4;

  /** With this much of a regressor's sum of squares in one row, its residual is absorbed. */
  private static final double LONE_ROW = 0.95;

  private final Regressions means;
  private final double[][] coefficients;
  private final Ellipsoid fitted;
  private final UnaryOperator<double[]> weights;
  private final int count;

  /** The free coefficients, as series·count + regressor. */
  private final int[] free;

  /** Takes the estimates, and {@link RadialLikelihood#weights} at them. */
  CoefficientErrors(
      Regressions means,
      double[][] coefficients,
      Ellipsoid fitted,
      UnaryOperator<double[]> weights) {
    this.means = means;
    this.coefficients = coefficients;
    this.fitted = fitted;
    this.weights = weights;
    this.count = means.names().size();
    this.free =
        Matrices.indices(coefficients.length * count, c -> !means.isHeld(c / count, c % count));
  }

  /** Adds every coefficient to the findings, with its error if they need one. */
  void addTo(Findings findings, Sandwich sandwich) {
    Optional<DMatrixRMaj> covariance =
        findings.needsErrors() && free.length > 0 ? covariance(sandwich) : Optional.empty();
    List<String> without = new ArrayList<>();
    List<Estimate> plain = means.estimates(coefficients);
    for (int c = 0; c < plain.size(); c++) {
      int at = Arrays.binarySearch(free, c);
      boolean known =
          at >= 0
              && covariance.isPresent()
              && !(sandwich.kind() == StandardErrors.SANDWICH && restsOnOneRow(c % count));
      String name = plain.get(c).name();
      findings.coefficients.add(
          findings.estimate(
              Parameter.real(name, 0),
              plain.get(c).value(),
              plain.get(c).status(),
              known ? Math.sqrt(covariance.get().get(at, at)) : 0));
      if (at >= 0 && !known && findings.needsErrors()) {
        without.add(name);
      }
    }
    if (!without.isEmpty()) {
      findings.warnings.add(
          "Too few rows bear on " + NamedValues.few(without) + " to give standard errors.");
    }
  }

  private boolean restsOnOneRow(int k) {
    DoubleSummaryStatistics squares =
        Arrays.stream(means.regressor(k)).map(x -> x * x).summaryStatistics();
    return squares.getMax() > LONE_ROW * squares.getSum();
  }

  private Optional<DMatrixRMaj> covariance(Sandwich sandwich) {
    double[][] scores = scores(fitted);
    double[] gradient = sums(scores);
    double[][] precision = Symmetric.inverse(fitted.scale);
    double[][] changes = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      int one = free[i] / count;
      double[] column = means.regressor(free[i] % count);
      double meanSquare = ArrayMath.dot(column, column, column.length) / column.length;
      double step = STEP / Math.sqrt(precision[one][one] * meanSquare);
      double[][] residuals = fitted.residuals.clone();
      residuals[one] = new double[column.length];
      Arrays.setAll(residuals[one], t -> fitted.residuals[one][t] - step * column[t]);
      double[] moved = sums(scores(new Ellipsoid(residuals, fitted.scale)));
      Arrays.setAll(changes[i], j -> (gradient[j] - moved[j]) / step);
    }
    return sandwich.covariance(
        Symmetric.of(free.length, (i, j) -> (changes[i][j] + changes[j][i]) / 2), scores);
  }

  /** Returns w·x·Σ⁻¹e, by free coefficient and row. */
  private double[][] scores(Ellipsoid at) {
    double[] w = weights.apply(at.squares);
    double[][] pulls = at.pulls();
    double[][] scores = new double[free.length][w.length];
    for (int i = 0; i < free.length; i++) {
      double[] pull = pulls[free[i] / count];
      double[] column = means.regressor(free[i] % count);
      Arrays.setAll(scores[i], t -> w[t] * column[t] * pull[t]);
    }
    return scores;
  }

  private static double[] sums(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> ArrayMath.sum(row, row.length)).toArray();
  }
}
