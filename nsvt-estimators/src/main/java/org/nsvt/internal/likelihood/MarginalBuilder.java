package org.nsvt.internal.likelihood;

import org.nsvt.api.ClosedFormMarginal;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.Series;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.PairScheme;

/**
 * The likelihood that treats observations as independent. For the paper's model it is equation (7).
 */
public final class MarginalBuilder implements LikelihoodBuilder {
  /** Creates the builder. */
  public MarginalBuilder() {}

  /** Says whether a model's marginal likelihood needs no grid. */
  public static boolean hasClosedForm(Model model) {
    return model.latent() instanceof ClosedFormMarginal
        && model.noise().isNormal()
        && !model.hasCopulaLeverage()
        && model.secondLatent().isEmpty()
        && model.observation().isEmpty()
        && !hasFiniteChain(model);
  }

  private static boolean hasFiniteChain(Model model) {
    Laws laws = Laws.atStarts(model);
    return laws.first() instanceof FiniteStateLaw || laws.second() instanceof FiniteStateLaw;
  }

  @Override
  public String description() {
    return "the density of each observation alone, which ignores serial dependence";
  }

  @Override
  public boolean seesDependence() {
    return false;
  }

  @Override
  public boolean knowsVariants() {
    return true;
  }

  @Override
  public Likelihood bind(Model model, Series data, int order, int threads) {
    if (model.hasLeverage()) {
      throw new InvalidInputException(
          "the marginal likelihood cannot see leverage; leave it out, or use the method exact");
    }
    if (hasFiniteChain(model)) {
      throw new InvalidInputException(
          "the marginal likelihood sees how often each state of a finite chain occurs, but not how long it lasts; use the method exact or cl");
    }
    PairScheme singles = new PairScheme(0);
    return hasClosedForm(model)
        ? new ClosedFormLikelihood(
            model,
            data,
            singles,
            threads,
            () -> new MarginalTerms((ClosedFormMarginal) model.latent()))
        : GridLikelihood.composite(model, data, singles);
  }
}
