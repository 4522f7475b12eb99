package org.nsvt.internal.forecast;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/** Weights that are kept as logs, since they would overflow or vanish. */
public final class LogWeights {
  private LogWeights() {}

  /** Returns log(eᵃ + eᵇ). */
  public static double sum(double a, double b) {
    double top = Math.max(a, b);
    return Double.isInfinite(top) ? top : top + Math.log1p(Math.exp(-Math.abs(a - b)));
  }

  /** Returns a power of the weights, scaled to sum to 1. */
  public static double[] normalised(double[] logWeights, double power) {
    double top = StatUtils.max(logWeights);
    double[] weights = Arrays.stream(logWeights).map(x -> Math.exp(power * (x - top))).toArray();
    double total = StatUtils.sum(weights);
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
