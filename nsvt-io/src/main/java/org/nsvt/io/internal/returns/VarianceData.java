package org.nsvt.io.internal.returns;

/**
 * What is known of the variance, one value for each row of a frame.
 *
 * @param regressors the regressors of the log variance, in the order of the options
 * @param measures each response's measure, with NaN where it is missing, or none at all
 */
public record VarianceData(double[][] regressors, double[][] measures) {
  boolean isEmpty() {
    return regressors.length + measures.length == 0;
  }
}
