package org.nsvt.core.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.MeasureLaw;
import org.nsvt.api.ObservationLaw;
import org.nsvt.api.RandomStream;

/** Draws the residuals of a model, one step at a time. A sampler and its copies share a thread. */
public final class ReturnSampler {
  private final Laws laws;
  private final RandomStream random;
  private final double sigma;
  private final Factor first;
  private final @Nullable Factor second;
  private final @Nullable NormalScores scores;
  private final @Nullable TransitionQuantiles quantiles;

  /** For each process, its log variance, or the index of its state. */
  private final double[] states;

  private double logMeasure = Double.NaN;

  /** A latent process of either kind. */
  private record Factor(LatentLaw law, double @Nullable [][] matrix) {
    static Factor of(LatentLaw law) {
      return new Factor(
          law, law instanceof FiniteStateLaw chain ? FiniteChains.matrix(chain) : null);
    }

    double start(RandomStream random) {
      return law instanceof FiniteStateLaw chain
          ? pick(FiniteChains.stationary(FiniteChains.matrix(chain)), random)
          : law.sampleStationary(random);
    }

    double next(double state, RandomStream random) {
      return matrix == null ? law.sampleNext(state, random) : pick(matrix[(int) state], random);
    }

    double logVariance(double state) {
      return law instanceof FiniteStateLaw chain ? chain.logVariance((int) state) : state;
    }
  }

  /** Starts a path from the stationary law. */
  public ReturnSampler(Laws laws, RandomStream random) {
    this.laws = laws;
    this.random = random;
    this.sigma = Math.sqrt(laws.sigma2());
    this.first = Factor.of(laws.first());
    this.second = laws.second() == null ? null : Factor.of(laws.second());
    boolean copula = laws.copula().isPresent();
    this.scores = copula && !laws.normalNoise() ? new NormalScores(laws.noise()) : null;
    this.quantiles =
        copula && laws.gaussianStep().isEmpty() ? new TransitionQuantiles(laws.first()) : null;
    this.states =
        second == null
            ? new double[] {first.start(random)}
            : new double[] {first.start(random), second.start(random)};
  }

  private ReturnSampler(ReturnSampler other, double[] states, RandomStream random) {
    this.laws = other.laws;
    this.random = random;
    this.sigma = other.sigma;
    this.first = other.first;
    this.second = other.second;
    this.scores = other.scores;
    this.quantiles = other.quantiles;
    this.states = states.clone();
  }

  /** Returns another path that draws on the same stream, from a value for each process. */
  public ReturnSampler startingAt(double[] values) {
    return new ReturnSampler(this, values, random);
  }

  /** Returns another path that draws on the same stream, from where this one is. */
  public ReturnSampler copy() {
    return startingAt(states);
  }

  /** Returns a copy that draws on another stream. */
  public ReturnSampler drawingOn(RandomStream stream) {
    return new ReturnSampler(this, states, stream);
  }

  /** Returns the conditional standard deviation s of the next draw. */
  public double volatility(double offset) {
    double level =
        first.logVariance(states[0]) + (second == null ? 0 : second.logVariance(states[1]));
    return sigma * Math.exp((level + offset) / 2);
  }

  /** Draws a residual whose log variance regressors raise by {@code offset}, and moves on. */
  public double next(double offset) {
    double volatility = volatility(offset);
    double shock = laws.noise().sample(random);
    double residual = volatility * shock;
    double share = 1;
    if (!laws.isPlain()) {
      ObservationLaw law = laws.observation();
      double variance = volatility * volatility;
      double[] probabilities = new double[law.branches()];
      Arrays.setAll(probabilities, k -> law.probability(k, variance));
      int branch = probabilities.length == 1 ? 0 : pick(probabilities, random);
      residual = law.shift(branch, variance) + law.scale(branch, variance) * shock;
      share = law.leverageShare(branch, variance);
      if (law instanceof MeasureLaw measure) {
        logMeasure = measure.sampleLogMeasure(Math.log(variance), shock, random);
      }
    }
    states[0] = nextState(shock, share);
    if (second != null) {
      states[1] = second.next(states[1], random);
    }
    return residual;
  }

  /** Returns the log of the measure that came with the last draw, or NaN if the model has none. */
  public double logMeasure() {
    return logMeasure;
  }

  private double nextState(double shock, double share) {
    if (laws.first() instanceof LeveragedLaw law) {
      double loading = law.shockLoading();
      double sd =
          share == 1
              ? law.innovationSd()
              : Math.hypot(law.innovationSd(), loading * Math.sqrt(1 - share * share));
      return law.drift(states[0]) + loading * share * shock + sd * random.normal();
    }
    if (laws.copula().isEmpty()) {
      return first.next(states[0], random);
    }
    double pulled = laws.correlation() * share;
    double score =
        pulled * (scores == null ? shock : scores.score(shock))
            + Math.sqrt((1 - pulled) * (1 + pulled)) * random.normal();
    if (quantiles != null) {
      return quantiles.at(states[0], score);
    }
    GaussianStepLaw law = (GaussianStepLaw) laws.first();
    return law.drift(states[0]) + law.stepSd() * score;
  }

  private static int pick(double[] probabilities, RandomStream random) {
    double left = random.uniform() - probabilities[0];
    int k = 0;
    while (left >= 0 && k < probabilities.length - 1) {
      left -= probabilities[++k];
    }
    return k;
  }
}
