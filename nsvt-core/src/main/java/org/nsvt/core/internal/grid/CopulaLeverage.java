package org.nsvt.core.internal.grid;

import org.jspecify.annotations.Nullable;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Pull;
import org.nsvt.core.internal.simd.Run;
import org.nsvt.core.internal.simd.Spans;

/**
 * Copula leverage on any continuous transition: given the shock's normal score g, the normal score
 * w of the next state is normal with mean λg and variance 1 − λ².
 */
final class CopulaLeverage implements Transition {
  private static final double MAX_CUT = 680;

  private final Axis axis;
  private final double correlation;
  private final Resolution resolution;
  private final boolean checked;
  private final TransitionRows moves;
  private final CopulaRows table;
  private final Spans.@Nullable Row[] rows;
  private final Spans spans;

  /** For each span, its source node. */
  private final int[] sources;

  private final double reach;
  private int firstReached;
  private int endReached;

  CopulaLeverage(Axis axis, double correlation, Resolution resolution, boolean checked) {
    this.axis = axis;
    this.correlation = correlation;
    this.resolution = resolution;
    this.checked = checked;
    // The shock moves w by about as far as the filter's window lets g go.
    this.moves =
        new TransitionRows(
            axis, axis.law, Math.min(MAX_CUT, resolution.bandCut() + resolution.depth()));
    this.table = new CopulaRows(axis);
    this.rows = new Spans.Row[axis.size];
    this.spans = new Spans(axis.size);
    this.sources = new int[axis.size];
    this.reach = Math.sqrt(2 * resolution.bandCut());
  }

  @Override
  public void predict(Masses filtered, Evidence seen, Masses predicted) {
    predicted.openRows(filtered.from, filtered.to);
    for (int r = filtered.from; r < filtered.to; r++) {
      Run out = predicted.rows[r];
      out.clear();
      for (Pull pull : seen.pulls) {
        plan(filtered.rows[r], filtered.scale, seen.rowAt[r], pull, 0, axis.size);
        Kernels.COPULA.scatter(spans, out);
        out.extend(firstReached, endReached);
      }
    }
  }

  @Override
  public void retrodict(Masses ratios, Masses filtered, Evidence seen, Masses weights) {
    weights.openRows(filtered.from, filtered.to);
    for (int r = filtered.from; r < filtered.to; r++) {
      Run in = filtered.rows[r];
      Run out = weights.rows[r];
      out.clear();
      for (Pull pull : seen.pulls) {
        plan(in, filtered.scale, seen.rowAt[r], pull, ratios.rows[r].from, ratios.rows[r].to);
        Kernels.COPULA.gather(spans, ratios.rows[r]);
        for (int span = 0; span < spans.count; span++) {
          int level = seen.rowAt[r] + sources[span];
          double height = pull.weights[level] * pull.steepness[level];
          double precision = pull.steepness[level] * pull.steepness[level];
          double mass = in.get(sources[span]) * filtered.scale * height;
          double total = spans.moment(span, 0);
          out.values[out.at + sources[span]] += height * total;
          pull.masses[level] += mass * total;
          pull.meanSlopes[level] += mass * precision * spans.moment(span, 1);
          pull.widthSlopes[level] += mass * (precision * spans.moment(span, 2) - total);
        }
      }
      out.extend(in.from, in.to);
    }
  }

  /** Covers the transition itself. The evidence tallies the derivative in the correlation. */
  @Override
  public double difference(Laws nearby) {
    double sum = 0;
    for (int i = 0; i < axis.size; i++) {
      Spans.Row row = rows[i];
      sum += row == null ? 0 : table.difference(i, moves.row(i), row, nearby.first());
    }
    return sum;
  }

  /** Works out the spans that take a row to the nodes from {@code first} to {@code end}. */
  private void plan(Run in, double scale, int levelAt, Pull pull, int first, int end) {
    spans.clear();
    firstReached = Integer.MAX_VALUE;
    endReached = Integer.MIN_VALUE;
    for (int i = in.from; i < in.to && first < end; i++) {
      double steep = pull.steepness[levelAt + i];
      Spans.Row row = row(i);
      double[] scores = row.scores();
      double mean = correlation * pull.factor * pull.scores[levelAt + i];
      double mass = in.get(i) * scale * pull.weights[levelAt + i];
      if (checked
          && mass > resolution.tolerance()
          && (mean < scores[0] || mean > scores[scores.length - 1])) {
        throw leak(i, mean > scores[0]);
      }
      int from = Math.max(0, ArrayKernel.floor(first) - row.first());
      int to = Math.min(scores.length, ArrayKernel.ceil(end) - row.first());
      while (from < to && (mean - scores[from + ArrayKernel.BLOCK - 1]) * steep > reach) {
        from += ArrayKernel.BLOCK;
      }
      while (from < to && (scores[to - ArrayKernel.BLOCK] - mean) * steep > reach) {
        to -= ArrayKernel.BLOCK;
      }
      if (from < to) {
        sources[spans.count] = i;
        spans.add(row, from, to, mean, steep * steep, mass * steep);
        firstReached = Math.min(firstReached, row.first() + from);
        endReached = Math.max(endReached, row.first() + to);
      }
    }
    Kernels.COPULA.prepare(spans);
  }

  private Spans.Row row(int i) {
    Spans.Row row = rows[i];
    if (row == null) {
      TransitionRows.Row move = moves.row(i);
      if (checked) {
        QuadratureCheck.ofTransition(10 * axis.initial[i] * move.error(), resolution);
      }
      row = table.row(move.first(), move.logs());
      if (checked) {
        QuadratureCheck.ofCopulaRow(row, axis.initial[i], correlation, resolution);
      }
      rows[i] = row;
    }
    return row;
  }

  private Unresolved leak(int i, boolean upwards) {
    TransitionRows.Row move = moves.row(i);
    boolean atEnd = upwards ? move.end() == axis.size : move.first() == 0;
    return new Unresolved(
        "leverage throws the next variance out of range",
        atEnd ? axis.extended(resolution, upwards) : resolution.deeper(0));
  }
}
