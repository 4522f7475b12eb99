package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.MeasureLaw;
import org.nsvt.api.ObservationLaw;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.NormalScores;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Pull;
import org.nsvt.core.internal.simd.Run;

/** Any noise and observation law, on any grid. The levels in use are packed line after line. */
final class GeneralEvidence extends Evidence {
  /** Keeps a density finite where the prediction that it multiplies is zero. */
  private static final double LARGEST_GAIN = 1e300;

  final Grid grid;
  final Laws laws;
  final @Nullable MeasureLaw measure;

  /** Absent where the shock pulls as it is: with normal noise, or linear leverage. */
  final @Nullable NormalScores normalScores;

  /** By place, its level. */
  final int[] levels;

  /** By branch and place, the shock ε. */
  final double[][] shocks;

  /** By branch and level: the shift of e, 1 over its scale, and the share of the leverage. */
  final double[][] shifts;

  final double[][] inverseScales;
  private final double[][] shares;
  private final double[][] steepness;

  /** By branch and level, its probability times σ over its scale. */
  private final double[][] heights;

  /** By level, the offset that those are for. */
  private final double[] offsets;

  /** By branch and place, the log density of the shock and any measure. */
  private final double[][] logs;

  private final double correlation;
  private final double sigma;
  private final double logSigma2;
  private final double[] variances;
  private final double[] logVariances;
  private final double[] scratch;
  private final int[] lineFrom;
  private final int[] lineTo;
  private final int[] packedFrom;
  private final int[] packedTo;
  private double packedOffset = Double.NaN;
  private double lastOffset;
  private double offsetFactor = 1;

  GeneralEvidence(Grid grid, Laws laws) {
    super(grid, laws, hasShares(grid, laws), capacity(grid));
    this.grid = grid;
    this.laws = laws;
    this.measure = laws.observation() instanceof MeasureLaw law ? law : null;
    this.normalScores =
        laws.copula().isPresent() && !laws.normalNoise() ? new NormalScores(laws.noise()) : null;
    int capacity = gains.length;
    this.levels = new int[capacity];
    this.shocks = new double[pulls.length][capacity];
    this.shifts = new double[pulls.length][capacity];
    this.inverseScales = new double[pulls.length][capacity];
    this.shares = new double[pulls.length][capacity];
    this.steepness = new double[pulls.length][capacity];
    this.correlation = laws.correlation();
    this.heights = new double[pulls.length][capacity];
    this.logs = new double[pulls.length][capacity];
    this.offsets = new double[capacity];
    Arrays.fill(offsets, Double.NaN);
    this.sigma = Math.sqrt(laws.sigma2());
    this.variances = Arrays.stream(grid.levels).map(h -> laws.sigma2() * Math.exp(h)).toArray();
    this.logSigma2 = Math.log(laws.sigma2());
    this.logVariances = new double[capacity];
    this.scratch = new double[capacity];
    this.lineFrom = new int[grid.lines];
    this.packedFrom = new int[grid.lines];
    this.packedTo = new int[grid.lines];
    this.lineTo = new int[grid.lines];
  }

  @Override
  void evaluate(Observations data, int t, Masses window, double shift) {
    pack(window, data.offset(t));
    double residual = data.residuals()[t];
    for (int branch = 0; branch < pulls.length; branch++) {
      double[] shock = shocks[branch];
      double[] shifted = shifts[branch];
      double[] inverse = inverseScales[branch];
      for (int k = 0; k < count; k++) {
        shock[k] = (residual - shifted[levels[k]]) * inverse[levels[k]];
      }
      laws.noise().logDensities(shock, count, logs[branch]);
      if (measure != null && !Double.isNaN(data.logMeasure(t))) {
        for (int k = 0; k < count; k++) {
          logVariances[k] = logVariance(levels[k], data.offset(t));
        }
        measure.logMeasureDensities(data.logMeasure(t), logVariances, shock, count, scratch);
        Kernels.ARRAY.add(scratch, 0, logs[branch], 0, count);
      }
      double[] gain = pulls.length == 1 ? gains : pulls[branch].weights;
      double[] height = heights[branch];
      System.arraycopy(logs[branch], 0, gain, 0, count);
      Kernels.ARRAY.exp(gain, shift, count, scratch);
      for (int k = 0; k < count; k++) {
        double density = gain[k] * height[levels[k]];
        gain[k] = density > LARGEST_GAIN ? LARGEST_GAIN : density;
      }
      if (laws.hasLeverage()) {
        score(branch);
      }
    }
    if (pulls.length > 1) {
      mixBranches();
    }
  }

