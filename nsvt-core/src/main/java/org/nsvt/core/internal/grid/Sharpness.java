package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nsvt.api.MeasureLaw;
import org.nsvt.api.NoiseLaw;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.Peak;

/** How sharply one observation can pin the state: the curvature in h of its log density. */
final class Sharpness {
  /** However wide the transition, a normal observation needs about two nodes per unit. */
  private static final double NORMAL_CURVATURE = 4.8;

  /** The sharpness of a noise law counts until its log density has fallen this far. */
  private static final double RELEVANT_DROP = 8;

  private static final double STEP = 0.04;

  /** Shocks from 0.2 to 50, evenly spaced in the state. */
  private static final double[] SHOCKS =
      IntStream.range(0, 276).mapToDouble(k -> 0.2 * Math.exp(k * STEP / 2)).toArray();

  private Sharpness() {}

  static double of(Laws laws) {
    return (laws.normalNoise() ? NORMAL_CURVATURE : ofNoise(laws.noise()))
        + (laws.observation() instanceof MeasureLaw law
            ? ofMeasure(law, Math.log(laws.sigma2()))
            : 0);
  }

  /**
   * A normal observation reaches a curvature of {@link #RELEVANT_DROP}. A law with an edge, like a
   * very skewed one, adds its excess over that.
   */
  private static double ofNoise(NoiseLaw noise) {
    double[][] sides = new double[2][SHOCKS.length];
    noise.logDensities(SHOCKS, SHOCKS.length, sides[0]);
    noise.logDensities(Arrays.stream(SHOCKS).map(x -> -x).toArray(), SHOCKS.length, sides[1]);
    double top = Arrays.stream(sides).flatMapToDouble(Arrays::stream).max().orElseThrow();
    double sharpest = RELEVANT_DROP;
    for (double[] logs : sides) {
      for (int k = 1; k < logs.length - 1; k++) {
        double curvature = (2 * logs[k] - logs[k - 1] - logs[k + 1]) / (STEP * STEP);
        if (curvature > sharpest && Double.isFinite(curvature)) {
          sharpest =
              Math.max(sharpest, curvature * Math.exp(Math.min(0, logs[k] - top + RELEVANT_DROP)));
        }
      }
    }
    return NORMAL_CURVATURE + sharpest - RELEVANT_DROP;
  }

  /** At the likeliest measure, with a return of 0, which keeps the shock out of it. */
  private static double ofMeasure(MeasureLaw law, double logVariance) {
    double guess = law.sampleLogMeasure(logVariance, 0, RandomStreams.of(0, 0));
    Peak peak = Peak.of(logMeasure -> law.logMeasureDensity(logMeasure, logVariance, 0), guess);
    double probe = 0.1 / Math.sqrt(Math.max(1, peak.curvature()));
    double sides =
        law.logMeasureDensity(peak.mode(), logVariance + probe, 0)
            + law.logMeasureDensity(peak.mode(), logVariance - probe, 0);
    return Math.max(
        0, (2 * law.logMeasureDensity(peak.mode(), logVariance, 0) - sides) / (probe * probe));
  }
}
