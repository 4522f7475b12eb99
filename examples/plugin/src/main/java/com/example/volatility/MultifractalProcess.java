package com.example.volatility;

import java.util.List;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Parameter;

/**
 * Calvet and Fisher's Markov-switching multifractal. V is a product of multipliers, each m0 or 2 −
 * m0. The fastest is drawn afresh with probability gamma, and each next one b times less often.
 */
final class MultifractalProcess implements LatentProcess {
  private static final int MULTIPLIERS = 6;

  @Override
  public String description() {
    return "Calvet and Fisher's multifractal, with " + MULTIPLIERS + " multipliers";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.between("m0", 1, 2, 1.5),
        Parameter.between("gamma", 0, 1, 0.2).orStartingAt(0.8),
        Parameter.above("b", 1, 2).orStartingAt(5));
  }

  @Override
  public LatentLaw bind(double[] values) {
    double[] flips = new double[MULTIPLIERS];
    for (int k = 0; k < MULTIPLIERS; k++) {
      // Half of the fresh draws change nothing.
      flips[k] = -Math.expm1(Math.log1p(-values[1]) / Math.pow(values[2], k)) / 2;
    }
    return new Law(values[0], flips);
  }

  /** Bit k of a state says whether multiplier k is high. */
  private record Law(double m0, double[] flips) implements FiniteStateLaw {
    @Override
    public int states() {
      return 1 << MULTIPLIERS;
    }

    @Override
    public double logVariance(int state) {
      int high = Integer.bitCount(state);
      return high * Math.log(m0) + (MULTIPLIERS - high) * Math.log(2 - m0);
    }

    @Override
    public double transitionProbability(int from, int to) {
      double probability = 1;
      for (int k = 0; k < MULTIPLIERS; k++) {
        probability *= ((from ^ to) & (1 << k)) == 0 ? 1 - flips[k] : flips[k];
      }
      return probability;
    }
  }
}