  @Override
  double logDensity(int place) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int branch = 0; branch < pulls.length; branch++) {
      largest = Math.max(largest, logs[branch][place] + Math.log(heights[branch][levels[place]]));
    }
    return largest;
  }

  @Override
  void clearPulls() {
    for (Pull pull : pulls) {
      Arrays.fill(pull.masses, 0, count, 0);
      if (laws.hasLeverage()) {
        Arrays.fill(pull.meanSlopes, 0, count, 0);
        Arrays.fill(pull.widthSlopes, 0, count, 0);
      }
    }
  }

  @Override
  void absorb(Masses smoothed, boolean pulled) {
    if (pulled) {
      return;
    }
    double[] masses = pulls[0].masses;
    for (int r = smoothed.from; r < smoothed.to; r++) {
      Run row = smoothed.rows[r];
      if (!row.isEmpty()) {
        int from = ArrayKernel.floor(row.from);
        Kernels.ARRAY.add(
            row.values, row.at + from, masses, rowAt[r] + from, ArrayKernel.ceil(row.to) - from);
      }
    }
    for (int branch = pulls.length - 1; pulls.length > 1 && branch >= 0; branch--) {
      for (int k = 0; k < count; k++) {
        pulls[branch].masses[k] = masses[k] * pulls[branch].weights[k];
      }
    }
  }

  @Override
  Tally tally(Slopes slopes) {
    return new GeneralTally(this, slopes);
  }

  double logVariance(int level, double offset) {
    return logSigma2 + grid.levels[level] + offset;
  }

  private static boolean hasShares(Grid grid, Laws laws) {
    ObservationLaw law = laws.observation();
    return law.branches() > 1
        || Arrays.stream(grid.first.states)
            .anyMatch(h -> law.leverageShare(0, laws.sigma2() * Math.exp(h)) != 1);
  }

  /** Lists the levels that the window needs, and tabulates the law at any that are new. */
  private void pack(Masses window, double offset) {
    Arrays.fill(lineFrom, Integer.MAX_VALUE);
    Arrays.fill(lineTo, 0);
    for (int r = window.from, line = r % grid.lines;
        r < window.to;
        r++, line = line + 1 == grid.lines ? 0 : line + 1) {
      Run row = window.rows[r];
      if (!row.isEmpty()) {
        lineFrom[line] = Math.min(lineFrom[line], grid.rowLevels[r] + ArrayKernel.floor(row.from));
        lineTo[line] = Math.max(lineTo[line], grid.rowLevels[r] + ArrayKernel.ceil(row.to));
      }
    }
    if (offset == packedOffset
        && Arrays.equals(lineFrom, packedFrom)
        && Arrays.equals(lineTo, packedTo)) {
      return;
    }
    packedOffset = offset;
    System.arraycopy(lineFrom, 0, packedFrom, 0, grid.lines);
    System.arraycopy(lineTo, 0, packedTo, 0, grid.lines);
    int used = 0;
    for (int line = 0; line < grid.lines; line++) {
      int start = used;
      for (int level = lineFrom[line]; level < lineTo[line]; level++) {
        levels[used++] = level;
        if (offsets[level] != offset) {
          tabulate(level, offset);
        }
      }
      for (int r = line; used > start && r < grid.rows; r += grid.lines) {
        rowAt[r] = start + grid.rowLevels[r] - lineFrom[line];
      }
    }
    count = ArrayKernel.ceil(used);
    Arrays.fill(levels, used, count, levels[0]);
  }

  private void tabulate(int level, double offset) {
    ObservationLaw law = laws.observation();
    double variance = variance(level, offset);
    offsets[level] = offset;
    for (int branch = 0; branch < pulls.length; branch++) {
      double inverse = 1 / law.scale(branch, variance);
      shifts[branch][level] = law.shift(branch, variance);
      inverseScales[branch][level] = inverse;
      if (hasShares) {
        shares[branch][level] = law.leverageShare(branch, variance);
        steepness[branch][level] = Pull.steepness(correlation * shares[branch][level]);
      }
      heights[branch][level] = law.probability(branch, variance) * inverse * sigma;
    }
  }

  /** Returns s² at a level, with one exponential for each level and one for each offset. */
  double variance(int level, double offset) {
    if (offset != lastOffset) {
      lastOffset = offset;
      offsetFactor = Math.exp(offset);
    }
    return variances[level] * offsetFactor;
  }

  private void score(int branch) {
    Pull pull = pulls[branch];
    double[] shock = shocks[branch];
    if (normalScores == null) {
      System.arraycopy(shock, 0, pull.scores, 0, count);
    } else {
      for (int k = 0; k < count; k++) {
        pull.scores[k] = normalScores.score(shock[k]);
      }
    }
    for (int k = 0; hasShares && k < count; k++) {
      pull.shares[k] = shares[branch][levels[k]];
      pull.steepness[k] = steepness[branch][levels[k]];
      pull.scores[k] *= pull.shares[k];
    }
  }

  /** Turns the density of each branch into the total, and each one's share of it. */
  private void mixBranches() {
    for (int k = 0; k < count; k++) {
      double gain = 0;
      for (Pull pull : pulls) {
        gain += pull.weights[k];
      }
      gains[k] = gain;
      double inverse = 1 / (gain + Double.MIN_NORMAL);
      for (Pull pull : pulls) {
        pull.weights[k] *= inverse;
      }
    }
  }
}
