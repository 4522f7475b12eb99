package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.EURO_RATES;
import static org.nsvt.cli.CommandRun.EUR_USD;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.io.DataFiles;
import org.nsvt.io.Dataset;
import org.nsvt.io.ModelFile;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.Table;
import org.nsvt.io.report.Printout;
import org.nsvt.studies.backtest.Backtest;
import org.nsvt.studies.montecarlo.Study;
import org.nsvt.studies.montecarlo.StudyResult;
import org.nsvt.studies.portfolio.Portfolios;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.Windows;

/** A Java caller gets the bytes that a command prints. */
class PrintoutTest {
  private static final Nsvt NSVT = Nsvt.create();
  private static final Fitter FITTER = NSVT.estimator().order(1);
  private static final Dataset DATA = DataFiles.read(CLEAN);

  @TempDir Path folder;

  @Test
  void fitFilterAndForecast() {
    Series series = DATA.series();
    Fit fit = FITTER.fit(series);
    Path saved = folder.resolve("model.json");
    assertPrints(Printout.of(fit).withData(DATA), "fit", CLEAN, "--order 1 --save", saved);
    assertPrints(
        Printout.ofTrace(FITTER.method("clem").fit(series)).withData(DATA),
        "fit",
        CLEAN,
        "--order 1 --method clem --trace");
    Dataset again = DataFiles.read(CLEAN, ModelFile.read(saved).readOptions());
    assertPrints(
        Printout.of(fit.model(), series, fit.filter()).withData(again), "filter", saved, CLEAN);
    assertPrints(
        Printout.of(fit.model(), series, fit.forecast(2)).withData(again),
        "forecast",
        saved,
        CLEAN,
        "--horizon 2");
  }

  @Test
  void backtest() {
    int train = DATA.size() - 20;
    Printout printout =
        Printout.of(Backtest.of(FITTER, train).run(NSVT, DATA.series())).withData(DATA);
    assertPrints(printout, "backtest", CLEAN, "--order 1 --train", train);
    assertThat(printout.csv())
        .isEqualTo(nsvt("backtest", CLEAN, "--order 1 --csv --train", train).out());
  }

  @Test
  void rollAndPortfolio() {
    Dataset rates =
        DataFiles.read(
            EURO_RATES,
            ReadOptions.defaults()
                .withResponses(List.of("GBP", "CAD"))
                .withRegressors(List.of("USD")));
    Windows windows = Windows.ofRows(200).limit(2);
    String options = "--y GBP,CAD --x USD --order 1 --window 200 --windows 2";
    Printout roll =
        Printout.of(Rolling.of(FITTER, windows).run(NSVT, rates.returnTable())).withData(rates);
    assertPrints(roll, "roll", EURO_RATES, options);
    assertThat(roll.csv("averages"))
        .isEqualTo(nsvt("roll", EURO_RATES, options, "--table averages").out());
    assertPrints(
        Printout.of(Portfolios.of(FITTER, windows).run(NSVT, rates.returnTable())).withData(rates),
        "portfolio",
        EURO_RATES,
        options);
  }

  @Test
  void resultsWithoutData() throws IOException {
    SvModel model =
        NSVT.model(
            ModelSpec.DEFAULT, Map.of("intercept", 0.0, "sigma2", 1.0, "nu", 5.0, "rho", 0.9));
    assertPrints(
        Printout.of(model, 7, model.simulate(5, 7)),
        "simulate --params sigma2=1,nu=5,rho=0.9 --n 5 --seed 7");
    assertPrints(Printout.ofComponents(NSVT), "components");
    assertPrints(
        Printout.ofHypergeometric(NSVT, "tuned", 250, 250, 1, 0.9), "hyp2f1 250 250 1 0.9");
    Path file = Files.writeString(folder.resolve("table.csv"), "a,b,c,z\n1,2,3,0.5\n1,2,3,1.5\n");
    Table table =
        DataFiles.readTable(file, List.of("a", "b", "c", "z"), List.of(), ReadOptions.defaults());
    assertPrints(Printout.ofHypergeometric(NSVT, "tuned", table), "hyp2f1 --table", file);
  }

  @Test
  void studyApartFromItsTimings() throws IOException {
    StudyResult study =
        Study.of(FITTER)
            .sizes(List.of(200))
            .values("nu", List.of(5.0))
            .values("rho", List.of(0.7))
            .runs(3)
            .run(NSVT);
    Path runs = folder.resolve("runs.csv");
    String printed =
        nsvt("study --order 1 --n 200 --params nu=5,rho=0.7 --runs 3 --save-runs", runs).out();
    assertThat(Printout.of(study).text().replaceAll("[\\d.]+ ms", ""))
        .isEqualTo(printed.replaceAll("[\\d.]+ ms", ""));
    assertThat(Printout.of(study).csv("runs")).isEqualTo(Files.readString(runs));
    assertThat(Printout.ofSummary(study).csv()).startsWith("estimator,n,fits,");
  }

  @Test
  void dataThatAreAbsentOrWrongGiveNoFalseTimes() {
    Fit fit = FITTER.fit(DATA.series());
    Printout forecast = Printout.of(fit.model(), fit.data(), fit.forecast(1));
    assertThat(forecast.text()).startsWith("Forecast after observation " + DATA.size() + " ");
    assertThat(forecast.json()).doesNotContain("\"data\"");
    assertThatThrownBy(() -> forecast.withData(DataFiles.read(EUR_USD)).text())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the result is for " + DATA.size() + " observations");
    assertThatThrownBy(() -> forecast.csv("days"))
        .hasMessage("this result has no table 'days'; it has steps");
  }

  @Test
  @Tag("slow")
  void noCommandPrintsAParameterAsTheEdgeOfItsRange() {
    assertThat(nsvt("fit", CLEAN, "--noise t --se none --fix df=2.0000004,nu=5,rho=0.5").out())
        .containsPattern("\ndf +2\\.0000004 ");
    assertThat(nsvt("fit", CLEAN, "--method marginal --fix rho=0.9999999996").out())
        .containsPattern("\nrho +0\\.9999999996 ");
    assertThat(nsvt("roll", EUR_USD, "--window 300 --windows 1 --order 1 --fix rho=0.99996").out())
        .containsPattern("converged .* 0\\.99996\n");
    assertThat(nsvt("study --n 200 --runs 2 --order 1 --params nu=5,rho=0.99996").out())
        .containsPattern("\nrho +0\\.99996 ");
    assertThat(
            nsvt(
                    "roll",
                    EUR_USD,
                    "--window 100 --windows 1 --noise t --fix df=2.0000004,nu=5,rho=0.5")
                .out())
        .containsPattern("\ndf +2\\.0000004 ")
        .containsPattern("converged .* 2\\.0000004\n");
  }

  private static void assertPrints(Printout printout, Object... command) {
    assertThat(printout.text()).isEqualTo(nsvt(command).succeeds().out());
    assertThat(printout.json())
        .isEqualTo(nsvt(Stream.concat(Stream.of(command), Stream.of("--json")).toArray()).out());
  }
}
