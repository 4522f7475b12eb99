package org.nsvt.core.internal.simd;

import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;
import static org.nsvt.special.internal.MultiplyAdd.fma;

/**
 * A Gaussian transition whose mean moves with each return. From one node to the next a bell changes
 * by a ratio, and that ratio by a constant, so a bell needs three exponentials however wide it is.
 */
public class BellKernel {
  BellKernel() {}

  /** Works out the factors of every task. */
  public final void prepare(Bells bells, Pull pull) {
    logFactors(bells, pull);
    Kernels.ARRAY.exp(bells.factors, 0, 3 * BLOCK * bells.tasks, bells.scratch);
  }

  void logFactors(Bells bells, Pull pull) {
    for (int task = 0; task < bells.tasks; task++) {
      for (int lane = 0; lane < BLOCK; lane++) {
        int node = bells.block[task] + lane;
        int level = bells.levelAt + node;
        double mean = fma(pull.scores[level], bells.response, bells.drifts[node]);
        double d = (bells.middle[task] - mean) * Bells.MASKS[bells.mask[task] + lane];
        double half = bells.precisions[level] * -0.5;
        double slope = half * d;
        int at = 3 * BLOCK * task + lane;
        bells.distances[BLOCK * task + lane] = d;
        bells.factors[at] = slope * d;
        bells.factors[at + BLOCK] = fma(slope, 2, half);
        bells.factors[at + 2 * BLOCK] = fma(slope, -2, half);
      }
    }
  }

  /** Adds each node's mass times {@code scale}, spread over its bell, to {@code out}. */
  public void scatter(Bells bells, Run masses, double scale, Run out) {
    double[] sums = out.values;
    for (int task = 0; task < bells.tasks; task++) {
      for (int lane = 0; lane < BLOCK; lane++) {
        if (Bells.MASKS[bells.mask[task] + lane] == 0) {
          continue;
        }
        int node = bells.block[task] + lane;
        int at = 3 * BLOCK * task + lane;
        double peak =
            masses.get(node) * scale * (bells.factors[at] * bells.heights[bells.levelAt + node]);
        double rise = bells.factors[at + BLOCK];
        double fall = bells.factors[at + 2 * BLOCK];
        double decay = rise * fall;
        int centre = out.at + node + bells.middle[task];
        sums[centre] += peak;
        double value = peak;
        for (int k = centre + 1; k <= centre + bells.up[task]; k++) {
          value *= rise;
          rise *= decay;
          sums[k] += value;
        }
        value = peak;
        for (int k = centre - 1; k >= centre - bells.down[task]; k--) {
          value *= fall;
          fall *= decay;
          sums[k] += value;
        }
      }
    }
  }

  /**
   * Adds to {@code out} each node's bell summed against {@code ratios}, and tallies the derivatives
   * under the law {@code masses} times {@code scale}.
   */
  public void gather(Bells bells, Pull pull, Run ratios, Run masses, double scale, Run out) {
    double[] later = ratios.values;
    for (int task = 0; task < bells.tasks; task++) {
      for (int lane = 0; lane < BLOCK; lane++) {
        if (Bells.MASKS[bells.mask[task] + lane] == 0) {
          continue;
        }
        int node = bells.block[task] + lane;
        int level = bells.levelAt + node;
        int at = 3 * BLOCK * task + lane;
        double peak = bells.factors[at] * bells.heights[level];
        double rise = bells.factors[at + BLOCK];
        double fall = bells.factors[at + 2 * BLOCK];
        double decay = rise * fall;
        int centre = ratios.at + node + bells.middle[task];
        double d = bells.distances[BLOCK * task + lane];
        double total = peak * later[centre];
        double first = total * d;
        double second = first * d;
        double value = peak;
        double z = d;
        for (int k = centre + 1; k <= centre + bells.up[task]; k++) {
          value *= rise;
          rise *= decay;
          z += 1;
          double term = value * later[k];
          total += term;
          first += term * z;
          second = fma(term * z, z, second);
        }
        value = peak;
        z = d;
        for (int k = centre - 1; k >= centre - bells.down[task]; k--) {
          value *= fall;
          fall *= decay;
          z -= 1;
          double term = value * later[k];
          total += term;
          first += term * z;
          second = fma(term * z, z, second);
        }
        double mass = masses.get(node) * scale;
        double sharp = mass * bells.precisions[level];
        out.values[out.at + node] += total;
        pull.masses[level] += mass * total;
        bells.driftSlopes[node] += sharp * first;
        pull.meanSlopes[level] += sharp * first * bells.spread;
        pull.widthSlopes[level] += sharp * second - mass * total;
      }
    }
  }
}
