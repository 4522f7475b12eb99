package org.nsvt.core.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.nsvt.api.NumericalException;
import org.nsvt.special.internal.ArrayMath;

/**
 * The trapezoid rule for a normalised density of the log variance, over mode + width·sinh(u). A few
 * dozen nodes reach far into a heavy tail.
 *
 * @param mode the top of the density
 * @param width its scale there
 * @param nodes the log variances, in no order
 * @param weights their probabilities, which sum to 1
 */
record SinhRule(double mode, double width, double[] nodes, double[] weights) {
  private static final double FURTHEST_U = 12;
  private static final double NEGLIGIBLE = 1e-11;
  private static final double TOLERANCE = 1e-4;
  private static final int REFINEMENTS = 5;

  /** How far from the mode a second peak is looked for, if probability is missing. */
  private static final double SEARCHED = 50;

  /** Starts at this spacing of u, and halves it until the density integrates to 1. */
  static SinhRule of(DoubleUnaryOperator logDensity, double guess, double spacing) {
    Peak peak = Peak.of(logDensity, guess);
    double width = 1 / Math.sqrt(Math.max(1, peak.curvature()));
    double total = 0;
    for (int refinement = 0; refinement <= REFINEMENTS; refinement++) {
      double step = spacing / (1 << refinement);
      int reach = (int) (FURTHEST_U / step);
      double[] nodes = new double[2 * reach + 1];
      double[] weights = new double[nodes.length];
      int count = 0;
      for (int side = -1; side <= 1; side += 2) {
        for (int k = Math.max(0, side); k <= reach; k++) {
          double distance = width * Math.sinh(k * step);
          nodes[count] = peak.mode() + side * distance;
          weights[count] =
              Math.exp(logDensity.applyAsDouble(nodes[count])) * Math.hypot(width, distance) * step;
          if (weights[count] > NEGLIGIBLE) {
            count++;
          } else if (refinement == 0 || distance > SEARCHED) {
            break;
          }
        }
      }
      double sum = ArrayMath.sum(weights, count);
      if (Math.abs(sum - 1) < TOLERANCE) {
        double[] shares = new double[count];
        Arrays.setAll(shares, k -> weights[k] / sum);
        return new SinhRule(peak.mode(), width, Arrays.copyOf(nodes, count), shares);
      }
      total = sum;
    }
    throw new NumericalException("a latent density integrates to " + total + ", not 1");
  }

  /** Returns the u of a log variance. */
  double position(double state) {
    double x = (state - mode) / width;
    return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(1 + x * x)), x);
  }
}
