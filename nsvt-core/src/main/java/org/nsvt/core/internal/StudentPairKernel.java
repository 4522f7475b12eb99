package org.nsvt.core.internal;

import static org.nsvt.special.internal.MultiplyAdd.fma;

import org.nsvt.api.EulerFactor;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.PairBlock;
import org.nsvt.api.PairKernel;
import org.nsvt.special.internal.ArrayMath;

/**
 * The paper's pair density (Proposition 2.2) and its derivatives over blocks, in loops that the JIT
 * vectorises.
 *
 * <p>With δ = 1 − r, q = e²/(νσ²), D = 1 + q₁ + q₂ + δq₁q₂ and P = v₁v₂ = r + δD, Euler's
 * transformation gives log f = K(ν) + ½ log P − (c + 1) log D + log G(r/P), and 1 − z = δD/P.
 * Nothing in that form cancels as ρ nears 1.
 */
public final class StudentPairKernel implements PairKernel {
  /**
   * Nothing in them outlives a call, and fresh arrays for each binding would be cold in the cache.
   */
  private static final ThreadLocal<double[][]> WORKSPACE =
      ThreadLocal.withInitial(() -> new double[6][PairBlock.CAPACITY]);

  private final double inverseNu;
  private final double exponent;
  private final double rho;
  private final double logConstant;
  private final double logConstantSlope;
  private final EulerFactor factor;

  private final double[] spread;
  private final double[] inverseProduct;

  // Each of these holds two things in turn, so that a block stays in the nearest cache.
  private final double[] complementThenSpreadSlope;
  private final double[] factorThenDensityPart;
  private final double[] zSlopeThenDeltaSlope;
  private final double[] cSlopeThenNuSlope;

  /** Binds the density for use on this thread, with one binding of ₂F₁ for all lags. */
  public StudentPairKernel(double nu, double rho, HypergeometricEvaluator evaluator) {
    this.inverseNu = 1 / nu;
    this.exponent = nu / 2 + 1;
    this.rho = rho;
    this.logConstant = 2 * StudentT.logConstant(nu);
    this.logConstantSlope = 2 * StudentT.logConstantSlope(nu);
    this.factor = evaluator.bindEulerFactor(nu / 2, 1 - rho);
    double[][] workspace = WORKSPACE.get();
    this.spread = workspace[0];
    this.inverseProduct = workspace[1];
    this.complementThenSpreadSlope = workspace[2];
    this.factorThenDensityPart = workspace[3];
    this.zSlopeThenDeltaSlope = workspace[4];
    this.cSlopeThenNuSlope = workspace[5];
  }

  @Override
  public double accumulate(int lag, PairBlock block, int count, double[] gradient) {
    evaluate(Decay.of(rho, lag), block, count);
    double logSpread = ArrayMath.sumOfLogs(spread, count);
    gradient[0] +=
        count * logConstantSlope - 0.5 * logSpread + ArrayMath.sum(cSlopeThenNuSlope, count);
    gradient[1] += deltaSlopeInRho(lag) * ArrayMath.sum(zSlopeThenDeltaSlope, count);
    return count * logConstant
        + 0.5 * ArrayMath.sumOfLogs(factorThenDensityPart, count)
        - exponent * logSpread;
  }

  @Override
  public void scores(int lag, PairBlock block, int count, double[][] parameterSlopes) {
    evaluate(Decay.of(rho, lag), block, count);
    double[] nuSlopes = parameterSlopes[0];
    double[] rhoSlopes = parameterSlopes[1];
    ArrayMath.log(spread, nuSlopes, rhoSlopes, count);
    double chain = deltaSlopeInRho(lag);
    for (int i = 0; i < count; i++) {
      nuSlopes[i] = logConstantSlope - 0.5 * nuSlopes[i] + cSlopeThenNuSlope[i];
      rhoSlopes[i] = chain * zSlopeThenDeltaSlope[i];
    }
  }

  private double deltaSlopeInRho(int lag) {
    return -lag * Math.pow(rho, lag - 1);
  }

  private void evaluate(Decay decay, PairBlock block, int count) {
    arguments(decay.r(), decay.complement(), block.later(), block.earlier(), count);
    factor.evaluate(
        complementThenSpreadSlope,
        count,
        factorThenDensityPart,
        zSlopeThenDeltaSlope,
        cSlopeThenNuSlope);
    factorRatios(decay.r(), decay.complement(), count);
    spreadSlopes(decay.r(), decay.complement(), count);
    squareSlopes(decay.complement(), block, count);
    parameterSlopes(block, count);
  }

  /** D, 1/P and 1 − z. */
  private void arguments(double r, double delta, double[] later, double[] earlier, int count) {
    double k = inverseNu;
    double cross = delta * k * k;
    for (int i = 0; i < count; i++) {
      double d = fma(cross * later[i], earlier[i], fma(k, later[i] + earlier[i], 1));
      double inverse = 1 / fma(delta, d, r);
      spread[i] = d;
      inverseProduct[i] = inverse;
      complementThenSpreadSlope[i] = delta * d * inverse;
    }
  }

  /** G′/G, ½·∂log G/∂c, P·G² and (c + 1)/D, from one division. */
  private void factorRatios(double r, double delta, int count) {
    double power = exponent;
    for (int i = 0; i < count; i++) {
      double g = factorThenDensityPart[i];
      double d = spread[i];
      double inverse = 1 / (g * d);
      double inverseG = inverse * d;
      zSlopeThenDeltaSlope[i] *= inverseG;
      cSlopeThenNuSlope[i] *= 0.5 * inverseG;
      complementThenSpreadSlope[i] = power * inverse * g;
      factorThenDensityPart[i] = fma(delta, d, r) * g * g;
    }
  }

  /** ∂log f/∂D at fixed δ, and ∂log f/∂δ at fixed D. */
  private void spreadSlopes(double r, double delta, int count) {
    for (int i = 0; i < count; i++) {
      double ratio = zSlopeThenDeltaSlope[i] * inverseProduct[i];
      double productSlope = (0.5 - ratio * r) * inverseProduct[i];
      complementThenSpreadSlope[i] = delta * productSlope - complementThenSpreadSlope[i];
      zSlopeThenDeltaSlope[i] = productSlope * (spread[i] - 1) - ratio;
    }
  }

  /** ∂D/∂q₁ is v₂, and ∂D/∂q₂ is v₁. */
  private void squareSlopes(double delta, PairBlock block, int count) {
    double[] later = block.later();
    double[] earlier = block.earlier();
    double[] laterSlope = block.laterSlope();
    double[] earlierSlope = block.earlierSlope();
    double k = inverseNu;
    double cross = delta * k * k;
    for (int i = 0; i < count; i++) {
      double slope = complementThenSpreadSlope[i];
      laterSlope[i] = slope * fma(cross, earlier[i], k);
      earlierSlope[i] = slope * fma(cross, later[i], k);
    }
  }

  /** Adds what δ and ν contribute through D. */
  private void parameterSlopes(PairBlock block, int count) {
    double[] later = block.later();
    double[] earlier = block.earlier();
    double[] laterSlope = block.laterSlope();
    double[] earlierSlope = block.earlierSlope();
    double k = inverseNu;
    double kSquared = k * k;
    for (int i = 0; i < count; i++) {
      zSlopeThenDeltaSlope[i] += complementThenSpreadSlope[i] * kSquared * later[i] * earlier[i];
      cSlopeThenNuSlope[i] -= k * fma(later[i], laterSlope[i], earlier[i] * earlierSlope[i]);
    }
  }
}
