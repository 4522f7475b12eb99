package org.nsvt.studies.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.studies.rolling.Markets.NSVT;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Interval;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;

class RollingTest {
  private static final Markets MARKET = Markets.daily(501, 2, 2);
  private static final Windows WINDOWS = Windows.ofRows(200).step(100);
  private static final Fitter FITTER = NSVT.estimator().order(1);
  private static final Fitter BOOTSTRAP =
      FITTER.standardErrors(StandardErrors.BOOTSTRAP).replicates(8).seed(5);

  private static double[] returns(Column prices) {
    return Series.ofPrices(Arrays.copyOfRange(prices.values(), 100, 301)).response();
  }

  @Test
  void aWindowIsAPlainFitOfItsOwnStandardisedRows() {
    Fit plain =
        FITTER.fit(
            Series.of(StatUtils.normalize(returns(MARKET.stocks().get(1))))
                .withRegressors(
                    List.of("F0", "F1"),
                    MARKET.factors().stream()
                        .map(x -> StatUtils.normalize(returns(x)))
                        .toArray(double[][]::new)));
    WindowFit rolled = Rolling.of(FITTER, WINDOWS).run(NSVT, MARKET.table()).fits("S1").get(1);
    assertThat(rolled.objective()).isCloseTo(plain.objective(), within(1e-7));
    assertThat(rolled.estimate("F1").orElseThrow().value())
        .isCloseTo(plain.estimate("F1").value(), within(1e-6));
    assertThat(rolled.estimate("F1").orElseThrow().stdError())
        .isCloseTo(plain.estimate("F1").stdError().orElseThrow(), within(1e-6));
  }

  @Test
  void betasAndVariancesInDataUnitsDoNotDependOnStandardising() {
    Rolling rolling = Rolling.of(FITTER.order(5).ar(1), WINDOWS.limit(1)).variances(true);
    WindowFit scaled = rolling.run(NSVT, MARKET.table()).fits().get(0);
    WindowFit raw = rolling.standardise(false).run(NSVT, MARKET.table()).fits().get(0);
    assertThat(scaled.scaling().inDataUnits(1, scaled.estimate("F1").orElseThrow().value()))
        .isCloseTo(raw.estimate("F1").orElseThrow().value(), within(1e-5))
        .isCloseTo(Markets.beta(0, 1), within(0.05));

    assertThat(scaled.variance().meanGivenPast().orElseThrow())
        .isCloseTo(raw.variance().meanGivenPast().orElseThrow(), withinPercentage(0.1));
    // The second return has only one before it, so the filter and the closed form must agree there.
    assertThat(scaled.variance().firstRow()).isEqualTo(2);
    assertThat(scaled.variance().givenPrevious()).hasSize(198);
    assertThat(scaled.variance().givenPrevious().get(0))
        .isCloseTo(scaled.variance().givenPast().get(0), withinPercentage(0.01));
  }

