package org.nsvt.studies.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Nsvt;
import org.nsvt.api.Series;

/** The expected values come from tools/backtest_reference.py. */
class BaselineTest {
  private static final Nsvt NSVT = Nsvt.create();

  private static BacktestResult run(double scale, double regressorScale) throws IOException {
    try (BufferedReader in = open("series.csv")) {
      List<String[]> rows = in.lines().skip(1).map(line -> line.split(",")).toList();
      Series data =
          Series.of(rows.stream().mapToDouble(r -> scale * Double.parseDouble(r[0])).toArray())
              .withRegressors(
                  List.of("x"),
                  rows.stream()
                      .mapToDouble(r -> regressorScale * Double.parseDouble(r[1]))
                      .toArray());
      return Backtest.of(NSVT.estimator().ar(1), 600).levels(List.of(0.05)).run(NSVT, data);
    }
  }

  private static BufferedReader open(String name) {
    return new BufferedReader(
        new InputStreamReader(
            BaselineTest.class.getResourceAsStream("/backtest/" + name), StandardCharsets.UTF_8));
  }

  private static Map<String, Double> figures(Scorecard card) {
    Map<String, Double> figures = new HashMap<>();
    card.fits().get(0).values().forEach((name, v) -> figures.put(name.replace("garch.", ""), v));
    Tail tail = card.tails().get(0);
    figures.put("meanLogScore", card.meanLogScore());
    figures.put("lastValueAtRisk", tail.valueAtRisk()[199]);
    figures.put("hits", (double) tail.hitCount());
    figures.put("predictedShortfall", tail.predictedShortfall().orElseThrow());
    figures.put("realisedShortfall", tail.realisedShortfall().orElseThrow());
    figures.put("independence", tail.independence().orElseThrow().statistic());
    figures.put("independenceP", tail.independence().orElseThrow().pValue());
    figures.put("shortfallTest", tail.shortfallTest().statistic());
    return figures;
  }

  @Test
  void fitsForecastsAndStatisticsMatchScipy() throws IOException {
    Properties expected = new Properties();
    try (BufferedReader in = open("scipy.properties")) {
      expected.load(in);
    }
    BacktestResult result = run(1, 1);
    Map<String, Double> actual = new HashMap<>();
    for (Scorecard card : result.scorecards()) {
      figures(card).forEach((name, value) -> actual.put(card.name() + "." + name, value));
    }
    Contest contest = new Contest(result.scorecards().get(2), result.scorecards().get(1));
    actual.put("dieboldMariano", contest.dieboldMariano().orElseThrow().statistic());

    assertThat(result.converged()).isTrue();
    assertThat(expected).hasSize(27);
    expected.forEach((key, text) ->
        assertThat(actual.get(key))
            .as("%s", key)
            .isCloseTo(Double.parseDouble((String) text), within(1e-4)));
  }

  @ParameterizedTest
  @CsvSource({"1e-8, 1e6", "1e9, 1e-5"})
  @Tag("slow")
  void unitsOnlyShiftTheScores(double scale, double regressorScale) throws IOException {
    BacktestResult plain = run(1, 1);
    BacktestResult scaled = run(scale, regressorScale);
    assertThat(scaled.converged()).isTrue();
    for (int k = 0; k < 3; k++) {
      assertThat(scaled.scorecards().get(k).meanLogScore() + Math.log(scale))
          .isCloseTo(plain.scorecards().get(k).meanLogScore(), within(1e-6));
    }
  }
}
