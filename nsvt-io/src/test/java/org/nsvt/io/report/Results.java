package org.nsvt.io.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.studies.backtest.Backtest;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.montecarlo.Study;
import org.nsvt.studies.montecarlo.StudyResult;
import org.nsvt.studies.portfolio.PortfolioResult;
import org.nsvt.studies.portfolio.Portfolios;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.RollingResult;
import org.nsvt.studies.rolling.Windows;

/** Small results of each kind, on simulated returns, with a regressor whose name is markup. */
final class Results {
  static final String MARKUP = "<script>alert(\"x\")</script>";
  static final Nsvt NSVT = Nsvt.create();
  static final Fitter FITTER = NSVT.estimator().order(1);
  static final int SIZE = 400;
  static final List<LocalDateTime> DAYS =
      IntStream.range(0, SIZE)
          .mapToObj(t -> LocalDate.of(2020, 1, 1).plusDays(t).atStartOfDay())
          .toList();

  private Results() {}

  static double[] returns(long seed) {
    return NSVT.model(
            ModelSpec.DEFAULT, Map.of("intercept", 0.0, "sigma2", 1e-4, "nu", 5.0, "rho", 0.8))
        .simulate(SIZE, seed)
        .series()
        .response();
  }

  /** Returns a stock with this beta on the factor, which is {@code returns(0)}. */
  static double[] stock(double beta, long seed) {
    double[] factor = returns(0);
    double[] own = returns(seed);
    return IntStream.range(0, SIZE).mapToDouble(t -> beta * factor[t] + own[t]).toArray();
  }

  static ReturnTable table(double[]... stocks) {
    return ReturnTable.of(
        DAYS,
        IntStream.range(0, stocks.length)
            .mapToObj(k -> Column.returns("S" + k, stocks[k]))
            .toList(),
        List.of(Column.returns(MARKUP, returns(0))));
  }

  static Fit regression() {
    return FITTER
        .standardErrors(StandardErrors.BOOTSTRAP)
        .replicates(20)
        .seed(77)
        .fit(Series.of(stock(1, 1)).withRegressors(List.of(MARKUP), returns(0)));
  }

  static StudyResult study() {
    return Study.paper(FITTER)
        .sizes(List.of(100, 300))
        .regressors(List.of(2))
        .values("sigma2", List.of(1.0))
        .values("nu", List.of(8.0))
        .values("rho", List.of(0.5))
        .runs(10)
        .seed(5)
        .run(NSVT);
  }

  /** Its first window is constant, and cannot be fitted. */
  static RollingResult rolling() {
    double[] stock = stock(1, 1);
    Arrays.fill(stock, 0, 100, 0);
    return Rolling.of(FITTER, Windows.ofRows(100).step(100))
        .variances(true)
        .run(NSVT, table(stock));
  }

  static PortfolioResult portfolios(double secondBeta) {
    return Portfolios.of(FITTER, Windows.ofRows(100).step(90))
        .hold(20)
        .maxWeight(2)
        .run(NSVT, table(stock(2, 1), stock(secondBeta, 2)));
  }

  static BacktestResult backtest() {
    return Backtest.of(FITTER, 250).run(NSVT, Series.of(returns(1)));
  }

  static String html(Report report, Path folder) throws IOException {
    Path file = folder.resolve("report.html");
    assertThat(report.write(file)).isEmpty();
    return Files.readString(file);
  }
}
