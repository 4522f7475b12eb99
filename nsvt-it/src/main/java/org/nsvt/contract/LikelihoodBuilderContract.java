package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

/**
 * What a {@link LikelihoodBuilder} promises: values, gradients and scores that agree, scores that
 * are centred under the model, and the same bits on any number of threads.
 */
public abstract class LikelihoodBuilderContract extends ComponentContract<LikelihoodBuilder> {
  private static final int ORDER = 3;

  /** Checks the builder of this name. */
  protected LikelihoodBuilderContract(Components components, String name) {
    super(LikelihoodBuilder.class, components, name);
  }

  /** Returns the models to try. The builder may refuse some of them, but not all. */
  protected List<ModelSpec> models() {
    ModelSpec standard = ModelSpec.DEFAULT.withLatent("log-normal");
    return List.of(ModelSpec.DEFAULT, standard.withNoise("t"), standard.withLeverage(true));
  }

  private record Case(ModelSpec spec, Model model, Simulated data, Likelihood likelihood) {
    double[] theta() {
      return data.theta();
    }

    double[] gradient() {
      double[] gradient = new double[theta().length];
      likelihood.valueAndGradient(theta(), gradient);
      return gradient;
    }

    /** Returns a natural step in element k, by which derivatives are made comparable. */
    double scale(int k) {
      return k == 0 ? 1 : model.parameters().get(k - 1).scaleAt(theta()[k]);
    }

    void assertGradientMatchesDifferences() {
      double[] gradient = gradient();
      for (int k = 0; k < gradient.length; k++) {
        // A parameter's declared size can be too long a step for a difference.
        double step = Math.min(scale(k), Math.hypot(1, theta()[k]));
        Checks.assertClose(
            "the derivative in " + label(k),
            scale(k) * gradient[k],
            scale(k) * Checks.partial(likelihood::refinedValue, theta(), k, step),
            1e-3);
      }
    }

    String label(int k) {
      return List.copyOf(data.values().keySet()).get(k) + " of " + spec;
    }
  }

  @Test
  void theGradientMatchesDifferences() {
    cases(200).forEach(Case::assertGradientMatchesDifferences);
  }

  /** A part that was ignored would leave the value unmoved by its parameters. */
  @Test
  void ifItKnowsVariantsItHonoursOrRefusesEachPart() {
    ModelSpec standard = ModelSpec.DEFAULT.withLatent("log-normal");
    List<ModelSpec> variants =
        List.of(
            standard.withLatent("regimes"),
            standard.withLatent("log-normal+regimes"),
            standard.withLeverage(true).withLeverageForm(LeverageForm.COPULA),
            standard.withObservation("jumps"),
            standard.withObservation("realized"),
            ModelSpec.DEFAULT.withObservation("in-mean"),
            ModelSpec.DEFAULT.withVarianceRegressors(List.of("w")));
    for (Case c : served(variants, 60, new ArrayList<>())) {
      double[] theta = c.theta();
      double value = c.likelihood().value(theta);
      for (int k = 1; k < theta.length; k++) {
        if (component.seesDependence()
            || c.model().parameters().get(k - 1).independentValue().isEmpty()) {
          assertThat(c.likelihood().value(Checks.with(theta, k, theta[k] + 0.1 * c.scale(k))))
              .as("the value after a change in %s", c.label(k))
              .isNotCloseTo(value, within(1e-8));
        }
      }
      c.assertGradientMatchesDifferences();
    }
  }

  @Test
  void everyMethodGivesTheSameValue() {
    for (Case c : cases(200)) {
      double[] theta = c.theta();
      double value = c.likelihood().value(theta);
      // A visit elsewhere must leave no trace, nor may what the gradient array held.
      c.likelihood().value(Checks.with(theta, 1, 3 * theta[1]));
      double[] gradient = theta.clone();
      double again = c.likelihood().valueAndGradient(theta, gradient);
      assertThat(theta).as("θ, afterwards").isEqualTo(c.theta());
      assertThat(gradient).as("the gradient, written over other values").isEqualTo(c.gradient());
      Checks.assertClose("valueAndGradient for " + c.spec(), again, value, 1e-9);
      Checks.assertClose("refinedValue", c.likelihood().refinedValue(theta), value, 1e-6);
    }
  }

