package org.nsvt.core.internal.simd;

import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;

/** The parts of a copula's rows that one step uses: whole blocks, one span for each source node. */
public final class Spans {
  /**
   * One row of a transition, over whole blocks.
   *
   * @param first its first node
   * @param scores the normal score w of each node
   * @param logRatios the log of each probability over exp(−w²/2)
   * @param tallies the derivative of the log-likelihood in each log ratio, then in each score
   */
  public record Row(int first, double[] scores, double[] logRatios, double[] tallies) {}

  /** The number of spans. */
  public int count;

  final Row[] rows;
  final int[] from;
  final int[] to;
  final double[] means;
  final double[] precisions;
  final double[] masses;

  /** For each span, blocks of partial sums of the moments of order 0, 1 and 2. */
  final double[] moments;

  /** The probabilities of all the spans, one after another. */
  double[] entries = new double[0];

  double[] scratch = new double[0];
  int length;

  /** Makes room for this many spans. */
  public Spans(int capacity) {
    this.rows = new Row[capacity];
    this.from = new int[capacity];
    this.to = new int[capacity];
    this.means = new double[capacity];
    this.precisions = new double[capacity];
    this.masses = new double[capacity];
    this.moments = new double[3 * BLOCK * capacity];
  }

  /** Forgets the spans. */
  public void clear() {
    count = 0;
    length = 0;
  }

  /** Adds places [first, end) of a row, given the mean and inverse variance of w and a weight. */
  public void add(Row row, int first, int end, double mean, double precision, double mass) {
    rows[count] = row;
    from[count] = first;
    to[count] = end;
    means[count] = mean;
    precisions[count] = precision;
    masses[count++] = mass;
    length += end - first;
    if (entries.length < length) {
      entries = new double[2 * length];
      scratch = new double[entries.length];
    }
  }

  /** Returns a moment of w about its mean, as the last gather left it. */
  public double moment(int span, int order) {
    return ArrayKernel.total(moments, BLOCK * (3 * span + order));
  }
}
