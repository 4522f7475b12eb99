package org.nsvt.multivariate.internal.filter;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.special.internal.ArrayMath;

/**
 * The covariance of the links of a scale mixture, by Mehler's formula. Given the scale, each
 * residual is a series Σ cₖ·Heₖ(z)/√k! in a standard normal z, and two whose z have correlation r
 * have the mean product Σ cₖ·c′ₖ·rᵏ. Each power of a correlation matrix, entry by entry, is
 * positive definite by Schur's theorem, so the sum is too.
 */
final class HermiteCovariance {
  /** The orders that are kept. What is left of a variance counts as one order more. */
  private static final int ORDERS = 8;

  private static final int NODES = 20;

  /** Scales with a smaller share of the probability and of E[s²] are passed over. */
  private static final double NEGLIGIBLE = 1e-8;

  private static final double[] POINTS = new double[NODES];
  private static final double[] WEIGHTS = new double[NODES];

  /** By order and node, the orthonormal polynomial times the weight. */
  private static final double[][] BASIS = new double[ORDERS][NODES];

  static {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(NODES);
    for (int n = 0; n < NODES; n++) {
      POINTS[n] = Math.sqrt(2) * rule.getPoint(n);
      WEIGHTS[n] = rule.getWeight(n) / Math.sqrt(Math.PI);
      BASIS[0][n] = WEIGHTS[n];
      for (int k = 1; k < ORDERS; k++) {
        double older = k == 1 ? 0 : Math.sqrt(k - 1.0) * BASIS[k - 2][n];
        BASIS[k][n] = (POINTS[n] * BASIS[k - 1][n] - older) / Math.sqrt(k);
      }
    }
  }

  private HermiteCovariance() {}

  static double[][] of(JointLaw law) {
    double[] scales = law.mixture.scales();
    double[] weights = law.mixture.weights();
    double meanSquare =
        IntStream.range(0, scales.length)
            .mapToDouble(m -> weights[m] * scales[m] * scales[m])
            .sum();
    int[] kept =
        Matrices.indices(
            scales.length, m -> weights[m] * (1 + scales[m] * scales[m] / meanSquare) > NEGLIGIBLE);
    double[][] correlation = Symmetric.correlation(law.mixture.matrix());
    double[][][] coefficients = new double[correlation.length][][];
    Arrays.setAll(coefficients, i -> expand(law, i, kept));
    return Symmetric.of(
        correlation.length,
        (i, j) -> {
          double sum = 0;
          for (int k = ORDERS; k >= 0; k--) {
            sum =
                sum * correlation[i][j]
                    + ArrayMath.dot(coefficients[i][k], coefficients[j][k], kept.length);
          }
          return sum;
        });
  }

  /** Returns a series' centred coefficients by order and scale, times the root of the weight. */
  private static double[][] expand(JointLaw law, int series, int[] kept) {
    DoubleUnaryOperator link = law.link(series);
    double root = Math.sqrt(law.mixture.matrix()[series][series]);
    double[][] coefficients = new double[ORDERS + 1][kept.length];
    double[] values = new double[NODES];
    double mean = 0;
    for (int m = 0; m < kept.length; m++) {
      double scale = root * law.mixture.scales()[kept[m]];
      double rest = 0;
      for (int n = 0; n < NODES; n++) {
        values[n] = link.applyAsDouble(scale * POINTS[n]);
        rest += WEIGHTS[n] * values[n] * values[n];
      }
      for (int k = 0; k < ORDERS; k++) {
        coefficients[k][m] = ArrayMath.dot(BASIS[k], values, NODES);
        rest -= coefficients[k][m] * coefficients[k][m];
      }
      coefficients[ORDERS][m] = Math.sqrt(Math.max(0, rest));
      mean += law.mixture.weights()[kept[m]] * coefficients[0][m];
    }
    for (int m = 0; m < kept.length; m++) {
      coefficients[0][m] -= mean;
      for (double[] order : coefficients) {
        order[m] *= Math.sqrt(law.mixture.weights()[kept[m]]);
      }
    }
    return coefficients;
  }
}
