package org.nsvt.api;

import java.util.List;

/**
 * Where an {@link Estimator} ended.
 *
 * @param theta the estimate
 * @param maximized the elements of θ in which it claims a maximum
 * @param iterations the iterations spent
 * @param trace the start and each iterate, or nothing if it keeps no trace
 */
public record Solution(double[] theta, boolean[] maximized, int iterations, List<Iterate> trace) {
  /**
   * One point on the way.
   *
   * @param theta the parameters
   * @param objective the log-likelihood there
   */
  public record Iterate(double[] theta, double objective) {}
}
