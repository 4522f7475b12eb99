package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.Fixtures.NSVT;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.EmOptions;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

/** What a caller gets for the settings that it leaves out, and what a fit's text says. */
class DefaultsTest {
  private static final ModelSpec LOG_NORMAL = ModelSpec.DEFAULT.withLatent("log-normal");
  private static final Series DATA =
      Fixtures.sample(Fixtures.student("sigma2=1 nu=6 rho=0.9"), 400, 1);

  @Test
  void theMethodIsExactUnlessASettingSelectsThePapers() {
    Fitter fitter = NSVT.estimator();
    assertThat(fitter.method()).isEqualTo("exact");
    assertThat(
            List.of(
                fitter.order(2),
                fitter.autoOrder(),
                fitter.hyp2f1("series"),
                fitter.likelihood("pairwise")))
        .allMatch(it -> it.method().equals("cl"));
    assertThat(fitter.emOptions(EmOptions.DEFAULT).order(1).method()).isEqualTo("clem");
    assertThat(fitter.emOptions(EmOptions.DEFAULT).likelihood("pairwise").method())
        .isEqualTo("clem");
    assertThat(fitter.order(2).method("exact").method()).isEqualTo("exact");
    assertThat(fitter.order(2).spec(LOG_NORMAL).method()).isEqualTo("exact");
  }

  @ParameterizedTest
  @CsvSource({"normal, false", "t, true", "skew-t, true", "skew-normal, true"})
  void leverageIsTheCopulaUnlessTheFormsAgree(String noise, boolean expectCopula) {
    ModelSpec spec = LOG_NORMAL.withNoise(noise).withLeverage(true);
    assertThat(Model.of(spec, NSVT.components()).hasCopulaLeverage()).isEqualTo(expectCopula);
  }

  @Test
  void namingAFormTurnsLeverageOn() {
    assertThat(LOG_NORMAL.withLeverageForm(LeverageForm.LINEAR).leverage()).isTrue();
    assertThat(LOG_NORMAL.withLeverageForm(LeverageForm.COPULA).leverage()).isTrue();
    assertThat(LOG_NORMAL.withLeverageForm(LeverageForm.AUTO).leverage()).isFalse();
  }

  @Test
  void aComparisonNamesTheFormAndSurvivesOneRejectedModel() {
    ModelSpec heavy = LOG_NORMAL.withNoise("t").withLeverage(true);
    // Six parameters need 16 observations, and four need 14.
    Comparison comparison =
        NSVT.estimator().compare(DATA.slice(0, 15), List.of(heavy, ModelSpec.DEFAULT));
    assertThat(comparison.rows())
        .extracting(Comparison.Row::spec)
        .containsExactly(ModelSpec.DEFAULT);
    assertThat(comparison.warnings().getFirst())
        .contains("log-normal, t noise, copula leverage", "too few observations");
    assertThatThrownBy(() -> NSVT.estimator().compare(DATA.slice(0, 15), List.of(heavy)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("too few observations");
  }

  @Test
  void aPoolRejectsSettingsThatItsMembersWouldIgnore() {
    Fitter fitter = NSVT.estimator();
    assertThatThrownBy(() -> PoolFitter.of(fitter.method("cl"))).hasMessageContaining("method cl");
    assertThatThrownBy(() -> PoolFitter.of(fitter.order(1))).hasMessageContaining("method cl");
    assertThatThrownBy(() -> PoolFitter.of(fitter.noise("t"))).hasMessageContaining("t noise");
    assertThatThrownBy(() -> PoolFitter.of(fitter.leverage(true)))
        .hasMessageContaining("members()");
  }

  @Test
  void aMemberThatDidNotConvergeGetsNoWeight() {
    // The first member has nothing left to estimate, and one iteration is too few for the second.
    Fitter fitter =
        NSVT.estimator()
            .intercept(false)
            .maxIterations(1)
            .fix("sigma2", 1)
            .fix("nu", 6)
            .fix("rho", 0.9);
    PoolFit fit =
        PoolFitter.of(fitter)
            .members(List.of(ModelSpec.DEFAULT, LOG_NORMAL.withNoise("skew-t")))
            .fit(NSVT, DATA);
    assertThat(fit.warnings())
        .anyMatch(it -> it.contains("skew-t noise was dropped: its fit did not converge"));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.forecast(1).steps().getFirst().variance())
        .isCloseTo(
            fitter.fit(DATA).forecast(1).steps().getFirst().variance(), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"exact", "cl"})
  void theTextNamesTheModelAndGivesTheLatestVolatilityAndDiagnostics(String method) {
    Fit fit = NSVT.estimator().method(method).fit(DATA);
    OnlineFilter filter = fit.model().online();
    Arrays.stream(DATA.response()).forEach(filter::update);
    assertThat(fit.summary())
        .contains("Student-t stochastic volatility (NSVt)", "PIT is uniform", "Their squares")
        .contains("Volatility now: %.4g".formatted(filter.volatility()));
  }

  @ParameterizedTest
  @CsvSource({"2.3, 1500, false", "1.5, 1500, false", "8, 4000, true"})
  void theLongRunVolatilityIsGivenOnlyIfTheDataDetermineIt(
      double nu, int size, boolean isDetermined) {
    Series data = Fixtures.sample(Fixtures.student("sigma2=1 rho=0.9 nu=" + nu), size, 2);
    assertThat(NSVT.fit(data).summary())
        .containsPattern("Long-run vol.: +" + (isDetermined ? "1\\.1\\d\\d " : "not determined"));
  }

  @Test
  void degreesOfFreedomShowWhereTheyDifferAndRhoIsNotTested() {
    double[] dummy = new double[DATA.size()];
    Arrays.fill(dummy, 100, 105, 1);
    Fitter fitter = NSVT.estimator().spec(LOG_NORMAL);
    Fit fit = fitter.fit(DATA.withRegressor("event", dummy));
    Estimate event = fit.estimate("event");
    double degrees = event.degreesOfFreedom().orElseThrow();
    double statistic = Math.abs(event.value() / event.stdError().orElseThrow());
    assertThat(degrees).isCloseTo(4, within(0.5));
    assertThat(event.pValue().orElseThrow())
        .isCloseTo(2 * new TDistribution(degrees).cumulativeProbability(-statistic), within(1e-9));
    assertThat(fit.summary()).contains("d.f.").containsPattern("event( +\\S+){3} +4 ");
    assertThat(fit.estimate("rho").pValue()).isEmpty();
    assertThat(fit.estimate("rho").interval()).isPresent();
    assertThat(fitter.fit(DATA).summary()).doesNotContain("d.f.");
  }

  @Test
  void anInfiniteVarianceGivesNoStandardisedResidual() {
    SvModel model =
        NSVT.model(
            LOG_NORMAL.withNoise("t").withLeverageForm(LeverageForm.LINEAR).withIntercept(false),
            Map.of("sigma2", 7e-5, "rho", 0.98, "sigmaEta", 0.21, "leverage", -0.83, "df", 12.0));
    double[] returns = Arrays.stream(DATA.response()).map(y -> 0.007 * y).toArray();
    returns[200] = Math.log(0.5);
    Filtered filtered = model.filter(Series.of(returns));
    assertThat(filtered.predictedVariance()[201]).isInfinite();
    assertThat(filtered.standardisedResiduals().orElseThrow()[201]).isNaN();
    assertThat(filtered.standardisedResiduals().orElseThrow()[200]).isLessThan(-10);
  }
}
