package org.nsvt.core.internal;

import java.util.List;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;

/** Standard normal shocks. It has no parameters, so it is its own law. */
public final class NormalNoise implements Noise, NoiseLaw {
  /** Creates the law. */
  public NormalNoise() {}

  @Override
  public String description() {
    return "standard normal";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public NoiseLaw bind(double[] values) {
    return this;
  }

  @Override
  public boolean isNormal() {
    return true;
  }

  @Override
  public double logDensity(double x) {
    return StandardNormal.logDensity(x);
  }

  @Override
  public double cdf(double x) {
    return StandardNormal.cdf(x);
  }

  @Override
  public double partialMean(double x) {
    return -StandardNormal.density(x);
  }

  @Override
  public double sample(RandomStream random) {
    return random.normal();
  }

  @Override
  public void logDensities(double[] x, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = StandardNormal.logDensity(x[i]);
    }
  }

  @Override
  public void slopes(double[] x, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = -x[i];
    }
  }
}
