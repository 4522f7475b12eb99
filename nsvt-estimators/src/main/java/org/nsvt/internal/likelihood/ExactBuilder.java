package org.nsvt.internal.likelihood;

import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.Series;

/** The joint density of all observations, from the grid filter. */
public final class ExactBuilder implements LikelihoodBuilder {
  /** Creates the builder. */
  public ExactBuilder() {}

  @Override
  public String description() {
    return "the joint density of all observations, from the grid filter";
  }

  @Override
  public boolean knowsVariants() {
    return true;
  }

  @Override
  public Likelihood bind(Model model, Series data, int order, int threads) {
    return GridLikelihood.exact(model, data);
  }
}
