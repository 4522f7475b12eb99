package org.nsvt.api;

/** A capability of a {@link LatentProcess}: the density of √V·ε, with ε normal, in closed form. */
public interface ClosedFormMarginal {
  /**
   * Returns the sum of the log densities of the first {@code count} values.
   *
   * @param values the parameters of the process
   * @param squares the squares e²/σ²
   * @param slopes receives the derivative of each log density in its square
   * @param parameterSlopes receives in [k][i] the derivative of log density i in parameter k
   */
  double marginalLogDensity(
      double[] values, double[] squares, int count, double[] slopes, double[][] parameterSlopes);
}
