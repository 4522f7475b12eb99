package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.Fixtures.NSVT;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

class ComparisonTest {
  private static final Series DATA =
      Fixtures.sample(Fixtures.student("intercept=0 sigma2=1 nu=5 rho=0.8"), 60, 1);

  private static final ModelSpec PLAIN = ModelSpec.DEFAULT.withLatent("log-normal");

  /** Each of the later models contains the first, and the last contains the one before it. */
  private static final List<ModelSpec> FAMILY =
      List.of(
          PLAIN,
          PLAIN.withLeverage(true),
          PLAIN.withObservation("jumps"),
          PLAIN.withLatent("log-normal+regimes"),
          PLAIN.withNoise("t"),
          PLAIN.withNoise("skew-t"));

  /** One iteration shows which values are held as well as a whole search does. */
  private static final Fitter FITTER = NSVT.estimator().maxIterations(1);

  @Test
  void aFixedValueHoldsInTheModelsThatHaveItsParameter() {
    Comparison comparison = FITTER.fix("nu", 5).fix("intercept", 0).compare(DATA);
    assertThat(comparison.rows())
        .extracting(row -> row.spec().latent())
        .contains("inverse-gamma", "gamma", "log-normal");
    for (Comparison.Row row : comparison.rows()) {
      assertThat(row.estimates())
          .filteredOn(estimate -> estimate.status() == Estimate.Status.FIXED)
          .extracting(estimate -> estimate.name() + "=" + estimate.value())
          .isEqualTo(
              List.of("log-normal", "regimes").contains(row.spec().latent())
                  ? List.of("intercept=0.0")
                  : List.of("intercept=0.0", "nu=5.0"));
    }
  }

  @Test
  void aModelWhoseRangeExcludesAFixedValueIsLeftOutWithTheReason() {
    Comparison comparison = FITTER.fix("rho", -0.2).compare(DATA);
    assertThat(comparison.rows())
        .extracting(row -> row.spec().latent())
        .containsOnly("log-normal", "regimes");
    assertThat(comparison.warnings())
        .anyMatch(text -> text.startsWith("inverse-gamma") && text.contains("rho must lie in"));
  }

  @Property(seed = "1", tries = 2)
  void noModelFallsBelowOneThatItContains(@ForAll @IntRange(max = 1_000) int seed) {
    SvModel truth = Fixtures.model("log-normal", "normal", "sigma2=1 rho=0.9 sigmaEta=0.4");

    assertNested(NSVT.estimator().compare(Fixtures.sample(truth, 60, seed), FAMILY));
  }

  /** A search that is cut short stands in for one that ends on a lesser peak. */
  @Test
  void aModelThatFallsShortClimbsAgainFromTheOneThatItContains() {
    SvModel truth = Fixtures.model("log-normal", "normal", "sigma2=1 rho=0.9 sigmaEta=0.4");
    Series data = Fixtures.sample(truth, 100, 4);
    Fitter hasty = FITTER.method("exact");

    Comparison comparison = hasty.compare(data, FAMILY);

    assertThat(FAMILY)
        .anyMatch(
            spec -> hasty.spec(spec).fit(data).objective() < likelihood(comparison, PLAIN) - 0.05);
    assertNested(comparison);
  }

  @Test
  void modelsWithOtherLagsExplainTheSameObservations() {
    ModelSpec lagged = ModelSpec.DEFAULT.withAr(2);

    Fitter exact = NSVT.estimator().method("exact").fix("rho", 0.8);

    Comparison comparison = exact.compare(DATA, List.of(ModelSpec.DEFAULT, lagged));

    assertThat(comparison.observations()).isEqualTo(58);
    assertThat(likelihood(comparison, ModelSpec.DEFAULT))
        .isEqualTo(exact.fit(DATA.slice(2, 60)).objective());
    assertThat(likelihood(comparison, lagged)).isEqualTo(exact.ar(2).fit(DATA).objective());
    assertThat(comparison.title(lagged)).isEqualTo("inverse-gamma, normal noise, ar=2");
  }

  @Test
  void eachModelHasTheVarianceRegressorsThatItNames() {
    Series data =
        DATA.withVarianceRegressors(
            List.of("odd"), IntStream.range(0, 60).mapToDouble(t -> t % 2).toArray());
    ModelSpec with = ModelSpec.DEFAULT.withVarianceRegressors(List.of("odd"));

    assertThat(FITTER.compare(data, List.of(ModelSpec.DEFAULT, with)).rows())
        .extracting(Comparison.Row::spec)
        .containsExactlyInAnyOrder(ModelSpec.DEFAULT, with);
    assertThat(FITTER.compare(data, List.of(ModelSpec.DEFAULT)).rows())
        .extracting(Comparison.Row::spec)
        .containsExactly(with);
  }

  @Test
  void likelihoodsWithAndWithoutAMeasureAreNotRanked() {
    Series data = DATA.withMeasure(Arrays.stream(DATA.response()).map(Math::abs).toArray());
    List<ModelSpec> models =
        List.of(ModelSpec.DEFAULT, ModelSpec.DEFAULT.withObservation("realized"));

    assertThatThrownBy(() -> FITTER.compare(data, models))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("different data");
  }

  @Test
  void aFixedValueThatSuitsNoModelIsRefused() {
    assertThatThrownBy(() -> FITTER.fix("mu", 5).compare(DATA))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot fix 'mu'");
    assertThatThrownBy(() -> FITTER.fix("nu", -1).compare(DATA))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("nu must");
  }

  private static void assertNested(Comparison comparison) {
    for (ModelSpec spec : FAMILY) {
      assertThat(likelihood(comparison, spec))
          .as("%s", spec)
          .isGreaterThan(likelihood(comparison, PLAIN) - 1e-3);
    }
    assertThat(likelihood(comparison, PLAIN.withNoise("skew-t")))
        .isGreaterThan(likelihood(comparison, PLAIN.withNoise("t")) - 1e-3);
  }

  private static double likelihood(Comparison comparison, ModelSpec spec) {
    return comparison.rows().stream()
        .filter(row -> row.spec().equals(spec))
        .findFirst()
        .orElseThrow()
        .logLikelihood();
  }
}
