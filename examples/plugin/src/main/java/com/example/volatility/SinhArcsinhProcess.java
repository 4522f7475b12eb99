package com.example.volatility;

import java.util.List;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;

/**
 * A skewed log variance: h = spread·(sinh(asinh x + tilt) − sinh tilt), where x is a Gaussian AR(1)
 * with variance 1. With a positive tilt, volatility moves faster when it is high.
 */
final class SinhArcsinhProcess implements LatentProcess {
  @Override
  public String description() {
    return "a skewed log variance: the sinh-arcsinh transform of a Gaussian AR(1)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.between("rho", -1, 1, 0.95).independentAt(0),
        Parameter.above("spread", 0, 0.8),
        Parameter.between("tilt", -1, 1, 0.2));
  }

  @Override
  public LatentLaw bind(double[] values) {
    double rho = values[0];
    return new Law(rho, Math.sqrt((1 - rho) * (1 + rho)), values[1], values[2]);
  }

  private record Law(double rho, double sd, double spread, double tilt) implements LatentLaw {
    @Override
    public double logStationaryDensity(double state) {
      return logDensity(state, 0, 1);
    }

    @Override
    public double logTransitionDensity(double from, double to) {
      return logDensity(to, rho * gaussian(from), sd);
    }

    @Override
    public double sampleStationary(RandomStream random) {
      return state(random.normal());
    }

    @Override
    public double sampleNext(double from, RandomStream random) {
      return state(rho * gaussian(from) + sd * random.normal());
    }

    /** The density of h when x is normal, with the Jacobian dh/dx. */
    private double logDensity(double state, double mean, double deviation) {
      double x = gaussian(state);
      double z = (x - mean) / deviation;
      double jacobian = spread * (Math.cosh(tilt) + Math.sinh(tilt) * x / Math.sqrt(1 + x * x));
      return -z * z / 2 - Math.log(Math.sqrt(2 * Math.PI) * deviation * jacobian);
    }

    private double state(double x) {
      return spread * (skew(x, tilt) - Math.sinh(tilt));
    }

    private double gaussian(double state) {
      return skew(state / spread + Math.sinh(tilt), -tilt);
    }

    /** Returns sinh(asinh x + by). */
    private static double skew(double x, double by) {
      return x * Math.cosh(by) + Math.sqrt(1 + x * x) * Math.sinh(by);
    }
  }
}
