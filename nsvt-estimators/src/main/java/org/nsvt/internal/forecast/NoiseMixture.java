package org.nsvt.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import org.nsvt.Risk;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.core.internal.grid.Mixture;

/** The exact law of one return: shifted and scaled copies of the noise law of each model. */
public final class NoiseMixture implements ReturnLaw {
  private static final int MAX_STEPS = 2_000;

  /** Halley's method triples the digits, so a step this small leaves only rounding. */
  private static final double LAST_STEP = 1e-5;

  /** A copy with less than this share of a tail's probability cannot move its quantile. */
  private static final double NEGLIGIBLE = 1e-15;

  /** One model's law: its regression mean, and the residual about that. */
  private record Part(double weight, NoiseLaw noise, double origin, Mixture residual) {
    double[] shocks(double y) {
      double[] shocks = new double[residual.weights().length];
      for (int k = 0; k < shocks.length; k++) {
        shocks[k] = (y - origin - residual.shifts()[k]) / residual.scales()[k];
      }
      return shocks;
    }
  }

  private final List<Part> parts;

  private NoiseMixture(List<Part> parts) {
    this.parts = parts;
  }

  /** Returns the law of {@code origin} plus a residual. */
  public static NoiseMixture of(NoiseLaw noise, double origin, Mixture residual) {
    return new NoiseMixture(List.of(new Part(1, noise, origin, residual)));
  }

  /** Returns the law of mean + sd·ε. */
  public static NoiseMixture of(NoiseLaw noise, double mean, double sd) {
    return of(
        noise,
        mean,
        new Mixture(new double[] {1}, new double[1], new double[] {sd}, 0, sd * sd, 0));
  }

  /** Mixes laws with weights that sum to 1. */
  public static NoiseMixture mix(List<NoiseMixture> laws, double[] weights) {
    List<Part> parts = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      for (Part part : weights[k] > 0 ? laws.get(k).parts : List.<Part>of()) {
        parts.add(new Part(weights[k] * part.weight, part.noise, part.origin, part.residual));
      }
    }
    return new NoiseMixture(parts);
  }

  @Override
  public double cdf(double y) {
    return Math.min(1, probabilityBelow(y, 0));
  }

  @Override
  public double logDensity(double y) {
    double sum = Double.NEGATIVE_INFINITY;
    for (Part part : parts) {
      double[] heights = part.residual.weights().clone();
      for (int k = 0; k < heights.length; k++) {
        heights[k] *= part.weight / part.residual.scales()[k];
      }
      sum = LogWeights.sum(sum, Mixture.logDensity(part.noise, part.shocks(y), heights));
    }
    return sum;
  }

  /** Takes Halley's steps on the log of the nearer tail, within a bracket that shrinks. */
  @Override
  public double quantile(double level) {
    double tail = Math.min(level, 1 - level);
    double side = level <= 0.5 ? 1 : -1;
    double scale = typicalScale();
    double score = StandardNormal.quantile(level);
    // Returns have heavier tails than the normal law.
    double y = parts.get(0).origin + scale * score * (0.9 + 0.05 * score * score);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double reach = 2 * scale;
    for (int attempt = 0; attempt < MAX_STEPS && Double.isFinite(y); attempt++) {
      double below = probabilityBelow(y, NEGLIGIBLE * tail);
      low = below <= level ? y : low;
      high = below >= level ? y : high;
      double beyond = side > 0 ? below : 1 - below;
      double[] density = densityAndSlope(y);
      double slope = side * density[0] / beyond;
      double newton = -Math.log(beyond / tail) / slope;
      double bend = newton * (density[1] / density[0] - slope) / 2;
      double step = Math.abs(bend) < 0.5 ? newton / (1 + bend) : newton;
      if (Math.abs(step * slope) < LAST_STEP && Math.abs(bend) < LAST_STEP) {
        return y + step;
      } else if (y + step > low && y + step < high && Math.abs(step) <= reach) {
        y += step;
      } else if (Double.isInfinite(high - low)) {
        y += Double.isInfinite(low) ? -reach : reach;
        reach *= 2;
      } else if (high - low <= Math.max(1e-13 * scale, 2 * Math.ulp(y))) {
        return y;
      } else {
        y = low + (high - low) / 2;
      }
    }
    throw new NumericalException(
        "the predictive quantile at level " + level + " is too far out to compute");
  }

  @Override
  public Risk risk(double level) {
    double quantile = quantile(level);
    if (!hasShortfall()) {
      return new Risk(level, quantile, Double.NEGATIVE_INFINITY);
    }
    double centre = parts.get(0).origin;
    double sum = 0;
    for (Part part : parts) {
      Mixture residual = part.residual;
      double[] shocks = part.shocks(quantile);
      double own =
          outrunsItsScale(residual) ? 0 : residual.unseenScale() * part.noise.partialMean(0);
      for (int k = 0; k < shocks.length; k++) {
        double shift = part.origin - centre + residual.shifts()[k];
        own +=
            residual.weights()[k]
                * (residual.scales()[k] * part.noise.partialMean(shocks[k])
                    + (shift == 0 ? 0 : shift * part.noise.cdf(shocks[k])));
      }
      sum += part.weight * own;
    }
    return new Risk(level, quantile, centre + sum / level);
  }

  /** Says whether the lower tail is light enough to have a mean. */
  public boolean hasShortfall() {
    return parts.stream()
        .map(Part::residual)
        .allMatch(residual ->
            outrunsItsScale(residual)
                || (Double.isFinite(residual.unseenScale()) && Double.isFinite(residual.mean())));
  }

  /** Where the variance raises the mean without limit, the wildest states add no losses. */
  private static boolean outrunsItsScale(Mixture residual) {
    return residual.mean() == Double.POSITIVE_INFINITY;
  }

  private double typicalScale() {
    double sum = 0;
    for (Part part : parts) {
      for (int k = 0; k < part.residual.weights().length; k++) {
        sum += part.weight * part.residual.weights()[k] * Math.log(part.residual.scales()[k]);
      }
    }
    return Math.exp(sum);
  }

  private double probabilityBelow(double y, double leastWeight) {
    double sum = 0;
    for (Part part : parts) {
      double[] shocks = part.shocks(y);
      for (int k = 0; k < shocks.length; k++) {
        double weight = part.weight * part.residual.weights()[k];
        sum += weight > leastWeight ? weight * part.noise.cdf(shocks[k]) : 0;
      }
    }
    return sum;
  }

  private double[] densityAndSlope(double y) {
    double density = 0;
    double slope = 0;
    for (Part part : parts) {
      double[] shocks = part.shocks(y);
      double[] logs = new double[shocks.length];
      double[] slopes = new double[shocks.length];
      part.noise.logDensities(shocks, shocks.length, logs);
      part.noise.slopes(shocks, shocks.length, slopes);
      for (int k = 0; k < shocks.length; k++) {
        double scale = part.residual.scales()[k];
        double term = part.weight * part.residual.weights()[k] * Math.exp(logs[k]) / scale;
        density += term;
        slope += term > 0 ? term * slopes[k] / scale : 0;
      }
    }
    return new double[] {density, slope};
  }
}
