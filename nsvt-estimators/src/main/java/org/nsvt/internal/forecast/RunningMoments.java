package org.nsvt.internal.forecast;

import java.util.Arrays;
import org.nsvt.api.NumericalException;

/**
 * The mean and variance of each future return of one model, and of their running sum. It carries
 * the covariances of the lags and the sum, which is the last of the vector.
 */
public final class RunningMoments {
  private final FutureMean regression;
  private final int lags;
  private final double[] lagMeans;
  private final double[][] covariances;
  private int step;
  private double mean;
  private double variance;
  private double sumMean;
  private boolean unbounded;

  /** Starts before the first step, where all is known. */
  public RunningMoments(FutureMean regression) {
    this.regression = regression;
    this.lags = regression.ar.length;
    this.lagMeans = regression.start();
    this.covariances = new double[lags + 1][lags + 1];
  }

  /** Returns the mean of the next return less that of its residual. */
  public double origin() {
    double origin = regression.at(step, lagMeans);
    if (!Double.isFinite(origin)) {
      throw new NumericalException(
          Double.isFinite(mean) || !unbounded
              ? "the forecast mean overflows at step "
                  + (step + 1)
                  + ": the autoregression is explosive"
              : "the mean of step "
                  + step
                  + " is infinite, so with lags in the mean no later step has one; forecast one step, or fit without lags");
    }
    return origin;
  }

  /**
   * Takes in the next residual.
   *
   * @param links its covariance with each lag and then with the sum so far
   */
  public void add(double residualMean, double residualVariance, double[] links) {
    mean = origin() + residualMean;
    sumMean += mean;
    FutureMean.push(lagMeans, mean);
    step++;
    unbounded |= Double.isInfinite(residualVariance);
    if (unbounded) {
      variance = lags == 0 ? residualVariance : Double.POSITIVE_INFINITY;
      return;
    }
    double[] row = Arrays.copyOf(links, lags + 1);
    variance = residualVariance;
    for (int i = 0; i <= lags; i++) {
      for (int k = 0; k < lags; k++) {
        row[i] += regression.ar[k] * covariances[i][k];
      }
      variance += i < lags ? regression.ar[i] * (row[i] + links[i]) : 0;
    }
    unbounded = !Double.isFinite(variance);
    variance = unbounded ? Double.POSITIVE_INFINITY : variance;
    covariances[lags][lags] += variance + 2 * row[lags];
    for (int i = lags - 1; i >= 0; i--) {
      double withSum = i == 0 ? row[lags] + variance : covariances[i - 1][lags] + row[i - 1];
      System.arraycopy(i == 0 ? row : covariances[i - 1], 0, covariances[i], 1, lags - 1);
      covariances[i][0] = i == 0 ? variance : row[i - 1];
      covariances[i][lags] = withSum;
      covariances[lags][i] = withSum;
    }
  }

  /** Returns the mean of the last return. */
  public double mean() {
    return mean;
  }

  /** Returns its variance. */
  public double variance() {
    return variance;
  }

  /** Returns the mean of the sum so far. */
  public double sumMean() {
    return sumMean;
  }

  /** Returns its variance. */
  public double sumVariance() {
    return unbounded ? Double.POSITIVE_INFINITY : covariances[lags][lags];
  }

  double lagMean(int k) {
    return lagMeans[k];
  }
}
