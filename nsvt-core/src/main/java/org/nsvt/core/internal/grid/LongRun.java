package org.nsvt.core.internal.grid;

import java.util.OptionalDouble;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.Laws;

/** The variance of a residual under the stationary law of the state. */
public final class LongRun {
  private LongRun() {}

  /**
   * Returns the variance, which may be infinite.
   *
   * @param offset what regressors add to the log variance
   */
  public static double variance(Laws laws, double offset) {
    // No step is taken, so the grid need not resolve one, however close to 1 a ρ is.
    Laws independent =
        new Laws(
            laws.sigma2(),
            withoutMemory(laws.first()),
            laws.second() == null ? null : withoutMemory(laws.second()),
            OptionalDouble.empty(),
            laws.noise(),
            laws.normalNoise(),
            laws.observation());
    Chain chain = Chain.adapt(independent, Observations.NONE, Resolution.PREDICTION, it -> it);
    Moments moments = new Moments(chain.grid.with(laws), laws);
    return moments.explosive
        ? Double.POSITIVE_INFINITY
        : moments.mixture(new StateLaw(chain, chain.stationary), offset).variance();
  }

  /** Says whether the stationary law is only that of a normal shock, where the noise is another. */
  public static boolean isApproximate(Laws laws) {
    return laws.first() instanceof LeveragedLaw law
        && law.shockLoading() != 0
        && !laws.normalNoise();
  }

  private static LatentLaw withoutMemory(LatentLaw law) {
    return law instanceof FiniteStateLaw ? law : new Independent(law);
  }

  private record Independent(LatentLaw law) implements LatentLaw {
    @Override
    public double logStationaryDensity(double state) {
      return law.logStationaryDensity(state);
    }

    @Override
    public double logTransitionDensity(double from, double to) {
      return law.logStationaryDensity(to);
    }

    @Override
    public double sampleStationary(RandomStream random) {
      return law.sampleStationary(random);
    }

    @Override
    public double sampleNext(double from, RandomStream random) {
      return law.sampleStationary(random);
    }
  }
}
