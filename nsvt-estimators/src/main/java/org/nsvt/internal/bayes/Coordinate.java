package org.nsvt.internal.bayes;

import java.io.Serializable;

/**
 * A free element of θ, with the values that its prior allows mapped onto the real line: by a logit,
 * a log or a scale, for two, one or no ends.
 *
 * @param element its index in θ
 * @param prior its prior
 * @param unit an ordinary distance from its only end, or else an ordinary step
 */
record Coordinate(int element, Prior prior, double unit) implements Serializable {
  /** Beyond this logit or log a value is lost in the rounding of its end, or absurdly large. */
  private static final double REACH = 33;

  private static final double DIFFERENCE = 1e-4;

  double value(double u) {
    if (Double.isFinite(prior.upper())) {
      return prior.lower() + width() / (1 + Math.exp(-u));
    }
    return isBounded() ? prior.lower() + unit * Math.exp(u) : unit * u;
  }

  /** Returns where a value lies, or the prior's median if the prior rules the value out. */
  double locate(double value) {
    double above = value - prior.lower();
    double u =
        Double.isFinite(prior.upper())
            ? Math.log(above / (prior.upper() - value))
            : isBounded() ? Math.log(above / unit) : value / unit;
    return isWithinReach(u) && Double.isFinite(logPrior(u)) ? u : median();
  }

  boolean isWithinReach(double u) {
    return Math.abs(u) < (isBounded() ? REACH : Double.MAX_VALUE);
  }

  /** Returns the derivative of {@link #value}. */
  double jacobian(double u) {
    if (Double.isFinite(prior.upper())) {
      return width() / (2 + 2 * Math.cosh(u));
    }
    return isBounded() ? unit * Math.exp(u) : unit;
  }

  /** Returns the log density of the prior on the real line. */
  double logPrior(double u) {
    return prior.logDensity(value(u)) + Math.log(jacobian(u));
  }

  /** Differences will do, since a gradient only guides proposals. */
  double priorGradient(double u) {
    return (logPrior(u + DIFFERENCE) - logPrior(u - DIFFERENCE)) / (2 * DIFFERENCE);
  }

  /** Returns minus the second derivative of {@link #logPrior}, or 0 where that is not positive. */
  double priorPrecision(double u) {
    double step = 100 * DIFFERENCE;
    double precision = (2 * logPrior(u) - logPrior(u + step) - logPrior(u - step)) / (step * step);
    return precision > 0 && Double.isFinite(precision) ? precision : 0;
  }

  boolean isBounded() {
    return Double.isFinite(prior.lower());
  }

  private double width() {
    return prior.upper() - prior.lower();
  }

  private double median() {
    double low = -REACH / 2;
    double high = REACH / 2;
    while (high - low > DIFFERENCE) {
      double middle = (low + high) / 2;
      if (prior.cdf(value(middle)) < 0.5) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
