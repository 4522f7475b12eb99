package org.nsvt.api;

/**
 * G(z) = ₂F₁(−½, −½; c; z) with c fixed. By Euler's transformation, ₂F₁(c+½, c+½; c; z) = G(z) /
 * (1−z)^(c+1). Not thread-safe.
 */
@FunctionalInterface
public interface EulerFactor {
  /**
   * Evaluates G and its derivatives at the first {@code count} arguments. The arrays must be
   * distinct.
   *
   * @param complement 1 − z, in (0, 1] give or take rounding, which keeps its digits as z nears 1
   * @param value receives G
   * @param slopeInZ receives ∂G/∂z
   * @param slopeInC receives ∂G/∂c
   */
  void evaluate(
      double[] complement, int count, double[] value, double[] slopeInZ, double[] slopeInC);
}
