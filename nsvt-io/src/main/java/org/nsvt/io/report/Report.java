package org.nsvt.io.report;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nsvt.FilteredPool;
import org.nsvt.Fit;
import org.nsvt.Nsvt;
import org.nsvt.PoolFit;
import org.nsvt.Posterior;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.Dataset;
import org.nsvt.io.Table;
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.results.EvaluatorsDescription;
import org.nsvt.io.internal.results.PoolDescription;
import org.nsvt.io.internal.results.PortfolioDescription;
import org.nsvt.io.internal.results.RollingDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.multivariate.JointBacktestResult;
import org.nsvt.multivariate.JointFit;
import org.nsvt.multivariate.JointForecast;
import org.nsvt.multivariate.JointModel;
import org.nsvt.multivariate.Portfolio;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.hypergeometric.ArgumentTable;
import org.nsvt.studies.hypergeometric.EvaluatorComparison;
import org.nsvt.studies.montecarlo.StudyResult;
import org.nsvt.studies.portfolio.PortfolioResult;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.RollingResult;

/**
 * A result as one HTML page with plots and tables. The page states the data, options, seed and
 * version behind it, and the same input gives the same bytes, except for timings. Immutable.
 *
 * <pre>{@code
 * Dataset data = DataFiles.read(Path.of("prices.csv"), ReadOptions.defaults());
 * Fit fit = Nsvt.create().fit(data.series());
 * Report.of(fit).withData(data).write(Path.of("fit.html"));
 * }</pre>
 */
public final class Report {
  private final Function<Origin, Page> content;
  private final Origin origin;

  private Report(Function<Origin, Page> content, Origin origin) {
    this.content = content;
    this.origin = origin;
  }

  /** Reports estimates, volatility, a forecast, checks of the model, and any bootstrap. */
  public static Report of(Fit fit) {
    return new Report(origin -> FitPage.of(fit, origin), Origin.UNKNOWN);
  }

  /** Reports the risk after the fitted series, at 1% and 5%. */
  public static Report of(PoolFit fit) {
    return of(fit.filter(), PoolDescription.REPORT_HORIZON, List.of(0.01, 0.05), Map.of())
        .withWarnings(fit.warnings());
  }

  /**
   * Reports the risk after a series: a fan, value at risk and expected shortfall by horizon, the
   * volatility, and the weights over time. A single model goes in a pool of one.
   */
  public static Report of(
      FilteredPool pool, int horizon, List<Double> levels, Map<String, double[]> futureRegressors) {
    return new Report(
        origin -> ForecastPage.of(pool, horizon, levels, futureRegressors, origin), Origin.UNKNOWN);
  }

  /** Reports a posterior's summary, the volatility, priors against posteriors, and traces. */
  public static Report of(Posterior posterior) {
    return new Report(origin -> PosteriorPage.of(posterior, origin), Origin.UNKNOWN);
  }

  /** Reports boxplots of the estimates around their true values, with bias, RMSE and coverage. */
  public static Report of(StudyResult study) {
    return new Report(origin -> StudyPage.of(study), Origin.UNKNOWN);
  }

  /** Reports the paths of the parameters, their averages, and any conditional variances. */
  public static Report of(RollingResult rolling) {
    return new Report(
        origin -> RollingPage.of(rolling, new RollingDescription(rolling, Source.UNKNOWN)),
        Origin.UNKNOWN);
  }

  /** Reports the returns of each method, and the windows that have no portfolio. */
  public static Report of(PortfolioResult portfolios) {
    return new Report(
        origin ->
            PortfolioPage.of(portfolios, new PortfolioDescription(portfolios, Source.UNKNOWN)),
        Origin.UNKNOWN);
  }

  /** Reports log scores against the baselines, and value at risk with its hits and tests. */
  public static Report of(BacktestResult backtest) {
    return new Report(origin -> BacktestPage.of(backtest, origin), Origin.UNKNOWN);
  }

