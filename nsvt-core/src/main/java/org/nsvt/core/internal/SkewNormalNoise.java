package org.nsvt.core.internal;

import java.util.List;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;

/** Azzalini's skew-normal shocks, shifted and scaled to mean 0 and variance 1. */
final class SkewNormalNoise implements Noise {
  @Override
  public String description() {
    return "Azzalini's skew-normal, with mean 0 and variance 1";
  }

  /**
   * Skewness is of order α³, so α = 0 is a stationary point of every likelihood and a search cannot
   * cross it: both signs are tried. Beyond 50 the law is a half-normal for any sample.
   */
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.real("skew", -1).orStartingAt(1).searchedWithin(-50, 50));
  }

  @Override
  public NoiseLaw bind(double[] values) {
    return new Law(values[0]);
  }

  /** ε = (S − mean)/sd, where S has density 2φ(s)Φ(αs). */
  private static final class Law implements NoiseLaw {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(40, 0, 1);

    /** The integrands below have fallen by exp(−40) after this much of their exponent. */
    private static final double NEGLIGIBLE_DROP = 40;

    private final double alpha;
    private final double delta;
    private final double mean;
    private final double sd;
    private final double logNormaliser;

    Law(double alpha) {
      this.alpha = alpha;
      this.delta = alpha / Math.hypot(1, alpha);
      this.mean = delta * Math.sqrt(2 / Math.PI);
      this.sd = Math.sqrt(1 - mean * mean);
      this.logNormaliser = Math.log(2 * sd);
    }

    @Override
    public double logDensity(double x) {
      double s = mean + sd * x;
      return logNormaliser + StandardNormal.logDensity(s) + StandardNormal.logCdf(alpha * s);
    }

    @Override
    public void logDensities(double[] x, int count, double[] out) {
      for (int i = 0; i < count; i++) {
        double s = mean + sd * x[i];
        out[i] = logNormaliser + StandardNormal.logDensity(s) + NormalLogCdfTable.value(alpha * s);
      }
    }

    @Override
    public void slopes(double[] x, int count, double[] out) {
      for (int i = 0; i < count; i++) {
        double s = mean + sd * x[i];
        out[i] = sd * (alpha * NormalLogCdfTable.slope(alpha * s) - s);
      }
    }

    @Override
    public double cdf(double x) {
      double s = mean + sd * x;
      return s <= 0 ? lowerTail(s, alpha) : 1 - lowerTail(-s, -alpha);
    }

    @Override
    public double partialMean(double x) {
      double s = mean + sd * x;
      double ofS =
          mean * StandardNormal.cdf(s * Math.hypot(1, alpha))
              - 2 * StandardNormal.density(s) * StandardNormal.cdf(alpha * s);
      return (ofS - mean * cdf(x)) / sd;
    }

    @Override
    public double sample(RandomStream random) {
      double s = delta * Math.abs(random.normal()) + random.normal() / Math.hypot(1, alpha);
      return (s - mean) / sd;
    }

    /** P(S ≤ s) for s ≤ 0. Φ(s) − 2·T(s, α), with Owen's T, would cancel in the short tail. */
    private static double lowerTail(double s, double shape) {
      if (shape < 0) {
        return 2 * StandardNormal.cdf(s) - lowerTail(s, -shape);
      }
      double width = Math.sqrt(s * s + 2 * NEGLIGIBLE_DROP / (1 + shape * shape)) + s;
      return 2
          * width
          * RULE.integrate(u ->
              StandardNormal.density(s - width * u) * StandardNormal.cdf(shape * (s - width * u)));
    }
  }
}
