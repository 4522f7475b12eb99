package org.nsvt.api;

/** A way to estimate θ. Convergence and standard errors are worked out from what it returns. */
public interface Estimator extends Component {
  /** Returns the name of the likelihood builder that it uses unless the user names another. */
  String likelihood();

  /**
   * Solves a problem.
   *
   * @throws InvalidInputException if it cannot serve the model or likelihood, with what would
   */
  Solution estimate(Problem problem);

  /** Says whether it reads {@link Problem#emOptions}. If not, the command line warns of them. */
  default boolean usesEmOptions() {
    return false;
  }

  /** Says whether it should be the method when the user names its likelihood but no method. */
  default boolean isDefaultForLikelihood() {
    return false;
  }
}