  /** Reports a comparison of evaluators of ₂F₁ that has been run. */
  public static Report of(EvaluatorComparison comparison) {
    Page page = EvaluatorsPage.of(new EvaluatorsDescription(comparison));
    return new Report(_ -> page, Origin.UNKNOWN);
  }

  /** Reports the error and speed of every evaluator of ₂F₁ on the built-in reference values. */
  public static Report ofEvaluators(Nsvt nsvt) {
    return of(EvaluatorComparison.run(nsvt.components(), ArgumentTable.reference()))
        .withSource(ArgumentTable.REFERENCE_SOURCE);
  }

  /** The same on the columns a, b, c and z, with logAbs and sign where the table has them. */
  public static Report ofEvaluators(Nsvt nsvt, Table arguments) {
    ArgumentTable table = ArgumentTable.of(arguments.names(), arguments::column);
    return of(EvaluatorComparison.run(nsvt.components(), table));
  }

  /**
   * Reports a fit of several series: estimates, correlations, volatilities and a portfolio's risk.
   */
  public static Report of(JointFit fit, ReturnTable data, Portfolio portfolio) {
    return new Report(origin -> JointPage.of(fit, data, portfolio, origin), Origin.UNKNOWN);
  }

  /** Reports a forecast of several series, with the correlations and volatilities before it. */
  public static Report of(JointModel model, ReturnTable history, JointForecast forecast) {
    return new Report(origin -> JointPage.of(model, history, forecast, origin), Origin.UNKNOWN);
  }

  /** Reports joint log scores against the rival's, and a portfolio's value at risk. */
  public static Report of(JointBacktestResult backtest) {
    return new Report(origin -> JointBacktestPage.of(backtest, origin), Origin.UNKNOWN);
  }

  /** Takes the description, times and warnings of the data that gave the result. */
  public Report withData(Dataset data) {
    Timeline timeline =
        data.times().map(times -> Timeline.of(times.size(), times::label)).orElse(origin.times());
    String name =
        data.responseNames().size() == 1
            ? data.responseNames().get(0) + " in " + data.summary().file()
            : data.summary().file();
    return with(new Origin(
            name, data.summary().text(), origin.command(), timeline, origin.warnings()))
        .withWarnings(data.warnings());
  }

  /** Says where data came from that were not read as a {@link Dataset}. */
  public Report withSource(String description) {
    return with(
        new Origin(
            origin.name(), description, origin.command(), origin.times(), origin.warnings()));
  }

  /**
   * Gives the time of each observation of the whole series of a fit or backtest, oldest first.
   * Rolling fits and portfolios carry their own times, and studies have none.
   */
  public Report withTimes(List<LocalDateTime> times) {
    return with(origin.withTimes(Timeline.of(List.copyOf(times))));
  }

  /** States the command that gives this result. */
  public Report withCommand(String command) {
    return with(
        new Origin(origin.name(), origin.source(), command, origin.times(), origin.warnings()));
  }

  /** Adds warnings to those of the result. Each is shown once. */
  public Report withWarnings(Collection<String> warnings) {
    List<String> all = Stream.concat(origin.warnings().stream(), warnings.stream()).toList();
    return with(new Origin(origin.name(), origin.source(), origin.command(), origin.times(), all));
  }

  /**
   * Writes the page, whole or not at all. A Java runtime that cannot draw still writes the tables,
   * with a description in place of each plot.
   *
   * @return why plots were left undrawn, in whole sentences that the page shows too; usually none
   * @throws InvalidInputException if the file cannot be written, or if there are times and their
   *     number is not that of the observations
   */
  public List<String> write(Path file) {
    OutputFiles.check(file);
    Html html = new Html(content.apply(origin), origin);
    OutputFiles.write(file, html::writeTo);
    return html.problems();
  }

  private Report with(Origin changed) {
    return new Report(content, changed);
  }
}
