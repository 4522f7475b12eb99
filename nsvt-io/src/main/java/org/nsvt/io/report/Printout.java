package org.nsvt.io.report;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nsvt.Comparison;
import org.nsvt.Filtered;
import org.nsvt.FilteredPool;
import org.nsvt.Fit;
import org.nsvt.Forecast;
import org.nsvt.Nsvt;
import org.nsvt.PoolFit;
import org.nsvt.Posterior;
import org.nsvt.PosteriorModel;
import org.nsvt.Simulation;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;
import org.nsvt.io.Dataset;
import org.nsvt.io.Table;
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.results.BacktestDescription;
import org.nsvt.io.internal.results.ComparisonDescription;
import org.nsvt.io.internal.results.ComponentsDescription;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.EvaluatorsDescription;
import org.nsvt.io.internal.results.FilterDescription;
import org.nsvt.io.internal.results.FitDescription;
import org.nsvt.io.internal.results.ForecastDescription;
import org.nsvt.io.internal.results.HypergeometricValue;
import org.nsvt.io.internal.results.HypergeometricValues;
import org.nsvt.io.internal.results.JointBacktestDescription;
import org.nsvt.io.internal.results.JointFilterDescription;
import org.nsvt.io.internal.results.JointFitDescription;
import org.nsvt.io.internal.results.JointForecastDescription;
import org.nsvt.io.internal.results.JointSimulationDescription;
import org.nsvt.io.internal.results.Parts;
import org.nsvt.io.internal.results.PoolDescription;
import org.nsvt.io.internal.results.PoolFitDescription;
import org.nsvt.io.internal.results.PortfolioDescription;
import org.nsvt.io.internal.results.PosteriorDescription;
import org.nsvt.io.internal.results.PosteriorUse;
import org.nsvt.io.internal.results.RollingDescription;
import org.nsvt.io.internal.results.SimulationDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.internal.results.StudyDescription;
import org.nsvt.multivariate.JointBacktestResult;
import org.nsvt.multivariate.JointFiltered;
import org.nsvt.multivariate.JointFit;
import org.nsvt.multivariate.JointForecast;
import org.nsvt.multivariate.JointModel;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.hypergeometric.ArgumentTable;
import org.nsvt.studies.hypergeometric.EvaluatorComparison;
import org.nsvt.studies.montecarlo.StudyResult;
import org.nsvt.studies.portfolio.PortfolioResult;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.RollingResult;

/**
 * A result as the text, CSV or JSON that its command prints. Immutable.
 *
 * <pre>{@code
 * Dataset data = DataFiles.read(Path.of("prices.csv"));
 * String json = Printout.of(nsvt.fit(data.series())).withData(data).json();
 * }</pre>
 */
public final class Printout {
  private final Function<Source, Description> content;
  private final Source source;

  private Printout(Function<Source, Description> content, Source source) {
    this.content = content;
    this.source = source;
  }

  private static Printout from(Function<Source, Description> content) {
    return new Printout(content, Source.UNKNOWN);
  }

  /** For a result that costs work to find, and has no data to state. */
  private static Printout found(Description result) {
    return from(source -> result);
  }

  /**
   * Prints as {@code fit} does. The tables are {@code estimates} and, after a bootstrap, {@code
   * replicates}.
   */
  public static Printout of(Fit fit) {
    return from(source -> new FitDescription(fit, source, false));
  }

  /** Prints as {@code compare} does. The table is {@code models}. */
  public static Printout of(Series series, Comparison comparison) {
    return from(source -> new ComparisonDescription(comparison, source));
  }

  /** Prints as {@code filter} does. The table is {@code rows}. */
  public static Printout of(SvModel model, Series series, Filtered filtered) {
    return from(source -> new FilterDescription(model, series, filtered, source));
  }

  /** Prints as {@code forecast} does. The table is {@code steps}. */
  public static Printout of(SvModel model, Series history, Forecast forecast) {
    return from(source -> new ForecastDescription(model, history, forecast, source));
  }

  /** Prints as {@code fit --pool} does. The table is {@code members}. */
  public static Printout of(PoolFit fit) {
    return from(source -> new PoolFitDescription(fit, source));
  }

  /** Prints as {@code filter} does for a pool. The tables are {@code rows} and {@code members}. */
  public static Printout of(FilteredPool pool) {
    return from(source -> new PoolDescription(pool, source));
  }

  /** Prints as {@code forecast} does for a pool. The table is {@code steps}. */
  public static Printout of(FilteredPool pool, Forecast forecast) {
    return from(source -> new PoolDescription(pool, source).forecast(forecast));
  }

  /** Prints as {@code sample} does. The tables are {@code summary} and {@code draws}. */
  public static Printout of(Posterior posterior) {
    return from(source -> new PosteriorDescription(posterior, source));
  }

  /** Prints as {@code filter} does for a posterior. The table is {@code rows}. */
  public static Printout of(PosteriorModel posterior, Series series, Filtered filtered) {
    return from(source -> new PosteriorUse(posterior, series, source).filter(filtered));
  }

  /** Prints as {@code forecast} does for a posterior. The table is {@code steps}. */
  public static Printout of(PosteriorModel posterior, Series history, Forecast forecast) {
    return from(source -> new PosteriorUse(posterior, history, source).forecast(forecast));
  }

  /** Prints as {@code simulate} does, stating this seed. The table is {@code rows}. */
  public static Printout of(SvModel model, long seed, Simulation simulation) {
    return from(source -> new SimulationDescription(model, simulation, seed));
  }

