package org.nsvt.studies.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Filtered;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.studies.montecarlo.Shipping;

class BacktestTest {
  private static final Nsvt NSVT = Nsvt.create();
  private static final Series DATA = simulate();

  private static Series simulate() {
    Series template =
        Series.of(new double[330])
            .withRegressors(List.of("x"), new Random(1).doubles(330).toArray());
    return NSVT.model(
            ModelSpec.DEFAULT,
            Map.of("intercept", 0.1, "x", 0.5, "sigma2", 1.0, "nu", 5.0, "rho", 0.9),
            List.of("x"))
        .simulate(template, RandomStreams.of(4, 0))
        .series();
  }

  /** Returns the log scores, then the forecasts, which do not involve the day's own return. */
  private static List<double[]> columns(Scorecard card) {
    List<double[]> columns = new ArrayList<>(List.of(card.logScores()));
    for (Tail tail : card.tails()) {
      columns.addAll(List.of(tail.valueAtRisk(), tail.expectedShortfall()));
    }
    return columns;
  }

  @ParameterizedTest
  @CsvSource({"inverse-gamma, 250", "inverse-gamma, 280", "inverse-gamma, 297", "log-normal, 279"})
  void nothingLooksAhead(String latent, int changed) {
    double[] y = DATA.response();
    double[] x = DATA.regressor(0);
    for (int t = changed; t < y.length; t++) {
      y[t] = 3 * y[t] - 2;
      x[t] += t > changed ? 1 : 0;
    }
    Fitter fitter = NSVT.estimator().latent(latent).leverage(latent.equals("log-normal")).ar(2);
    Backtest backtest = Backtest.of(fitter, 250).refitEvery(30);
    BacktestResult before = backtest.run(NSVT, DATA);
    BacktestResult after =
        backtest.run(NSVT, Series.of(y).withRegressors(List.of("x"), x).slice(0, 320));

    for (int k = 0; k < 3; k++) {
      List<double[]> old = columns(before.scorecards().get(k));
      List<double[]> now = columns(after.scorecards().get(k));
      for (int c = 0; c < old.size(); c++) {
        assertThat(Arrays.mismatch(old.get(c), now.get(c)))
            .isEqualTo(changed - 250 + Math.min(c, 1));
      }
    }
  }

  @Test
  void eachDayIsTheForecastOfTheLatestFit() {
    Fitter fitter = NSVT.estimator().ar(1).method("exact");
    Scorecard card = Backtest.of(fitter, 250).refitEvery(50).run(NSVT, DATA).model();
    assertThat(card.fits()).extracting(Refit::observations).containsExactly(250, 300);
    for (int t : new int[] {250, 299, 300, 329}) {
      SvModel model = fitter.fit(DATA.slice(0, t < 300 ? 250 : 300)).model();
      Filtered filtered = model.filter(DATA.slice(0, t + 1));
      assertThat(card.logScores()[t - 250]).isCloseTo(filtered.logDensities()[t - 1], within(1e-7));
      assertThat(card.pit()[t - 250]).isCloseTo(filtered.pit()[t - 1], within(1e-7));
      assertThat(card.tails().get(1).hits()[t - 250]).isEqualTo(filtered.pit()[t - 1] < 0.05);
    }
  }

  @Test
  void threadsAndOtherProcessesGiveTheSameBits() {
    Backtest backtest = Backtest.of(NSVT.estimator(), 250).refitEvery(25);
    BacktestResult one = backtest.run(NSVT.withThreads(1), DATA);
    for (Nsvt other : List.of(NSVT.withThreads(3), Shipping.of(NSVT))) {
      // The fitter remembers where it ran, which is the one thing meant to differ.
      assertThat(backtest.run(other, DATA))
          .usingRecursiveComparison()
          .ignoringFields("fitters.nsvt")
          .isEqualTo(one);
    }
  }

  @Test
  void baselinesShareFixedCoefficients() {
    BacktestResult result = Backtest.of(NSVT.estimator().fix("x", 0.25), 300).run(NSVT, DATA);
    assertThat(result.scorecards())
        .allSatisfy(card -> assertThat(card.fits().get(0).values()).containsEntry("x", 0.25));
  }

  @Test
  void flagsFitsThatDoNotConverge() {
    BacktestResult result =
        Backtest.of(NSVT.estimator().maxIterations(1), 250).refitEvery(40).run(NSVT, DATA);
    assertThat(result.converged()).isFalse();
    assertThat(result.warnings().get(0)).contains("2 of 2 fits", "did not converge");
  }

