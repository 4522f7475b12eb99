package org.nsvt.core;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.RandomStream;

/** Reproducible random streams, one for each seed and task index. */
public final class RandomStreams {
  private RandomStreams() {}

  /** Returns the stream of task {@code index} under {@code seed}, the same in every process. */
  public static RandomStream of(long seed, long index) {
    SplitMix64 seeds = new SplitMix64(new SplitMix64(seed).nextLong() + index);
    // LXM generators with different additive constants give independent sequences.
    return new Samplers(
        new L64X128Mix(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong()));
  }

  private static final class Samplers implements RandomStream {
    /** Commons RNG takes Poisson means up to 2^30, so larger ones are drawn in parts. */
    private static final double LARGEST_POISSON_MEAN = 1e9;

    private final UniformRandomProvider generator;
    private final ContinuousSampler normal;
    private ContinuousSampler gamma;
    private double gammaShape = 1;

    Samplers(UniformRandomProvider generator) {
      this.generator = generator;
      this.normal = ZigguratSampler.NormalizedGaussian.of(generator);
      this.gamma = AhrensDieterMarsagliaTsangGammaSampler.of(generator, gammaShape, 1);
    }

    @Override
    public double uniform() {
      return generator.nextDouble();
    }

    @Override
    public double normal() {
      return normal.sample();
    }

    @Override
    public double gamma(double shape) {
      if (shape != gammaShape) {
        gamma = AhrensDieterMarsagliaTsangGammaSampler.of(generator, shape, 1);
        gammaShape = shape;
      }
      return gamma.sample();
    }

    @Override
    public long poisson(double mean) {
      if (!(mean >= 0 && mean < 1e18)) {
        throw new InvalidInputException("a Poisson mean must lie in [0, 1e18) but was " + mean);
      }
      long count = 0;
      for (double left = mean; left > 0; left -= LARGEST_POISSON_MEAN) {
        count += PoissonSampler.of(generator, Math.min(left, LARGEST_POISSON_MEAN)).sample();
      }
      return count;
    }
  }
}
