package org.nsvt.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Fixtures;
import org.nsvt.SvModel;
import org.nsvt.api.Components;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.Noise;
import org.nsvt.api.Series;
import org.nsvt.core.PairDensity;
import org.nsvt.core.internal.InverseGammaProcess;
import org.nsvt.core.internal.NormalNoise;
import org.nsvt.core.internal.PairScheme;
import org.nsvt.special.Evaluators;

/** The closed forms and the grid are separate computations, so each checks the other. */
class LikelihoodIdentitiesTest {
  private static final Model STUDENT = Model.of(new InverseGammaProcess(), new NormalNoise());
  private static final LikelihoodBuilder PAIRWISE = new PairwiseBuilder(Evaluators.tuned());
  private static final SvModel SOURCE = Fixtures.student("x=0.5 sigma2=1 nu=4 rho=0.9");

  @Property(seed = "1", tries = 40)
  void theExactLikelihoodOfTwoValuesIsThePairDensity(
      @ForAll @DoubleRange(min = -30, max = 30) double y1,
      @ForAll @DoubleRange(min = -3, max = 3) double y2,
      @ForAll @DoubleRange(min = 0.7, max = 40) double nu,
      @ForAll @DoubleRange(min = 0.01, max = 0.999) @Scale(3) double rho) {
    double exact =
        new ExactBuilder()
            .bind(STUDENT, Series.of(y1, y2), 0, 1)
            .refinedValue(new double[] {0.8, nu, rho});
    assertThat(exact).isCloseTo(PairDensity.of(0.8, nu, rho).logDensity(y1, y2, 1), within(1e-7));
  }

  @Property(seed = "2", tries = 15)
  void withoutDependenceTheExactLikelihoodIsTheMarginalOne(
      @ForAll @DoubleRange(min = 0.7, max = 40) double nu) {
    Series data = Fixtures.sample(SOURCE, 100, 1);
    double[] theta = {0.4, 1.2, nu, 1e-12};
    assertThat(new ExactBuilder().bind(STUDENT, data, 0, 1).refinedValue(theta))
        .isCloseTo(new MarginalBuilder().bind(STUDENT, data, 0, 1).value(theta), within(1e-6));
  }

  @Property(seed = "3", tries = 20)
  void quadratureEqualsTheClosedForms(
      @ForAll @IntRange(max = 4) int order,
      @ForAll @DoubleRange(min = 1, max = 30) double nu,
      @ForAll @DoubleRange(min = 0.05, max = 0.99) double rho) {
    Series data = Fixtures.sample(SOURCE, 60, 2);
    double[] theta = {0.4, 1.2, nu, rho};
    Likelihood closed =
        (order == 0 ? new MarginalBuilder() : PAIRWISE).bind(STUDENT, data, order, 1);
    Likelihood grid = GridLikelihood.composite(STUDENT, data, new PairScheme(order));
    double[] expected = new double[4];
    double[] actual = new double[4];
    assertThat(grid.refinedValue(theta))
        .isCloseTo(closed.valueAndGradient(theta, expected), within(1e-5));
    grid.valueAndGradient(theta, actual);
    assertThat(actual).containsExactly(expected, within(1e-3 / (1 - rho)));
  }

  @ParameterizedTest
  @CsvSource({"2,1", "9,3", "511,1", "513,2", "4081,1", "4082,1", "4200,7", "8200,5"})
  void blocksAndChunksSumThePlainDensity(int n, int order) {
    Series data = Fixtures.sample(SOURCE, n, 3);
    PairDensity density = PairDensity.of(1.2, 5.3, 0.97);
    double[] residuals = new Regression(data).residuals(new double[] {0.4});
    double expected = 0;
    for (int t = order; t < n; t++) {
      for (int lag = 1; lag <= order; lag++) {
        expected += density.logDensity(residuals[t], residuals[t - lag], lag);
      }
    }
    assertThat(
            PAIRWISE.bind(STUDENT, data, order, 1).value(new double[] {0.4, 1.2, 5.3, 0.97})
                / expected)
        .isCloseTo(1, within(1e-13));
  }

