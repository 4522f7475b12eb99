package org.nsvt.api;

/**
 * The law of s·z, where z is a normal vector of mean zero and s is an independent positive scale. A
 * continuous s is given by the nodes of a quadrature rule. The arrays are shared, and only read.
 */
public final class ScaleMixture {
  private final double[][] matrix;
  private final double[] scales;
  private final double[] weights;
  private final double meanSquare;

  private ScaleMixture(double[][] matrix, double[] scales, double[] weights, double meanSquare) {
    this.matrix = matrix;
    this.scales = scales;
    this.weights = weights;
    this.meanSquare = meanSquare;
  }

  /**
   * Returns a mixture.
   *
   * @param matrix the covariance of z
   * @param weights the probability of each scale; they sum to 1
   * @param meanSquare E[s²], with any tail beyond the last scale, so it may be infinite
   */
  public static ScaleMixture of(
      double[][] matrix, double[] scales, double[] weights, double meanSquare) {
    NamedColumns.checkLength("the weights", weights, scales.length);
    return new ScaleMixture(matrix, scales, weights, meanSquare);
  }

  /** Returns the covariance of z. */
  public double[][] matrix() {
    return matrix;
  }

  /** Returns the values of s. */
  public double[] scales() {
    return scales;
  }

  /** Returns the probability of each. */
  public double[] weights() {
    return weights;
  }

  /** Returns E[s²]. */
  public double meanSquare() {
    return meanSquare;
  }
}
