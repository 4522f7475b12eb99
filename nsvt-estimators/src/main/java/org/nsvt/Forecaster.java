package org.nsvt;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Limits;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;
import org.nsvt.internal.forecast.NoiseMixture;
import org.nsvt.internal.forecast.Paths;
import org.nsvt.internal.forecast.ReturnLaw;
import org.nsvt.internal.forecast.RunningMoments;
import org.nsvt.internal.forecast.WeightedSample;

/**
 * Works out one forecast from a mixture of models. The law of a single return is exact unless the
 * mean has lags. The tails of sums, and what else depends on the path, come from seeded paths.
 */
final class Forecaster {
  private static final int PATHS = 250_000;
  private static final int FEWEST_PATHS = 1_000;
  private static final int MOST_PATHS = 5_000_000;

  private final List<Outlook> outlooks;
  private final List<RunningMoments> moments;
  private final MixtureWeights weights;
  private final int horizon;

  /** The first step whose lower tail has no mean, or the horizon. */
  private int firstWithoutShortfall;

  Forecaster(
      List<Outlook.Start> starts, double[] weights, int horizon, Map<String, double[]> future) {
    double[] all = new MixtureWeights(weights, starts.size()).values;
    int[] used = IntStream.range(0, all.length).filter(k -> all[k] > 0).toArray();
    this.horizon = Limits.check("horizon", horizon, 1, Limits.MAX_HORIZON);
    this.firstWithoutShortfall = horizon;
    this.weights =
        new MixtureWeights(IntStream.of(used).mapToDouble(k -> all[k]).toArray(), used.length);
    this.outlooks =
        IntStream.of(used).mapToObj(k -> new Outlook(starts.get(k), horizon, future)).toList();
    this.moments = outlooks.stream().map(outlook -> outlook.moments).toList();
  }

  Forecast forecast(List<Double> given) {
    List<Double> levels = List.copyOf(given);
    levels.forEach(level -> Limits.checkProbability("level", level));
    boolean lagged = !levels.isEmpty() && outlooks.stream().anyMatch(Outlook::hasLags);
    boolean correlated = outlooks.stream().anyMatch(Outlook::hasMovingMean);
    Paths paths = horizon > 1 && (lagged || correlated) ? paths(PATHS, 0) : null;
    List<Forecast.Step> steps = new ArrayList<>();
    List<Forecast.Sum> sums = new ArrayList<>();
    for (int h = 0; h < horizon; h++) {
      NoiseMixture law = advance(h, paths);
      if (paths != null) {
        paths.advance();
        sums.add(sum(h, paths, levels));
      }
      steps.add(
          new Forecast.Step(
              h + 1,
              weights.mean(moments, RunningMoments::mean),
              weights.variance(moments, RunningMoments::mean, RunningMoments::variance),
              sumMean(),
              sumVariance(),
              paths != null && lagged && h > 0
                  ? risks(h, paths.returns(), levels)
                  : levels.stream().map(law::risk).toList()));
    }
    List<String> warnings = warnings(steps, lagged, correlated);
    return new Forecast(steps, warnings, paths == null ? () -> sums(levels) : () -> sums);
  }

  /** Returns the law of the sum of all the returns, which is exact if there is only one. */
  Predictive sum(int count, long seed) {
    Limits.check("the number of paths", count, FEWEST_PATHS, MOST_PATHS);
    if (horizon == 1) {
      return new Predictive(advance(0, null), sumMean(), sumVariance());
    }
    Paths paths = paths(count, seed);
    for (int h = 0; h < horizon - 1; h++) {
      advance(h, paths);
      paths.advance();
    }
    advance(horizon - 1, paths);
    ReturnLaw law = paths.finish();
    return new Predictive(law, sumMean(), sumVariance(), firstWithoutShortfall == horizon);
  }

  private NoiseMixture advance(int step, @Nullable Paths paths) {
    List<NoiseMixture> laws = new ArrayList<>();
    outlooks.forEach(outlook -> laws.add(outlook.advance(paths)));
    NoiseMixture law = NoiseMixture.mix(laws, weights.values);
    if (!law.hasShortfall()) {
      firstWithoutShortfall = Math.min(firstWithoutShortfall, step);
    }
    return law;
  }

  private double sumMean() {
    return weights.mean(moments, RunningMoments::sumMean);
  }

  private double sumVariance() {
    return weights.variance(moments, RunningMoments::sumMean, RunningMoments::sumVariance);
  }

  private Paths paths(int count, long seed) {
    RandomStream random = RandomStreams.of(0, seed);
    return new Paths(
        IntStream.range(0, outlooks.size())
            .mapToObj(k -> outlooks.get(k).source(weights.values[k], random))
            .toList(),
        count,
        random);
  }

  private List<Forecast.Sum> sums(List<Double> levels) {
    Paths paths = paths(PATHS, 0);
    List<Forecast.Sum> sums = new ArrayList<>();
    for (int h = 0; h < horizon; h++) {
      paths.advance();
      sums.add(sum(h, paths, levels));
    }
    return sums;
  }

  private Forecast.Sum sum(int step, Paths paths, List<Double> levels) {
    List<Risk> risks = risks(step, paths.sums(), levels);
    List<Risk> errors = new ArrayList<>();
    for (Risk risk : risks) {
      Risk error = paths.sums().error(risk);
      errors.add(
          step < firstWithoutShortfall ? error : new Risk(error.level(), error.valueAtRisk(), 0));
    }
    return new Forecast.Sum(risks, List.copyOf(errors));
  }

  private List<Risk> risks(int step, WeightedSample sample, List<Double> levels) {
    return levels.stream()
        .map(sample::risk)
        .map(risk ->
            step < firstWithoutShortfall
                ? risk
                : new Risk(risk.level(), risk.valueAtRisk(), Double.NEGATIVE_INFINITY))
        .toList();
  }

  private List<String> warnings(List<Forecast.Step> steps, boolean lagged, boolean correlated) {
    Set<String> warnings = new LinkedHashSet<>();
    for (Outlook outlook : outlooks) {
      warnings.addAll(StateWarnings.ofPersistence(outlook.start.state()));
      if (Double.isInfinite(outlook.moments.sumVariance())) {
        warnings.add(
            outlook.explosive
                ? "The predictive variance is infinite. " + StateWarnings.EXPLOSIVE_LEVERAGE
                : StateWarnings.INFINITE_VARIANCE);
      }
    }
    if (Double.isInfinite(sumMean())) {
      warnings.add(
          "The mean is infinite: it grows with the variance, whose tail is too heavy for a mean to exist.");
    }
    if (firstWithoutShortfall < horizon && !steps.get(0).risk().isEmpty()) {
      warnings.add(
          "The expected shortfall is infinite: the tails are too heavy for a mean to exist.");
    }
    if (horizon > 1 && outlooks.stream().anyMatch(outlook -> outlook.explosive)) {
      warnings.add(
          "Beyond step 1, shocks of more than "
              + Outlook.LARGEST_SHOCK
              + " standard deviations are left out: with linear leverage and heavy-tailed noise they would make the variance infinite. --leverage-form copula needs no such cut.");
    }
    if (horizon > 1 && lagged) {
      warnings.add(
          "With lags in the mean, value at risk and expected shortfall beyond step 1 come from seeded paths, and are good to about 1% for 20 steps. Later steps have fewer paths.");
    }
    if (horizon > 1 && correlated && Double.isFinite(sumVariance())) {
      warnings.add(
          "The variance moves the mean, so returns are correlated. Their covariances, which the variances beyond step 1 include, come from seeded paths.");
    }
    return List.copyOf(warnings);
  }
}
