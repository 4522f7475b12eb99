package org.nsvt.api;

/**
 * An observation law under which a {@linkplain Series#withMeasure measure} m of the variance is
 * seen with each return. The likelihood is then that of the returns and log m together.
 */
public interface MeasureLaw extends ObservationLaw {
  /** Returns the log density of log m, given log s² and the shock ε. */
  double logMeasureDensity(double logMeasure, double logVariance, double shock);

  /** Draws log m. */
  double sampleLogMeasure(double logVariance, double shock, RandomStream random);

  /** Writes {@link #logMeasureDensity} at {@code count} points. It may be overridden for speed. */
  default void logMeasureDensities(
      double logMeasure, double[] logVariances, double[] shocks, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = logMeasureDensity(logMeasure, logVariances[i], shocks[i]);
    }
  }
}
