package org.nsvt.internal.likelihood;

import org.nsvt.api.ClosedFormMarginal;
import org.nsvt.special.internal.ArrayMath;

/** One term for each observation. */
final class MarginalTerms implements ChunkTerms {
  private final ClosedFormMarginal marginal;
  private double[] values = new double[0];
  private double[][] parameterSlopes = new double[0][];

  MarginalTerms(ClosedFormMarginal marginal) {
    this.marginal = marginal;
  }

  @Override
  public void bind(double[] latentValues) {
    values = latentValues;
  }

  @Override
  public double accumulate(Chunk chunk, double[] latentGradient) {
    double sum = evaluate(chunk);
    for (int k = 0; k < values.length; k++) {
      latentGradient[k] += ArrayMath.sum(parameterSlopes[k], chunk.count);
    }
    return sum;
  }

  @Override
  public void addScores(Chunk chunk, double[][] latentScores) {
    evaluate(chunk);
    for (int k = 0; k < values.length; k++) {
      ChunkTerms.add(parameterSlopes[k], chunk.count, 1, latentScores[k], chunk.from);
    }
  }

  private double evaluate(Chunk chunk) {
    if (parameterSlopes.length != values.length) {
      parameterSlopes = new double[values.length][chunk.squares.length];
    }
    return marginal.marginalLogDensity(
        values, chunk.squares, chunk.count, chunk.slopes, parameterSlopes);
  }
}
