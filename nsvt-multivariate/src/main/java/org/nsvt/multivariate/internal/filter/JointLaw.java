package org.nsvt.multivariate.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.RandomStream;
import org.nsvt.api.ScaleMixture;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.special.internal.ArrayMath;

/** The predictive law of one row: each return is its mean plus a link of a mixture's element. */
public final class JointLaw {
  final List<String> names;
  final ScaleMixture mixture;

  /** The regression means. */
  final double[] origins;

  private final List<Margin.Link> links;
  private final @Nullable DoubleUnaryOperator[] tables;
  private double @Nullable [][] nearCovariance;

  JointLaw(List<String> names, ScaleMixture mixture, double[] origins, List<Margin.Link> links) {
    this.names = names;
    this.mixture = mixture;
    this.origins = origins;
    this.links = links;
    this.tables = new DoubleUnaryOperator[origins.length];
  }

  /** Returns the law of the dependence's vector. */
  public ScaleMixture mixture() {
    return mixture;
  }

  /** Returns the mean of each return. */
  public double[] means() {
    return IntStream.range(0, origins.length)
        .mapToDouble(i -> origins[i] + links.get(i).mean())
        .toArray();
  }

  /** Returns the variance of one return, which is infinite if it has none. */
  public double variance(int series) {
    return links.get(series).variance(mixture.matrix()[series][series] * mixture.meanSquare());
  }

  /** Returns the mean of the mixture's scale, given the vector that came. */
  public double meanScaleGiven(double[] vector) {
    double square = Symmetric.squaredRadius(Symmetric.factor(mixture.matrix()), vector);
    double[] scales = mixture.scales();
    double[] logs = new double[scales.length];
    Arrays.setAll(
        logs,
        k ->
            Math.log(mixture.weights()[k])
                - vector.length * Math.log(scales[k])
                - square / (2 * scales[k] * scales[k]));
    double top = Arrays.stream(logs).max().orElseThrow();
    double[] masses = Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
    return ArrayMath.dot(masses, scales, scales.length) / ArrayMath.sum(masses, scales.length);
  }

  /** Returns the correlation matrix. Where a variance is infinite, the far tails are left out. */
  public double[][] correlation() {
    return Symmetric.correlation(finiteCovariance());
  }

  /** Returns the weights that sum to 1 and have the least variance: Σ⁻¹1, scaled. */
  public double[] minimumVarianceWeights() {
    double[] ones = new double[origins.length];
    Arrays.fill(ones, 1);
    double[] weights = Matrices.solve(Symmetric.factor(finiteCovariance()), ones);
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** Draws the returns, by the exact links. */
  public double[] draw(RandomStream random) {
    double[] weights = mixture.weights();
    int k = 0;
    for (double left = random.uniform() - weights[0]; left >= 0 && k < weights.length - 1; ) {
      left -= weights[++k];
    }
    double[] normals = new double[origins.length];
    Arrays.setAll(normals, i -> random.normal());
    double[] z = Matrices.times(Symmetric.factor(mixture.matrix()), normals);
    double scale = mixture.scales()[k];
    Arrays.setAll(z, i -> origins[i] + links.get(i).residual(scale * z[i]));
    return z;
  }

  /** Returns a series' link, as a table that is made once. */
  DoubleUnaryOperator link(int series) {
    DoubleUnaryOperator table = tables[series];
    if (table == null) {
      table = JointFilter.blaming(names.get(series), links.get(series)::tabulated);
      tables[series] = table;
    }
    return table;
  }

  /** The expansion gives the correlations, and each margin its own exact variance if it has one. */
  private double[][] finiteCovariance() {
    if (nearCovariance == null) {
      nearCovariance = HermiteCovariance.of(this);
    }
    double[][] near = nearCovariance;
    double[] factors = new double[near.length];
    Arrays.setAll(
        factors, i -> Double.isFinite(variance(i)) ? Math.sqrt(variance(i) / near[i][i]) : 1);
    return Symmetric.of(near.length, (i, j) -> factors[i] * factors[j] * near[i][j]);
  }
}
