package org.nsvt;

import java.util.List;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;
import org.nsvt.core.internal.grid.Mixture;
import org.nsvt.internal.forecast.NoiseMixture;
import org.nsvt.internal.forecast.ReturnLaw;

/**
 * The law of one future observation, which is a mixture of shifted and scaled copies of the noise
 * law, or the simulated law of a sum of them. Not thread-safe.
 */
public final class Predictive {
  private static final Parameter VALUE = Parameter.real("a return", 0);

  private final ReturnLaw law;
  private final double mean;
  private final double variance;

  /** Paths cannot tell that a tail has no mean. */
  private final boolean hasShortfall;

  /** Takes the regression mean, and the law of the residual about it. */
  Predictive(NoiseLaw noise, double origin, Mixture residual) {
    this(NoiseMixture.of(noise, origin, residual), origin + residual.mean(), residual.variance());
  }

  Predictive(NoiseMixture law, double mean, double variance) {
    this(law, mean, variance, true);
  }

  Predictive(ReturnLaw law, double mean, double variance, boolean hasShortfall) {
    this.law = law;
    this.mean = mean;
    this.variance = variance;
    this.hasShortfall = hasShortfall;
  }

  /**
   * Returns the mixture of laws of one observation, with probabilities in proportion to the
   * weights.
   *
   * @throws InvalidInputException if a weight is negative, or a law is that of a sum
   */
  public static Predictive mixture(List<Predictive> laws, double[] weights) {
    MixtureWeights shares = new MixtureWeights(weights, laws.size());
    return new Predictive(
        NoiseMixture.mix(laws.stream().map(Predictive::exact).toList(), shares.values),
        shares.mean(laws, Predictive::mean),
        shares.variance(laws, Predictive::mean, Predictive::variance));
  }

  /** Returns the mean, which is infinite if it grows with a variance that has none. */
  public double mean() {
    return mean;
  }

  /** Returns the variance, which is infinite if the tails are too heavy for one to exist. */
  public double variance() {
    return variance;
  }

  /** Returns P(Y ≤ y): at the value that was then observed, its probability integral transform. */
  public double cdf(double y) {
    return law.cdf(VALUE.check(y));
  }

  /**
   * Returns the log density at y. It is too low where it is under 1e-20 of the peak, and for a sum
   * beyond the furthest path.
   */
  public double logDensity(double y) {
    return law.logDensity(VALUE.check(y));
  }

  /** Returns the return that is undercut with probability {@code level}, in (0, 1). */
  public double quantile(double level) {
    return law.quantile(Limits.checkProbability("level", level));
  }

  /** Returns the quantile at {@code level} and the mean below it. */
  public Risk risk(double level) {
    return hasShortfall
        ? law.risk(Limits.checkProbability("level", level))
        : new Risk(level, quantile(level), Double.NEGATIVE_INFINITY);
  }

  private NoiseMixture exact() {
    if (law instanceof NoiseMixture mixture) {
      return mixture;
    }
    throw new InvalidInputException("only the laws of single returns can be mixed, not of sums");
  }
}