  @Test
  void keepsTheLastValuesWhenARefitIsRefused() {
    double[] y = Arrays.copyOf(DATA.slice(0, 60).response(), 140);
    Scorecard card =
        Backtest.of(NSVT.estimator(), 60).refitEvery(70).run(NSVT, Series.of(y)).model();
    Refit refused = card.fits().get(1);
    assertThat(refused.observations()).isEqualTo(130);
    assertThat(refused.converged()).isFalse();
    assertThat(refused.values()).isEqualTo(card.fits().get(0).values());
    assertThat(refused.warnings().get(0)).contains("exactly zero");
  }

  @Test
  void scoresTheEstimatesOfFitEvenAtABound() {
    Fitter fitter = NSVT.estimator().order(12).ar(1);
    Fit fit = fitter.fit(DATA.slice(0, 250));
    assertThat(fit.estimate("rho").value()).isGreaterThan(0.999999);
    Scorecard card = Backtest.of(fitter, 250).run(NSVT, DATA.slice(0, 255)).model();
    assertThat(card.fits().getFirst().values()).isEqualTo(fit.model().values());
  }

  @Test
  void scoresACrashBeyondTheOnlineGrid() {
    double[] y = DATA.slice(0, 70).response();
    y[63] = -50;
    Fitter fitter =
        NSVT.estimator().fix("intercept", 0).fix("sigma2", 1).fix("nu", 500).fix("rho", 1e-9);
    Scorecard card = Backtest.of(fitter, 60).run(NSVT, Series.of(y)).model();
    // Without persistence each return is Student's t.
    TDistribution law = new TDistribution(500);
    for (int day = 0; day < 10; day++) {
      assertThat(card.logScores()[day]).isCloseTo(law.logDensity(y[60 + day]), within(1e-4));
      assertThat(card.tails().get(0).valueAtRisk()[day])
          .isCloseTo(law.inverseCumulativeProbability(0.01), within(1e-6));
    }
    y[63] = -1e40;
    assertThatThrownBy(() -> Backtest.of(fitter, 60).run(NSVT, Series.of(y)))
        .hasMessageContaining("return number 64");
  }

  @Test
  void oneDaySaysWhyTestsAreAbsent() {
    BacktestResult result = Backtest.of(NSVT.estimator(), 329).run(NSVT, DATA);
    assertThat(result.days()).isEqualTo(1);
    assertThat(String.join(" ", result.warnings())).contains("Christoffersen", "Diebold");
  }

  @Test
  void refusesWhatCannotWork() {
    Backtest backtest = Backtest.of(NSVT.estimator(), 330);
    assertThatThrownBy(() -> backtest.run(NSVT, DATA)).hasMessageContaining("less than the 330");
    assertThatThrownBy(() -> Backtest.of(NSVT.estimator(), 5)).hasMessageContaining("at least 30");
    assertThatThrownBy(() -> backtest.refitEvery(0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> backtest.levels(List.of(5.0))).hasMessageContaining("(0, 1)");
    assertThatThrownBy(() -> backtest.run(NSVT, Series.of(new double[400])))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("constant");
  }

  @ParameterizedTest
  @CsvSource({
    "sp500-daily.csv, 5, 3353, 3.5002, 3.5465, 3.5189, 3.5320",
    "wti-daily.csv, 1, 5546, 2.4769, 2.4854, 2.4834, 2.4837"
  })
  @Tag("slow")
  void matchesReferenceScoresOnMarketData(
      String name, int column, int train, double paper, double leverage, double garch, double gjr)
      throws IOException {
    Path file = Path.of(System.getProperty("nsvt.root"), "..", "shared", "data", name);
    assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
    Series data =
        Series.ofPrices(
            Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",")[column])
                .filter(cell -> !cell.equals("."))
                .mapToDouble(Double::parseDouble)
                .toArray());
    Fitter exact = NSVT.estimator().method("exact");
    List<Scorecard> cards = new ArrayList<>();
    for (Fitter fitter : List.of(exact, exact.latent("log-normal").noise("t").leverage(true))) {
      cards.addAll(Backtest.of(fitter, train).levels(List.of(0.05)).run(NSVT, data).scorecards());
    }
    assertThat(cards).allMatch(Scorecard::converged);
    assertThat(cards.stream().mapToDouble(Scorecard::meanLogScore).toArray())
        .containsExactly(new double[] {paper, garch, gjr, leverage, garch, gjr}, within(0.002));
  }
}
