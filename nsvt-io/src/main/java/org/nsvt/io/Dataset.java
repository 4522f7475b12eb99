package org.nsvt.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;
import org.nsvt.io.internal.returns.Reading;
import org.nsvt.io.internal.returns.ReturnTables;
import org.nsvt.io.internal.returns.VarianceData;
import org.nsvt.io.internal.text.Names;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;

/** Returns and regressors read from a file, on common rows, oldest first. Immutable. */
public final class Dataset {
  private final Table observations;
  private final Table levels;
  private final ReadOptions options;
  private final ReadSummary summary;
  private final Reading reading;

  Dataset(Reading reading) {
    this.reading = reading;
    this.observations = new Table(reading.observations());
    this.levels = new Table(reading.levels());
    this.summary = reading.summary();
    Map<String, Input> inputs = new LinkedHashMap<>();
    for (ReadSummary.Column column : summary.columns()) {
      inputs.put(levels.names().get(inputs.size()), column.input());
    }
    this.options = reading.options().withColumnInputs(inputs);
  }

  /** Returns the first response with the regressors and any measure. */
  public Series series() {
    return series(responseNames().get(0));
  }

  /**
   * Returns this response with the regressors and any measure.
   *
   * @throws InvalidInputException if it is not one of {@link #responseNames()}
   */
  public Series series(String response) {
    List<String> responses = responseNames();
    double[][] regressors = new double[regressorNames().size()][];
    for (int j = 0; j < regressors.length; j++) {
      regressors[j] = observations.shared(responses.size() + j);
    }
    int at = Names.require(responses, response, "response");
    VarianceData variance = reading.variance();
    Series series =
        Series.of(observations.shared(at))
            .withRegressors(regressorNames(), regressors)
            .withVarianceRegressors(options.varianceRegressors(), variance.regressors());
    return variance.measures().length == 0 ? series : series.withMeasure(variance.measures()[at]);
  }

  /**
   * Says why the range is not the measure, if it was {@linkplain ReadOptions#withRangeIfSound to be
   * taken if sound}.
   */
  public Optional<String> rangeDeclined() {
    return Optional.ofNullable(reading.rangeDeclined());
  }

  /** Returns the number of observations. */
  public int size() {
    return observations.size();
  }

  /** Returns the responses' names as the file spells them. */
  public List<String> responseNames() {
    return options.responses();
  }

  /** Returns the regressors' names as the file spells them. */
  public List<String> regressorNames() {
    return options.regressors();
  }

  /** Returns whether a response or regressor was read as prices, returns or values. */
  public Input input(String name) {
    return summary.columns().get(Names.require(levels.names(), name, "column")).input();
  }

  /** Returns the time at which each observation ends, if the file has dates. */
  public Optional<Times> times() {
    return observations.times();
  }

  /** Returns an observation's time as text, or its number from 1 if the file has no dates. */
  public String label(int index) {
    Optional<Times> times = times();
    return times.isPresent()
        ? times.get().label(index)
        : Integer.toString(Objects.checkIndex(index, size()) + 1);
  }

  /**
   * Returns the responses and then the regressors before any differencing, oldest first, on the
   * rows where all of them have a value.
   */
  public Table levels() {
    return levels;
  }

  /** Returns every response and regressor in the form that rolling fits and portfolios take. */
  public ReturnTable returnTable() {
    return ReturnTables.asRead(reading);
  }

  /** Returns the same for bars made from intraday prices: the table of {@link #bars}. */
  public ReturnTable returnTable(Intraday sampling) {
    return bars(sampling).table();
  }

  /**
   * Returns bars made from intraday prices, with their summary and warnings. If all the columns are
   * prices of one file, each bar takes a column's last price even where another column has none.
   * Otherwise the bars are made from the rows on which every column has a value.
   *
   * @throws InvalidInputException if the rows have no times, or no return is left
   */
  public Bars bars(Intraday sampling) {
    if (times().isEmpty()) {
      throw new InvalidInputException("bars need times, but the file has no column of them");
    }
    return new Bars(reading, sampling);
  }

  /**
   * Returns the options with every choice filled in: the exact responses and regressors, and what
   * each one is. They read newer data the same way, so a saved model keeps them.
   */
  public ReadOptions options() {
    return options;
  }

  /** Returns what was read. */
  public ReadSummary summary() {
    return summary;
  }

  /** Returns what may mislead a fit, one sentence each. */
  public List<String> warnings() {
    return reading.warnings();
  }
}
