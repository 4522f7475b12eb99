package org.nsvt.core.internal.grid;

import org.nsvt.api.NoiseLaw;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.special.internal.ArrayMath;

/**
 * The law of a residual: a mixture of shifted and scaled copies of the noise law.
 *
 * @param weights the probability of each copy; they sum to 1
 * @param shifts the mean of each
 * @param scales the standard deviation of each
 * @param mean the mean of the residual
 * @param variance its variance, which is infinite if there is none
 * @param unseenScale what the tail beyond the last copy adds to the mean scale; it may be infinite
 */
public record Mixture(
    double[] weights,
    double[] shifts,
    double[] scales,
    double mean,
    double variance,
    double unseenScale) {
  /** Returns the log of Σ height·f(shock), which cannot underflow. */
  public static double logDensity(NoiseLaw noise, double[] shocks, double[] heights) {
    int count = shocks.length;
    double[] logs = new double[count];
    double[] logHeights = new double[count];
    ArrayMath.log(heights, logHeights, logs, count);
    noise.logDensities(shocks, count, logs);
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      logs[k] += logHeights[k];
      top = logs[k] > top ? logs[k] : top;
    }
    Kernels.ARRAY.exp(logs, top, count, logHeights);
    return Double.isInfinite(top) ? top : top + Math.log(ArrayMath.sum(logs, count));
  }
}
