package org.nsvt.studies.montecarlo;

import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;

/**
 * The paper's regressor, x_t = φ·x_{t−1} + e_t + θ·e_{t−1} with standard normal e, and its slope.
 * Its path is the same in every cell as far as it goes, so sample sizes compare like with like.
 */
final class ArmaRegressor {
  final String name;
  final double slope;
  final double phi;
  final double theta;
  private final RandomStream random;

  ArmaRegressor(long seed, int index) {
    this.random = RandomStreams.of(seed, index);
    this.name = "x" + (index + 1);
    this.slope = 2 * random.uniform() - 1;
    this.phi = 0.3 + 0.4 * random.uniform();
    this.theta = 0.3 + 0.4 * random.uniform();
  }

  /** Draws the path, from its stationary law. */
  double[] draw(int n) {
    // The part of x_t that is known at t − 1 has variance (φ + θ)²/(1 − φ²).
    double expected = random.normal() * (phi + theta) / Math.sqrt(1 - phi * phi);
    double[] path = new double[n];
    for (int t = 0; t < n; t++) {
      double shock = random.normal();
      path[t] = expected + shock;
      expected = phi * path[t] + theta * shock;
    }
    return path;
  }
}
