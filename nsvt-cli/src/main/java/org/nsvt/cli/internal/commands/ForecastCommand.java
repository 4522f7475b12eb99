package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.FilteredPool;
import org.nsvt.Forecast;
import org.nsvt.Nsvt;
import org.nsvt.Pool;
import org.nsvt.PoolFit;
import org.nsvt.PoolFitter;
import org.nsvt.PosteriorModel;
import org.nsvt.StandardErrors;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.Series;
import org.nsvt.cli.internal.options.HoldingsOptions;
import org.nsvt.cli.internal.options.PoolOptions;
import org.nsvt.cli.internal.options.ReportOptions;
import org.nsvt.io.Dataset;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.models.RegressorValues;
import org.nsvt.io.internal.results.ForecastDescription;
import org.nsvt.io.internal.results.JointForecastDescription;
import org.nsvt.io.internal.results.PoolDescription;
import org.nsvt.io.internal.results.PosteriorUse;
import org.nsvt.io.internal.results.Source;
import org.nsvt.io.report.Report;
import org.nsvt.multivariate.JointForecast;
import org.nsvt.multivariate.JointModel;
import org.nsvt.multivariate.Portfolio;
import org.nsvt.studies.rolling.ReturnTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsvt forecast}. */
@Command(
    description = {
      "Forecast mean, variance and tail risk, from a pool or a saved model.",
      "A step is one row of FILE. Risk is the return's own lower tail: a loss is negative."
    },
    footer = {
      "%nExamples:",
      "  nsvt forecast examples/eur-usd.csv --horizon 10 --report risk.html",
      "  nsvt forecast model.json examples/eur-usd.csv --horizon 10 --level 0.025"
    })
final class ForecastCommand extends SavedModelCommand {
  @Parameters(
      arity = "1..2",
      paramLabel = "[MODEL.json] FILE",
      hideParamSyntax = true,
      description =
          "A model from fit --save, and the data; - for standard input. With no model, a pool is fitted to the data.")
  private List<Path> files = List.of();

  @Option(
      names = "--horizon",
      order = 1,
      paramLabel = "H",
      description = "Steps ahead. Default: 1, and 20 in a report.")
  private int horizon = 1;

  @Option(
      names = "--level",
      order = 2,
      split = ",",
      paramLabel = "P",
      description = "Probabilities of the lower tail. Default: 0.01,0.05.")
  private List<Double> levels = List.of(0.01, 0.05);

  @Option(
      names = "--future-x",
      order = 3,
      paramLabel = "FILE",
      description = "Each regressor's values, a row for each step: returns, not prices.")
  private @Nullable Path futureFile;

  @Mixin private final PoolOptions poolOptions = new PoolOptions();
  @Mixin private final HoldingsOptions holdings = new HoldingsOptions();
  @Mixin private final ReportOptions report = new ReportOptions();

  @Override
  protected void run() throws IOException {
    List<Path> inputs = new ArrayList<>(dataOptions.inputs(file()));
    inputs.addAll(files);
    Stream.ofNullable(futureFile).forEach(inputs::add);
    checkOutputs(inputs, report.file);
    Limits.check("horizon", horizon, 1, Limits.MAX_HORIZON);
    levels.forEach(level -> Limits.checkProbability("level", level));
    warnOfUpperLevels(levels);
    if (files.size() == 1) {
      fitPool();
    } else if (poolOptions.wanted()) {
      throw new InvalidInputException(
          "--pool and --member are for a new fit; leave them out, or leave out the model file");
    } else {
      applySaved(files.get(0), file());
    }
  }

  @Override
  void apply(SvModel model, Dataset data, Series series) throws IOException {
    Map<String, double[]> future = futureRegressors(data, series);
    Forecast forecast = model.forecast(series, horizon, levels, future);
    if (report.file != null) {
      write(Pool.of(List.of(model)).filter(series), data, future);
    }
    print(new ForecastDescription(model, series, forecast, Source.of(data)));
  }

