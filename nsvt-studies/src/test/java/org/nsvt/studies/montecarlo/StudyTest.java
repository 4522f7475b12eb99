package org.nsvt.studies.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;

class StudyTest {
  static final Nsvt NSVT = Nsvt.create();

  static Study small(Fitter fitter) {
    return Study.of(fitter)
        .sizes(List.of(100, 200))
        .regressors(List.of(2))
        .values("nu", List.of(5.0))
        .values("rho", List.of(0.7))
        .runs(6);
  }

  /** Returns every result but the timings, with all its digits. */
  static List<String> bits(StudyResult result) {
    return result.outcomes().stream()
        .map(o -> o.accuracies() + Arrays.toString(o.slopeErrors()) + o.failures())
        .toList();
  }

  @Test
  void threadsAndOtherProcessesGiveTheSameBits() {
    Study study = small(NSVT.estimator().method("cl")).estimators(List.of("cl:1", "clem:auto"));
    List<String> one = bits(study.run(NSVT.withThreads(1)));
    for (Nsvt other : List.of(NSVT.withThreads(2), NSVT.withThreads(3), Shipping.of(NSVT))) {
      assertThat(bits(study.run(other))).isEqualTo(one);
    }
    assertThat(bits(study.seed(2).run(NSVT))).doesNotContainAnyElementsOf(one);
  }

  @Test
  void aCellIsTheSameInAnyGrid() {
    Study study = small(NSVT.estimator().method("cl"));
    double[] alone = study.sizes(List.of(200)).run(NSVT).outcomes().get(0).estimates("rho");
    Outcome inGrid =
        study
            .values("rho", List.of(0.5, 0.7))
            .estimators(List.of("marginal", "cl"))
            .runs(8)
            .run(NSVT)
            .outcomes()
            .get(7);
    assertThat(inGrid.estimates("rho")).startsWith(alone).hasSize(8).doesNotHaveDuplicates();
  }

  @Test
  void statisticsAreThoseOfTheFits() {
    Fitter fitter = NSVT.estimator().confidence(0.5).fix("intercept", 0);
    Study.Choices choices = new Study.Choices();
    choices.values.putAll(Map.of("nu", List.of(5.0), "rho", List.of(0.7)));
    Outcome outcome = small(fitter).runs(5).run(NSVT).outcomes().get(1);
    Population population = new Population(NSVT, Design.of(NSVT, fitter, choices), outcome.cell());
    List<Fit> fits = IntStream.range(0, 5).mapToObj(r -> fitter.fit(population.sample(r))).toList();

    double[] sorted =
        fits.stream().mapToDouble(f -> f.estimate("sigma2").value()).sorted().toArray();
    Accuracy accuracy = outcome.accuracy("sigma2");
    double bias = StatUtils.mean(sorted) - 1;
    assertThat(accuracy.bias()).isCloseTo(bias, within(1e-12));
    assertThat(accuracy.rmse())
        .isCloseTo(Math.sqrt(bias * bias + StatUtils.populationVariance(sorted)), within(1e-12));
    assertThat(accuracy.estimates())
        .extracting(Spread::lowerQuartile, Spread::median, Spread::upperQuartile)
        .containsExactly(sorted[1], sorted[2], sorted[3]);
    long covered =
        fits.stream()
            .filter(f -> f.estimate("sigma2").interval().orElseThrow().contains(1))
            .count();
    assertThat(accuracy.coverage()).hasValue(covered / 5.0);

    double b1 = outcome.truth().get("x1");
    double b2 = outcome.truth().get("x2");
    Fit last = fits.get(4);
    double distance =
        Math.hypot(last.estimate("x1").value() - b1, last.estimate("x2").value() - b2);
    assertThat(outcome.slopeErrors()[4])
        .isCloseTo(Math.pow(distance / Math.hypot(b1, b2), 2), within(1e-14));
    assertThat(outcome.estimatedNames()).containsExactly("sigma2", "nu", "rho", "x1", "x2");
  }

  @Test
  void thePapersDesignRunsAndErrorsFallWithTheSampleSize() {
    StudyResult result = Study.paper(NSVT.estimator()).runs(1).run(NSVT);
    assertThat(result.cells()).hasSize(144).doesNotHaveDuplicates();
    assertThat(result.estimators()).containsExactly("cl:1", "clem:1");
    assertThat(result.spec().intercept()).isFalse();
    assertThat(result.failures()).isZero();
    Overview least = result.overview().get(0);
    Overview most = result.overview().get(3);
    assertThat(most.medianSlopeError().orElseThrow())
        .isLessThan(least.medianSlopeError().orElseThrow() / 5);
    least
        .medianErrors()
        .forEach((k, error) -> assertThat(most.medianErrors().get(k)).isLessThan(error));
  }