  /** Scores serve standard errors, so the error allowed is a thousandth of their deviation. */
  @Test
  void scoresSumToTheGradient() {
    for (Case c : cases(200)) {
      double[] gradient = c.gradient();
      double[][] scores = c.likelihood().scores(c.theta());
      assertThat(scores).hasNumberOfRows(gradient.length);
      for (int k = 0; k < gradient.length; k++) {
        double deviation = Math.sqrt(Arrays.stream(scores[k]).map(s -> s * s).sum());
        assertThat(Arrays.stream(scores[k]).sum())
            .as("the sum of the scores in %s", c.label(k))
            .isCloseTo(gradient[k], within(1e-3 * deviation + 1e-6 / c.scale(k)));
      }
    }
  }

  /** Without this the estimates are not consistent. Long batches absorb serial dependence. */
  @Test
  void scoresAreCentredAtTheTruth() {
    int batches = 20;
    for (Case c : cases(10_000)) {
      double[][] scores = c.likelihood().scores(c.theta());
      for (int k = 0; k < scores.length; k++) {
        double[] sums = new double[batches];
        for (int t = 0; t < scores[k].length; t++) {
          sums[t * batches / scores[k].length] += c.scale(k) * scores[k][t];
        }
        double error = Math.sqrt(StatUtils.variance(sums) / batches);
        Checks.assertClose(
            "the mean score in " + c.label(k),
            Arrays.stream(sums).sum() / batches,
            0,
            5 * error + 1e-4);
      }
    }
  }

  /** In other units the density of each observation is rescaled, once for each term it is in. */
  @Test
  void multiplicityCountsTheTermsOfAnObservation() {
    int n = 500;
    for (Case c : cases(n)) {
      if (c.model().observation().isPresent()) {
        // Its parameters have units of their own.
        continue;
      }
      Series data = c.data().series();
      Series doubled = data.withResponse(Arrays.stream(data.response()).map(y -> 2 * y).toArray());
      double[] theta = c.theta();
      theta[0] *= 2;
      theta[1] *= 4;
      double drop =
          c.likelihood().value(c.theta())
              - component.bind(c.model(), doubled, ORDER, 1).value(theta);
      Checks.assertClose(
          "the terms per observation for " + c.spec(),
          drop / (n * Math.log(2)),
          c.likelihood().multiplicity(),
          2.0 * ORDER / n);
    }
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    for (Case alone : cases(10_000)) {
      Likelihood shared = component.bind(alone.model(), alone.data().series(), ORDER, 3);
      double[] gradient = new double[alone.theta().length];
      assertThat(shared.value(alone.theta()))
          .as("the value on three threads for %s", alone.spec())
          .isEqualTo(alone.likelihood().value(alone.theta()));
      shared.valueAndGradient(alone.theta(), gradient);
      assertThat(gradient).as("the gradient on three threads").isEqualTo(alone.gradient());
    }
  }

  private List<Case> cases(int n) {
    List<String> refusals = new ArrayList<>();
    List<Case> cases = served(models(), n, refusals);
    assertThat(cases).as("the models served, given the refusals %s", refusals).isNotEmpty();
    return cases;
  }

  private List<Case> served(List<ModelSpec> specs, int n, List<String> refusals) {
    List<Case> cases = new ArrayList<>();
    for (ModelSpec spec : specs) {
      Simulated data = Simulated.of(Nsvt.of(components), spec, n);
      Model model = Model.of(spec, components).scaledTo(data.series());
      if (model.isVariant() && !component.knowsVariants()) {
        refusals.add(spec + ": knowsVariants is false");
        continue;
      }
      try {
        cases.add(new Case(spec, model, data, component.bind(model, data.series(), ORDER, 1)));
      } catch (InvalidInputException e) {
        refusals.add(spec + ": " + e.getMessage());
      }
    }
    return cases;
  }
}
