package org.nsvt.core.internal;

import java.util.List;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Parameter;

/** Two regimes: V is 1 or a ratio above it, and a Markov chain switches between them. */
final class RegimeProcess implements LatentProcess {
  @Override
  public String description() {
    return "the variance switches between a low and a high regime";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.above("ratio", 1, 4).orStartingAt(12),
        Parameter.between("stayLow", 0, 1, 0.985).orStartingAt(0.8),
        Parameter.between("stayHigh", 0, 1, 0.97).orStartingAt(0.5));
  }

  @Override
  public LatentLaw bind(double[] values) {
    return new Regimes(values[0], values[1], values[2]);
  }

  private record Regimes(double ratio, double stayLow, double stayHigh) implements FiniteStateLaw {
    @Override
    public int states() {
      return 2;
    }

    @Override
    public double logVariance(int state) {
      return state == 0 ? 0 : Math.log(ratio);
    }

    @Override
    public double transitionProbability(int from, int to) {
      double stay = from == 0 ? stayLow : stayHigh;
      return from == to ? stay : 1 - stay;
    }

    @Override
    public String stateName(int state) {
      return state == 0 ? "low" : "high";
    }
  }
}
