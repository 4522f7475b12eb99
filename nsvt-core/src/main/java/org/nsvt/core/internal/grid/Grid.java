package org.nsvt.core.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.api.ObservationLaw;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Run;

/**
 * The nodes of a model: one row along the first process for each node of the second, if there is
 * one. An observation depends on a node only through its level, the sum of the two log variances.
 * Levels are listed in lines, and a row is a stretch of one line. Two evenly spaced axes are made
 * commensurate, so that many rows share a line and the observation is worked out once for them all.
 */
final class Grid {
  /** A step over more nodes than this takes milliseconds. */
  private static final int MAX_NODES = 2_000_000;

  private static final int MAX_LINES = 24;

  final Axis first;
  final @Nullable Axis second;
  final int rows;

  /** The nodes in a row, rounded up to whole blocks. */
  final int width;

  final double[] levels;
  final DoubleSummaryStatistics levelRange;

  /** For each row, the level of its node 0. */
  final int[] rowLevels;

  /** Row r lies on line r modulo this. */
  final int lines;

  /** The spacing of the second axis, in units of which the first has {@link #lines}; or else 0. */
  private final int rowStep;

  private Grid(Axis first, @Nullable Axis second, int lines, int rowStep) {
    this.first = first;
    this.second = second;
    this.rows = second == null ? 1 : second.size;
    this.width = ArrayKernel.ceil(first.size);
    if ((long) rows * width > MAX_NODES) {
      throw new NumericalException(
          "the filter's grid would need "
              + first.size
              + " by "
              + rows
              + " nodes: the two processes are too persistent, or have too many states, at these parameters");
    }
    this.rowStep = rowStep;
    this.lines = rowStep > 0 ? Math.min(lines, rows) : rows;
    int lineLength = width + (rows - 1) / this.lines * rowStep;
    this.levels = new double[this.lines * lineLength];
    this.rowLevels = new int[rows];
    Arrays.setAll(rowLevels, r -> r % this.lines * lineLength + r / this.lines * rowStep);
    for (int line = 0; line < this.lines; line++) {
      double base = second == null ? 0 : second.states[line];
      for (int i = 0; i < lineLength; i++) {
        int node = Math.min(i, first.size - 1);
        double beyond = rowStep > 0 ? (i - node) * first.weights[0] : 0;
        levels[line * lineLength + i] = base + first.states[node] + beyond;
      }
    }
    this.levelRange = Arrays.stream(levels).summaryStatistics();
  }

  /** Covers the stationary laws, and the posterior given any one of the extreme observations. */
  static Grid covering(Laws laws, Observations data, Resolution resolution) {
    double sharpness = Sharpness.of(laws);
    OptionalDouble leverage =
        laws.hasLeverage() ? OptionalDouble.of(laws.correlation()) : OptionalDouble.empty();
    NodeSpacing along = spacing(laws.first(), leverage, sharpness, resolution);
    LatentLaw other = laws.second();
    List<DoubleUnaryOperator> extremes = logLikelihoods(laws, data);
    if (other == null) {
      return new Grid(axis(0, laws.first(), along, extremes, resolution), null, 1, 0);
    }
    NodeSpacing across = spacing(other, OptionalDouble.empty(), sharpness, resolution);
    across = across != null && resolution.rough() ? across.sparse(resolution.step()) : across;
    // A continuous process beside another such is not alone in having to explain an outlier.
    List<DoubleUnaryOperator> own = along != null && across != null ? List.of() : extremes;
    Axis first = axis(0, laws.first(), along, own, resolution);
    int lines = 1;
    int rowStep = 0;
    if (along != null && across != null && along.isConstant() && across.isConstant()) {
      double ratio = across.at(0) / along.at(0);
      // Rows that do not overlap would share a line of mostly unused levels.
      if (ratio < first.size) {
        lines = bestLines(ratio);
        rowStep = (int) (lines * ratio);
        across = rowStep > 0 ? across.evenly(along.at(0) * rowStep / lines) : across;
      }
    }
    return new Grid(first, axis(1, other, across, own, resolution), lines, rowStep);
  }

  /** Returns the same nodes for nearby laws. */
  Grid with(Laws nearby) {
    return new Grid(
        first.with(nearby.first()),
        second == null ? null : second.with(Objects.requireNonNull(nearby.second())),
        lines,
        rowStep);
  }

  List<Axis> axes() {
    return second == null ? List.of(first) : List.of(first, second);
  }

  /** Returns the stationary law. */
  Masses stationary() {
    Masses law = new Masses(this);
    law.openRows(0, rows);
    for (int r = 0; r < rows; r++) {
      Run row = law.rows[r];
      row.to = first.size;
      for (int i = 0; i < first.size; i++) {
        row.values[row.at + i] = first.initial[i] * (second == null ? 1 : second.initial[r]);
      }
    }
    return law;
  }

  /** Returns the fewest lines for which the second axis need be at most 12% finer than it asks. */
  private static int bestLines(double ratio) {
    int lines = 1;
    while (lines < MAX_LINES && Math.floor(lines * ratio) < 0.88 * lines * ratio) {
      lines++;
    }
    return lines;
  }

  private static @Nullable NodeSpacing spacing(
      LatentLaw law, OptionalDouble leverage, double sharpness, Resolution resolution) {
    return law instanceof FiniteStateLaw
        ? null
        : NodeSpacing.of(law, leverage, sharpness, resolution.step());
  }

  private static Axis axis(
      int index,
      LatentLaw law,
      @Nullable NodeSpacing spacing,
      List<DoubleUnaryOperator> extremes,
      Resolution resolution) {
    return spacing == null
        ? Axis.finite(index, (FiniteStateLaw) law)
        : Axis.covering(index, law, spacing, extremes, resolution);
  }

  private static List<DoubleUnaryOperator> logLikelihoods(Laws laws, Observations data) {
    ObservationLaw observation = laws.observation();
    List<DoubleUnaryOperator> functions = new ArrayList<>();
    for (int t : data.extremes()) {
      double residual = data.residuals()[t];
      double sigma2 = laws.sigma2() * Math.exp(data.offset(t));
      functions.add(h -> {
        double variance = sigma2 * Math.exp(h);
        double likeliest = Double.NEGATIVE_INFINITY;
        for (int branch = 0; branch < observation.branches(); branch++) {
          double scale = observation.scale(branch, variance);
          double shock = (residual - observation.shift(branch, variance)) / scale;
          double height = observation.probability(branch, variance) / scale;
          likeliest = Math.max(likeliest, laws.noise().logDensity(shock) + Math.log(height));
        }
        return likeliest;
      });
    }
    return functions;
  }
}
