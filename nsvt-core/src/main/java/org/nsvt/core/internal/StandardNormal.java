package org.nsvt.core.internal;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal law. */
public final class StandardNormal {
  /** The log of the density at 0. */
  public static final double LOG_PEAK = -0.5 * Math.log(2 * Math.PI);

  private static final double SQRT_2 = Math.sqrt(2);

  private StandardNormal() {}

  /** Returns log φ(x). */
  public static double logDensity(double x) {
    return LOG_PEAK - 0.5 * x * x;
  }

  /** Returns Φ(x). */
  public static double cdf(double x) {
    return 0.5 * Erfc.value(-x / SQRT_2);
  }

  /** Returns Φ⁻¹(p). */
  public static double quantile(double p) {
    return -SQRT_2 * InverseErfc.value(2 * p);
  }

  static double density(double x) {
    return Math.exp(logDensity(x));
  }

  static double logCdf(double x) {
    return x > -5 ? Math.log(cdf(x)) : Math.log(0.5 * Erfcx.value(-x / SQRT_2)) - 0.5 * x * x;
  }

  /** Returns φ(x)/Φ(x), the slope of {@link #logCdf}. */
  static double logCdfSlope(double x) {
    return Math.sqrt(2 / Math.PI) / Erfcx.value(-x / SQRT_2);
  }
}