  @Test
  void theClosedFormVarianceSurvivesARhoTooHighForTheFilter() {
    WindowFit fit =
        Rolling.of(FITTER.fix("rho", 1 - 1e-9), WINDOWS.limit(1))
            .variances(true)
            .run(NSVT, MARKET.table())
            .fits()
            .get(0);
    assertThat(fit.variance().givenPrevious()).hasSize(199);
    assertThat(fit.variance().givenPast()).isEmpty();
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.contains("no variance given the whole past"));
  }

  @Test
  void runsOtherModels() {
    Rolling rolling =
        Rolling.of(NSVT.estimator().latent("log-normal").ar(1), WINDOWS.limit(1)).variances(true);
    WindowFit fit = rolling.run(NSVT, MARKET.table()).fits().get(0);
    assertThat(fit.estimates()).extracting(WindowEstimate::name).contains("ar1", "sigmaEta");
    assertThat(fit.variance().givenPast()).hasSize(198);
    assertThat(fit.variance().givenPrevious()).isEmpty();
  }

  @Test
  @Tag("slow")
  void aBootstrapGivesTheSameBitsOnAnyRunnerAndForASeriesAlone() {
    Rolling rolling = Rolling.of(BOOTSTRAP, WINDOWS).variances(true);
    RollingResult result = rolling.run(NSVT, MARKET.table());
    assertThat(rolling.run(NSVT.withThreads(1), MARKET.table()).fits()).isEqualTo(result.fits());
    assertThat(rolling.run(SerialisingRunner.nsvt(), MARKET.table()).fits())
        .isEqualTo(result.fits());
    ReturnTable alone =
        ReturnTable.of(MARKET.times(), MARKET.stocks().subList(1, 2), MARKET.factors());
    assertThat(rolling.run(NSVT, alone).fits()).isEqualTo(result.fits("S1"));
    assertThat(result.fits()).extracting(WindowFit::seed).hasSize(8).doesNotHaveDuplicates();
    assertThat(
            Rolling.of(BOOTSTRAP.seed(6), WINDOWS.limit(1))
                .run(NSVT, alone)
                .fits()
                .get(0)
                .estimates())
        .isNotEqualTo(result.fits("S1").get(0).estimates());
  }

  @Test
  void normalIntervalsReach196StandardErrors() {
    WindowEstimate beta =
        Rolling.of(BOOTSTRAP, WINDOWS.limit(1))
            .normalIntervals(true)
            .run(NSVT, MARKET.table())
            .fits()
            .get(0)
            .estimate("F0")
            .orElseThrow();
    assertThat((beta.interval().upper() - beta.value()) / beta.stdError())
        .isCloseTo(1.959964, within(1e-6));
  }

  @Test
  @Tag("slow")
  void nothingLooksAhead() {
    for (Windows windows : List.of(WINDOWS, WINDOWS.expanding(true))) {
      Rolling rolling = Rolling.of(BOOTSTRAP.autoOrder(), windows).variances(true);
      List<WindowFit> before = rolling.run(NSVT, MARKET.table()).fits();
      List<WindowFit> after =
          rolling.run(NSVT, MARKET.changedAfter(MARKET.times().get(300)).table()).fits();
      assertThat(after.subList(0, 4)).isEqualTo(before.subList(0, 4));
      assertThat(after.get(4).estimates()).isNotEqualTo(before.get(4).estimates());
    }
  }

  @Test
  void aBadWindowIsFlaggedAndTheRunGoesOn() {
    double[] halted = MARKET.stocks().get(0).values().clone();
    Arrays.fill(halted, 0, 201, halted[200]);
    ReturnTable table = ReturnTable.of(List.of(Column.prices("halted", halted)), MARKET.factors());
    for (boolean standardise : new boolean[] {true, false}) {
      RollingResult result =
          Rolling.of(FITTER, WINDOWS.step(250)).standardise(standardise).run(NSVT, table);
      assertThat(result.fits())
          .extracting(WindowFit::status)
          .containsExactly(WindowFit.Status.FAILED, WindowFit.Status.CONVERGED);
      assertThat(result.warnings().get(0)).contains("1 of 2 windows", "constant");
      assertThat(result.averages("halted").get(1).estimate())
          .isEqualTo(result.fits().get(1).estimates().get(1).value());
    }
  }

  @Test
  void fitsThatDidNotConvergeAreInNoAverage() {
    RollingResult result = Rolling.of(FITTER.maxIterations(1), WINDOWS).run(NSVT, MARKET.table());
    assertThat(result.fits()).allMatch(fit -> fit.status() == WindowFit.Status.NOT_CONVERGED);
    assertThat(result.averages("S0")).isEmpty();
  }

  @Test
  void whatTheLikelihoodCannotSeeHasNoAverage() {
    assertThat(
            Rolling.of(FITTER.method("marginal"), WINDOWS).run(NSVT, MARKET.table()).averages("S0"))
        .extracting(Average::name)
        .contains("nu")
        .doesNotContain("rho");
  }

  @Test
  void anEdgeCountsInTheMedianOnly() {
    Average average =
        Average.of(
            List.of(
                new WindowEstimate("nu", 3, Estimate.Status.ESTIMATED, 1.0, new Interval(2, 5)),
                new WindowEstimate("nu", 4, Estimate.Status.ESTIMATED, 2.0, new Interval(1, 9)),
                new WindowEstimate("nu", 8, Estimate.Status.ESTIMATED, null, null),
                new WindowEstimate("nu", 1e6, Estimate.Status.AT_EDGE, 1e5, new Interval(9, 1e6))));
    assertThat(average).isEqualTo(new Average("nu", 3, 1, 2, 5.0, 6, 1.5, new Interval(1.5, 7)));
  }

  @Test
  void aMistakeInTheSettingsFailsBeforeAnyTask() {
    Nsvt watched =
        NSVT.withProgress((task, done, total) -> {
          throw new AssertionError("a task started");
        });
    for (Fitter wrong :
        List.of(
            FITTER.method("nope"),
            FITTER.fix("mu", 1),
            FITTER.fix("rho", 2),
            FITTER.order(150),
            FITTER.latent("log-normal").method("clem"),
            FITTER.standardErrors(StandardErrors.HESSIAN))) {
      assertThatThrownBy(() -> Rolling.of(wrong, WINDOWS).run(watched, MARKET.table()))
          .isInstanceOf(InvalidInputException.class);
    }
    assertThatThrownBy(() -> Rolling.of(FITTER, Windows.ofRows(8)).run(watched, MARKET.table()))
        .hasMessageContaining("too few observations");
  }
}
