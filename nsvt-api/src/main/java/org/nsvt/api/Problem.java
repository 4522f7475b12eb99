package org.nsvt.api;

/** What an {@link Estimator} is given: a likelihood bound to data, and the means to climb it. */
public interface Problem {
  /** Returns the model. */
  Model model();

  /** Returns the response, with one regressor per coefficient. */
  Series data();

  /** Returns the function to maximise. */
  Likelihood likelihood();

  /** Returns a good θ to begin at. Parameters that are not free have their final values. */
  double[] start();

  /** Returns which elements of θ are to be estimated. */
  boolean[] free();

  /** Returns the user's limit on iterations. */
  int maxIterations();

  /** Returns the user's choices for EM algorithms. */
  EmOptions emOptions();

  /** Runs the user's optimizer over the {@code free} elements of θ. */
  Solution maximize(double[] start, boolean[] free, int maxIterations);

  /** Says whether the score in the {@code free} elements is small enough to report convergence. */
  boolean isStationary(double[] theta, boolean[] free);

  /** Returns the same problem for another likelihood builder. */
  Problem withLikelihood(String name);
}