  @Test
  @Tag("slow")
  void defaultIntervalsCover() {
    Study study =
        small(NSVT.estimator().method("cl"))
            .sizes(List.of(1_000))
            .regressors(List.of(5))
            .values("rho", List.of(0.7, 0.9))
            .runs(200);
    for (Outcome outcome : study.run(NSVT).outcomes()) {
      for (Accuracy accuracy : outcome.accuracies()) {
        // The promised coverage, less two and a half binomial standard deviations.
        double promised = Set.of("nu", "rho").contains(accuracy.name()) ? 0.90 : 0.92;
        assertThat(accuracy.coverage().orElseThrow())
            .as("%s at %s", accuracy.name(), outcome.cell())
            .isBetween(promised - 2.5 * Math.sqrt(promised * (1 - promised) / 200), 0.995);
      }
    }
  }

  @Test
  void recoversAnotherModelWithALag() {
    Outcome outcome =
        Study.of(NSVT.estimator().latent("log-normal").ar(1).standardErrors(StandardErrors.NONE))
            .values("ar1", List.of(0.4))
            .values("rho", List.of(0.8))
            .values("sigmaEta", List.of(0.6))
            .runs(5)
            .run(NSVT)
            .outcomes()
            .get(0);
    assertThat(outcome.estimator()).isEqualTo("exact");
    assertThat(outcome.slopeError()).isEmpty();
    assertThat(outcome.accuracies())
        .hasSize(5)
        .allSatisfy(accuracy -> assertThat(accuracy.bias()).isCloseTo(0, within(0.15)))
        .allSatisfy(accuracy -> assertThat(accuracy.coverage()).isEmpty());
  }

  @Test
  void failuresAreCountedAndMissTheirIntervals() {
    StudyResult result =
        small(NSVT.estimator().method("cl").maxIterations(7))
            .sizes(List.of(200))
            .runs(40)
            .run(NSVT);
    Outcome outcome = result.outcomes().get(0);
    Accuracy slope = outcome.accuracy("x1");
    assertThat(result.failures()).isGreaterThan(4).isEqualTo(40 - outcome.estimates("x1").length);
    assertThat(outcome.failures().values()).allMatch(why -> why.contains("did not converge"));
    assertThat(slope.withoutInterval()).isGreaterThanOrEqualTo(result.failures());
    assertThat(slope.coverage().orElseThrow()).isLessThanOrEqualTo((40 - result.failures()) / 40.0);
    assertThat(result.warnings().get(0)).startsWith(result.failures() + " of 40 fits failed");
  }

  @Test
  void estimatesAtAnEdgeAreCountedAndLeaveTheMedianAlone() {
    StudyResult result =
        small(NSVT.estimator().method("cl"))
            .sizes(List.of(100))
            .values("nu", List.of(8.0))
            .runs(60)
            .run(NSVT);
    Outcome outcome = result.outcomes().get(0);
    Accuracy nu = outcome.accuracy("nu");
    assertThat((long) nu.atEdge())
        .isPositive()
        .isEqualTo(Arrays.stream(outcome.estimates("nu")).filter(value -> value > 1e4).count());
    assertThat(nu.estimates().mean()).isGreaterThan(100);
    assertThat(nu.estimates().median()).isBetween(5.0, 25.0);
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("nu is at the edge"));
  }

  @Test
  void regressorsAreStationaryArma() {
    double sum = 0;
    for (int j = 0; j < 4_000; j++) {
      ArmaRegressor x = new ArmaRegressor(1, j);
      assertThat(List.of(x.phi, x.theta)).allMatch(value -> value >= 0.3 && value <= 0.7);
      double variance = (1 + 2 * x.phi * x.theta + x.theta * x.theta) / (1 - x.phi * x.phi);
      sum += Math.pow(x.draw(1)[0], 2) / variance;
    }
    assertThat(sum / 4_000).isCloseTo(1, within(0.07));

    ArmaRegressor x = new ArmaRegressor(1, 0);
    double[] path = x.draw(200_000);
    double covariance =
        IntStream.range(1, path.length).mapToDouble(t -> path[t] * path[t - 1]).sum();
    assertThat(covariance / path.length)
        .isCloseTo(
            (1 + x.phi * x.theta) * (x.phi + x.theta) / (1 - x.phi * x.phi), withinPercentage(3));
  }

  @Test
  void refusesADesignThatCannotWork() {
    Study study = small(NSVT.estimator().method("cl"));
    Map.<String, Supplier<Study>>of(
            "true value for nu", () -> Study.of(NSVT.estimator()),
            "values for 'mu'", () -> study.values("mu", List.of(1.0)),
            "rho must lie in", () -> study.values("rho", List.of(0.5, 1.2)),
            "twice", () -> study.sizes(List.of(100, 100)),
            "too few observations", () -> study.sizes(List.of(100, 12)),
            "has no order", () -> study.estimators(List.of("exact:2")),
            "whole number or auto", () -> study.estimators(List.of("cl:x")),
            "are the same", () -> study.estimators(List.of("cl", "cl:auto")),
            "20,000,000 estimates", () -> Study.paper(NSVT.estimator()).runs(1_000_000),
            "numbers in a sample", () -> study.sizes(List.of(5_000_000)))
        .forEach((message, design) ->
            assertThatThrownBy(() -> design.get().run(NSVT))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
  }
}
