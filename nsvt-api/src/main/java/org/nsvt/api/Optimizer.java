package org.nsvt.api;

/** A way to find a local maximum. The caller judges convergence from the score at the result. */
public interface Optimizer extends Component {
  /** Returns the best point that it finds from {@code start} in at most {@code maxIterations}. */
  Result maximize(Objective objective, double[] start, int maxIterations);

  /**
   * Where a search ended.
   *
   * @param point the best point found
   * @param iterations the iterations spent
   */
  record Result(double[] point, int iterations) {}
}
