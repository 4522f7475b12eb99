package org.nsvt.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.Fixtures.NSVT;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.SvModel;
import org.nsvt.api.EmOptions;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.PairScheme;
import org.nsvt.special.Evaluators;

/** Variance regressors in the closed forms, against the grid and against rescaled data. */
class VarianceRegressorsTest {
  private static final List<String> NAMES = List.of("event", "wave");
  private static final ModelSpec SPEC = ModelSpec.DEFAULT.withVarianceRegressors(NAMES);
  private static final Model MODEL = Model.of(SPEC, NSVT.components());
  private static final SvModel TRUTH =
      NSVT.model(
          SPEC,
          Map.of(
              "intercept",
              0.3,
              "sigma2",
              1.0,
              "nu",
              5.0,
              "rho",
              0.7,
              "variance.event",
              1.0,
              "variance.wave",
              1.5));

  @Property(seed = "1", tries = 12)
  void theClosedFormsEqualQuadrature(
      @ForAll @IntRange(max = 4) int order,
      @ForAll @DoubleRange(min = -1, max = 2) double event,
      @ForAll @DoubleRange(min = -1, max = 2) double wave) {
    Series design = design(sample(80, 1));
    double[] theta = {0.4, 1.2, 5.3, 0.8, event, wave};
    Likelihood closed = closedForm(design, order, 1);
    Likelihood grid = GridLikelihood.composite(MODEL, design, new PairScheme(order));
    double[] expected = new double[theta.length];
    double[] actual = new double[theta.length];

    assertThat(closed.isClosedForm()).isTrue();
    assertThat(closed.valueAndGradient(theta, actual))
        .isCloseTo(grid.refinedValue(theta), within(1e-5));
    grid.valueAndGradient(theta, expected);
    assertThat(actual).containsExactly(expected, within(5e-3));
  }

  @Test
  void overSeveralChunksTheGradientIsTheDifferenceAndTheSumOfScores() {
    Series design = design(sample(Chunk.LENGTH * 9, 2));
    double[] theta = {0.4, 1.2, 5.3, 0.8, 0.7, 1.1};
    for (int order : new int[] {0, 3}) {
      Likelihood likelihood = closedForm(design, order, 1);
      double[] gradient = new double[theta.length];
      double[] threaded = new double[theta.length];
      likelihood.valueAndGradient(theta, gradient);
      closedForm(design, order, 2).valueAndGradient(theta, threaded);
      double[][] scores = likelihood.scores(theta);

      assertThat(threaded).isEqualTo(gradient);
      for (int k = 0; k < theta.length; k++) {
        double[] up = theta.clone();
        double[] down = theta.clone();
        up[k] += 1e-5;
        down[k] -= 1e-5;
        assertThat(gradient[k])
            .isCloseTo((likelihood.value(up) - likelihood.value(down)) / 2e-5, within(1e-3))
            .isCloseTo(Arrays.stream(scores[k]).sum(), within(1e-6));
      }
    }
  }

  @Test
  void clemReachesTheMaximumOfCl() {
    Series data = sample(1_500, 3);
    Fitter fitter = NSVT.estimator().order(2);
    Fit direct = fitter.fit(data);

    Fit em = fitter.method("clem").fit(data);
    Fit plain =
        fitter
            .method("clem")
            .emOptions(EmOptions.DEFAULT.withAcceleration(false))
            .maxIterations(20)
            .fit(data);

    assertThat(em.converged()).isTrue();
    assertThat(em.objective()).isCloseTo(direct.objective(), within(1e-3));
    assertThat(plain.trace()).hasSize(21).extracting(Fit.Iteration::objective).isSorted();
    for (Estimate estimate : direct.estimates()) {
      assertThat(estimate.value())
          .isCloseTo(
              TRUTH.values().get(estimate.name()), within(3 * estimate.stdError().orElseThrow()));
    }
  }

