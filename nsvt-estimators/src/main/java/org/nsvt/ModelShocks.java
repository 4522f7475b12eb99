package org.nsvt;

import org.nsvt.api.ObservationLaw;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.ReturnSampler;
import org.nsvt.internal.forecast.Shocks;

/** One simulated future of a stochastic-volatility model. */
final class ModelShocks implements Shocks {
  /**
   * What all the futures of a model share.
   *
   * @param offsets what the variance regressors add to the log variance at each step
   * @param largestShock a future ends after a shock of more standard deviations than this
   */
  record Setting(Laws laws, double[] offsets, double largestShock) {}

  private final Setting setting;
  private final ReturnSampler sampler;
  private boolean ended;

  ModelShocks(Setting setting, ReturnSampler sampler) {
    this.setting = setting;
    this.sampler = sampler;
  }

  /** Returns the mean of a residual, given its variance. */
  static double mean(ObservationLaw law, double variance) {
    double mean = 0;
    for (int k = 0; k < law.branches(); k++) {
      mean += law.probability(k, variance) * law.shift(k, variance);
    }
    return mean;
  }

  @Override
  public double mean(int step) {
    return mean(setting.laws.observation(), Math.pow(volatility(step), 2));
  }

  @Override
  public double volatility(int step) {
    return ended ? Double.NaN : sampler.volatility(setting.offsets[step]);
  }

  @Override
  public double density(int step, double residual) {
    ObservationLaw law = setting.laws.observation();
    double variance = Math.pow(volatility(step), 2);
    double density = 0;
    for (int k = 0; k < law.branches(); k++) {
      double scale = law.scale(k, variance);
      double shock = (residual - law.shift(k, variance)) / scale;
      density +=
          law.probability(k, variance) * Math.exp(setting.laws.noise().logDensity(shock)) / scale;
    }
    return density;
  }

  @Override
  public double next(int step) {
    double largest = setting.largestShock;
    double limit = Double.isInfinite(largest) ? largest : largest * volatility(step);
    double residual = sampler.next(setting.offsets[step]);
    ended = Math.abs(residual) > limit;
    return residual;
  }

  @Override
  public Shocks copy() {
    ModelShocks copy = new ModelShocks(setting, sampler.copy());
    copy.ended = ended;
    return copy;
  }
}
