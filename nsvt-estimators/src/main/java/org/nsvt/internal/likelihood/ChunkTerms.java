package org.nsvt.internal.likelihood;

/** The closed-form terms of a likelihood over one chunk. Both methods fill in its slopes. */
interface ChunkTerms {
  /** Moves to new parameters of the latent process. */
  void bind(double[] latentValues);

  /** Returns the sum of the terms, and adds its derivatives in the latent parameters. */
  double accumulate(Chunk chunk, double[] latentGradient);

  /** Adds each observation's share of those derivatives, at its place in the whole series. */
  void addScores(Chunk chunk, double[][] latentScores);

  /**
   * Adds {@code factor} times the first {@code count} values to {@code target} from {@code offset}.
   */
  static void add(double[] values, int count, double factor, double[] target, int offset) {
    for (int i = 0; i < count; i++) {
      target[offset + i] += factor * values[i];
    }
  }
}
