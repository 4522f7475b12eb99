package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.Components;
import org.nsvt.api.Estimator;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;

/**
 * What an {@link Estimator} promises: it reaches the maximum of its likelihood, in any units, and
 * respects fixed values and the limit on iterations.
 */
public abstract class EstimatorContract extends ComponentContract<Estimator> {
  /** Checks the estimator of this name. */
  protected EstimatorContract(Components components, String name) {
    super(Estimator.class, components, name);
  }

  /** Returns a model that the estimator serves: by default, the paper's. */
  protected ModelSpec model() {
    return ModelSpec.DEFAULT;
  }

  @Test
  void namesALoadedLikelihood() {
    assertThat(component.likelihood()).isIn(components.names(LikelihoodBuilder.class));
  }

  @Test
  void recoversSimulatedValues() {
    Simulated data = data(2_000);
    data.assertRecoveredBy(fitter().fit(data.series()));
  }

  @Test
  void noNeighbourOfTheEstimateIsMoreLikely() {
    Series data = data(500).series();
    Fit fit = fitter().fit(data);
    Fitter held = fitter().standardErrors(StandardErrors.NONE);
    for (Estimate estimate : fit.estimates()) {
      held = held.fix(estimate.name(), estimate.value());
    }
    Checks.assertClose(
        "the objective, all fixed", held.fit(data).objective(), fit.objective(), 1e-8);
    for (Parameter parameter : Nsvt.of(components).parameters(model())) {
      double real = parameter.toReal(fit.estimate(parameter.name()).value());
      for (double step : new double[] {-0.05, 0.05}) {
        Fit moved = held.fix(parameter.name(), parameter.fromReal(real + step)).fit(data);
        assertThat(moved.objective())
            .as("the objective with %s moved", parameter.name())
            .isLessThan(fit.objective() + 1e-6);
      }
    }
  }

  @Test
  void leavesEachFixedValueAlone() {
    Simulated data = data(500);
    data.values()
        .forEach((parameter, value) -> {
          Fit fit = fitter().fix(parameter, value).fit(data.series());
          assertThat(fit.estimate(parameter).value()).as("%s", parameter).isEqualTo(value);
          assertThat(fit.converged()).as("convergence with %s fixed", parameter).isTrue();
        });
  }

  @Test
  void keepsToTheLimitOnIterations() {
    assertThat(fitter().maxIterations(1).fit(data(500).series()).iterations()).isBetween(0, 1);
  }

  @Test
  void unitsDoNotMatter() {
    Series data = data(500).series();
    Series tiny =
        Series.of(Arrays.stream(data.response()).map(y -> 1e-4 * y).toArray())
            .withRegressors(data.regressorNames(), data.regressor(0));
    Checks.assertClose(
        "sigma2 in other units, relative to what it should be",
        fitter().fit(tiny).estimate("sigma2").value()
            / (1e-8 * fitter().fit(data).estimate("sigma2").value()),
        1,
        1e-3);
  }

  @Test
  void isThreadSafe() {
    Series data = data(400).series();
    assertThreadSafe(i ->
        fitter().fit(data.slice(30 * i, 400)).estimates().stream()
            .mapToDouble(Estimate::value)
            .toArray());
  }

  private Simulated data(int n) {
    return Simulated.of(Nsvt.of(components), model(), n);
  }

  private Fitter fitter() {
    return Nsvt.of(components).estimator().spec(Simulated.bare(model())).method(name).order(3);
  }
}
