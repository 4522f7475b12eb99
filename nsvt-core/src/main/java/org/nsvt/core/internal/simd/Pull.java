package org.nsvt.core.internal.simd;

import java.util.Arrays;

/**
 * How one branch of an observation pulls the next state, at each of the levels in use. The normal
 * score w of the next state is normal with mean λ·factor·score and variance 1 − (λ·share)². A
 * backward step adds to the derivatives.
 */
public final class Pull {
  /** The shock or its normal score, times the share of the leverage, over {@link #factor}. */
  public final double[] scores;

  /** What multiplies every score. */
  public double factor = 1;

  /** The probability of this branch, given the level and the observation. */
  public final double[] weights;

  /** The share of the leverage. */
  public final double[] shares;

  /** 1 over the standard deviation of w. */
  public final double[] steepness;

  /** The smoothed probability of the level and this branch. */
  public final double[] masses;

  /** The derivative of the log-likelihood in the mean of w. */
  public final double[] meanSlopes;

  /** The derivative in the log standard deviation of w. */
  public final double[] widthSlopes;

  /** Creates the pull of a branch that is certain and carries all the leverage. */
  public Pull(int capacity, double correlation) {
    this.steepness = new double[capacity];
    this.scores = new double[capacity];
    this.weights = new double[capacity];
    this.shares = new double[capacity];
    this.masses = new double[capacity];
    this.meanSlopes = new double[capacity];
    this.widthSlopes = new double[capacity];
    Arrays.fill(weights, 1);
    Arrays.fill(shares, 1);
    Arrays.fill(steepness, steepness(correlation));
  }

  /** Returns 1 over the standard deviation of w, given λ·share. */
  public static double steepness(double pulled) {
    return 1 / Math.sqrt((1 - pulled) * (1 + pulled));
  }
}
