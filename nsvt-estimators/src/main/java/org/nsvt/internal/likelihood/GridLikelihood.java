package org.nsvt.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Likelihood;
import org.nsvt.api.Model;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.ObservationLaw;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.PairScheme;
import org.nsvt.core.internal.grid.Chain;
import org.nsvt.core.internal.grid.ForwardBackward;
import org.nsvt.core.internal.grid.GridPass;
import org.nsvt.core.internal.grid.Nearby;
import org.nsvt.core.internal.grid.Observations;
import org.nsvt.core.internal.grid.PairQuadrature;
import org.nsvt.core.internal.grid.Resolution;
import org.nsvt.core.internal.grid.Slopes;
import org.nsvt.special.internal.ArrayMath;

/** A likelihood of any model, with the latent state integrated out on a grid. */
final class GridLikelihood implements Likelihood {
  /** For central differences of the noise, in each parameter's natural scale. */
  private static final double LAW_STEP = 1e-4;

  /**
   * For one-sided differences of a process. They are weighted by the excess of each move over its
   * expectation, which is of order √n, so their bias is as small as that of central ones.
   */
  private static final double PROCESS_STEP = 1e-6;

  /** For one-sided differences of an observation law, whose bias is n times this. */
  private static final double OBSERVATION_STEP = 1e-8;

  /** For the one-sided differences behind the scores, which need only a few digits. */
  private static final double SCORE_STEP = 1e-5;

  /** Shared with the approximation. */
  final SearchBudget budget;

  private final Model model;
  private final Residuals residuals;
  private final GridPass pass;
  private final PairScheme scheme;
  private final boolean full;
  private final Resolution resolution;
  private final ParameterLayout layout;
  private final double[] terms;

  // The θ that the terms belong to, and its chain. Scores and the refined value usually follow
  // there.
  private double[] termsAt = new double[0];
  private @Nullable Chain termsChain;

  private GridLikelihood(
      Model model,
      Residuals residuals,
      GridPass pass,
      PairScheme scheme,
      boolean full,
      Resolution resolution,
      SearchBudget budget) {
    this.budget = budget;
    this.model = model;
    this.residuals = residuals;
    this.pass = pass;
    this.scheme = scheme;
    this.full = full;
    this.resolution = resolution;
    this.layout = ParameterLayout.of(model, residuals.regression().coefficients());
    this.terms = new double[residuals.regression().size()];
  }

  static GridLikelihood exact(Model model, Series data) {
    return of(model, data, new ForwardBackward(), new PairScheme(0), true);
  }

  static GridLikelihood composite(Model model, Series data, PairScheme scheme) {
    return of(model, data, new PairQuadrature(scheme), scheme, false);
  }

  private static GridLikelihood of(
      Model model, Series data, GridPass pass, PairScheme scheme, boolean full) {
    return new GridLikelihood(
        model.scaledTo(data),
        new Residuals(model, data),
        pass,
        scheme,
        full,
        Resolution.forFit(Laws.atStarts(model)),
        new SearchBudget());
  }

  @Override
  public Optional<Likelihood> approximation() {
    return Resolution.forRoughFit(Laws.atStarts(model))
        .filter(rough -> !resolution.rough())
        .map(rough -> new GridLikelihood(model, residuals, pass, scheme, full, rough, budget));
  }

  @Override
  public double value(double[] theta) {
    fillTerms(theta);
    return total(theta, terms);
  }

  @Override
  public double valueAndGradient(double[] theta, double[] gradient) {
    Observations data = residuals.at(theta, 0);
    List<Nearby<NoiseLaw>> noise = nearby(theta, Part.NOISE, LAW_STEP, -LAW_STEP, Laws::noise);
    List<Nearby<ObservationLaw>> observation =
        nearby(theta, Part.OBSERVATION, OBSERVATION_STEP, 0, Laws::observation);
    Slopes slopes =
        rememberingChain(
            theta,
            data,
            chain -> {
              Slopes fresh = new Slopes(chain, terms.length, noise, observation);
              pass.differentiate(chain, data, terms, fresh);
              return fresh;
            });
    int n = terms.length;
    residuals.regression().coefficientSlopes(slopes.residuals, 0, n, data.residuals(), gradient);
    gradient[layout.sigma2()] = ArrayMath.sum(slopes.logVariances, n) / model.sigma2(theta);
    for (Part part : List.of(Part.LATENT, Part.COPULA, Part.SECOND)) {
      for (int k : layout.indices(part)) {
        double[] moved = moved(theta, k, PROCESS_STEP);
        gradient[k] =
            slopes.difference(part == Part.SECOND ? 1 : 0, Laws.of(model, moved))
                / (moved[k] - theta[k]);
      }
    }
    place(Part.NOISE, j -> slopes.noise[j], gradient);
    place(Part.OBSERVATION, j -> slopes.observation[j], gradient);
    place(
        Part.VARIANCE,
        j -> ArrayMath.dot(slopes.logVariances, residuals.varianceColumn(j), n),
        gradient);
    return total(theta, terms);
  }

