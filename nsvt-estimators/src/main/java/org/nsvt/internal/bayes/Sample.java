package org.nsvt.internal.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nsvt.Nsvt;
import org.nsvt.api.Sampler;
import org.nsvt.core.RandomStreams;

/**
 * What a run of a sampler gave.
 *
 * @param chains each chain's draws of θ, in order
 * @param marginalLikelihood the integral of likelihood times prior
 * @param evaluations the values and gradients that warm-up, chains and that integral took
 * @param failures at how many of the chains' proposals the likelihood had no value
 * @param divergences how many kept steps diverged
 * @param warnings what a reader should know, apart from how the chains mixed
 */
public record Sample(
    double[][][] chains,
    MarginalLikelihood marginalLikelihood,
    long evaluations,
    int failures,
    int divergences,
    List<String> warnings) {
  private static final int WARM_UP_STREAM = -1;
  private static final int BRIDGE_STREAM = -2;

  /** Failures among the draws that are fewer than this share of them move no summary. */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * Runs the chains on the runner of {@code nsvt}. The short batches before and after them stay on
   * local threads, since a cluster takes longer to start each than to do it.
   */
  public static Sample draw(
      Nsvt nsvt, Setup setup, String sampler, int draws, int chains, long seed) {
    PosteriorTarget.Definition posterior = setup.posterior();
    PosteriorTarget warming = batched(nsvt, posterior, "warm-up");
    double[][] tuning =
        nsvt.components()
            .get(Sampler.class, sampler)
            .warmUp(warming, RandomStreams.of(seed, WARM_UP_STREAM));
    List<Chains.Run> runs = new ArrayList<>();
    nsvt.run(
        "chains",
        new Chains(posterior, sampler, tuning, draws, chains, seed),
        (run, index) -> runs.add(run));
    PosteriorTarget bridging = batched(nsvt, posterior, "marginal likelihood");
    MarginalLikelihood marginal =
        MarginalLikelihood.of(bridging, runs, RandomStreams.of(seed, BRIDGE_STREAM));
    List<PosteriorTarget.Failure> failures =
        runs.stream().flatMap(run -> run.failures().stream()).toList();
    int divergences = runs.stream().mapToInt(Chains.Run::divergences).sum();
    List<String> warnings = new ArrayList<>(setup.warnings());
    List<PosteriorTarget.Failure> near = amongDraws(failures, runs);
    if (near.size() > NEGLIGIBLE * draws) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The likelihood could not be computed at %,d proposals in or beside the range of the draws, so the posterior is cut off there. The first failed because %s. A prior that keeps away from such values avoids this.",
              near.size(),
              near.get(0).reason()));
    }
    if (divergences > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%,d of %,d steps diverged, so the draws may miss a narrow part of the posterior. Check them against another sampler.",
              divergences,
              draws));
    }
    return new Sample(
        runs.stream()
            .map(run -> Arrays.stream(run.points()).map(posterior::theta).toArray(double[][]::new))
            .toArray(double[][][]::new),
        marginal,
        warming.evaluations()
            + bridging.evaluations()
            + runs.stream().mapToLong(Chains.Run::evaluations).sum(),
        failures.size(),
        divergences,
        warnings);
  }

  private static PosteriorTarget batched(
      Nsvt nsvt, PosteriorTarget.Definition posterior, String task) {
    Nsvt local = nsvt.withRunner("threads");
    return new PosteriorTarget(
        posterior,
        nsvt.components(),
        points -> new Evaluations(posterior, points).run(local, task));
  }

  /** Wide proposals fail where there is no probability to lose, and those do not count. */
  private static List<PosteriorTarget.Failure> amongDraws(
      List<PosteriorTarget.Failure> failures, List<Chains.Run> runs) {
    List<PosteriorTarget.Failure> near = new ArrayList<>(failures);
    for (int i : IntStream.range(0, runs.get(0).points()[0].length).toArray()) {
      DoubleSummaryStatistics range =
          runs.stream()
              .flatMap(run -> Arrays.stream(run.points()))
              .mapToDouble(point -> point[i])
              .summaryStatistics();
      double margin = (range.getMax() - range.getMin()) / 10;
      near.removeIf(
          it -> it.point()[i] < range.getMin() - margin || it.point()[i] > range.getMax() + margin);
    }
    return near;
  }
}
