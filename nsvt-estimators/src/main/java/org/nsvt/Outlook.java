package org.nsvt;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.ReturnSampler;
import org.nsvt.core.internal.grid.ForwardBackward;
import org.nsvt.core.internal.grid.Mixture;
import org.nsvt.core.internal.grid.Observations;
import org.nsvt.core.internal.grid.StateLaw;
import org.nsvt.internal.forecast.FutureMean;
import org.nsvt.internal.forecast.NoiseMixture;
import org.nsvt.internal.forecast.Paths;
import org.nsvt.internal.forecast.RunningMoments;
import org.nsvt.internal.forecast.Shocks;

/** One model's part in a forecast: the filter's last law, carried on a step at a time. */
final class Outlook {
  /** Where the filter cuts the shocks of a step that it has not seen. */
  static final int LARGEST_SHOCK = 30;

  /**
   * A model after the last observation.
   *
   * @param state the law of the next state
   * @param past ends with the responses that serve as lags
   * @param sampler gives a sampler of the model, whose tables the paths share
   */
  record Start(SvModel model, StateLaw state, double[] past, Supplier<ReturnSampler> sampler) {
    Start(SvModel model, StateLaw state, double[] past) {
      this(model, state, past, () -> new ReturnSampler(model.laws(), RandomStreams.of(0, 0)));
    }

    static Start after(SvModel model, Series history) {
      Observations seen = model.observations(history);
      // The backward pass adds nothing to the result, but it checks the forward one.
      StateLaw next =
          model.onChain(
              seen,
              chain ->
                  new ForwardBackward().smooth(chain, seen, new ForwardBackward.Listener() {}));
      return new Start(model, next, history.response());
    }
  }

  final Start start;
  final RunningMoments moments;
  final boolean explosive;
  private final Laws laws;
  private final FutureMean mean;
  private final double[] offsets;
  private StateLaw state;
  private int step;

  Outlook(Start start, int horizon, Map<String, double[]> future) {
    SvModel model = start.model;
    double[][] ofMean =
        model.regressorNames().stream()
            .map(name -> futureValues(name, future.get(name), horizon))
            .toArray(double[][]::new);
    double[][] ofVariance =
        model.spec().varianceRegressors().stream()
            .map(name ->
                futureValues(
                    name, future.getOrDefault("variance." + name, future.get(name)), horizon))
            .toArray(double[][]::new);
    this.start = start;
    this.state = start.state;
    this.explosive = state.isExplosive();
    this.laws = model.laws();
    this.mean =
        new FutureMean(model.mean, model.theta, start.past, horizon, h -> j -> ofMean[j][h]);
    this.moments = new RunningMoments(mean);
    this.offsets =
        IntStream.range(0, horizon).mapToDouble(h -> model.offset(j -> ofVariance[j][h])).toArray();
  }

  boolean hasLags() {
    return start.model.spec().ar() > 0;
  }

  /** Says whether the state moves the residual's mean, so that residuals are correlated. */
  boolean hasMovingMean() {
    return ModelShocks.mean(laws.observation(), laws.sigma2())
        != ModelShocks.mean(laws.observation(), 4 * laws.sigma2());
  }

  /**
   * Takes a step, and returns the law of its return with the lags held at their means.
   *
   * @param paths those of the steps so far, which a moving mean needs
   */
  NoiseMixture advance(@Nullable Paths paths) {
    state = step == 0 ? state : state.advance();
    Mixture residual = state.mixture(offsets[step]);
    NoiseMixture law = NoiseMixture.of(laws.noise(), moments.origin(), residual);
    boolean exploded = explosive && Double.isInfinite(moments.variance());
    moments.add(
        residual.mean(),
        exploded ? Double.POSITIVE_INFINITY : residual.variance(),
        paths != null && step > 0 && hasMovingMean()
            ? paths.links(mean, moments, residual.mean())
            : new double[start.model.spec().ar() + 1]);
    step++;
    return law;
  }

  Paths.Source source(double weight, RandomStream random) {
    ModelShocks.Setting setting =
        new ModelShocks.Setting(
            laws, offsets, explosive ? LARGEST_SHOCK : Double.POSITIVE_INFINITY);
    ReturnSampler sampler = start.sampler.get().drawingOn(random);
    return new Paths.Source(
        weight,
        mean,
        count ->
            Arrays.stream(start.state.spread(count))
                .<Shocks>map(states -> new ModelShocks(setting, sampler.startingAt(states)))
                .toList());
  }

  private static double[] futureValues(String name, double @Nullable [] values, int horizon) {
    if (values == null || values.length < horizon) {
      throw new InvalidInputException(
          "a forecast from a model with regressors needs their future values (--future-x on the command line): "
              + name
              + " needs "
              + horizon
              + " but has "
              + (values == null ? 0 : values.length));
    }
    Arrays.stream(values, 0, horizon)
        .forEach(Parameter.real("the future regressor " + name, 0)::check);
    return values;
  }
}