  @Property(seed = "4", tries = 10)
  void theTunedAndSeriesEvaluatorsGiveOneLikelihood(
      @ForAll @IntRange(min = 3, max = 1_100) int n,
      @ForAll @DoubleRange(min = 1, max = 30) double nu) {
    Series data = Fixtures.sample(SOURCE, n, 4);
    double[] theta = {0.4, 1.2, nu, 0.9};
    double[] tuned = new double[4];
    double[] series = new double[4];
    assertThat(PAIRWISE.bind(STUDENT, data, 2, 1).valueAndGradient(theta, tuned))
        .isCloseTo(
            new PairwiseBuilder(Evaluators.series())
                .bind(STUDENT, data, 2, 1)
                .valueAndGradient(theta, series),
            within(1e-9));
    assertThat(tuned).containsExactly(series, within(1e-7));
  }

  @Test
  void theThreadCountChangesNoBit() {
    Series data = Fixtures.sample(SOURCE, 60_000, 5);
    double[] theta = {0.4, 1.2, 5.3, 0.97};
    double[] expected = new double[4];
    double value = PAIRWISE.bind(STUDENT, data, 3, 1).valueAndGradient(theta, expected);
    for (int threads = 2; threads <= 3; threads++) {
      double[] gradient = new double[4];
      assertThat(PAIRWISE.bind(STUDENT, data, 3, threads).valueAndGradient(theta, gradient))
          .isEqualTo(value);
      assertThat(gradient).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pairwise,4200,inverse-gamma,normal,x=0.4 sigma2=1.2 nu=4 rho=0.95",
    "marginal,4200,inverse-gamma,normal,x=0.4 sigma2=1.2 nu=4 rho=0.95",
    "pairwise,150,log-normal,t,x=0.4 sigma2=1.2 rho=-0.5 sigmaEta=0.6 df=6",
    "marginal,150,gamma,skew-normal,x=0.4 sigma2=1.2 nu=4 rho=0.5 skew=2",
    "exact,150,inverse-gamma,skew-normal,x=0.4 sigma2=1.2 nu=4 rho=0.95 skew=-1",
    "exact,150,gamma,normal,x=0.4 sigma2=1.2 nu=3 rho=0.9",
    "exact,150,log-normal,t,x=0.4 sigma2=1.2 rho=0.9 sigmaEta=0.3 leverage=-0.6 df=6"
  })
  void gradientsMatchDifferencesAndScoresSumToThem(
      String builder, int n, String latent, String noise, String values) {
    Components components = Fixtures.NSVT.components();
    LatentProcess process = components.get(LatentProcess.class, latent);
    Model model =
        Model.of(
            values.contains("leverage") ? process.withLeverage().orElseThrow() : process,
            components.get(Noise.class, noise));
    Likelihood likelihood =
        components
            .get(LikelihoodBuilder.class, builder)
            .bind(model, Fixtures.sample(SOURCE, n, 6), 3, 1);
    double[] theta =
        Fixtures.model(latent, noise, values).values().values().stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    double[] gradient = new double[theta.length];
    likelihood.valueAndGradient(theta, gradient);
    double[][] scores = likelihood.scores(theta);
    for (int k = 0; k < theta.length; k++) {
      double[] plus = theta.clone();
      double[] minus = theta.clone();
      plus[k] += 1e-4;
      minus[k] -= 1e-4;
      double expected = (likelihood.refinedValue(plus) - likelihood.refinedValue(minus)) / 2e-4;
      assertThat(gradient[k])
          .as("element %d", k)
          .isCloseTo(expected, within(1e-4 * Math.max(10, Math.abs(expected))));
      assertThat(Arrays.stream(scores[k]).sum())
          .as("scores %d", k)
          .isCloseTo(expected, within(1e-3 * Math.max(10, Math.abs(expected))));
    }
  }
}
