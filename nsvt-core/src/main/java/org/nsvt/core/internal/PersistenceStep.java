package org.nsvt.core.internal;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.nsvt.api.ClosedFormEm;
import org.nsvt.api.PairBlock;
import org.nsvt.special.internal.ArrayMath;

/**
 * The M-step for ρ. Per pair, Q = −(2τ + c) log(1 − r) − c(ζ₁ + ζ₂)/(1 − r) + τ log r, so three
 * sums for each lag are all that it needs. That is the part Q⁽²⁾ of the paper's equation (8), and τ
 * and ζ are those of Proposition 3.1.
 */
final class PersistenceStep implements ClosedFormEm.Step {
  private static final int MAX_EVALUATIONS = 200;

  private final double nu;
  private final double c;
  private final double rho;
  private final double[] pairs;
  private final double[] tau;
  private final double[] zeta;

  PersistenceStep(double nu, double rho, int order) {
    this.nu = nu;
    this.c = nu / 2;
    this.rho = rho;
    this.pairs = new double[order + 1];
    this.tau = new double[order + 1];
    this.zeta = new double[order + 1];
  }

  @Override
  public void add(int lag, PairBlock block, int count) {
    double delta = Decay.of(rho, lag).complement();
    // Proposition 3.1 by Fisher's identity: a slope is −ζ/2, and τ = c·v₁·ζ₁/(1 − r) − a.
    double laterZeta = -2 * ArrayMath.sum(block.laterSlope(), count);
    double weightedSquares = -2 * ArrayMath.dot(block.laterSlope(), block.later(), count);
    pairs[lag] += count;
    zeta[lag] += laterZeta - 2 * ArrayMath.sum(block.earlierSlope(), count);
    tau[lag] += Math.max(0, c * laterZeta / delta + weightedSquares / 2 - count * (c + 0.5));
  }

  @Override
  public double expectedLogDensity(double[] values) {
    double sum = 0;
    for (int lag = 1; lag < pairs.length; lag++) {
      double delta = Decay.of(values[1], lag).complement();
      sum +=
          tau[lag] * lag * Math.log(values[1])
              - (2 * tau[lag] + c * pairs[lag]) * Math.log(delta)
              - c * zeta[lag] / delta;
    }
    return sum;
  }

  @Override
  public double[] maximize() {
    double root = pairs.length == 2 ? quadraticRoot() : bracketedRoot();
    double[] next = {
      nu, Math.max(GammaLaw.RHO.searchLower(), Math.min(GammaLaw.RHO.searchUpper(), root))
    };
    double[] current = {nu, rho};
    return expectedLogDensity(next) >= expectedLogDensity(current) ? next : current;
  }

  /** At order 1 the score vanishes where (τ + cN)ρ² + c(ζ − N)ρ − τ = 0. */
  private double quadraticRoot() {
    double quadratic = tau[1] + c * pairs[1];
    double linear = c * (zeta[1] - pairs[1]);
    double root = Math.sqrt(linear * linear + 4 * quadratic * tau[1]);
    return linear > 0 ? 2 * tau[1] / (linear + root) : (root - linear) / (2 * quadratic);
  }

  /** Searches uphill from the present value, in the logit, as far as the edge. */
  private double bracketedRoot() {
    double here = score(rho);
    double edge = here > 0 ? GammaLaw.RHO.searchUpper() : GammaLaw.RHO.searchLower();
    if (here * score(edge) > 0) {
      return edge;
    }
    double from = GammaLaw.RHO.toReal(Math.min(rho, edge));
    double to = GammaLaw.RHO.toReal(Math.max(rho, edge));
    DoubleUnaryOperator inLogit = logit -> score(GammaLaw.RHO.fromReal(logit));
    if (!(inLogit.applyAsDouble(from) * inLogit.applyAsDouble(to) < 0)) {
      // The score is zero here to within rounding.
      return rho;
    }
    return GammaLaw.RHO.fromReal(
        new BrentSolver(1e-12).solve(MAX_EVALUATIONS, inLogit::applyAsDouble, from, to));
  }

  /**
   * Returns ρ(1 − ρ)·∂Q/∂ρ. This corrects the paper's equation (10), which has an undefined η and
   * does not follow from Q.
   */
  private double score(double at) {
    double sum = 0;
    for (int lag = 1; lag < pairs.length; lag++) {
      Decay decay = Decay.of(at, lag);
      double delta = decay.complement();
      sum +=
          lag
              * (decay.r() / delta * (2 * tau[lag] + c * pairs[lag] - c * zeta[lag] / delta)
                  + tau[lag]);
    }
    return sum * (1 - at);
  }
}
