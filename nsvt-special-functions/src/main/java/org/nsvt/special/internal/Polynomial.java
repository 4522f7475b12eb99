package org.nsvt.special.internal;

import static org.nsvt.special.internal.MultiplyAdd.fma;

/**
 * The function offset + (slope·x + intercept)·p(scale·x + shift), where p is a polynomial on [−1,
 * 1]. The linear factor lets a function that vanishes at x = 0 keep its relative accuracy there.
 */
final class Polynomial {
  /** The number of coefficients is a multiple of this. */
  static final int GRAIN = 4;

  /** The least number of coefficients. */
  static final int MIN_LENGTH = 12;

  /** Of p, from the constant term up. */
  final double[] coefficients;

  final double scale;
  final double shift;
  final double slope;
  final double intercept;
  final double offset;

  private Polynomial(
      double[] coefficients, double low, double high, boolean timesX, double offset) {
    this.coefficients = coefficients;
    this.scale = 2 / (high - low);
    this.shift = -(high + low) / (high - low);
    this.slope = timesX ? 1 : 0;
    this.intercept = 1 - slope;
    this.offset = offset;
  }

  /** Returns p, with [low, high] mapped to [−1, 1]. */
  static Polynomial of(double[] coefficients, double low, double high) {
    return new Polynomial(coefficients, low, high, false, 0);
  }

  /** Returns offset + x·p, with [low, high] mapped to [−1, 1]. */
  static Polynomial timesX(double[] coefficients, double low, double high, double offset) {
    return new Polynomial(coefficients, low, high, true, offset);
  }

  /** The plain form of {@link Kernel#evaluate}. */
  double at(double x) {
    double t = fma(x, scale, shift);
    double sum = coefficients[coefficients.length - 1];
    for (int k = coefficients.length - 2; k >= 0; k--) {
      sum = fma(sum, t, coefficients[k]);
    }
    return fma(sum, fma(x, slope, intercept), offset);
  }
}
