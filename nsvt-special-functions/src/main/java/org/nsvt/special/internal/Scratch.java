package org.nsvt.special.internal;

/**
 * Working arrays for each thread. A binding is often used just once, and filling fresh memory for
 * it would take as long as the binding itself.
 */
final class Scratch {
  /** Values worked on at a time: a few arrays of this length stay in the first-level cache. */
  static final int BLOCK = 1022;

  /** With their headers they fill whole cache lines, so all are aligned alike. */
  private static final ThreadLocal<double[][]> KEPT =
      ThreadLocal.withInitial(() -> new double[5][BLOCK]);

  /** Indices grouped at a time: the groups are long, yet their arrays stay in the cache. */
  static final int CHUNK = 10 * BLOCK;

  private static final ThreadLocal<int[][]> INDICES =
      ThreadLocal.withInitial(() -> new int[2][CHUNK]);

  private static final ThreadLocal<byte[]> SIGNS = ThreadLocal.withInitial(() -> new byte[BLOCK]);

  private Scratch() {}

  /** Returns a block for signs, on the same terms as {@link #blocks}. */
  static byte[] signs() {
    return SIGNS.get();
  }

  /** Returns two arrays for a chunk's indices, on the same terms as {@link #blocks}. */
  static int[][] indices() {
    return INDICES.get();
  }

  /** Returns five blocks with any content, which are the caller's until this thread asks again. */
  static double[][] blocks() {
    return KEPT.get();
  }

  /**
   * Returns where the last block of an array starts; negative if it is empty. Going from last to
   * first lets each block be worked out at the start of the output, and then moved into place.
   */
  static int lastBlock(int count) {
    return Math.floorDiv(count - 1, BLOCK) * BLOCK;
  }
}
