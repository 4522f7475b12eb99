package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.nsvt.api.LatentLaw;
import org.nsvt.core.internal.Lagrange;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Spans;
import org.nsvt.special.internal.ArrayMath;

/**
 * The normal score w = Φ⁻¹(P(next state ≤ h′ given h)) of every move, with both tails to relative
 * accuracy. Under leverage the nodes are closer than the transition is wide, so its log density is
 * interpolated between them, and the law is asked for nothing more than a fixed transition needs.
 */
final class CopulaRows {
  private static final int STENCIL = 8;
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6, 0, 1);
  private static final int POINTS = RULE.getNumberOfPoints();

  /** By cell of the stencil, point of the rule and node: the weight of Lagrange's polynomial. */
  private static final double[][][] INTERPOLATION = interpolation();

  /** The log ratio of a node beyond the row. */
  private static final double NEVER = -1e6;

  private final Axis axis;
  private final double[] logWeights;

  CopulaRows(Axis axis) {
    this.axis = axis;
    this.logWeights = Arrays.stream(axis.weights).map(Math::log).toArray();
  }

  /** Returns the row whose log densities, from node {@code first} on, are these. */
  Spans.Row row(int first, double[] logDensities) {
    int length = logDensities.length;
    int start = ArrayKernel.floor(first);
    double[] scores = new double[ArrayKernel.ceil(first + length) - start];
    double[] logRatios = new double[scores.length];
    Arrays.fill(logRatios, NEVER);
    if (length >= STENCIL) {
      double[] logs = new double[length];
      Arrays.setAll(logs, k -> logDensities[k] + logWeights[first + k]);
      fill(logs, scores, logRatios, first - start);
    }
    return new Spans.Row(start, scores, logRatios, new double[2 * scores.length]);
  }

  /** Returns the change in a row's tallied log probability under a nearby law. */
  double difference(int from, TransitionRows.Row moves, Spans.Row row, LatentLaw nearby) {
    int width = row.scores().length;
    if (ArrayMath.sum(row.tallies(), width) < 1000 * ArrayKernel.NEGLIGIBLE) {
      return 0;
    }
    double[] logs = new double[moves.logs().length];
    Arrays.setAll(logs, k -> axis.logTransition(nearby, from, moves.first() + k));
    Spans.Row other = row(moves.first(), logs);
    double sum = 0;
    for (int k = 0; k < width; k++) {
      sum +=
          row.tallies()[k] * (other.logRatios()[k] - row.logRatios()[k])
              + row.tallies()[width + k] * (other.scores()[k] - row.scores()[k]);
    }
    return sum;
  }

  private static void fill(double[] logs, double[] scores, double[] logRatios, int at) {
    int last = logs.length - 1;
    double top = Arrays.stream(logs).max().orElseThrow();
    double[] cells = cellMasses(logs, top);
    double[] above = new double[logs.length];
    above[last] = beyond(logs[last] - top, logs[last - 1] - top);
    for (int k = last - 1; k >= 0; k--) {
      above[k] = above[k + 1] + cells[k];
    }
    double below = beyond(logs[0] - top, logs[1] - top);
    double total = below + above[0];
    double logTotal = top + Math.log(total);
    for (int k = 0; k <= last; k++) {
      double score = StandardNormal.quantile(Math.min(below, above[k]) / total);
      scores[at + k] = below < above[k] ? score : -score;
      logRatios[at + k] = logs[k] - logTotal + 0.5 * score * score;
      below += k < last ? cells[k] : 0;
    }
    Arrays.fill(scores, 0, at, scores[at]);
    Arrays.fill(scores, at + last, scores.length, scores[at + last]);
  }

  /** Returns the mass between each node and the next, over exp(top). */
  private static double[] cellMasses(double[] logs, double top) {
    int count = logs.length - 1;
    double[] values = new double[count * POINTS];
    for (int cell = 0; cell < count; cell++) {
      int start = Math.max(0, Math.min(logs.length - STENCIL, cell + 1 - STENCIL / 2));
      for (int point = 0; point < POINTS; point++) {
        double[] weights = INTERPOLATION[cell - start][point];
        double sum = -top;
        for (int k = 0; k < STENCIL; k++) {
          sum += weights[k] * logs[start + k];
        }
        values[cell * POINTS + point] = sum;
      }
    }
    ArrayKernel.exp(values, 0);
    double[] cells = new double[count];
    for (int k = 0; k < values.length; k++) {
      cells[k / POINTS] += RULE.getWeight(k % POINTS) * values[k];
    }
    return cells;
  }

  /** Returns the integral of the exponential that continues a row past its end. */
  private static double beyond(double last, double before) {
    return Math.exp(last) / Math.max(0.01, before - last);
  }

  private static double[][][] interpolation() {
    double[] nodes = IntStream.range(0, STENCIL).asDoubleStream().toArray();
    double[][][] weights = new double[STENCIL - 1][POINTS][];
    for (int cell = 0; cell < weights.length; cell++) {
      for (int point = 0; point < POINTS; point++) {
        weights[cell][point] = Lagrange.weights(nodes, 0, STENCIL, cell + RULE.getPoint(point));
      }
    }
    return weights;
  }
}
