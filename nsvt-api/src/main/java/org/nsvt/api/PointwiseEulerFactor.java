package org.nsvt.api;

/** The Euler factor of any evaluator, from its single values. */
final class PointwiseEulerFactor implements EulerFactor {
  /** Balances the fourth-order difference's truncation against rounding in the evaluator. */
  private static final double RELATIVE_STEP = 1e-3;

  private final HypergeometricEvaluator evaluator;
  private final double c;

  PointwiseEulerFactor(HypergeometricEvaluator evaluator, double c) {
    this.evaluator = evaluator;
    this.c = c;
  }

  @Override
  public void evaluate(
      double[] complement, int count, double[] value, double[] slopeInZ, double[] slopeInC) {
    double step = RELATIVE_STEP * c;
    for (int i = 0; i < count; i++) {
      double z = Math.max(0, 1 - complement[i]);
      value[i] = factor(c, z);
      slopeInZ[i] = evaluator.evaluate(0.5, 0.5, c + 1, z).value() / (4 * c);
      double near = factor(c + step, z) - factor(c - step, z);
      double far = factor(c + 2 * step, z) - factor(c - 2 * step, z);
      slopeInC[i] = (8 * near - far) / (12 * step);
    }
  }

  private double factor(double shape, double z) {
    return evaluator.evaluate(-0.5, -0.5, shape, z).value();
  }
}
