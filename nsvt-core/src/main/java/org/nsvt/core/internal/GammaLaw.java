package org.nsvt.core.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.special.Bessel;

/**
 * The gamma autoregression Z with mean 1, seen through the state log Z or −log Z. It is the paper's
 * Definition 2.1, and its transition is equation (2) over the stationary density.
 */
public final class GammaLaw implements LatentLaw {
  /** Twice the shape. */
  public static final Parameter NU = Parameter.above("nu", 0, 6);

  /** The lag-one autocorrelation of Z. */
  public static final Parameter RHO =
      Parameter.between("rho", 0, 1, 0.9).orStartingAt(0.5, 0.98).independentAt(0);

  private final double shape;
  private final double r;
  private final double rootR;
  private final double logR;
  private final double rate;
  private final double logRate;
  private final double logNormaliser;
  private final DoubleUnaryOperator logScaledBessel;

  /** The state is this sign times log Z. */
  private final int sign;

  private GammaLaw(double shape, Decay decay, int sign) {
    this.shape = shape;
    this.r = decay.r();
    this.rootR = Math.sqrt(r);
    this.logR = Math.log(r);
    this.rate = shape / decay.complement();
    this.logRate = Math.log(rate);
    this.logNormaliser = shape * Math.log(shape) - shape - LogGamma.value(shape);
    this.logScaledBessel = Bessel.logScaledI(shape - 1);
    this.sign = sign;
  }

  /** Returns the law in which Z is the variance. */
  public static GammaLaw ofVariance(double shape, Decay decay) {
    return new GammaLaw(shape, decay, 1);
  }

  /** Returns the law in which Z is the inverse of the variance. */
  static GammaLaw ofPrecision(double shape, Decay decay) {
    return new GammaLaw(shape, decay, -1);
  }

  @Override
  public double logStationaryDensity(double state) {
    double logZ = sign * state;
    return logNormaliser + shape * (logZ - Math.expm1(logZ));
  }

  @Override
  public double logTransitionDensity(double from, double to) {
    double logFrom = sign * from;
    double logTo = sign * to;
    double centre = rootR * Math.exp(logFrom / 2);
    double root = Math.exp(logTo / 2);
    double argument = 2 * rate * centre * root;
    if (argument < 1e-150) {
      // Only the first term of the Bessel series is left.
      return logStationaryDensity(sign * (logTo + logRate - Math.log(shape)))
          - rate * centre * centre;
    }
    return logRate
        + logTo
        - rate * (root - centre) * (root - centre)
        + (shape - 1) / 2 * (logTo - logFrom - logR)
        + logScaledBessel.applyAsDouble(argument);
  }

  @Override
  public double sampleStationary(RandomStream random) {
    return state(random.gamma(shape) / shape);
  }

  @Override
  public double sampleNext(double from, RandomStream random) {
    double countMean = rate * r * Math.exp(sign * from);
    // Definition 2.1 adds a gamma innovation to a Poisson number of exponentials.
    if (shape <= 0.5) {
      return state(random.gamma(shape + random.poisson(countMean)) / rate);
    }
    // A Poisson mixture of gammas is a noncentral chi-square: one shifted normal, squared, plus a
    // central rest.
    double shifted = Math.sqrt(2 * countMean) + random.normal();
    return state((shifted * shifted / 2 + random.gamma(shape - 0.5)) / rate);
  }

  private double state(double z) {
    return sign * Math.log(z);
  }
}
