package org.nsvt.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;
import static org.nsvt.core.internal.simd.VectorKernels.LANES;
import static org.nsvt.core.internal.simd.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** {@link BellKernel} in the Vector API, with one source node in each lane. */
final class VectorBellKernel extends BellKernel {
  @Override
  void logFactors(Bells bells, Pull pull) {
    DoubleVector response = broadcast(SPECIES, bells.response);
    for (int place = 0; place < BLOCK * bells.tasks; place += LANES) {
      int task = place >> 3;
      int lane = place & (BLOCK - 1);
      int node = bells.block[task] + lane;
      int level = bells.levelAt + node;
      DoubleVector mean =
          fromArray(SPECIES, pull.scores, level)
              .fma(response, fromArray(SPECIES, bells.drifts, node));
      DoubleVector d =
          broadcast(SPECIES, (double) bells.middle[task])
              .sub(mean)
              .mul(fromArray(SPECIES, Bells.MASKS, bells.mask[task] + lane));
      DoubleVector half = fromArray(SPECIES, bells.precisions, level).mul(broadcast(SPECIES, -0.5));
      DoubleVector slope = half.mul(d);
      int at = 3 * BLOCK * task + lane;
      d.intoArray(bells.distances, place);
      slope.mul(d).intoArray(bells.factors, at);
      slope.fma(broadcast(SPECIES, 2.0), half).intoArray(bells.factors, at + BLOCK);
      slope.fma(broadcast(SPECIES, -2.0), half).intoArray(bells.factors, at + 2 * BLOCK);
    }
  }

  /** Adding each move straight to the row would load what was just stored one node along. */
  @Override
  public void scatter(Bells bells, Run masses, double scale, Run out) {
    // One task behind, by when its stores have reached the cache.
    for (int task = -1; task < bells.tasks; task++) {
      for (int lane = 0; lane < BLOCK && task + 1 < bells.tasks; lane += LANES) {
        fillDiagonals(bells, task + 1, lane, masses, scale);
      }
      if (task >= 0) {
        addDiagonals(
            bells.diagonals[task & 1],
            bells.down[task] + 1 + bells.up[task],
            out.values,
            out.at + bells.block[task] + bells.middle[task] - bells.down[task]);
      }
    }
  }

  private static void fillDiagonals(Bells bells, int task, int lane, Run masses, double scale) {
    double[] diagonals = bells.diagonals[task & 1];
    int node = bells.block[task] + lane;
    int at = 3 * BLOCK * task + lane;
    DoubleVector peak =
        fromArray(SPECIES, masses.values, masses.at + node)
            .mul(broadcast(SPECIES, scale))
            .mul(
                fromArray(SPECIES, bells.factors, at)
                    .mul(fromArray(SPECIES, bells.heights, bells.levelAt + node)))
            .mul(fromArray(SPECIES, Bells.MASKS, bells.mask[task] + lane));
    DoubleVector rise = fromArray(SPECIES, bells.factors, at + BLOCK);
    DoubleVector fall = fromArray(SPECIES, bells.factors, at + 2 * BLOCK);
    DoubleVector decay = rise.mul(fall);
    int centre = 2 * BLOCK * bells.down[task] + BLOCK + lane;
    peak.intoArray(diagonals, centre);
    DoubleVector value = peak;
    for (int k = centre - 2 * BLOCK; k > 0; k -= 2 * BLOCK) {
      value = value.mul(fall);
      fall = fall.mul(decay);
      value.intoArray(diagonals, k);
    }
    value = peak;
    int last = centre + 2 * BLOCK * bells.up[task];
    for (int k = centre + 2 * BLOCK; k <= last; k += 2 * BLOCK) {
      value = value.mul(rise);
      rise = rise.mul(decay);
      value.intoArray(diagonals, k);
    }
  }

  private static void addDiagonals(double[] diagonals, int moves, double[] sums, int at) {
    for (int node = 0; node < moves + BLOCK - 1; node += LANES) {
      DoubleVector sum = fromArray(SPECIES, sums, at + node);
      int end = Math.min(moves, node + LANES);
      for (int k = Math.max(0, node - BLOCK + 1); k < end; k++) {
        sum = sum.add(fromArray(SPECIES, diagonals, (2 * BLOCK - 1) * k + BLOCK + node));
      }
      sum.intoArray(sums, at + node);
    }
  }

