package org.nsvt;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;
import org.nsvt.internal.bayes.SampledSeries;
import org.nsvt.internal.forecast.LogWeights;

/**
 * A model whose parameters are uncertain: a mixture over draws from a {@link Posterior}. It filters
 * and forecasts as an {@link SvModel} does. Immutable and thread-safe.
 *
 * <p>The draws have already learnt from the sampled series, so it must not weigh them again. In a
 * series that begins with that one, only the later observations reweight them. In any other series
 * they keep equal weights.
 */
public final class PosteriorModel {
  /** With fewer effective draws than this share, the mixture understates the uncertainty. */
  private static final double WORN_OUT = 0.2;

  private final List<SvModel> draws;
  private final SampledSeries sampled;

  private PosteriorModel(List<SvModel> draws, SampledSeries sampled) {
    if (draws.stream().map(it -> List.of(it.spec(), it.regressorNames())).distinct().count() != 1) {
      throw new InvalidInputException("a posterior needs at least one draw, and all of one model");
    } else if (sampled.size() <= draws.get(0).spec().ar()) {
      throw new InvalidInputException(
          "a posterior cannot come from " + sampled.size() + " observations");
    }
    this.draws = List.copyOf(draws);
    this.sampled = sampled;
  }

  static PosteriorModel of(List<SvModel> draws, Series sampled) {
    return new PosteriorModel(draws, SampledSeries.of(sampled));
  }

  /**
   * Restores a saved posterior.
   *
   * @param observations the length of the sampled series
   * @param checksum its {@link #checksum()}
   * @throws InvalidInputException if there is no draw, or the draws are of different models
   */
  public static PosteriorModel of(List<SvModel> draws, int observations, long checksum) {
    return new PosteriorModel(draws, new SampledSeries(observations, checksum));
  }

  /** Returns the checksum that identifies the sampled series as the prefix of a longer one. */
  public long checksum() {
    return sampled.checksum();
  }

  /** Returns the model at each of its draws. */
  public List<SvModel> draws() {
    return draws;
  }

  /** Returns the length of the sampled series. */
  public int observations() {
    return sampled.size();
  }

  /** Returns how many observations at the end of a series reweight the draws. */
  public int newObservations(Series data) {
    return sampled.observationsAfter(data);
  }

  /**
   * Filters and smooths a series. Each law is the mixture of the draws' laws, and the
   * log-likelihood is the sum of the logs of its one-step densities.
   */
  public Filtered filter(Series data) {
    FilterMixture mixture = new FilterMixture(draws.get(0), data, newObservations(data));
    draws.forEach(mixture::add);
    return mixture.finish(wear(mixture.weights(), data));
  }

  /**
   * Forecasts from the end of {@code history}, with risk at 1% and 5%, if there are no regressors.
   */
  public Forecast forecast(Series history, int horizon) {
    return forecast(history, horizon, SvModel.DEFAULT_LEVELS, Map.of());
  }

  /** Forecasts as {@link SvModel#forecast(Series, int, List, Map)} does. */
  public Forecast forecast(
      Series history, int horizon, List<Double> levels, Map<String, double[]> futureRegressors) {
    boolean longer = newObservations(history) > 0;
    double[] weights =
        LogWeights.normalised(
            draws.stream().mapToDouble(draw -> longer ? newEvidence(draw, history) : 0).toArray(),
            1);
    return Forecast.mixture(draws, weights, history, horizon, levels, futureRegressors)
        .withWarnings(wear(weights, history));
  }

  /** Returns the log density of the new observations, given the sampled ones. */
  private double newEvidence(SvModel draw, Series data) {
    OnlineFilter filter = draw.online();
    double known = 0;
    for (int t = 0; t < data.size(); t++) {
      known = t == sampled.size() ? filter.logLikelihood() : known;
      filter.update(data, t);
    }
    return filter.logLikelihood() - known;
  }

  private List<String> wear(double[] weights, Series data) {
    double effective = 1 / StatUtils.sumSq(weights);
    return Stream.of(
            "The "
                + newObservations(data)
                + " new observations leave the weight on about "
                + Math.round(effective)
                + " of the "
                + draws.size()
                + " draws, which understates the uncertainty. Sample again from the longer series.")
        .filter(_ -> effective < WORN_OUT * draws.size())
        .toList();
  }
}
