package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.Fixtures.NSVT;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

class BadInputTest {
  private static final SvModel MODEL = Fixtures.student("sigma2=1 nu=5 rho=0.9");
  private static final Series DATA = MODEL.simulate(400, 1).series();
  private static final double[] A = new Random(1).doubles(400).toArray();
  private static final double[] B = new Random(2).doubles(400).toArray();
  private static final double[] MIX =
      IntStream.range(0, 400).mapToDouble(t -> 1e3 * A[t] - 2 * B[t]).toArray();

  @Test
  void dataWithNothingToEstimateAreRefused() {
    assertRefused(() -> NSVT.fit(Series.of(new double[50])), "constant");
    assertRefused(() -> NSVT.fit(DATA.slice(0, 8)), "too few observations", "there are 8");
    assertRefused(() -> NSVT.fit(Series.of()), "too few observations");
    assertRefused(
        () -> NSVT.fit(Series.of(MIX).withRegressors(List.of("a", "b"), A, B)), "perfect fit");
    assertRefused(
        () -> NSVT.fit(Series.of(Arrays.stream(A).map(a -> a * 1e200).toArray())), "rescale");
  }

  @Test
  void collinearRegressorsAreNamed() {
    double[] other = new Random(3).doubles(400).toArray();
    assertRefused(
        () -> NSVT.fit(DATA.withRegressors(List.of("a", "other", "b", "mix"), A, other, B, MIX)),
        "mix is a linear combination of a, b;");
    assertRefused(
        () ->
            NSVT.fit(DATA.withRegressors(List.of("five"), Arrays.stream(A).map(a -> 5).toArray())),
        "five is a linear combination of intercept");
    assertRefused(
        () -> NSVT.fit(DATA.withRegressors(List.of("none"), new double[400])), "none is zero");
    assertRefused(
        () -> NSVT.fit(DATA.withRegressors(List.of("rho"), A)), "rho has the name of a parameter");
  }

  @Test
  void badSettingsSayWhatWouldWork() {
    Fitter fitter = NSVT.estimator();
    assertRefused(() -> fitter.fix("rho", 1.2).fit(DATA), "rho must lie in (0, 1) but was 1.2");
    assertRefused(() -> fitter.fix("intercept", Double.NaN).fit(DATA), "intercept", "NaN");
    assertRefused(() -> fitter.fix("df", 5).fit(DATA), "df", "intercept, sigma2, nu, rho");
    assertRefused(() -> fitter.method("mcmc").fit(DATA), "mcmc", "cl, clem, exact, marginal");
    ModelSpec linear = ModelSpec.DEFAULT.withLeverage(true).withLeverageForm(LeverageForm.LINEAR);
    assertRefused(
        () -> fitter.spec(linear).fit(DATA), "no linear leverage", "copula", "log-normal");
    assertRefused(
        () -> fitter.latent("log-normal").leverage(true).method("cl").fit(DATA),
        "leverage",
        "exact");
    assertRefused(
        () -> fitter.latent("gamma").method("clem").order(1).fit(DATA), "E-step", "cl or exact");
    assertRefused(
        () -> fitter.method("cl").standardErrors(StandardErrors.HESSIAN).fit(DATA), "composite");
    assertRefused(() -> fitter.order(300).fit(DATA), "order", "300");
    assertRefused(() -> fitter.order(0), "order");
    assertRefused(() -> fitter.replicates(Integer.MAX_VALUE), "replicates");
    assertRefused(() -> MODEL.forecast(DATA, 1_000_000), "horizon");
    assertRefused(() -> MODEL.forecast(DATA, 1, List.of(5.0), Map.of()), "level");
    assertRefused(() -> MODEL.online().update(Double.NaN), "NaN");
    assertRefused(
        () -> NSVT.model(ModelSpec.DEFAULT, Map.of("nu", 3.0)),
        "no value for intercept, sigma2, rho");
  }

  @ParameterizedTest
  @CsvSource({"cl,true", "cl,false", "clem,true", "marginal,true", "exact,true"})
  void someZerosGiveAWarningAndMostlyZerosAReason(String method, boolean intercept) {
    Fitter fitter = NSVT.estimator().method(method).intercept(intercept);
    assertThat(fitter.fit(withZeros(3)).warnings())
        .anyMatch(warning -> warning.startsWith("30% of the returns are exactly zero"));
    assertRefused(
        () -> fitter.fit(withZeros(8)), "80% of the returns are exactly zero", "without bound");
  }

  @Test
  void aSearchThatAnEvaluatorCannotFollowSaysWhy() {
    Series frozen =
        Series.of(
            IntStream.range(0, 60)
                .mapToDouble(t -> (t % 2 == 0 ? 1 : -1) * Math.exp(t / 12.0))
                .toArray());
    Fitter fitter = NSVT.estimator().intercept(false).order(1);
    assertThat(fitter.fit(frozen).estimate("rho").status()).isEqualTo(Estimate.Status.AT_EDGE);
    Fit fit = fitter.hyp2f1("series").fit(frozen);
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("too slow for a likelihood"));
  }

  @Test
  void aCollapseOntoTiedResidualsIsNotCalledAMaximum() {
    double[] zeros = withZeros(8).response();
    double[] response = IntStream.range(0, 400).mapToDouble(t -> 2 * A[t] + zeros[t]).toArray();
    Fit fit =
        NSVT.estimator().method("cl").fit(Series.of(response).withRegressors(List.of("a"), A));
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("80% of the residuals"));
  }

  private static Series withZeros(int tenths) {
    return Series.of(
        IntStream.range(0, DATA.size())
            .mapToDouble(t -> t * 7 % 10 < tenths ? 0 : DATA.response(t))
            .toArray());
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }
}
