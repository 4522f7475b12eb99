package org.nsvt.internal.likelihood;

import jakarta.inject.Inject;
import org.nsvt.api.ClosedFormPairs;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Limits;
import org.nsvt.api.Model;
import org.nsvt.api.Series;
import org.nsvt.core.internal.PairScheme;

/**
 * The paper's composite likelihood, its equations (5) and (6): in closed form if the model has one,
 * else by quadrature.
 */
public final class PairwiseBuilder implements LikelihoodBuilder {
  private final HypergeometricEvaluator evaluator;

  /** Creates a builder whose closed forms use this evaluator. */
  @Inject
  public PairwiseBuilder(HypergeometricEvaluator evaluator) {
    this.evaluator = evaluator;
  }

  @Override
  public String description() {
    return "the densities of all pairs up to a lag, in closed form or by quadrature";
  }

  @Override
  public boolean usesOrder() {
    return true;
  }

  @Override
  public boolean knowsVariants() {
    return true;
  }

  @Override
  public Likelihood bind(Model model, Series data, int order, int threads) {
    if (model.hasLeverage()) {
      throw new InvalidInputException(
          "the pairwise likelihood cannot serve a model with leverage, where the law of a pair depends on the returns between its members; use the method exact");
    }
    if (Limits.check("order", order, 1, Limits.MAX_ORDER) >= data.size()) {
      throw new InvalidInputException(
          "order must be less than the " + data.size() + " observations but was " + order);
    }
    PairScheme scheme = new PairScheme(order);
    return model.hasClosedFormPairs()
        ? new ClosedFormLikelihood(
            model,
            data,
            scheme,
            threads,
            () -> new PairTerms((ClosedFormPairs) model.latent(), evaluator))
        : GridLikelihood.composite(model, data, scheme);
  }
}
