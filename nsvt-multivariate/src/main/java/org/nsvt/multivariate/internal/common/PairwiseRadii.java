package org.nsvt.multivariate.internal.common;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.Parameter;
import org.nsvt.special.internal.ArrayMath;

/**
 * The densities of the pairs (t, t − lag), for lags up to m and t from m on. With c = ν/2, r =
 * ρ^lag, q = d/ν, v = 1 + (1 − r)·q and z = r/(v₁v₂), Euler's transformation gives
 *
 * <pre>
 * f = (Γ(c + p/2)/Γ(c))² / ((πν)^p·|Σ|) · (v₁v₂)^(p/2) · D^(−c−p) · G(z)
 * D = 1 + q₁ + q₂ + (1 − r)·q₁q₂,      G = ₂F₁(−p/2, −p/2; c; z)
 * </pre>
 *
 * in which nothing cancels as r nears 1. At p = 1 it is the paper's pair density.
 */
final class PairwiseRadii implements RadialLikelihood {
  private final double half;
  private final int order;
  private final HypergeometricEvaluator evaluator;

  PairwiseRadii(int dimension, int order, HypergeometricEvaluator evaluator) {
    this.half = dimension / 2.0;
    this.order = order;
    this.evaluator = evaluator;
  }

  /** The pairs of one lag at a time. Pair k is that of rows m + k and m + k − lag. */
  private final class Pairs {
    final int count;
    final double shape;
    final double[] q;
    final double[] products;
    final double[] denominators;
    final double[] z;
    final double[] logG;
    final byte[] signs;
    final HypergeometricBatch function;
    double r;
    double complement;

    Pairs(double[] squares, double nu, double rho) {
      this.count = squares.length - order;
      this.shape = nu / 2;
      this.q = Arrays.stream(squares).map(square -> square / nu).toArray();
      this.products = new double[count];
      this.denominators = new double[count];
      this.z = new double[count];
      this.logG = new double[count];
      this.signs = new byte[count];
      this.function = evaluator.bind(-half, -half, shape, rho);
    }

    void take(int lag, double rho) {
      r = Math.pow(rho, lag);
      complement = -Math.expm1(lag * Math.log(rho));
      for (int k = 0; k < count; k++) {
        double later = q[order + k];
        double earlier = q[order + k - lag];
        products[k] = (1 + complement * later) * (1 + complement * earlier);
        denominators[k] = 1 + later + earlier + complement * later * earlier;
        z[k] = r / products[k];
      }
      function.evaluate(z, count, logG, signs);
    }
  }

  /**
   * The E-step.
   *
   * @param weights by row, the sum of E[Z] over its pairs
   * @param counts by lag, the sum of τ: the mean of the count given which the two Z are independent
   * @param precisions by lag, the sum of E[Z₁ + Z₂]
   */
  record Expectations(double[] weights, double[] counts, double[] precisions) {}

  @Override
  public double[] terms(double[] squares, double nu, double rho) {
    Pairs pairs = new Pairs(squares, nu, rho);
    double constant =
        2
            * (LogGamma.value(half)
                - LogBeta.value(pairs.shape, half)
                - half * Math.log(Math.PI * nu));
    double[] terms = new double[squares.length];
    double[] logProducts = new double[pairs.count];
    double[] logDenominators = new double[pairs.count];
    for (int lag = 1; lag <= order; lag++) {
      pairs.take(lag, rho);
      ArrayMath.log(pairs.products, logProducts, pairs.z, pairs.count);
      ArrayMath.log(pairs.denominators, logDenominators, pairs.z, pairs.count);
      for (int k = 0; k < pairs.count; k++) {
        terms[order + k] +=
            constant
                + half * logProducts[k]
                - (pairs.shape + 2 * half) * logDenominators[k]
                + pairs.logG[k];
      }
    }
    return terms;
  }

  @Override
  public double[] weights(double[] squares, double nu, double rho) {
    return expect(squares, nu, rho).weights;
  }

  /** With τ = z·₂F₁′/₂F₁, E[Zᵢ given the pair] = (1 − r)·(c + p/2 + τ)/(c·vᵢ). */
  Expectations expect(double[] squares, double nu, double rho) {
    Pairs pairs = new Pairs(squares, nu, rho);
    double c = pairs.shape;
    HypergeometricBatch derivative = evaluator.bindDerivative(-half, -half, c, rho);
    Expectations sums =
        new Expectations(new double[squares.length], new double[order + 1], new double[order + 1]);
    double[] logSlopes = new double[pairs.count];
    for (int lag = 1; lag <= order; lag++) {
      pairs.take(lag, rho);
      derivative.evaluate(pairs.z, pairs.count, logSlopes, pairs.signs);
      for (int k = 0; k < pairs.count; k++) {
        double tau =
            (c + 2 * half) * pairs.r / (pairs.complement * pairs.denominators[k])
                + pairs.z[k] * Math.exp(logSlopes[k] - pairs.logG[k]);
        double shared = pairs.complement * (c + half + tau) / c;
        double later = shared / (1 + pairs.complement * pairs.q[order + k]);
        double earlier = shared / (1 + pairs.complement * pairs.q[order + k - lag]);
        sums.weights[order + k] += later;
        sums.weights[order + k - lag] += earlier;
        sums.counts[lag] += tau;
        sums.precisions[lag] += later + earlier;
      }
    }
    return sums;
  }

  /** Returns the M-step for ρ, or ρ itself if no other value raises Q. */
  double maximizePersistence(Expectations sums, double nu, double rho, Parameter range) {
    double pairs = sums.weights.length - order;
    UnivariateFunction expected =
        real -> {
          double logRho = Math.log(range.fromReal(real));
          double total = 0;
          for (int lag = 1; lag <= order; lag++) {
            double complement = -Math.expm1(lag * logRho);
            total +=
                sums.counts[lag] * lag * logRho
                    - (nu / 2 * pairs + 2 * sums.counts[lag]) * Math.log(complement)
                    - nu / 2 * sums.precisions[lag] / complement;
          }
          return total;
        };
    UnivariatePointValuePair best =
        new BrentOptimizer(1e-10, 1e-10)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(expected),
                GoalType.MAXIMIZE,
                new SearchInterval(
                    range.toReal(range.searchLower()), range.toReal(range.searchUpper())));
    return best.getValue() > expected.value(range.toReal(rho))
        ? range.fromReal(best.getPoint())
        : rho;
  }

  @Override
  public int vectors(int t) {
    return t < order ? 0 : multiplicity();
  }

  @Override
  public int multiplicity() {
    return 2 * order;
  }
}
