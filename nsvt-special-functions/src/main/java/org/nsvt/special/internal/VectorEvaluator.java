package org.nsvt.special.internal;

import org.jspecify.annotations.Nullable;
import org.nsvt.api.EulerFactor;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.SignedLog;

/** The tuned evaluator on the Vector API kernel. It can be listed where it cannot be used. */
public final class VectorEvaluator implements HypergeometricEvaluator {
  private final HypergeometricEvaluator general;
  private volatile @Nullable HypergeometricEvaluator loaded;

  /** Creates one that leaves single values to {@code general}. */
  public VectorEvaluator(HypergeometricEvaluator general) {
    this.general = general;
  }

  @Override
  public String description() {
    return "The tuned polynomials in the Vector API";
  }

  @Override
  public String domain() {
    return general.domain();
  }

  @Override
  public SignedLog evaluate(double a, double b, double c, double z) {
    return load().evaluate(a, b, c, z);
  }

  @Override
  public HypergeometricBatch bind(double a, double b, double c, double maxZ) {
    return load().bind(a, b, c, maxZ);
  }

  @Override
  public SignedLog derivative(double a, double b, double c, double z) {
    return load().derivative(a, b, c, z);
  }

  @Override
  public HypergeometricBatch bindDerivative(double a, double b, double c, double maxZ) {
    return load().bindDerivative(a, b, c, maxZ);
  }

  @Override
  public EulerFactor bindEulerFactor(double c, double minComplement) {
    return load().bindEulerFactor(c, minComplement);
  }

  private HypergeometricEvaluator load() {
    HypergeometricEvaluator evaluator = loaded;
    if (evaluator == null) {
      if (!Simd.isEnabled()) {
        throw new InvalidInputException(
            "The vector evaluator cannot run, because "
                + Simd.getFallbackReason().orElseThrow()
                + "; use the tuned evaluator");
      }
      evaluator = new TunedEvaluator(general, new VectorKernel());
      loaded = evaluator;
    }
    return evaluator;
  }
}