  /** Prints as {@code backtest} does. The tables are {@code summary} and {@code days}. */
  public static Printout of(BacktestResult backtest) {
    return from(source -> new BacktestDescription(backtest, source));
  }

  /**
   * Prints as {@code study} does. The tables are {@code accuracy}, {@code summary} and {@code
   * runs}.
   */
  public static Printout of(StudyResult study) {
    return from(source -> new StudyDescription(study, false));
  }

  /**
   * Prints as {@code roll} does. The tables are {@code estimates}, {@code averages} and {@code
   * variances}.
   */
  public static Printout of(RollingResult rolling) {
    return from(source -> new RollingDescription(rolling, source));
  }

  /**
   * Prints as {@code portfolio} does. The tables are {@code returns}, {@code weights}, {@code
   * betas} and {@code summary}.
   */
  public static Printout of(PortfolioResult portfolio) {
    return from(source -> new PortfolioDescription(portfolio, source));
  }

  /** Prints as {@code fit --trace} does. */
  public static Printout ofTrace(Fit fit) {
    return from(source -> new FitDescription(fit, source, true));
  }

  /** Prints as {@code study --summary} does. */
  public static Printout ofSummary(StudyResult study) {
    return from(source -> new StudyDescription(study, true));
  }

  /** Prints as {@code fit --dependence} does. The table is {@code estimates}. */
  public static Printout of(JointFit fit) {
    return from(source -> new JointFitDescription(fit, Optional.empty(), source, false));
  }

  /** Prints as {@code filter} does for several series. The table is {@code rows}. */
  public static Printout of(JointModel model, JointFiltered filtered) {
    return from(source -> new JointFilterDescription(model, filtered, source));
  }

  /**
   * Prints as {@code forecast} does for several series. The tables are {@code risk} and {@code
   * series}.
   */
  public static Printout of(JointModel model, JointForecast forecast) {
    return from(source -> new JointForecastDescription(model, forecast, source));
  }

  /** Prints as {@code simulate --dependence} does, stating this seed. The table is {@code rows}. */
  public static Printout of(JointModel model, long seed, ReturnTable drawn) {
    return from(source -> new JointSimulationDescription(model, drawn, seed));
  }

  /**
   * Prints as {@code backtest --dependence} does. The tables are {@code summary} and {@code days}.
   */
  public static Printout of(JointBacktestResult backtest) {
    return from(source -> new JointBacktestDescription(backtest, source));
  }

  /** Prints as {@code components} does. There is no table. */
  public static Printout ofComponents(Nsvt nsvt) {
    return found(new ComponentsDescription(nsvt.components()));
  }

  /**
   * Evaluates ₂F₁ by the evaluator of this name, as {@code hyp2f1 A B C Z} does. There is no table.
   */
  public static Printout ofHypergeometric(
      Nsvt nsvt, String evaluator, double a, double b, double c, double z) {
    return found(new HypergeometricValue(nsvt.components(), evaluator, a, b, c, z));
  }

  /**
   * Evaluates ₂F₁ at the columns a, b, c and z, as {@code hyp2f1 --table} does. The table is {@code
   * rows}.
   */
  public static Printout ofHypergeometric(Nsvt nsvt, String evaluator, Table arguments) {
    return found(
        new HypergeometricValues(
            nsvt.components(), evaluator, ArgumentTable.of(arguments.names(), arguments::column)));
  }

  /**
   * Tries every evaluator of ₂F₁, as {@code hyp2f1 --table --compare} does. The table is {@code
   * evaluators}.
   */
  public static Printout ofEvaluators(Nsvt nsvt, Table arguments) {
    return found(
        new EvaluatorsDescription(
            EvaluatorComparison.run(
                nsvt.components(), ArgumentTable.of(arguments.names(), arguments::column))));
  }

  /**
   * States the data that gave the result, with their times and warnings. Without them, observations
   * are numbered and the JSON has no {@code data}.
   */
  public Printout withData(Dataset data) {
    return new Printout(content, Source.of(data));
  }

  /** The same for rolling fits or portfolios on {@linkplain Dataset#bars bars}. */
  public Printout withData(Dataset data, Intraday sampling) {
    return new Printout(content, Source.of(data, sampling, data.bars(sampling)));
  }

  /**
   * Returns what the command prints by default: text for people, or CSV if the result is only a
   * table.
   */
  public String text() {
    return written(content.apply(source)::writeText);
  }

  /** Returns the JSON, with full precision and the warnings of the data and the result. */
  public String json() {
    Description result = content.apply(source);
    return written(Parts.document(result.json(), warnings(result))::writeTo);
  }

  /** Returns the warnings that the JSON lists. The text and the CSV do not hold them. */
  public List<String> warnings() {
    return warnings(content.apply(source));
  }

  private List<String> warnings(Description result) {
    return Stream.of(source.warnings(), result.warnings(), result.jsonWarnings())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /**
   * Returns the first of the result's tables as CSV, with full precision.
   *
   * @throws InvalidInputException if it has none
   */
  public String csv() {
    return written(content.apply(source).table()::writeCsv);
  }

  /**
   * Returns one of the result's tables as CSV, with full precision.
   *
   * @throws InvalidInputException listing the tables, if none has this name
   */
  public String csv(String table) {
    return written(content.apply(source).table(table)::writeCsv);
  }

  private static String written(OutputFiles.Content content) {
    StringWriter text = new StringWriter();
    try {
      content.writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
