package org.nsvt.special;

import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.SignedLog;

/** ₂F₁ and its derivative wherever they are real, by {@link GaussFunction}. */
final class GeneralEvaluator implements HypergeometricEvaluator {
  @Override
  public String description() {
    return "series, transformations and extended precision, chosen by their error estimates";
  }

  @Override
  public String domain() {
    return "z < 1, z = 1 where it converges, and polynomials at any z";
  }

  @Override
  public SignedLog evaluate(double a, double b, double c, double z) {
    return GaussFunction.once(a, b, c, z, false);
  }

  @Override
  public HypergeometricBatch bind(double a, double b, double c, double maxZ) {
    return new GaussFunction(a, b, c, false);
  }

  @Override
  public SignedLog derivative(double a, double b, double c, double z) {
    return GaussFunction.once(a, b, c, z, true);
  }

  @Override
  public HypergeometricBatch bindDerivative(double a, double b, double c, double maxZ) {
    return new GaussFunction(a, b, c, true);
  }
}