  @Override
  void apply(FilteredPool pool, Dataset data) throws IOException {
    forecast(pool, data, futureRegressors(data, pool.data()));
  }

  @Override
  ReadOptions adjustJointReading(ReadOptions options) {
    return holdings.requireCurrent(options);
  }

  @Override
  void apply(JointModel model, Dataset data, ReturnTable table) throws IOException {
    Series first = table.series(model.series().get(0), table.window(0, 0, table.size()));
    Portfolio portfolio = holdings.portfolio(data).withLevels(levels);
    JointForecast forecast = model.forecast(table, horizon, portfolio, readFuture(data, first));
    if (report.file != null) {
      report.write(this, Report.of(model, table, forecast).withData(data));
    }
    print(new JointForecastDescription(model, forecast, Source.of(data)));
  }

  @Override
  void apply(PosteriorModel posterior, Dataset data, Series series) throws IOException {
    if (report.file != null) {
      throw new InvalidInputException(
          "the forecast of a posterior has no report; leave out --report, or give it to nsvt sample");
    }
    Forecast forecast = posterior.forecast(series, horizon, levels, futureRegressors(data, series));
    print(new PosteriorUse(posterior, series, Source.of(data)).forecast(forecast));
  }

  private void fitPool() throws IOException {
    if (file().toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new InvalidInputException(
          file() + " looks like a model; give the data too: nsvt forecast MODEL.json FILE");
    }
    Nsvt nsvt = nsvt();
    PoolFitter fitter =
        poolOptions.fitter(nsvt, nsvt.estimator().standardErrors(StandardErrors.NONE));
    Dataset data = read(file(), poolOptions.reading(nsvt, dataOptions, false));
    Series series = data.series();
    Map<String, double[]> future = futureRegressors(data, series);
    if (!json) {
      note("Fitting a pool of " + fitter.fitters(nsvt, series).size() + " models...");
    }
    PoolFit fit = fitter.fit(nsvt, series);
    warnAll(fit.warnings());
    requireConverged(fit.converged());
    forecast(fit.filter(), data, future);
  }

  private void forecast(FilteredPool pool, Dataset data, Map<String, double[]> future)
      throws IOException {
    Forecast forecast = pool.forecast(horizon, levels, future);
    if (report.file != null) {
      write(pool, data, future);
    }
    print(new PoolDescription(pool, Source.of(data)).forecast(forecast));
  }

  private void write(FilteredPool pool, Dataset data, Map<String, double[]> future) {
    int steps = given("--horizon") || !future.isEmpty() ? horizon : PoolDescription.REPORT_HORIZON;
    report.write(this, Report.of(pool, steps, levels, future).withData(data));
  }

  private Path file() {
    return files.get(files.size() - 1);
  }

  /** Every forecast of one series comes this way. */
  private Map<String, double[]> futureRegressors(Dataset data, Series series) {
    holdings.requireUnused();
    return readFuture(data, series);
  }

  private Map<String, double[]> readFuture(Dataset data, Series series) {
    List<String> names =
        Stream.concat(series.regressorNames().stream(), series.varianceRegressorNames().stream())
            .distinct()
            .toList();
    if (names.isEmpty()) {
      if (futureFile != null) {
        warn("--future-x has no effect: this model has no regressors.");
      }
      return Map.of();
    } else if (futureFile == null) {
      throw new InvalidInputException(
          "this model has regressors, so a forecast needs --future-x FILE, with the columns "
              + String.join(", ", names)
              + " and one row for each step");
    } else if (futureFile.equals(STANDARD_INPUT) && file().equals(STANDARD_INPUT)) {
      throw new InvalidInputException("FILE and --future-x cannot both be standard input");
    }
    Map<String, double[]> future =
        readRegressors(futureFile, names, ReadOptions.defaults(), horizon);
    Map<String, double[]> ofMean = new LinkedHashMap<>(future);
    ofMean.keySet().retainAll(series.regressorNames());
    warnAll(RegressorValues.pricesAmong(ofMean, futureFile, data));
    return future;
  }
}
