package org.nsvt.core.internal.simd;

import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;

import java.util.Arrays;

/**
 * The Gaussian bells over which the nodes of one row spread their mass, counted in nodes. A task is
 * some lanes of one block, with the range of moves that their bells cover.
 */
public final class Bells {
  /** How far a bell may write beyond either end of its row. */
  public static final int MARGIN = 2 * BLOCK;

  /** For lanes [from, to), the block of ones and zeros at BLOCK·(from·(BLOCK + 1) + to). */
  static final double[] MASKS = masks();

  /** The mean move from each node when the shock is 0. */
  public final double[] drifts;

  /** The derivative of the log-likelihood in each of them. */
  public final double[] driftSlopes;

  /** By level, the inverse variance of the bell. */
  public final double[] precisions;

  /** By level, its height. */
  public final double[] heights;

  /** The standard deviation of a move with no shock seen. */
  public final double spread;

  /** The move per unit of a pull's score. */
  public double response;

  /** The level of node 0. */
  public int levelAt;

  /** The number of tasks. */
  public int tasks;

  final int[] block;
  final int[] mask;
  final int[] middle;
  final int[] down;
  final int[] up;

  /**
   * For each task, blocks of: the bell at the middle move, and its ratios upwards and downwards.
   */
  final double[] factors;

  final double[] scratch;

  /** For each task, the distance from the middle move to each mean. */
  final double[] distances;

  /**
   * For two tasks in turn, a block for each move between blocks of zeros, to load shifted blocks
   * from.
   */
  final double[][] diagonals;

  /** Blocks of the moments of order 0, 1 and 2 of the task in hand. */
  final double[] moments = new double[3 * BLOCK];

  /** Makes room for a row of these drifts, and for tasks of up to {@code moves} moves. */
  public Bells(double[] drifts, double spread, int levels, int moves) {
    int nodes = drifts.length;
    this.drifts = drifts;
    this.spread = spread;
    this.driftSlopes = new double[nodes];
    this.precisions = new double[levels];
    this.heights = new double[levels];
    this.block = new int[nodes];
    this.mask = new int[nodes];
    this.middle = new int[nodes];
    this.down = new int[nodes];
    this.up = new int[nodes];
    this.factors = new double[3 * BLOCK * nodes];
    this.scratch = new double[factors.length];
    this.distances = new double[BLOCK * nodes];
    this.diagonals = new double[2][2 * BLOCK * (moves + 1)];
  }

  /** Adds a task for nodes [from, to) of one block, with moves from least to most. */
  public void add(int from, int to, int least, int centre, int most) {
    int start = ArrayKernel.floor(from);
    block[tasks] = start;
    mask[tasks] = BLOCK * ((from - start) * (BLOCK + 1) + to - start);
    middle[tasks] = centre;
    down[tasks] = centre - least;
    up[tasks++] = most - centre;
  }

  private static double[] masks() {
    double[] masks = new double[BLOCK * (BLOCK + 1) * BLOCK];
    for (int from = 0; from < BLOCK; from++) {
      for (int to = from; to <= BLOCK; to++) {
        int at = BLOCK * (from * (BLOCK + 1) + to);
        Arrays.fill(masks, at + from, at + to, 1);
      }
    }
    return masks;
  }
}
