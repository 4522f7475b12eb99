package org.nsvt.internal.forecast;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.nsvt.internal.likelihood.Mean;

/** The regression mean of each future step, as a function of the responses before it. */
public final class FutureMean {
  /** The coefficient of each lag, latest first. */
  final double[] ar;

  private final double[] drifts;
  private final double[] start;

  /**
   * Binds a mean to a horizon.
   *
   * @param theta starts with the coefficients
   * @param past ends with the responses that serve as lags
   * @param regressors for each step, the value of each regressor by its position
   */
  public FutureMean(
      Mean mean,
      double[] theta,
      double[] past,
      int horizon,
      IntFunction<IntToDoubleFunction> regressors) {
    int lags = mean.spec().ar();
    this.ar = new double[lags];
    this.start = new double[lags];
    this.drifts = new double[horizon];
    Arrays.setAll(ar, k -> theta[mean.lagIndex(k + 1)]);
    Arrays.setAll(start, k -> past[past.length - 1 - k]);
    double[] zeros = new double[lags];
    Arrays.setAll(drifts, step -> mean.at(theta, zeros, lags, regressors.apply(step)));
  }

  /** Returns the lags of the first step, latest first. */
  double[] start() {
    return start.clone();
  }

  double at(int step, double[] lags) {
    double mean = drifts[step];
    for (int k = 0; k < ar.length; k++) {
      mean += ar[k] * lags[k];
    }
    return mean;
  }

  /** Makes a response the latest of the lags. */
  static void push(double[] lags, double response) {
    if (lags.length > 0) {
      System.arraycopy(lags, 0, lags, 1, lags.length - 1);
      lags[0] = response;
    }
  }
}
