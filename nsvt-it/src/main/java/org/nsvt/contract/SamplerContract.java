package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsvt.Nsvt;
import org.nsvt.Posterior;
import org.nsvt.api.Components;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Sampler;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.internal.bayes.Mixing;

/**
 * What a {@link Sampler} promises: its draws follow the target's law and mix, they depend on
 * nothing but the random stream, and they keep away from points that have no value.
 */
public abstract class SamplerContract extends ComponentContract<Sampler> {
  private static final int DRAWS = 20_000;

  /** Less than one effective draw in this many is too slow to be checked, or used. */
  private static final int SLOWEST = 100;

  private static final double STANDARD_ERRORS = 4.5;

  /** Checks the sampler of this name. */
  protected SamplerContract(Components components, String name) {
    super(Sampler.class, components, name);
  }

  private record Density(int dimension, ToDoubleFunction<double[]> log) implements Sampler.Target {
    @Override
    public double logDensity(double[] point) {
      return log.applyAsDouble(point);
    }

    @Override
    public double logDensityAndGradient(double[] point, double[] gradient) {
      for (int i = 0; i < dimension; i++) {
        double rise =
            logDensity(Checks.with(point, i, point[i] + 1e-6))
                - logDensity(Checks.with(point, i, point[i] - 1e-6));
        gradient[i] = Double.isFinite(rise) ? rise / 2e-6 : 0;
      }
      return logDensity(point);
    }
  }

  @Test
  void drawsFromASkewedLawInOneDimension() {
    // The log of a standard exponential variable.
    double[][] draws = draws(new Density(1, x -> x[0] - Math.exp(x[0])), DRAWS, 1);
    assertUniform(draws, x -> -Math.expm1(-Math.exp(x[0])));
  }

  @Test
  void drawsFromACorrelatedLawOfAnotherScale() {
    Density density =
        new Density(
            6, x -> IntStream.range(0, 6).mapToDouble(i -> -square(innovation(x, i)) / 2).sum());
    double[][] draws = draws(density, DRAWS, 2);
    for (int i : new int[] {0, 5}) {
      assertUniform(draws, x -> StandardNormal.cdf(innovation(x, i)));
    }
  }

  /** The second coordinate's mean curves with the first, and its spread grows with it. */
  @Test
  void drawsFromABentFunnel() {
    ToDoubleFunction<double[]> score = x -> (x[1] - 0.3 * square(x[0])) * Math.exp(-0.4 * x[0]);
    Density density =
        new Density(2, x -> -(square(x[0]) + square(score.applyAsDouble(x))) / 2 - 0.4 * x[0]);
    double[][] draws = draws(density, DRAWS, 3);
    assertUniform(draws, x -> StandardNormal.cdf(x[0]));
    assertUniform(draws, x -> StandardNormal.cdf(score.applyAsDouble(x)));
  }

  @Test
  void keepsAwayFromPointsWithNoValue() {
    Density density =
        new Density(
            2, x -> x[0] < 1 ? -(square(x[0]) + square(x[1])) / 2 : Double.NEGATIVE_INFINITY);
    double[][] draws = draws(density, DRAWS, 4);
    assertThat(Arrays.stream(draws).mapToDouble(x -> x[0]).max().orElseThrow()).isLessThan(1);
    assertUniform(draws, x -> StandardNormal.cdf(x[0]) / StandardNormal.cdf(1));
  }

  @Test
  void dependsOnlyOnItsStreamAndIsThreadSafe() {
    Density density = new Density(2, x -> -(square(x[0]) + square(x[1])) / 2);
    assertThreadSafe(
        i -> Arrays.stream(draws(density, 20, i)).flatMapToDouble(Arrays::stream).toArray());
    assertThat(draws(density, 20, 1)).isNotEqualTo(draws(density, 20, 2));
  }

  /** With next to no change in the variance, an inverse-gamma prior on it is conjugate. */
  @Test
  void servesAPosterior() {
    double[] returns = {0.3, -1.1, 0.8, 2.0, -0.4, 0.1, -1.6, 0.9, -0.2, 1.3, -0.7, 0.5};
    Posterior posterior =
        Nsvt.of(components)
            .sampling()
            .sampler(name)
            .spec(ModelSpec.DEFAULT.withLatent("log-normal").withIntercept(false))
            .fix("rho", 0)
            .fix("sigmaEta", 1e-3)
            .prior("sigma2=inverse-gamma(3,2)")
            .draws(2_000)
            .sample(Series.of(returns));
    double shape = 3 + returns.length / 2.0;
    double scale = 2 + Arrays.stream(returns).map(SamplerContract::square).sum() / 2;
    double sd = scale / (shape - 1) / Math.sqrt(shape - 2);
    assertThat(posterior.marginal("sigma2").mean())
        .isCloseTo(
            scale / (shape - 1),
            within(STANDARD_ERRORS * sd / Math.sqrt(posterior.marginal("sigma2").ess())));
  }

  private double[][] draws(Density density, int count, long seed) {
    double[][] tuning = component.warmUp(density, RandomStreams.of(seed, 0));
    double[][] given = Arrays.stream(tuning).map(double[]::clone).toArray(double[][]::new);
    RandomStream random = RandomStreams.of(seed, 1);
    Sampler.Chain chain = component.start(density, given, new double[density.dimension], random);
    double[][] draws = new double[count][density.dimension];
    double worst = 0;
    for (double[] draw : draws) {
      worst = Math.max(worst, Math.abs(chain.next(draw) - density.logDensity(draw)));
    }
    assertThat(worst).as("the error in the log density that a step returns").isLessThan(1e-9);
    assertThat(given).as("the tuning, after a chain has run").isEqualTo(tuning);
    return draws;
  }

  /** Checks the middle and both tails of a probability integral transform of the draws. */
  private static void assertUniform(double[][] draws, ToDoubleFunction<double[]> transform) {
    double[] values = Arrays.stream(draws).mapToDouble(transform).toArray();
    for (double level : new double[] {0.02, 0.2, 0.5, 0.8, 0.98}) {
      DoubleUnaryOperator below = value -> value < level ? 1 : 0;
      double[] hits = Arrays.stream(values).map(below).toArray();
      double ess = Mixing.essOfMean(new double[][] {hits});
      assertThat(ess)
          .as("the effective draws at level %s", level)
          .isGreaterThan(DRAWS / (double) SLOWEST);
      assertThat(Arrays.stream(hits).average().orElseThrow())
          .as("the share of the draws below the quantile at %s", level)
          .isCloseTo(level, within(STANDARD_ERRORS * Math.sqrt(level * (1 - level) / ess)));
    }
  }

  private static double innovation(double[] x, int i) {
    return (x[i] - 0.2 - (i == 0 ? 0 : 0.6 * x[i - 1])) / (i % 2 == 0 ? 1.4 : 0.7);
  }

  private static double square(double x) {
    return x * x;
  }
}
