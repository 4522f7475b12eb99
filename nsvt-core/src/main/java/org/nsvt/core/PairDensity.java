package org.nsvt.core;

import org.nsvt.api.PairBlock;
import org.nsvt.api.Parameter;
import org.nsvt.core.internal.Decay;
import org.nsvt.core.internal.GammaLaw;
import org.nsvt.core.internal.StudentPairKernel;
import org.nsvt.core.internal.StudentT;
import org.nsvt.special.Evaluators;
import org.nsvt.special.Hypergeometric;

/**
 * Closed forms for one or two residuals e = y − μ of the paper's model, a value at a time.
 *
 * <p>Below, c = ν/2, a = c + ½, r = ρ^lag, q = e²/(νσ²), v = 1 + (1 − r)q, z = r/(v₁v₂) and G(z) =
 * ₂F₁(−½, −½; c; z). Fits use a block form of the same density.
 */
public final class PairDensity {
  private static final Parameter SIGMA2 = Parameter.above("sigma2", 0, 1);
  private static final Parameter RESIDUAL = Parameter.real("a residual", 0);

  private final double sigma2;
  private final double nu;
  private final double rho;
  private final double c;

  /**
   * The derivatives of a pair's log density.
   *
   * @param mean1 in the mean of the first value
   * @param mean2 in the mean of the second value
   * @param sigma2 in σ²
   * @param nu in ν
   * @param rho in ρ
   */
  public record Gradient(double mean1, double mean2, double sigma2, double nu, double rho) {}

  /**
   * The E-step: expectations given a pair.
   *
   * @param zeta1 of Z at the first value
   * @param zeta2 of Z at the second value
   * @param tau of the negative binomial count that links the two
   */
  public record Expectations(double zeta1, double zeta2, double tau) {}

  private PairDensity(double sigma2, double nu, double rho) {
    this.sigma2 = sigma2;
    this.nu = nu;
    this.rho = rho;
    this.c = nu / 2;
  }

  /** Returns the density with σ² &gt; 0, ν &gt; 0 and 0 &lt; ρ &lt; 1. */
  public static PairDensity of(double sigma2, double nu, double rho) {
    return new PairDensity(SIGMA2.check(sigma2), GammaLaw.NU.check(nu), GammaLaw.RHO.check(rho));
  }

  /**
   * Returns the log density of one residual: Student's t with ν degrees of freedom and scale σ. It
   * is a term of the paper's equation (7), with its constant.
   */
  public double logMarginalDensity(double e) {
    return StudentT.logConstant(nu) - 0.5 * Math.log(sigma2) - (c + 0.5) * Math.log1p(q(e));
  }

  /** Returns the marginal probability integral transform of one residual. */
  public double marginalPit(double e) {
    return StudentT.cdf(nu, RESIDUAL.check(e) / Math.sqrt(sigma2));
  }

  /**
   * Returns the joint log density of two residuals {@code lag} ≥ 1 apart: the log of
   * (Γ(a)/Γ(c))²/(πνσ²)·(1 − r)^(c+1)·(v₁v₂)^(−a)·₂F₁(a, a; c; z). See the paper's Proposition 2.2.
   */
  public double logDensity(double e1, double e2, int lag) {
    Decay decay = Decay.of(rho, lag);
    double product = v(e1, decay) * v(e2, decay);
    return 2 * StudentT.logConstant(nu)
        - Math.log(sigma2)
        + 0.5 * Math.log(product)
        - (c + 1) * Math.log1p(spread(e1, e2, decay))
        + Hypergeometric.log2F1(-0.5, -0.5, c, decay.r() / product).logAbs();
  }

  /** Returns the derivatives of {@link #logDensity}. */
  public Gradient gradient(double e1, double e2, int lag) {
    PairBlock block = new PairBlock();
    block.later()[0] = nu * q(e1);
    block.earlier()[0] = nu * q(e2);
    double[] latent = new double[2];
    new StudentPairKernel(nu, rho, Evaluators.tuned()).accumulate(lag, block, 1, latent);
    double first = -2 * block.laterSlope()[0] * e1 / sigma2;
    double second = -2 * block.earlierSlope()[0] * e2 / sigma2;
    return new Gradient(
        first, second, ((first * e1 + second * e2) / 2 - 1) / sigma2, latent[0], latent[1]);
  }

  /**
   * Returns τ = z·((c + 1)/(1 − z) + G′/G) and ζᵢ = (1 − r)(a + τ)/(c·vᵢ). These are the paper's
   * Proposition 3.1, with its three ratios of ₂F₁ reduced to one.
   */
  public Expectations expectations(double e1, double e2, int lag) {
    Decay decay = Decay.of(rho, lag);
    double product = v(e1, decay) * v(e2, decay);
    double z = decay.r() / product;
    double complement = decay.complement() * (1 + spread(e1, e2, decay)) / product;
    double slope = Hypergeometric.value2F1(0.5, 0.5, c + 1, z) / (4 * c);
    double tau = z * ((c + 1) / complement + slope / Hypergeometric.value2F1(-0.5, -0.5, c, z));
    double shared = decay.complement() * (c + 0.5 + tau) / c;
    return new Expectations(shared / v(e1, decay), shared / v(e2, decay), tau);
  }

  /**
   * Returns Var(Y_{t+lag} | e_t = e) = σ²ν/(ν − 2)·(1 + q)/v·₂F₁(−½, 1; c; r/v), which is infinite
   * for ν ≤ 2. This corrects equation (4), in the paper's Proposition 2.3, whose ₁F₁ disagrees with
   * the integral of the pair density.
   */
  public double conditionalVariance(double e, int lag) {
    Decay decay = Decay.of(rho, lag);
    double v = v(e, decay);
    if (nu <= 2) {
      return Double.POSITIVE_INFINITY;
    }
    return sigma2
        * nu
        / (nu - 2)
        * (1 + q(e))
        / v
        * Hypergeometric.value2F1(-0.5, 1, c, decay.r() / v);
  }

  private double q(double e) {
    return RESIDUAL.check(e) * e / (nu * sigma2);
  }

  private double v(double e, Decay decay) {
    return 1 + decay.complement() * q(e);
  }

  /** Returns D − 1, where v₁v₂ − r = (1 − r)·D, which gives 1 − z without cancellation. */
  private double spread(double e1, double e2, Decay decay) {
    return q(e1) + q(e2) + decay.complement() * q(e1) * q(e2);
  }
}
