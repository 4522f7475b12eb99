package org.nsvt.api;

/**
 * Working arrays for pairs at one lag. Each has {@link #CAPACITY} elements.
 *
 * @param later the squares e²/σ² of the later member of each pair
 * @param earlier those of the earlier member
 * @param laterSlope receives the derivative of each log density in {@code later}, which is
 *     −E[1/V]/2 given the pair
 * @param earlierSlope receives the same for {@code earlier}
 */
public record PairBlock(
    double[] later, double[] earlier, double[] laterSlope, double[] earlierSlope) {
  /**
   * The most pairs in a block. With its header such an array fills whole cache lines, so arrays
   * that are made together are aligned alike, and ten of them fit the first-level cache. It is not
   * a compile-time constant, so that plugins follow a change.
   */
  public static final int CAPACITY = Integer.parseInt("510");

  /** Creates an empty block. */
  public PairBlock() {
    this(new double[CAPACITY], new double[CAPACITY], new double[CAPACITY], new double[CAPACITY]);
  }
}
