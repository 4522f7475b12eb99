package org.nsvt.api;

/** The law of ε at fixed parameters. The array methods may be overridden for speed. */
public interface NoiseLaw {
  /** Returns the log density at {@code x}. */
  double logDensity(double x);

  /** Returns P(ε ≤ x). */
  double cdf(double x);

  /** Returns E[ε; ε ≤ x], the integral of u·f(u) up to {@code x}. */
  double partialMean(double x);

  /** Draws a value. */
  double sample(RandomStream random);

  /** Writes the log density at the first {@code count} points into a distinct array. */
  default void logDensities(double[] x, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = logDensity(x[i]);
    }
  }

  /**
   * Writes the slope of the log density at the first {@code count} points into a distinct array.
   */
  default void slopes(double[] x, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      double step = 1e-5 * (1 + Math.abs(x[i]));
      out[i] = (logDensity(x[i] + step) - logDensity(x[i] - step)) / (2 * step);
    }
  }
}
