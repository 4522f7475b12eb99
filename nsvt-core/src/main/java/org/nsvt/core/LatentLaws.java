package org.nsvt.core;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.core.internal.StationaryLaw;

/**
 * Latent laws from their transition alone. The stationary law is worked out when it is first asked
 * for, and a {@link NumericalException} is then thrown if there is none.
 */
public final class LatentLaws {
  private static final Parameter SD = Parameter.above("the standard deviation of a step", 0, 1);

  private LatentLaws() {}

  /** Draws from a transition. */
  @FunctionalInterface
  public interface Sampler {
    /** Draws the next state. */
    double next(double from, RandomStream random);
  }

  /**
   * Returns the law with this transition.
   *
   * @param logDensity the normalised log density of the next state, as a function of (from, to)
   */
  public static LatentLaw ofTransition(DoubleBinaryOperator logDensity, Sampler sampler) {
    return new Derived(logDensity, sampler);
  }

  /** Returns the law of h′ = drift(h) + sd·η, with η standard normal. */
  public static GaussianStepLaw ofGaussianStep(DoubleUnaryOperator drift, double sd) {
    return new Gaussian(drift, sd, Math.log(SD.check(sd)));
  }

  private static class Derived implements LatentLaw {
    private final DoubleBinaryOperator logDensity;
    private final Sampler sampler;

    /** Threads that race to work it out get equal, immutable results. */
    private volatile @Nullable StationaryLaw stationary;

    Derived(DoubleBinaryOperator logDensity, Sampler sampler) {
      this.logDensity = logDensity;
      this.sampler = sampler;
    }

    @Override
    public double logStationaryDensity(double state) {
      return stationary().logDensity(state);
    }

    @Override
    public double logTransitionDensity(double from, double to) {
      return logDensity.applyAsDouble(from, to);
    }

    @Override
    public double sampleStationary(RandomStream random) {
      return stationary().sample(random);
    }

    @Override
    public double sampleNext(double from, RandomStream random) {
      return sampler.next(from, random);
    }

    private StationaryLaw stationary() {
      StationaryLaw law = stationary;
      if (law == null) {
        law = StationaryLaw.of(this);
        stationary = law;
      }
      return law;
    }
  }

  private static final class Gaussian extends Derived implements GaussianStepLaw {
    private final DoubleUnaryOperator drift;
    private final double sd;

    Gaussian(DoubleUnaryOperator drift, double sd, double logSd) {
      super(
          (from, to) -> StandardNormal.logDensity((to - drift.applyAsDouble(from)) / sd) - logSd,
          (from, random) -> drift.applyAsDouble(from) + sd * random.normal());
      this.drift = drift;
      this.sd = sd;
    }

    @Override
    public double drift(double from) {
      return drift.applyAsDouble(from);
    }

    @Override
    public double stepSd() {
      return sd;
    }
  }
}
