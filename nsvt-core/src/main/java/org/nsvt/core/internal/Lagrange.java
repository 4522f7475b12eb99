package org.nsvt.core.internal;

/** Polynomial interpolation as a weighted sum, so that one set of weights serves many functions. */
public final class Lagrange {
  private Lagrange() {}

  /** Returns the weight at x of each of {@code count} nodes, beginning with {@code first}. */
  public static double[] weights(double[] nodes, int first, int count, double x) {
    double[] weights = new double[count];
    for (int k = 0; k < count; k++) {
      weights[k] = 1;
      for (int j = 0; j < count; j++) {
        weights[k] *= j == k ? 1 : (x - nodes[first + j]) / (nodes[first + k] - nodes[first + j]);
      }
    }
    return weights;
  }
}
