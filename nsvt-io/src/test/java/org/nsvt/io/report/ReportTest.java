package org.nsvt.io.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.io.report.Results.FITTER;
import static org.nsvt.io.report.Results.NSVT;
import static org.nsvt.io.report.Results.html;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.nsvt.Fit;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;
import org.nsvt.io.DataFiles;
import org.nsvt.io.Dataset;
import org.nsvt.io.ReadOptions;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.montecarlo.Study;
import org.nsvt.studies.montecarlo.StudyResult;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.RollingResult;
import org.nsvt.studies.rolling.Windows;

@Tag("slow")
@Isolated("changes the default locale")
class ReportTest {
  @TempDir Path folder;

  @Test
  void aFitStatesItsNumbersAndWhereTheyCameFrom() throws IOException {
    Dataset data =
        DataFiles.read(
            Path.of(System.getProperty("nsvt.root"), "examples/eur-usd.csv"),
            ReadOptions.defaults());
    Fit fit = FITTER.fix("nu", 5).fit(data.series());
    String page =
        html(
            Report.of(fit)
                .withData(data)
                .withCommand("nsvt fit x")
                .withWarnings(List.of("Mind this.")),
            folder);
    assertThat(page)
        .contains(
            "USD in ",
            "Read 2559 returns",
            "2013-01-03 to 2022-12-30",
            ">2018</span>",
            "Steps after 2022-12-30")
        .contains(
            "<td>nu</td><td>5</td><td>fixed</td>",
            "Forecast fan",
            "PIT histogram",
            "Q-Q plot",
            "Conditional variance from")
        .contains(
            "<code>order 1</code>",
            "<code>nsvt fit x</code>",
            "<li>Mind this.</li>",
            "<dt>Version</dt><dd>NSVt ");
    assertThat(page.split("<td>rho</td><td>", -1)[1].split("<", -1)[0])
        .satisfies(rho ->
            assertThat(Double.parseDouble(rho))
                .isCloseTo(fit.estimate("rho").value(), within(5e-5)));
  }

  @Test
  void theSameInputGivesTheSameBytesInAnyLocale() throws IOException {
    String first = html(Report.of(Results.study()), folder);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(html(Report.of(Results.study()), folder))
          .isEqualTo(first)
          .contains("<dt>Seed</dt><dd>5</dd>", "True value");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void regressorsLeaveOutTheForecastWithTheReason() throws IOException {
    assertThat(html(Report.of(Results.regression()), folder))
        .contains(
            "needs the future values of &lt;script&gt;",
            "bootstrap estimates of rho",
            "<dt>Seed</dt><dd>77</dd>")
        .doesNotContain("Forecast fan", "<script");
  }

  @Test
  void anInfiniteVarianceIsSaidAndNotDrawn() throws IOException {
    Fit fit = FITTER.fix("nu", 0.9).fix("rho", 0.5).fit(Series.of(Results.returns(1)));
    assertThat(html(Report.of(fit), folder))
        .contains("the variance is infinite", "<td>∞</td>", "<td>−∞</td>", "Forecast fan")
        .doesNotContain("Conditional variance from");
  }

  @Test
  void aFitThatDidNotConvergeSaysSoFirst() throws IOException {
    Fit fit = FITTER.ar(2).maxIterations(1).fit(Series.of(Results.returns(1)));
    String page = html(Report.of(fit).withTimes(Results.DAYS), folder);
    assertThat(page.substring(0, page.indexOf("<main>"))).contains("<dd>NO</dd>", "not a maximum");
    assertThat(page).as("the two lags are not plotted").contains("Returns from 2020-01-03 to");
  }

  @Test
  void aFailedWindowIsMarkedAndExplained() throws IOException {
    assertThat(html(Report.of(Results.rolling()), folder))
        .contains(
            "<dd>3 of 4</dd>",
            "Not fitted",
            "<tr><td>2020-01-01</td><td>2020-04-09</td>",
            "Conditional variance from 2020-04-11 to");
  }

  @Test
  void resultsWithNothingInThemStillGiveAPage() throws IOException {
    RollingResult constant =
        Rolling.of(FITTER, Windows.ofRows(200).step(200))
            .run(NSVT, Results.table(new double[Results.SIZE]));
    assertThat(html(Report.of(constant), folder))
        .contains("No window could be fitted")
        .doesNotContain("<img");

    StudyResult stopped =
        Study.of(FITTER.maxIterations(1))
            .sizes(List.of(200))
            .values("nu", List.of(5.0))
            .values("rho", List.of(0.5))
            .runs(2)
            .run(NSVT);
    assertThat(html(Report.of(stopped), folder))
        .contains("<dd>2 of 2</dd>", "Nothing was estimated here");

    assertThat(html(Report.of(Results.portfolios(2)), folder))
        .contains(
            "No window has a portfolio", "<td>infeasible</td>", "lasso: infeasible or failed");
  }

  @Test
  void aBacktestIsDatedFromItsFirstScoredReturn() throws IOException {
    BacktestResult result = Results.backtest();
    assertThat(html(Report.of(result).withTimes(Results.DAYS), folder))
        .contains(
            "2020-09-07 to 2021-02-03",
            "At 5%: " + result.model().tails().get(1).hitCount() + " hits where 7.5 are expected");
  }

  @Test
  void aRefusalLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("old.html"), "old");
    Report report = Report.of(Results.backtest());
    assertThatThrownBy(() -> report.withTimes(Results.DAYS.subList(250, 400)).write(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("150 times for 400 observations");
    assertThatThrownBy(() -> report.write(folder.resolve("absent/new.html")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("there is no folder");
    assertThat(file).hasContent("old");
  }
}
