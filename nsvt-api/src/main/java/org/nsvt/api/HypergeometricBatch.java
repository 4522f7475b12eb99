package org.nsvt.api;

/** ₂F₁(a, b; c; z), or its derivative in z, with a, b and c fixed. Not thread-safe. */
@FunctionalInterface
public interface HypergeometricBatch {
  /**
   * Writes the log of the magnitude, and the sign, for the first {@code count} arguments. It throws
   * as {@link HypergeometricEvaluator#evaluate} does. The arrays must be distinct.
   */
  void evaluate(double[] z, int count, double[] logAbs, byte[] sign);
}
