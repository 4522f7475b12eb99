package org.nsvt.api;

/**
 * A Markov chain on finitely many states, each with its log variance. Two states may share one. The
 * stationary law is worked out from the transitions. Such a law has no densities, so the inherited
 * methods throw.
 */
public interface FiniteStateLaw extends LatentLaw {
  /** Returns the number of states, which must not depend on the parameters. */
  int states();

  /** Returns h = log V in a state. */
  double logVariance(int state);

  /** Returns the probability of moving from one state to another. Each row sums to 1. */
  double transitionProbability(int from, int to);

  /** Returns the name under which a filter reports the probability of a state. */
  default String stateName(int state) {
    return "state" + (state + 1);
  }

  @Override
  default double logStationaryDensity(double state) {
    throw noDensity();
  }

  @Override
  default double logTransitionDensity(double from, double to) {
    throw noDensity();
  }

  @Override
  default double sampleStationary(RandomStream random) {
    throw noDensity();
  }

  @Override
  default double sampleNext(double from, RandomStream random) {
    throw noDensity();
  }

  private static InvalidInputException noDensity() {
    return new InvalidInputException(
        "this latent process has finitely many states, but a continuous one is needed here");
  }
}
