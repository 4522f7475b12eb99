package org.nsvt.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.nsvt.api.ClosedFormEm;
import org.nsvt.api.ClosedFormMarginal;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.PairKernel;
import org.nsvt.api.Parameter;
import org.nsvt.core.PairDensity;
import org.nsvt.special.internal.ArrayMath;

/** V = 1/Z: the paper's model (Definition 2.2), with all its closed forms. */
public final class InverseGammaProcess implements LatentProcess, ClosedFormMarginal, ClosedFormEm {
  /** Creates the process. */
  public InverseGammaProcess() {}

  @Override
  public String description() {
    return "the inverse of the variance is a gamma autoregression; Student-t marginals (NSVt)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(GammaLaw.NU, GammaLaw.RHO);
  }

  @Override
  public LatentLaw bind(double[] values) {
    return GammaLaw.ofPrecision(values[0] / 2, Decay.of(values[1], 1));
  }

  @Override
  public double marginalLogDensity(
      double[] values, double[] squares, int count, double[] slopes, double[][] parameterSlopes) {
    // The terms of the paper's equation (7).
    double nu = values[0];
    double inverseNu = 1 / nu;
    double a = (nu + 1) / 2;
    double[] nuSlopes = parameterSlopes[0];
    // The slopes in rho are zero, so their array can hold 1 + q until the end.
    double[] base = parameterSlopes[1];
    for (int i = 0; i < count; i++) {
      base[i] = 1 + squares[i] * inverseNu;
    }
    ArrayMath.log(base, nuSlopes, slopes, count);
    double sum = count * StudentT.logConstant(nu) - a * ArrayMath.sum(nuSlopes, count);
    double constantSlope = StudentT.logConstantSlope(nu);
    for (int i = 0; i < count; i++) {
      double slope = -a * inverseNu / base[i];
      slopes[i] = slope;
      nuSlopes[i] = constantSlope - 0.5 * nuSlopes[i] - slope * squares[i] * inverseNu;
    }
    Arrays.fill(base, 0, count, 0);
    return sum;
  }

  @Override
  public PairKernel bindPairs(double[] values, HypergeometricEvaluator evaluator) {
    return new StudentPairKernel(values[0], values[1], evaluator);
  }

  @Override
  public Optional<DoubleUnaryOperator> varianceGivenPrevious(double sigma2, double[] values) {
    PairDensity pair = PairDensity.of(sigma2, values[0], values[1]);
    return Optional.of(residual -> pair.conditionalVariance(residual, 1));
  }

  @Override
  public boolean hasMaximizationStep(int parameter) {
    return parameter == 1;
  }

  @Override
  public Step beginStep(double[] values, int order) {
    return new PersistenceStep(values[0], values[1], order);
  }
}