  /** For the full likelihood these are the scores of the one-step predictions, so uncorrelated. */
  @Override
  public double[][] scores(double[] theta) {
    Chain chain = fillTerms(theta);
    budget.charge((long) theta.length * chain.countNodes());
    double[][] scores = new double[theta.length][terms.length];
    for (int k = 0; k < theta.length; k++) {
      double[] moved = moved(theta, k, SCORE_STEP);
      double[] score = scores[k];
      pass.terms(chain.perturbed(Laws.of(model, moved)), residuals.at(moved, 0), score);
      double logScaleChange = 0.5 * Math.log(model.sigma2(moved) / model.sigma2(theta));
      double step = moved[k] - theta[k];
      for (int t = 0; t < score.length; t++) {
        score[t] =
            (score[t] - terms[t] - logScaleChange * scheme.appearances(t, score.length)) / step;
      }
    }
    return scores;
  }

  @Override
  public double multiplicity() {
    return scheme.multiplicity();
  }

  @Override
  public boolean isFull() {
    return full;
  }

  @Override
  public double refinedValue(double[] theta) {
    Observations data = residuals.at(theta, 0);
    double[] refined = new double[terms.length];
    return Chain.adapt(
        Laws.of(model, theta),
        data,
        fillTerms(theta).resolution().reference(),
        chain -> {
          pass.terms(chain, data, refined);
          return total(theta, refined);
        });
  }

  private Chain fillTerms(double[] theta) {
    if (termsChain != null && Arrays.equals(theta, termsAt)) {
      return termsChain;
    }
    Observations data = residuals.at(theta, 0);
    return rememberingChain(
        theta,
        data,
        chain -> {
          pass.terms(chain, data, terms);
          return chain;
        });
  }

  /** Runs work that fills in the terms. */
  private <T> T rememberingChain(double[] theta, Observations data, Function<Chain, T> work) {
    termsChain = null;
    return Chain.adapt(
        Laws.of(model, theta),
        data,
        resolution,
        chain -> {
          budget.charge(chain.countNodes());
          T result = work.apply(chain);
          termsAt = theta.clone();
          termsChain = chain;
          return result;
        });
  }

  private double total(double[] theta, double[] shares) {
    double densities = multiplicity() * (terms.length - scheme.order());
    return ArrayMath.sum(shares, shares.length) - 0.5 * densities * Math.log(model.sigma2(theta));
  }

  private void place(Part part, IntToDoubleFunction slope, double[] gradient) {
    int[] indices = layout.indices(part);
    for (int j = 0; j < indices.length; j++) {
      gradient[indices[j]] = slope.applyAsDouble(j);
    }
  }

  private <L> List<Nearby<L>> nearby(
      double[] theta, Part part, double up, double down, Function<Laws, L> law) {
    List<Nearby<L>> pairs = new ArrayList<>();
    for (int k : layout.indices(part)) {
      double[] plus = moved(theta, k, up);
      double[] minus = moved(theta, k, down);
      pairs.add(
          new Nearby<>(Laws.of(model, plus), Laws.of(model, minus), plus[k] - minus[k]).map(law));
    }
    return pairs;
  }

  private double[] moved(double[] theta, int k, double step) {
    double[] moved = theta.clone();
    moved[k] += step * scale(theta, k);
    return moved;
  }

  /** Returns a change in element k of θ that alters the model by a moderate amount. */
  private double scale(double[] theta, int k) {
    if (!layout.isCoefficient(k)) {
      return layout.parameter(k).scaleAt(theta[k]);
    }
    double[] column = residuals.regression().column(k);
    double meanSquare = ArrayMath.dot(column, column, column.length) / column.length;
    return meanSquare > 0 ? Math.sqrt(model.sigma2(theta) / meanSquare) : 1;
  }
}
