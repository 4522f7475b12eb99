package org.nsvt.api;

/**
 * The law of a residual e given its variance s², at fixed parameters. One of a few branches is
 * taken, and then e = shift + scale·ε, with ε from the noise law. The defaults give e = s·ε, so a
 * law overrides only what differs. Each function is smooth, and works in the units of the data.
 */
public interface ObservationLaw {
  /** Returns the number of branches, such as 2 for days with and without a jump. */
  default int branches() {
    return 1;
  }

  /** Returns the name under which a filter reports the probability of a branch after the first. */
  default String branchName(int branch) {
    return "branch" + branch;
  }

  /** Returns the positive probability of a branch. Those of all the branches sum to 1. */
  default double probability(int branch, double variance) {
    return 1;
  }

  /** Returns the mean of e in a branch. */
  default double shift(int branch, double variance) {
    return 0;
  }

  /** Returns the standard deviation of e in a branch. */
  default double scale(int branch, double variance) {
    return Math.sqrt(variance);
  }

  /**
   * Returns the share of the leverage that ε carries in a branch, in [0, 1]. It is under 1 where
   * part of e, such as a jump, does not move the variance.
   */
  default double leverageShare(int branch, double variance) {
    return 1;
  }
}
