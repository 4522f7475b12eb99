package org.nsvt.internal.estimation;

import org.nsvt.api.Estimator;
import org.nsvt.api.Problem;
import org.nsvt.api.Solution;

/** Hands a likelihood to the optimizer. */
record DirectMaximization(String likelihood, String description) implements Estimator {
  @Override
  public Solution estimate(Problem problem) {
    return problem.maximize(problem.start(), problem.free(), problem.maxIterations());
  }

  @Override
  public boolean isDefaultForLikelihood() {
    return true;
  }
}
