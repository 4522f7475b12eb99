package org.nsvt.multivariate.internal.copula;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.api.DependenceFilter;
import org.nsvt.api.ScaleMixture;
import org.nsvt.multivariate.internal.Symmetric;

/**
 * Vectors from a multivariate t law of variance 1, whose correlation R is Q scaled to a unit
 * diagonal: Q′ = (1 − a − b)·S + a·xxᵀ + b·Q, starting at the target S.
 */
final class DccFilter implements DependenceFilter {
  /** How far the log density of the t law's scale falls before its quadrature ends. */
  private static final double DEPTH = 40;

  private final double a;
  private final double b;
  private final double df;
  private final int size;
  private final double logConstant;
  private final double[][] target;
  private final double[][] q;
  private double[] scales = new double[0];
  private double[] weights = new double[0];

  DccFilter(double a, double b, double df, double[][] target) {
    this.a = a;
    this.b = b;
    this.df = df;
    this.size = target.length;
    this.logConstant =
        LogGamma.value(size / 2.0)
            - LogBeta.value(df / 2, size / 2.0)
            - size / 2.0 * Math.log(Math.PI * (df - 2));
    this.target = target;
    this.q = Symmetric.copy(target);
  }

  /** Later steps take Q for the mean of xxᵀ, as Engle and Sheppard do, so Q decays to S. */
  @Override
  public ScaleMixture predict(int steps) {
    if (scales.length == 0) {
      tabulateScale();
    }
    double kept = Math.pow(a + b, steps - 1);
    double[][] ahead = Symmetric.of(size, (i, j) -> kept * q[i][j] + (1 - kept) * target[i][j]);
    return ScaleMixture.of(Symmetric.correlation(ahead), scales, weights, 1);
  }

  @Override
  public boolean approximatesLaterSteps() {
    return true;
  }

  @Override
  public double update(double[] x) {
    double logDensity = size == 2 ? pairLogDensity(x[0], x[1]) : logDensity(x);
    absorb(x);
    return logDensity;
  }

  @Override
  public void absorb(double[] x) {
    double rest = 1 - a - b;
    for (int i = 0; i < size; i++) {
      double[] row = q[i];
      double[] aim = target[i];
      for (int j = 0; j < size; j++) {
        row[j] = rest * aim[j] + a * (x[i] * x[j]) + b * row[j];
      }
    }
  }

  private double logDensity(double[] x) {
    DMatrixRMaj lower = Symmetric.factor(q);
    double[] scaled = new double[size];
    double logRoot = 0;
    for (int i = 0; i < size; i++) {
      double root = Math.sqrt(q[i][i]);
      scaled[i] = root * x[i];
      logRoot += Math.log(lower.get(i, i) / root);
    }
    return logKernel(Symmetric.squaredRadius(lower, scaled)) - logRoot;
  }

  /** The same without a factorisation, since a composite likelihood spends its time here. */
  private double pairLogDensity(double x, double y) {
    double r = q[0][1] / Math.sqrt(q[0][0] * q[1][1]);
    double determinant = (1 - r) * (1 + r);
    if (!(determinant > 0)) {
      throw Symmetric.singular();
    }
    return logKernel(y * y + (x - r * y) * (x - r * y) / determinant) - Math.log(determinant) / 2;
  }

  private double logKernel(double squaredRadius) {
    return logConstant - (df + size) / 2 * Math.log(1 + squaredRadius / (df - 2));
  }

  /**
   * s² is (df − 2)/(df·eᵘ) with eᵘ gamma of mean 1, and the trapezoid rule in u is exact to 1e-9.
   */
  private void tabulateScale() {
    double shape = df / 2;
    double step = 0.5 / Math.sqrt(shape + 2);
    DoubleUnaryOperator logDensity = u -> shape * (u - Math.expm1(u));
    int reach = (int) ((DEPTH / shape + Math.sqrt(2 * DEPTH / shape)) / step);
    double[] nodes =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(k -> k * step)
            .filter(u -> logDensity.applyAsDouble(u) > -DEPTH)
            .toArray();
    double[] heights = Arrays.stream(nodes).map(logDensity).map(Math::exp).toArray();
    double total = Arrays.stream(heights).sum();
    weights = Arrays.stream(heights).map(height -> height / total).toArray();
    scales = Arrays.stream(nodes).map(u -> Math.sqrt((df - 2) / df * Math.exp(-u))).toArray();
  }
}
