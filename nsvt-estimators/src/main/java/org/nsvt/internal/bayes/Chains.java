package org.nsvt.internal.bayes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.nsvt.api.Components;
import org.nsvt.api.Job;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Sampler;
import org.nsvt.core.RandomStreams;

/**
 * The chains of a run, one for each task.
 *
 * @param posterior what they draw from
 * @param sampler the name of the sampler
 * @param tuning what its warm-up gave
 * @param draws how many are kept of all chains together
 * @param size the number of chains
 * @param seed chain c has stream c of this seed
 */
record Chains(
    PosteriorTarget.Definition posterior,
    String sampler,
    double[][] tuning,
    int draws,
    int size,
    long seed)
    implements Job<Chains.Run> {
  private static final int BURN_IN = 50;

  /** Chains start this many standard deviations apart, so that R-hat has something to find. */
  private static final double DISPERSION = 1.5;

  /** One chain's kept draws, in the frame's coordinates, and what went wrong on the way. */
  record Run(
      double[][] points,
      double[] logDensities,
      int divergences,
      long evaluations,
      List<PosteriorTarget.Failure> failures)
      implements Serializable {}

  @Override
  public IntFunction<Run> prepare(Components components) {
    Sampler method = components.get(Sampler.class, sampler);
    return index -> {
      PosteriorTarget target = posterior.bind(components);
      RandomStream random = RandomStreams.of(seed, index);
      Sampler.Chain chain = method.start(target, tuning, start(target, index, random), random);
      for (int i = 0; i < BURN_IN; i++) {
        chain.next(new double[target.dimension()]);
      }
      int early = chain.divergences();
      double[][] points = new double[(draws + size - 1 - index) / size][target.dimension()];
      double[] logDensities = new double[points.length];
      Arrays.setAll(logDensities, i -> chain.next(points[i]));
      return new Run(
          points,
          logDensities,
          chain.divergences() - early,
          target.evaluations(),
          target.failures());
    };
  }

  /** Takes the peaks in turn, and draws nearer while the density is absurdly low. */
  private static double[] start(PosteriorTarget target, int index, RandomStream random) {
    double[] peak = target.peaks().get(index % target.peaks().size());
    double least = target.logDensity(peak) - DISPERSION * DISPERSION * (2 + peak.length);
    double[] point = new double[peak.length];
    for (double sd = DISPERSION; sd > 0.01; sd *= 0.8) {
      for (int i = 0; i < point.length; i++) {
        point[i] = peak[i] + sd * random.normal();
      }
      if (target.logDensity(point) > least) {
        return point;
      }
    }
    return peak;
  }
}
