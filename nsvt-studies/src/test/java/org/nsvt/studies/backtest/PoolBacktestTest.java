package org.nsvt.studies.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nsvt.Filtered;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.PoolFitter;
import org.nsvt.SvModel;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.studies.montecarlo.Shipping;

/** Backtests of variants, pools and sums. */
class PoolBacktestTest {
  private static final Nsvt NSVT = Nsvt.create();
  private static final ModelSpec PLAIN = ModelSpec.DEFAULT.withLatent("log-normal");
  private static final Series DATA = simulate();

  private static Series simulate() {
    Random random = new Random(2);
    double[][] columns = new double[3][243];
    double h = 0;
    for (int t = 0; t < columns[0].length; t++) {
      columns[2][t] = t % 5 == 0 ? 1 : 0;
      double variance = Math.exp(h + columns[2][t] / 2);
      columns[0][t] = Math.sqrt(variance) * random.nextGaussian();
      columns[1][t] = t % 17 == 0 ? 0 : variance * Math.exp(0.5 * random.nextGaussian());
      h = 0.9 * h + 0.35 * random.nextGaussian();
    }
    return Series.of(columns[0])
        .withMeasure(columns[1])
        .withVarianceRegressors(List.of("monday"), columns[2]);
  }

  @Test
  @Tag("slow")
  void aVariantIsScoredOnTheReturnAloneAndOnSumsThatDoNotOverlap() {
    Fitter fitter = NSVT.estimator().spec(PLAIN.withObservation("realized")).ar(1);
    List<BacktestResult> results = Backtest.of(fitter, 200).run(NSVT, DATA, List.of(1, 10));
    SvModel model = fitter.fit(DATA.slice(0, 200)).model();
    Filtered filtered = model.filter(DATA);
    assertThat(results.get(0).model().logScores())
        .containsExactly(Arrays.copyOfRange(filtered.logDensities(), 199, 242), within(1e-6));

    BacktestResult sums = results.get(1);
    assertThat(sums.days()).isEqualTo(4);
    assertThat(sums.returns()[3])
        .isCloseTo(Arrays.stream(DATA.response(), 230, 240).sum(), within(1e-12));
    Map<String, double[]> future =
        Map.of("monday", DATA.slice(230, 240).varianceRegressor("monday"));
    double expected =
        model
            .forecast(DATA.slice(0, 230), 10, List.of(0.05), future)
            .cumulativeRisk(10)
            .get(0)
            .valueAtRisk();
    assertThat(sums.model().tails().get(1).valueAtRisk()[3])
        .isCloseTo(expected, withinPercentage(6));
    assertThat(sums.warnings()).anyMatch(warning -> warning.contains("known that far ahead"));
  }

  @Test
  @Tag("slow")
  void aPoolGivesTheSameBitsInOtherProcesses() {
    PoolFitter pool = PoolFitter.of(NSVT.estimator()).members(List.of(PLAIN, PLAIN.withNoise("t")));
    Backtest backtest = Backtest.ofPool(pool, 220).baselines(List.of("all"));
    assertThat(backtest.run(Shipping.of(NSVT), DATA, List.of(4)).get(0).scorecards())
        .hasSize(6)
        .usingRecursiveComparison()
        .isEqualTo(backtest.run(NSVT.withThreads(1), DATA, List.of(4)).get(0).scorecards());
  }

  @Test
  void refusesBaselinesAndHorizonsThatCannotWork() {
    Backtest backtest = Backtest.of(NSVT.estimator(), 200);
    Series returns = Series.of(DATA.response());
    assertThatThrownBy(() -> backtest.baselines(List.of("figarch"))).hasMessageContaining("gjr-x");
    assertThatThrownBy(() -> backtest.baselines(List.of("gjr-x")).run(NSVT, returns))
        .hasMessageContaining("needs a measure");
    assertThatThrownBy(() -> backtest.baselines(List.of("returns-only")).run(NSVT, returns))
        .hasMessageContaining("both kinds");
    assertThatThrownBy(() -> backtest.run(NSVT, returns, List.of(44)))
        .hasMessageContaining("at most the 43");
  }
}
