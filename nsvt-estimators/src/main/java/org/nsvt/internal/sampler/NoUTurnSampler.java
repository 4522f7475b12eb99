package org.nsvt.internal.sampler;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Sampler;
import org.nsvt.core.internal.grid.Chain;

/**
 * Hoffman and Gelman's No-U-Turn sampler. Its cost grows only slowly with the dimension. The
 * target's coordinates have already removed most correlation, so it adapts a scale for each.
 */
public final class NoUTurnSampler implements Sampler {
  private static final int STEP_ITERATIONS = 100;
  private static final int SCALE_ITERATIONS = 200;

  /** The mean acceptance that the step length aims at. */
  private static final double ACCEPTANCE = 0.85;

  /** The draws that the target's own unit scale counts for. */
  private static final double PRIOR_DRAWS = 50;

  /** Creates the sampler. */
  public NoUTurnSampler() {}

  @Override
  public String description() {
    return "the No-U-Turn sampler, which follows the gradient; for many regressors";
  }

  /** Returns one row: the length of a leapfrog step in each coordinate. */
  @Override
  public double[][] warmUp(Target target, RandomStream random) {
    double[] scales = new double[target.dimension()];
    Arrays.fill(scales, 1);
    HamiltonianChain chain = new HamiltonianChain(target, scales, target.peaks().get(0), random);
    adaptStep(chain, scales);
    double[][] draws = new double[SCALE_ITERATIONS][scales.length];
    for (double[] draw : draws) {
      chain.next(draw);
    }
    for (int i = 0; i < scales.length; i++) {
      int coordinate = i;
      double variance =
          StatUtils.variance(Arrays.stream(draws).mapToDouble(draw -> draw[coordinate]).toArray());
      scales[i] = Math.sqrt((draws.length * variance + PRIOR_DRAWS) / (draws.length + PRIOR_DRAWS));
    }
    return new double[][] {adaptStep(chain, scales)};
  }

  @Override
  public Chain start(Target target, double[][] tuning, double[] from, RandomStream random) {
    return new HamiltonianChain(target, tuning[0], from, random);
  }

  /** Finds the multiple of the scales to step by, with their dual averaging and its constants. */
  private static double[] adaptStep(HamiltonianChain chain, double[] scales) {
    double[] point = new double[scales.length];
    double logStep = Math.log(0.5);
    double logAverage = 0;
    double shortfall = 0;
    for (int m = 1; m <= STEP_ITERATIONS; m++) {
      chain.stepBy(times(scales, Math.exp(logStep)));
      chain.next(point);
      shortfall += (ACCEPTANCE - chain.acceptance() - shortfall) / (m + 10);
      logStep = -Math.sqrt(m) / 0.05 * shortfall;
      logAverage += Math.pow(m, -0.75) * (logStep - logAverage);
    }
    double[] steps = times(scales, Math.exp(logAverage));
    chain.stepBy(steps);
    return steps;
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}
