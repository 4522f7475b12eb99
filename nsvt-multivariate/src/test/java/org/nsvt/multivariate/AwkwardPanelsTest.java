package org.nsvt.multivariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.multivariate.Panels.NSVT;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Fitter;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;

class AwkwardPanelsTest {
  private static final ReturnTable DATA = Panels.common(3, 6, 0.8).simulate(200, 1);
  private static final double[] FIRST = Panels.series(DATA, "S0").response();
  private static final double[] LAST = Panels.series(DATA, "S2").response();

  private static void assertRefused(Runnable work, String... words) {
    assertThatThrownBy(work::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"common", "copula"})
  void aPeggedDuplicatedOrRedundantSeriesIsRefusedByName(String dependence) {
    JointFitter fitter = JointFitter.of(NSVT, dependence);
    assertRefused(() -> fitter.fit(Panels.plus(DATA, "PEG", t -> 0)), "PEG is pegged");
    assertRefused(() -> fitter.fit(Panels.plus(DATA, "CASH", t -> 1e-4)), "CASH is pegged");
    assertRefused(
        () -> fitter.fit(Panels.plus(DATA, "TWIN", t -> -2 * LAST[t])), "TWIN is a copy", "of S2,");
    assertRefused(
        () -> fitter.fit(Panels.plus(DATA, "CROSS", t -> FIRST[t] - LAST[t])),
        "CROSS",
        "of S0, S2,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"common", "copula"})
  void aNearPegIsFittedWithAWarning(String dependence) {
    RandomStream random = RandomStreams.of(1, 1);
    JointFit fit =
        JointFitter.of(NSVT, dependence)
            .fit(Panels.plus(DATA, "HKD", t -> FIRST[t] + 2e-4 * random.normal()));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).anyMatch(text -> text.startsWith("HKD is all but pegged to S0,"));
  }

  @Test
  void moreSeriesThanRowsAreShrunkByACopulaAndRefusedByACommonVolatility() {
    ReturnTable wide = Panels.common(60, 8, 0.5).simulate(40, 2);
    assertRefused(
        () -> JointFitter.of(NSVT, "common").fit(wide), "60 series (S0, S1", "there are 40");
    Fitter quick = NSVT.estimator().latent("log-normal").fix("rho", 0.5).fix("sigmaEta", 0.4);
    JointModel model = Panels.fitter("copula", quick).fit(wide).model();
    double[][] covariance =
        model.forecast(wide, 1, Portfolio.equalWeights()).steps().get(0).covariance().orElseThrow();
    assertThat(Symmetric.isDefinite(covariance)).isTrue();
    double[] copy = Panels.series(wide, "S7").response();
    assertRefused(
        () -> Panels.fitter("copula", quick).fit(Panels.plus(wide, "TWIN", t -> copy[t])),
        "TWIN",
        "S7");
  }

  @ParameterizedTest
  @CsvSource({"common,101,100", "copula,1001,1000"})
  void tooManySeriesAreRefusedBeforeAnyWork(String dependence, int count, int limit) {
    ReturnTable zeros =
        ReturnTable.of(
            Panels.names(count).stream().map(name -> Column.returns(name, 0, 0)).toList(),
            List.of());
    assertRefused(
        () -> JointFitter.of(NSVT, dependence).fit(zeros),
        "to " + limit + " series but was given " + count);
  }

  @Test
  void aSeriesThatTheRegressorsExplainIsRefusedByName() {
    List<Column> responses =
        DATA.responses().stream().map(name -> Panels.column(DATA, name)).toList();
    ReturnTable data = ReturnTable.of(responses, List.of(Column.returns("F", LAST)));
    assertRefused(() -> JointFitter.of(NSVT, "common").fit(data), "fit S2 perfectly");
    assertRefused(() -> JointFitter.of(NSVT, "copula").fit(data), "S2: a perfect fit");
  }

  @Test
  void settingsThatCannotBeHonouredAreRefused() {
    Fitter plain = NSVT.estimator();
    assertRefused(() -> Panels.fitter("common", plain.noise("t")), "use a copula");
    assertRefused(() -> Panels.fitter("common", plain.method("marginal")), "cl, clem or exact");
    assertRefused(
        () -> Panels.fitter("common", plain.fix("scale.S0.S9", 1)).fit(DATA),
        "nothing is named scale.S0.S9");
    assertRefused(
        () ->
            Panels.fitter(
                    "common",
                    plain.fix("scale.S0.S0", 1).fix("scale.S1.S1", 1).fix("scale.S1.S0", 2))
                .fit(DATA),
        "positive definite");
    assertRefused(
        () -> Panels.fitter("copula", plain.fix("dccA", 0.2).fix("dccB", 0.9)).fit(DATA),
        "dccA must be below 0.1");
    assertRefused(
        () -> Panels.copula(2).forecast(DATA, 1, Portfolio.of(Map.of("S2", 1.0))),
        "no series 'S2'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"common", "copula"})
  void aFitThatRunsOutOfIterationsSaysSo(String dependence) {
    JointFit fit = Panels.fitter(dependence, NSVT.estimator().maxIterations(1)).fit(DATA);
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(text -> text.contains("dependence did not converge"));
  }
}
