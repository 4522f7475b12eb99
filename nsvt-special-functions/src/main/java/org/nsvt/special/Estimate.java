package org.nsvt.special;

import org.nsvt.api.SignedLog;

/**
 * A value in log form, with an estimate of its error.
 *
 * @param error the relative error of the value, which is the absolute error of {@code logAbs}
 */
record Estimate(double logAbs, int sign, double error) {
  /** The largest relative error of one rounding. */
  static final double ROUNDOFF = 0x1p-53;

  static final Estimate FAILED = new Estimate(0, 0, Double.POSITIVE_INFINITY);

  /** Beyond this, a first-order error estimate means nothing, and even the sign is in doubt. */
  private static final double MAX_RELATIVE_ERROR = 1e-3;

  static Estimate of(double value, double absoluteError) {
    double size = Math.abs(value);
    double error =
        absoluteError < MAX_RELATIVE_ERROR * size ? absoluteError / size : Double.POSITIVE_INFINITY;
    return new Estimate(Math.log(size), value < 0 ? -1 : 1, error);
  }

  /** Multiplies by exp(logFactor), where logFactor is itself good to a few roundings. */
  Estimate timesExp(double logFactor) {
    return new Estimate(logAbs + logFactor, sign, error + 4 * ROUNDOFF * Math.abs(logFactor));
  }

  Estimate times(Estimate other) {
    return new Estimate(logAbs + other.logAbs, sign * other.sign, error + other.error);
  }

  boolean isWithin(double tolerance) {
    return Double.isFinite(logAbs) && (error <= tolerance || error <= tolerance * Math.abs(logAbs));
  }

  SignedLog toSignedLog() {
    return new SignedLog(logAbs, sign);
  }
}
