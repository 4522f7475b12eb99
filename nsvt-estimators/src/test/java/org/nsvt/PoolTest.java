package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

class PoolTest {
  private static final Nsvt NSVT = Nsvt.create();
  private static final ModelSpec LOG_NORMAL = ModelSpec.DEFAULT.withLatent("log-normal");
  private static final SvModel LIGHT =
      NSVT.model(LOG_NORMAL, Map.of("intercept", 0.0, "sigma2", 1.0, "rho", 0.9, "sigmaEta", 0.3));
  private static final SvModel HEAVY =
      NSVT.model(
          LOG_NORMAL.withNoise("t"),
          Map.of("intercept", 0.1, "sigma2", 2.0, "rho", 0.5, "sigmaEta", 0.1, "df", 4.0));
  private static final Series DATA = LIGHT.simulate(150, 3).series();

  @Test
  void weightsAndScoresFollowFromTheMembersOwnFilters() {
    FilteredPool pool = Pool.of(List.of(LIGHT, HEAVY)).filter(DATA);
    Filtered light = LIGHT.filter(DATA);
    Filtered heavy = HEAVY.filter(DATA);
    double weight = 0.5;
    for (int t = 0; t < DATA.size(); t++) {
      double own = weight * Math.exp(light.logDensities()[t]);
      double density = own + (1 - weight) * Math.exp(heavy.logDensities()[t]);
      assertThat(pool.weights(0)[t]).isCloseTo(weight, within(1e-7));
      assertThat(pool.logDensities()[t]).isCloseTo(Math.log(density), within(1e-7));
      assertThat(pool.pit()[t])
          .isCloseTo(weight * light.pit()[t] + (1 - weight) * heavy.pit()[t], within(1e-7));
      weight = 0.999 * (weight + own / density) / 2 + 0.0005;
    }
    Forecast mixture =
        Forecast.mixture(
            List.of(LIGHT, HEAVY),
            new double[] {weight, 1 - weight},
            DATA,
            2,
            List.of(0.01),
            Map.of());
    assertThat(pool.forecast(2, List.of(0.01), Map.of()).steps().get(1).risk().get(0).valueAtRisk())
        .isCloseTo(mixture.steps().get(1).risk().get(0).valueAtRisk(), within(1e-6));
  }

  @Test
  void aForecastOutlastsLaterUpdates() {
    OnlinePool online = Pool.of(List.of(LIGHT, HEAVY)).online();
    List<Risk> atOnce = online.forecast(2, List.of(0.05), Map.of()).cumulativeRisk(2);
    Forecast kept = online.forecast(2, List.of(0.05), Map.of());
    for (int t = 0; t < 5; t++) {
      online.update(6);
    }
    assertThat(kept.cumulativeRisk(2)).isEqualTo(atOnce);
  }

  @Test
  void aMemberThatCannotTakeAReturnIsDroppedAndNamed() {
    SvModel calm =
        NSVT.model(
            ModelSpec.DEFAULT, Map.of("intercept", 0.0, "sigma2", 1.0, "nu", 500.0, "rho", 1e-9));
    OnlinePool online = Pool.of(List.of(calm, HEAVY)).online();
    assertThat(online.update(-1e40))
        .isCloseTo(HEAVY.online().update(-1e40) + Math.log(0.5), within(1e-9));
    online.update(1);
    assertThat(online.weights()).containsExactly(0, 1);
    assertThat(online.warnings())
        .singleElement()
        .asString()
        .contains("inverse-gamma", "observation 1");
  }

  @Test
  void aTwoFactorMemberEndsNearTheExactMaximum() {
    ModelSpec two = LOG_NORMAL.withLatent("log-normal+log-normal");
    Fitter fitter =
        NSVT.estimator().fix("rho", 0.5).fix("rho.2", 0.95).standardErrors(StandardErrors.NONE);
    Series data =
        NSVT.model(
                two,
                Map.of(
                    "intercept",
                    0.0,
                    "sigma2",
                    1.0,
                    "rho",
                    0.5,
                    "sigmaEta",
                    0.6,
                    "rho.2",
                    0.95,
                    "sigmaEta.2",
                    0.25))
            .simulate(400, 1)
            .series();
    PoolFit.Member member =
        PoolFitter.of(fitter).members(List.of(two)).fit(NSVT, data).members().get(0);
    double maximum = fitter.spec(two).fit(data).objective();
    assertThat(member.converged()).isTrue();
    assertThat(member.objective()).isBetween(maximum - 0.2, maximum + 1e-3);
  }

  @Test
  void aMemberWhoseFitFailsIsDroppedAndTheRestShareTheSettings() {
    List<String> tasks = new ArrayList<>();
    PoolFitter fitter =
        PoolFitter.of(NSVT.estimator().ar(1).fix("df", 7).standardErrors(StandardErrors.NONE))
            .members(List.of(LOG_NORMAL, LOG_NORMAL.withObservation("realized"), HEAVY.spec()));
    PoolFit fit =
        fitter.fit(NSVT.withProgress((task, done, total) -> tasks.add(done + "/" + total)), DATA);
    assertThat(tasks).containsExactly("0/3", "1/3", "2/3", "3/3");
    assertThat(fit.warnings().get(0)).contains("realized was dropped", "measure");
    assertThat(fit.pool().members().get(0).values())
        .isEqualTo(NSVT.estimator().latent("log-normal").ar(1).fit(DATA).model().values());
    assertThat(fit.pool().members().get(1).values()).containsEntry("df", 7.0);
    assertThatThrownBy(() -> fitter.fit(NSVT, Series.of(new double[50])))
        .hasMessageContaining("constant");
    assertThatThrownBy(() -> Pool.of(List.of(LIGHT, fit.pool().members().get(0))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("share their lags");
  }
}
