package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.StandardNormal;

/** A leveraged law with the shock integrated out, for steps whose return has not been seen. */
final class UnseenShockLaw implements LatentLaw {
  /**
   * Larger shocks are left out. Under a noise law with power tails they would make the expected
   * variance infinite, through exp(loading·ε), however improbable they are.
   */
  static final double LARGEST_SHOCK = 30;

  /** Terms this many innovation standard deviations away are below exp(−72). */
  private static final double REACH = 12;

  private final LeveragedLaw law;
  private final NoiseLaw noise;
  private final double step;
  private final double[] shockMasses;

  UnseenShockLaw(LeveragedLaw law, NoiseLaw noise) {
    this.law = law;
    this.noise = noise;
    this.step = Math.min(0.1, 0.7 * law.innovationSd() / Math.abs(law.shockLoading()));
    this.shockMasses = new double[(int) (2 * LARGEST_SHOCK / step) + 1];
    Arrays.setAll(shockMasses, k -> step * Math.exp(noise.logDensity(shock(k))));
  }

  @Override
  public double logStationaryDensity(double state) {
    return law.logStationaryDensity(state);
  }

  @Override
  public double logTransitionDensity(double from, double to) {
    double sd = law.innovationSd();
    double gap = (to - law.drift(from)) / sd;
    double slope = law.shockLoading() / sd;
    double sum = 0;
    double centre = slope == 0 ? 0 : (gap / slope + LARGEST_SHOCK) / step;
    double reach = REACH / Math.abs(slope) / step;
    int last = (int) Math.min(shockMasses.length - 1.0, centre + reach);
    for (int k = (int) Math.max(0, centre - reach); k <= last; k++) {
      sum += shockMasses[k] * Math.exp(StandardNormal.logDensity(gap - slope * shock(k)));
    }
    return Math.log(sum / sd);
  }

  @Override
  public double sampleStationary(RandomStream random) {
    return law.sampleStationary(random);
  }

  @Override
  public double sampleNext(double from, RandomStream random) {
    return law.drift(from)
        + law.shockLoading() * noise.sample(random)
        + law.innovationSd() * random.normal();
  }

  private double shock(int k) {
    return k * step - LARGEST_SHOCK;
  }
}
