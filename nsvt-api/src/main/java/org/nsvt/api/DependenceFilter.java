package org.nsvt.api;

/** A {@link Dependence} at fixed parameters, which takes one vector at a time. Not thread-safe. */
public interface DependenceFilter {
  /** Returns the law of the vector that is {@code steps} ahead, where the next one is 1. */
  ScaleMixture predict(int steps);

  /** Takes in the next vector, which it must not keep, and returns its log predictive density. */
  double update(double[] vector);

  /** Takes in the next vector where its density is not wanted, which may be faster. */
  default void absorb(double[] vector) {
    update(vector);
  }

  /** Says whether laws beyond the next are approximate. */
  default boolean approximatesLaterSteps() {
    return false;
  }
}