  @Test
  void withKnownCoefficientsTheOrderAndErrorsAreThoseOfRescaledData() {
    Series data = sample(2_000, 4);
    double[] centred = Arrays.stream(data.response()).map(y -> y - 0.3).toArray();
    double[] rescaled = new double[centred.length];
    Arrays.setAll(
        rescaled,
        t ->
            centred[t]
                * Math.exp(
                    -(data.varianceRegressor("event", t) + 1.5 * data.varianceRegressor("wave", t))
                        / 2));
    Fitter fitter = NSVT.estimator().method("cl").intercept(false);

    Fit known =
        fitter.fix("variance.event", 1).fix("variance.wave", 1.5).fit(data.withResponse(centred));
    Fit plain = fitter.fit(Series.of(rescaled));

    assertThat(known.order())
        .isEqualTo(plain.order())
        .isNotEqualTo(fitter.fit(Series.of(centred)).order());
    for (Estimate estimate : plain.estimates()) {
      double error = estimate.stdError().orElseThrow();
      assertThat(known.estimate(estimate.name()).value())
          .isCloseTo(estimate.value(), within(0.01 * error));
      assertThat(known.estimate(estimate.name()).stdError().orElseThrow())
          .isCloseTo(error, within(0.01 * error));
    }
  }

  @Test
  void theUnitsAndOriginOfARegressorChangeOnlyItsOwnTerms() {
    Series data = sample(1_000, 5);
    double[] level =
        Arrays.stream(data.varianceRegressor("wave")).map(w -> 2_000 + 100 * w).toArray();
    Series shifted =
        Series.of(data.response())
            .withVarianceRegressors(NAMES, data.varianceRegressor("event"), level);

    for (String method : List.of("cl", "clem", "marginal", "exact")) {
      Fitter fitter = NSVT.estimator().method(method);
      Fit expected = fitter.fit(data);
      Fit actual = fitter.fit(shifted);
      assertThat(actual.converged()).as(method).isTrue();
      assertThat(actual.order()).isEqualTo(expected.order());
      assertThat(actual.objective()).as(method).isCloseTo(expected.objective(), within(1e-3));
      assertThat(100 * actual.estimate("variance.wave").stdError().orElseThrow())
          .as(method)
          .isCloseTo(expected.estimate("variance.wave").stdError().orElseThrow(), within(2e-4));
      assertThat(actual.estimate("intercept").stdError().orElseThrow())
          .as(method)
          .isCloseTo(expected.estimate("intercept").stdError().orElseThrow(), within(1e-4));
    }
  }

  @Test
  void aConstantOrCollinearRegressorIsRefusedByName() {
    Series data = sample(100, 6);
    double[] ones = DoubleStream.generate(() -> 1).limit(100).toArray();
    double[] quiet = Arrays.stream(data.varianceRegressor("event")).map(w -> 1 - w).toArray();

    for (String method : List.of("cl", "exact")) {
      Fitter fitter = NSVT.estimator().method(method);
      assertThatThrownBy(() -> fitter.fit(data.withVarianceRegressors(List.of("ones"), ones)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("the variance regressor ones is constant");
      assertThatThrownBy(() -> fitter.fit(data.withVarianceRegressors(List.of("quiet"), quiet)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining(
              "quiet is a linear combination of the constant log(sigma2), event;");
    }
    assertThat(
            NSVT.estimator()
                .fix("sigma2", 1)
                .fit(data.withVarianceRegressors(List.of("quiet"), quiet))
                .estimate("variance.quiet")
                .stdError())
        .isPresent();
  }

  private static Likelihood closedForm(Series design, int order, int threads) {
    LikelihoodBuilder builder =
        order == 0 ? new MarginalBuilder() : new PairwiseBuilder(Evaluators.tuned());
    return builder.bind(MODEL, design, order, threads);
  }

  private static Series design(Series data) {
    return new Mean(SPEC, List.of()).design(data);
  }

  private static Series sample(int n, long seed) {
    Series template =
        Series.of(new double[n])
            .withVarianceRegressors(
                NAMES,
                IntStream.range(0, n).mapToDouble(t -> t % 5 == 0 ? 1 : 0).toArray(),
                IntStream.range(0, n).mapToDouble(t -> Math.sin(t / 40.0)).toArray());
    return TRUTH.simulate(template, RandomStreams.of(seed, 0)).series();
  }
}
