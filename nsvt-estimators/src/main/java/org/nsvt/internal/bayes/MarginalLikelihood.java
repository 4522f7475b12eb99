package org.nsvt.internal.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Sampler;
import org.nsvt.internal.sampler.MixtureFit;
import org.nsvt.internal.sampler.StudentMixture;

/**
 * The integral of a target, by Meng and Wong's bridge sampling. It needs only draws, so it serves
 * every sampler, and unlike importance sampling it has a finite variance whatever the tails.
 *
 * @param log the log of the integral
 * @param error the Monte Carlo standard error of that log
 */
public record MarginalLikelihood(double log, double error) {
  private static final int MOST_FITTED = 2_000;
  private static final int LEAST_FRESH = 400;
  private static final int DRAWS_PER_FRESH = 20;
  private static final int MAX_ITERATIONS = 1_000;

  /** Fits a mixture to the first half of each chain, and bridges from it to the second halves. */
  static MarginalLikelihood of(Sampler.Target target, List<Chains.Run> runs, RandomStream random) {
    int half = runs.get(runs.size() - 1).points().length / 2;
    int stride = 1 + half * runs.size() / MOST_FITTED;
    int[] fitted = IntStream.iterate(0, i -> i < half, i -> i + stride).toArray();
    double[][] points =
        runs.stream()
            .flatMap(run -> IntStream.of(fitted).mapToObj(i -> run.points()[i]))
            .toArray(double[][]::new);
    double[] heights =
        runs.stream()
            .flatMapToDouble(run -> IntStream.of(fitted).mapToDouble(i -> run.logDensities()[i]))
            .toArray();
    StudentMixture bridge =
        new MixtureFit(points, heights, new double[points.length])
            .improve(StudentMixture.around(target.peaks()), random);

    double[][] fresh =
        new double[Math.max(LEAST_FRESH, 2 * half * runs.size() / DRAWS_PER_FRESH)][];
    Arrays.setAll(fresh, i -> bridge.draw(random));
    double[] freshRatios = target.logDensities(fresh);
    Arrays.setAll(freshRatios, i -> freshRatios[i] - bridge.logDensity(fresh[i]));
    double[][] drawRatios =
        runs.stream()
            .map(run ->
                IntStream.range(half, run.points().length)
                    .mapToDouble(i -> run.logDensities()[i] - bridge.logDensity(run.points()[i]))
                    .toArray())
            .toArray(double[][]::new);
    return solve(drawRatios, freshRatios);
  }

  /**
   * Iterates to the optimal bridge, given log(target/mixture) at the draws of each. The error is
   * Frühwirth-Schnatter's (2004), with the chains counted at their effective size.
   */
  private static MarginalLikelihood solve(double[][] drawRatios, double[] freshRatios) {
    double[] pooled = Arrays.stream(drawRatios).flatMapToDouble(Arrays::stream).toArray();
    double logOdds = Math.log(effectiveSize(drawRatios) / freshRatios.length);
    double log = StatUtils.mean(pooled);
    double change = 1;
    for (int i = 0; i < MAX_ITERATIONS && Math.abs(change) > 1e-9; i++) {
      change =
          Math.log(
                  StatUtils.mean(logistic(freshRatios, log - logOdds, 1))
                      / StatUtils.mean(logistic(pooled, log - logOdds, -1)))
              - logOdds;
      log += change;
    }
    double centre = log - logOdds;
    double[][] byChain =
        Arrays.stream(drawRatios).map(it -> logistic(it, centre, -1)).toArray(double[][]::new);
    return new MarginalLikelihood(
        log,
        Math.sqrt(
            relativeVariance(logistic(freshRatios, centre, 1)) / freshRatios.length
                + relativeVariance(logistic(pooled, centre, -1)) / effectiveSize(byChain)));
  }

  private static double effectiveSize(double[][] chains) {
    return Math.max(1, Mixing.essOfMean(chains));
  }

  private static double[] logistic(double[] values, double centre, int sign) {
    return Arrays.stream(values).map(x -> 1 / (1 + Math.exp(sign * (centre - x)))).toArray();
  }

  private static double relativeVariance(double[] values) {
    return StatUtils.variance(values) / Math.pow(StatUtils.mean(values), 2);
  }
}
