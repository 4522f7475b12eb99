package org.nsvt;

import java.util.Arrays;

/**
 * The weights of a pool. Each return moves them part of the way that Bayes's rule would, so that
 * one wild day cannot undo a member. A small share is then spread evenly, so that a member that has
 * fallen behind can come back.
 */
final class PoolWeights {
  private static final double STEP = 0.5;
  private static final double SHARE = 0.001;

  private final double[] weights;

  PoolWeights(int members) {
    this.weights = new double[members];
    Arrays.fill(weights, 1.0 / members);
  }

  double[] values() {
    return weights.clone();
  }

  /**
   * Takes in each member's log predictive density, and returns the pool's. A member with negative
   * infinity has failed, and keeps a weight of 0.
   */
  double update(double[] logDensities) {
    double top = Double.NEGATIVE_INFINITY;
    int active = 0;
    for (double logDensity : logDensities) {
      top = Math.max(top, logDensity);
      active += Double.isFinite(logDensity) ? 1 : 0;
    }
    double total = 0;
    double surviving = 0;
    for (int k = 0; k < weights.length; k++) {
      total += weights[k] * Math.exp(logDensities[k] - top);
      surviving += Double.isFinite(logDensities[k]) ? weights[k] : 0;
    }
    for (int k = 0; k < weights.length; k++) {
      double prior = weights[k] / surviving;
      double posterior = weights[k] * Math.exp(logDensities[k] - top) / total;
      double moved = prior + STEP * (posterior - prior);
      weights[k] = Double.isFinite(logDensities[k]) ? moved + SHARE * (1.0 / active - moved) : 0;
    }
    return top + Math.log(total);
  }
}
