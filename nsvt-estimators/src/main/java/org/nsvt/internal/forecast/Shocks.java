package org.nsvt.internal.forecast;

/** The residuals along one simulated future. Steps count from 0, and come in order. */
public interface Shocks {
  /** Returns the scale of the next residual, or NaN if this future is to be left out. */
  double volatility(int step);

  /** Returns the mean of the next residual, given this future so far. */
  default double mean(int step) {
    return 0;
  }

  /** Returns the density of the next residual, given this future so far. */
  double density(int step, double residual);

  /** Draws the next residual, and moves on. */
  double next(int step);

  /** Returns a future that has been the same so far, and goes its own way from here. */
  Shocks copy();
}
