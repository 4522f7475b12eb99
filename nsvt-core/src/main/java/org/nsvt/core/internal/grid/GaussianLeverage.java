package org.nsvt.core.internal.grid;

import java.util.function.DoubleUnaryOperator;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Bells;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Pull;
import org.nsvt.core.internal.simd.Run;

/** A Gaussian step whose mean moves with each return, on an evenly spaced axis. */
final class GaussianLeverage implements Transition {
  /** Nodes whose means lie further apart than this are not worked on together. */
  private static final int WIDEST_TASK = 12;

  private static final double NORMAL_PEAK = Math.exp(StandardNormal.LOG_PEAK);

  private final Axis axis;
  private final Laws.GaussianStep step;
  private final double correlation;
  private final double spacing;
  private final Resolution resolution;

  /** The probability that may be thrown beyond the grid, or 1 if this chain is not checked. */
  private final double leakTolerance;

  private final Bells bells;
  private double reach;
  private int firstReached;
  private int endReached;

  GaussianLeverage(Grid grid, Laws laws, Resolution resolution, boolean checked) {
    this.axis = grid.first;
    this.step = laws.gaussianStep().orElseThrow();
    this.correlation = laws.correlation();
    this.spacing = axis.weights[0];
    this.resolution = resolution;
    // Where a prediction ends decides whether its variance exists, so it is followed much further.
    this.leakTolerance =
        checked ? Math.min(resolution.tolerance(), Math.exp(-0.63 * resolution.depth())) : 1;
    double[] drifts = new double[grid.width];
    for (int i = 0; i < axis.size; i++) {
      drifts[i] = (step.drift().applyAsDouble(axis.states[i]) - axis.states[i]) / spacing;
    }
    double spread = step.sd() / spacing;
    int moves = 2 * (int) (Math.sqrt(2 * resolution.bandCut()) * spread + 1) + WIDEST_TASK + 2;
    int capacity = Evidence.capacity(grid);
    this.bells = new Bells(drifts, spread, capacity, moves);
    shape(new Pull(capacity, correlation), capacity);
  }

  @Override
  public void predict(Masses filtered, Evidence seen, Masses predicted) {
    predicted.openRows(filtered.from, filtered.to);
    for (int r = filtered.from; r < filtered.to; r++) {
      predicted.rows[r].clear();
    }
    for (Pull pull : seen.pulls) {
      take(pull, seen);
      for (int r = filtered.from; r < filtered.to; r++) {
        Run in = filtered.rows[r];
        Run out = predicted.rows[r];
        plan(in, seen.rowAt[r], pull, 0, axis.size);
        if (firstReached <= 0
            || endReached >= axis.size
            || bells.tasks * ArrayKernel.BLOCK < in.to - in.from) {
          checkLeak(in, filtered.scale, pull);
        }
        if (bells.tasks > 0) {
          Kernels.BELL.prepare(bells, pull);
          Kernels.BELL.scatter(bells, in, filtered.scale, out);
          out.extend(firstReached, endReached);
          out.clip(axis.size);
        }
      }
    }
  }

  @Override
  public void retrodict(Masses ratios, Masses filtered, Evidence seen, Masses weights) {
    weights.openRows(filtered.from, filtered.to);
    for (int r = filtered.from; r < filtered.to; r++) {
      weights.rows[r].clear();
    }
    for (Pull pull : seen.pulls) {
      take(pull, seen);
      for (int r = filtered.from; r < filtered.to; r++) {
        Run in = filtered.rows[r];
        Run later = ratios.rows[r];
        if (!later.isEmpty()) {
          plan(in, seen.rowAt[r], pull, later.from, Math.min(later.to, axis.size));
          Kernels.BELL.prepare(bells, pull);
          Kernels.BELL.gather(bells, pull, later, in, filtered.scale, weights.rows[r]);
          weights.rows[r].extend(in.from, in.to);
        }
      }
    }
  }

  /** Covers the drift. The evidence tallies the derivatives in the correlation and the spread. */
  @Override
  public double difference(Laws nearby) {
    DoubleUnaryOperator drift = nearby.gaussianStep().orElseThrow().drift();
    double sum = 0;
    for (int i = 0; i < axis.size; i++) {
      double h = axis.states[i];
      sum += bells.driftSlopes[i] * (drift.applyAsDouble(h) - step.drift().applyAsDouble(h));
    }
    return sum / spacing;
  }

  private void take(Pull pull, Evidence seen) {
    bells.response = pull.factor * correlation * bells.spread;
    if (seen.hasShares) {
      shape(pull, seen.count);
    }
  }

  private void shape(Pull pull, int count) {
    double perSpread = 1 / bells.spread;
    double flattest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double steepness = pull.steepness[k] * perSpread;
      bells.precisions[k] = steepness * steepness;
      bells.heights[k] = pull.weights[k] * steepness * NORMAL_PEAK;
      flattest = steepness < flattest ? steepness : flattest;
    }
    reach = Math.sqrt(2 * resolution.bandCut()) / flattest;
  }

  /** Lists the tasks that take a row to the nodes from {@code first} to {@code end}. */
  private void plan(Run in, int levelAt, Pull pull, int first, int end) {
    bells.tasks = 0;
    bells.levelAt = levelAt;
    firstReached = Integer.MAX_VALUE;
    endReached = Integer.MIN_VALUE;
    int to;
    for (int from = in.from; from < in.to; from = to) {
      to = Math.min(in.to, ArrayKernel.floor(from) + ArrayKernel.BLOCK);
      double a = move(from, pull);
      double b = move(to - 1, pull);
      while (Math.abs(a - b) > WIDEST_TASK) {
        to = (from + to) / 2;
        b = move(to - 1, pull);
      }
      int least = Math.max((int) Math.ceil((a < b ? a : b) - reach), first - (to - 1));
      int most = Math.min((int) Math.floor((a < b ? b : a) + reach), end - 1 - from);
      if (least <= most) {
        bells.add(
            from, to, least, Math.max(least, Math.min(most, (int) Math.rint(0.5 * (a + b)))), most);
        firstReached = Math.min(firstReached, from + least);
        endReached = Math.max(endReached, to + most);
      }
    }
  }

  private double move(int node, Pull pull) {
    return bells.drifts[node] + bells.response * pull.scores[bells.levelAt + node];
  }

  private void checkLeak(Run in, double scale, Pull pull) {
    Resolution better = resolution;
    boolean leaks = false;
    for (int i = in.from; i < in.to; i++) {
      double mean = i + move(i, pull);
      if ((mean < 0 || mean > axis.size - 1)
          && in.get(i) * scale * pull.weights[bells.levelAt + i] > leakTolerance) {
        leaks = true;
        better =
            better.reaching(0, axis.states[0] + spacing * (mean + Math.copySign(3 * reach, mean)));
      }
    }
    if (leaks) {
      throw new Unresolved("leverage throws the next variance out of range", better);
    }
  }
}
