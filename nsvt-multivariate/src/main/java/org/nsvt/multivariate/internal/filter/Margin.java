package org.nsvt.multivariate.internal.filter;

import java.util.function.DoubleUnaryOperator;

/** What ties one series' residuals to its element of a dependence's vector. Not thread-safe. */
public interface Margin {
  /** Returns the link for the row that is {@code steps} ahead, where the next one is 1. */
  Link predict(int steps, double offset);

  /** Takes in the next residual. */
  Reading update(double residual, double offset, double logMeasure);

  /** An increasing map from the element to the residual. */
  interface Link {
    /** Returns the residual. */
    double residual(double element);

    /** Returns the same map in a form for many elements. */
    DoubleUnaryOperator tabulated();

    /** Returns the mean of the residual. */
    double mean();

    /** Returns the variance of the residual, given that of the element. */
    double variance(double ofElement);
  }

  /**
   * What a residual turned out to be.
   *
   * @param element its element of the vector
   * @param logJacobian the log of the slope of that element in the residual
   * @param volatility the series' own volatility, given this residual too
   */
  record Reading(double element, double logJacobian, double volatility) {}
}
