package org.nsvt.internal.likelihood;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.ClosedFormEm;
import org.nsvt.api.ClosedFormPairs;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.PairBlock;
import org.nsvt.api.PairKernel;

/** One term for each pair, passed to the kernel in blocks of one lag. */
final class PairTerms implements ChunkTerms {
  private final ClosedFormPairs pairs;
  private final HypergeometricEvaluator evaluator;
  private final PairBlock block = new PairBlock();
  private @Nullable PairKernel kernel;

  /** Evaluates the block, whose first later member is at {@code start} in the chunk. */
  @FunctionalInterface
  private interface BlockWork {
    double apply(PairKernel kernel, int lag, int start, int count);
  }

  PairTerms(ClosedFormPairs pairs, HypergeometricEvaluator evaluator) {
    this.pairs = pairs;
    this.evaluator = evaluator;
  }

  @Override
  public void bind(double[] latentValues) {
    kernel = pairs.bindPairs(latentValues, evaluator);
  }

  @Override
  public double accumulate(Chunk chunk, double[] latentGradient) {
    return forEachBlock(
        chunk, (bound, lag, start, count) -> bound.accumulate(lag, block, count, latentGradient));
  }

  /** Each member of a pair takes half of its derivative. */
  @Override
  public void addScores(Chunk chunk, double[][] latentScores) {
    double[][] slopes = new double[latentScores.length][PairBlock.CAPACITY];
    forEachBlock(
        chunk,
        (bound, lag, start, count) -> {
          bound.scores(lag, block, count, slopes);
          for (int k = 0; k < slopes.length; k++) {
            ChunkTerms.add(slopes[k], count, 0.5, latentScores[k], chunk.from + start);
            ChunkTerms.add(slopes[k], count, 0.5, latentScores[k], chunk.from + start - lag);
          }
          return 0;
        });
  }

  /** Fills in the chunk's slopes, and shows each block to the E-step. */
  void expect(Chunk chunk, ClosedFormEm.Step step, int latentCount) {
    double[] unused = new double[latentCount];
    forEachBlock(
        chunk,
        (bound, lag, start, count) -> {
          bound.accumulate(lag, block, count, unused);
          step.add(lag, block, count);
          return 0;
        });
  }

  private double forEachBlock(Chunk chunk, BlockWork work) {
    PairKernel bound = Objects.requireNonNull(kernel, "bind comes first");
    Arrays.fill(chunk.slopes, 0, chunk.count, 0);
    double sum = 0;
    for (int start = chunk.order; start < chunk.count; start += PairBlock.CAPACITY) {
      int count = Math.min(PairBlock.CAPACITY, chunk.count - start);
      System.arraycopy(chunk.squares, start, block.later(), 0, count);
      for (int lag = 1; lag <= chunk.order; lag++) {
        System.arraycopy(chunk.squares, start - lag, block.earlier(), 0, count);
        sum += work.apply(bound, lag, start, count);
        addSlopes(block.laterSlope(), count, chunk.slopes, start);
        addSlopes(block.earlierSlope(), count, chunk.slopes, start - lag);
      }
    }
    return sum;
  }

  /** The JIT vectorises only loops whose arrays share an index, hence the two copies. */
  private void addSlopes(double[] values, int count, double[] target, int offset) {
    double[] scratch = block.earlier();
    System.arraycopy(target, offset, scratch, 0, count);
    for (int i = 0; i < count; i++) {
      scratch[i] += values[i];
    }
    System.arraycopy(scratch, 0, target, offset, count);
  }
}
