package org.nsvt.multivariate.internal.common;

import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.InverseGammaProcess;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.StandardNormal;

/**
 * The law of the length of a standard normal vector. Given the state, √(eᵀΣ⁻¹e) is √V times such a
 * length and the direction of e says nothing, so the filter of one series serves with this as its
 * noise.
 */
record ChiLaw(int dimension) implements NoiseLaw {
  /**
   * A row of zeros has no chi density. At this radius its joint density is the same to rounding.
   */
  private static final double SMALLEST_RADIUS = 1e-8;

  static double radius(double square) {
    return Math.max(SMALLEST_RADIUS, Math.sqrt(square));
  }

  /** Returns the model of the radii under the paper's process. */
  Laws under(double nu, double rho) {
    LatentLaw process = new InverseGammaProcess().bind(new double[] {nu, rho});
    return new Laws(1, process, null, OptionalDouble.empty(), this, false, Laws.PLAIN);
  }

  /** Returns the log area of a sphere, over which the density of its radius is spread. */
  double logSphere(double radius) {
    return Math.log(2)
        + dimension / 2.0 * Math.log(Math.PI)
        - LogGamma.value(dimension / 2.0)
        + (dimension - 1) * Math.log(radius);
  }

  @Override
  public double logDensity(double x) {
    double[] out = new double[1];
    logDensities(new double[] {x}, 1, out);
    return out[0];
  }

  @Override
  public void logDensities(double[] x, int count, double[] out) {
    double constant = logSphere(1) + dimension * StandardNormal.LOG_PEAK;
    for (int i = 0; i < count; i++) {
      out[i] =
          x[i] > 0
              ? constant + (dimension - 1) * Math.log(x[i]) - x[i] * x[i] / 2
              : Double.NEGATIVE_INFINITY;
    }
  }

  /**
   * Leaves out (p − 1)/x, which the sphere's area takes away again and which would swamp the rest
   * near zero. The filter's derivative in a radius r is then that of the joint density, −r·E[Z].
   */
  @Override
  public void slopes(double[] x, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = -x[i];
    }
  }

  @Override
  public double cdf(double x) {
    return x > 0 ? RegularizedGamma.P.value(dimension / 2.0, x * x / 2) : 0;
  }

  @Override
  public double partialMean(double x) {
    return new ChiLaw(dimension + 1).cdf(x) * Math.sqrt(2) / GammaRatio.delta(dimension / 2.0, 0.5);
  }

  @Override
  public double sample(RandomStream random) {
    return Math.sqrt(2 * random.gamma(dimension / 2.0));
  }
}
