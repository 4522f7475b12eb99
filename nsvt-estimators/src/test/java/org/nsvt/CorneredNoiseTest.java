package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.nsvt.api.Components;
import org.nsvt.api.EmOptions;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Model;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.internal.estimation.FitProblem;
import org.nsvt.internal.likelihood.ExactBuilder;
import org.nsvt.internal.optimizer.QuasiNewton;

/** Laplace shocks have a corner at 0, where the maximum puts one residual exactly. */
class CorneredNoiseTest {
  private static final double RATE = Math.sqrt(2);

  private static final class Laplace implements Noise, NoiseLaw {
    @Override
    public String description() {
      return "Laplace";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of();
    }

    @Override
    public NoiseLaw bind(double[] values) {
      return this;
    }

    @Override
    public double logDensity(double x) {
      return Math.log(RATE / 2) - RATE * Math.abs(x);
    }

    @Override
    public double cdf(double x) {
      return x < 0 ? Math.exp(RATE * x) / 2 : 1 - cdf(-x - Double.MIN_VALUE);
    }

    @Override
    public double partialMean(double x) {
      return -(Math.abs(x) + 1 / RATE) * Math.exp(-RATE * Math.abs(x)) / 2;
    }

    @Override
    public double sample(RandomStream random) {
      return (random.gamma(1) - random.gamma(1)) / RATE;
    }
  }

  /** With constant variance the estimate is the median, whose standard error is 1/(rate·√n). */
  @Test
  void theErrorOfTheMeanIsThatOfAMedian() {
    int n = 2_001;
    Laplace laplace = new Laplace();
    RandomStream random = RandomStreams.of(1, 0);
    double[] y = DoubleStream.generate(() -> laplace.sample(random)).limit(n).toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    Components components = Fixtures.NSVT.components();
    FitProblem.Request request =
        new FitProblem.Request(
            components,
            Model.of(components.get(LatentProcess.class, "log-normal"), laplace),
            Series.of(y).withRegressors(List.of("intercept"), ones),
            Map.of(1, 1.0, 2, 0.0, 3, 0.01),
            0,
            new QuasiNewton(),
            100,
            EmOptions.DEFAULT,
            1);
    FitProblem problem = new FitProblem(request, new ExactBuilder());
    double[] theta = {Arrays.stream(y).sorted().toArray()[n / 2], 1, 0, 0.01};
    double variance =
        problem.curvature(theta, problem.free()).sandwich(problem.bandwidths(theta)).matrix()[0][0];
    assertThat(Math.sqrt(variance * n) * RATE).isBetween(0.7, 1.4);
  }
}