  @Override
  public void gather(Bells bells, Pull pull, Run ratios, Run masses, double scale, Run out) {
    for (int task = 0; task < bells.tasks; task++) {
      for (int lane = 0; lane < BLOCK; lane += LANES) {
        sumMoments(bells, task, lane, ratios);
        tally(bells, bells.block[task] + lane, pull, masses, scale, out);
      }
    }
  }

  private static void sumMoments(Bells bells, int task, int lane, Run ratios) {
    double[] later = ratios.values;
    int node = bells.block[task] + lane;
    int at = 3 * BLOCK * task + lane;
    DoubleVector peak =
        fromArray(SPECIES, bells.factors, at)
            .mul(fromArray(SPECIES, bells.heights, bells.levelAt + node))
            .mul(fromArray(SPECIES, Bells.MASKS, bells.mask[task] + lane));
    DoubleVector rise = fromArray(SPECIES, bells.factors, at + BLOCK);
    DoubleVector fall = fromArray(SPECIES, bells.factors, at + 2 * BLOCK);
    DoubleVector decay = rise.mul(fall);
    DoubleVector one = broadcast(SPECIES, 1.0);
    int centre = ratios.at + node + bells.middle[task];
    DoubleVector d = fromArray(SPECIES, bells.distances, BLOCK * task + lane);
    DoubleVector total = peak.mul(fromArray(SPECIES, later, centre));
    DoubleVector first = total.mul(d);
    DoubleVector second = first.mul(d);
    DoubleVector value = peak;
    DoubleVector z = d;
    int last = centre + bells.up[task];
    for (int k = centre + 1; k <= last; k++) {
      value = value.mul(rise);
      rise = rise.mul(decay);
      z = z.add(one);
      DoubleVector term = value.mul(fromArray(SPECIES, later, k));
      DoubleVector moment = term.mul(z);
      total = total.add(term);
      first = first.add(moment);
      second = moment.fma(z, second);
    }
    value = peak;
    z = d;
    last = centre - bells.down[task];
    for (int k = centre - 1; k >= last; k--) {
      value = value.mul(fall);
      fall = fall.mul(decay);
      z = z.sub(one);
      DoubleVector term = value.mul(fromArray(SPECIES, later, k));
      DoubleVector moment = term.mul(z);
      total = total.add(term);
      first = first.add(moment);
      second = moment.fma(z, second);
    }
    total.intoArray(bells.moments, 0);
    first.intoArray(bells.moments, BLOCK);
    second.intoArray(bells.moments, 2 * BLOCK);
  }

  private static void tally(Bells bells, int node, Pull pull, Run masses, double scale, Run out) {
    int level = bells.levelAt + node;
    DoubleVector total = fromArray(SPECIES, bells.moments, 0);
    DoubleVector mass =
        fromArray(SPECIES, masses.values, masses.at + node).mul(broadcast(SPECIES, scale));
    DoubleVector sharp = mass.mul(fromArray(SPECIES, bells.precisions, level));
    DoubleVector smoothed = mass.mul(total);
    DoubleVector slope = sharp.mul(fromArray(SPECIES, bells.moments, BLOCK));
    fromArray(SPECIES, out.values, out.at + node).add(total).intoArray(out.values, out.at + node);
    fromArray(SPECIES, pull.masses, level).add(smoothed).intoArray(pull.masses, level);
    fromArray(SPECIES, bells.driftSlopes, node).add(slope).intoArray(bells.driftSlopes, node);
    fromArray(SPECIES, pull.meanSlopes, level)
        .add(slope.mul(broadcast(SPECIES, bells.spread)))
        .intoArray(pull.meanSlopes, level);
    fromArray(SPECIES, pull.widthSlopes, level)
        .add(sharp.mul(fromArray(SPECIES, bells.moments, 2 * BLOCK)).sub(smoothed))
        .intoArray(pull.widthSlopes, level);
  }
}
