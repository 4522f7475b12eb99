package org.nsvt.special.internal;

import org.nsvt.api.EulerFactor;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.SignedLog;

/** Polynomial kernels for batches, and a general algorithm for single values. */
public final class TunedEvaluator implements HypergeometricEvaluator {
  // The range of c for bind: within it, a = c + ½ to rounding still pins c − a down.
  private static final double MIN_PAIR_C = 1e-8;
  private static final double MAX_PAIR_C = 1e9;

  // The range of c for the Euler factor: within it ∂G/∂c, of the order of 1/c², is representable.
  private static final double MIN_FACTOR_C = 1e-100;
  private static final double MAX_FACTOR_C = 1e100;

  private final HypergeometricEvaluator general;
  private final Kernel kernel;

  TunedEvaluator(HypergeometricEvaluator general, Kernel kernel) {
    this.general = general;
    this.kernel = kernel;
  }

  /**
   * Returns the evaluator on loops that the JIT vectorises, or on the Vector API if the JVM was
   * started with that module. Loading and compiling it on demand would cost more than it saves in
   * one fit.
   */
  public static TunedEvaluator create(HypergeometricEvaluator general) {
    boolean useVector = ModuleLayer.boot().findModule(Simd.MODULE).isPresent() && Simd.isEnabled();
    return new TunedEvaluator(general, useVector ? new VectorKernel() : new LoopKernel());
  }

  @Override
  public String description() {
    return "SIMD polynomials for batches; the general algorithm for single values";
  }

  @Override
  public String domain() {
    return general.domain();
  }

  @Override
  public SignedLog evaluate(double a, double b, double c, double z) {
    return general.evaluate(a, b, c, z);
  }

  @Override
  public HypergeometricBatch bind(double a, double b, double c, double maxZ) {
    boolean pairFamily =
        a == b
            && c >= MIN_PAIR_C
            && c <= MAX_PAIR_C
            && Math.abs(a - c - 0.5) <= 2 * Math.ulp(c + 1);
    HypergeometricBatch piecewise = new PiecewiseBatch(kernel, general.bind(a, b, c, maxZ));
    return pairFamily && maxZ > 0
        ? new PairBatch(kernel, piecewise, a, c, Math.min(maxZ, Math.nextDown(1.0)))
        : piecewise;
  }

  @Override
  public SignedLog derivative(double a, double b, double c, double z) {
    return general.derivative(a, b, c, z);
  }

  @Override
  public HypergeometricBatch bindDerivative(double a, double b, double c, double maxZ) {
    return new PiecewiseBatch(kernel, general.bindDerivative(a, b, c, maxZ));
  }

  @Override
  public EulerFactor bindEulerFactor(double c, double minComplement) {
    if (!(c >= MIN_FACTOR_C && c <= MAX_FACTOR_C)) {
      throw new InvalidInputException("c = nu / 2 must lie in [1e-100, 1e100] but was " + c);
    }
    if (!(minComplement > 0 && minComplement <= 1)) {
      throw new InvalidInputException(
          "The least value of 1 - z must lie in (0, 1] but was " + minComplement);
    }
    return new TunedEulerFactor(kernel, c, Math.max(minComplement, Double.MIN_NORMAL));
  }
}
