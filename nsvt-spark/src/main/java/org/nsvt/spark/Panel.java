package org.nsvt.spark;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.DateOrder;
import org.nsvt.io.Input;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.Windows;

/**
 * Fits a model to every series of a long table, which has one row for each id and time, in any
 * order. No series passes through the driver. The result has one row for each id and window, with
 * the bits that {@link Rolling} gives for a response named as the id. What cannot be fitted has the
 * reason in its row. Each method returns a changed copy, so an instance is immutable.
 *
 * <pre>{@code
 * Panel.of(nsvt.estimator(), "ticker", "date", "return")
 *     .windows(Windows.ofRows(252))
 *     .run(nsvt, "returns.parquet", "fits.csv");
 * }</pre>
 */
public final class Panel {
  private final PanelSettings settings;

  /**
   * How many rows of each status were written.
   *
   * @param converged the windows whose estimates are a maximum
   * @param notConverged those whose estimates are only where the search stopped
   * @param failed the windows, or whole series, that have no estimates
   */
  public record Summary(long converged, long notConverged, long failed) {}

  private Panel(PanelSettings settings) {
    this.settings = settings;
  }

  /** Returns fits with these settings, to a table whose columns have these names. */
  public static Panel of(Fitter fitter, String id, String time, String response) {
    return new Panel(new PanelSettings(fitter, id, time, response));
  }

  /**
   * Sets the column of a measure of each return's variance, for a model that reads one. The columns
   * of variance regressors are those that the model names. Both are used as they stand.
   */
  public Panel measure(String column) {
    return with(s -> s.measure = column);
  }

  /** Sets the columns of the regressors. */
  public Panel regressors(List<String> columns) {
    return with(s -> s.regressors = columns.toArray(String[]::new));
  }

  /**
   * Says what the response or a regressor holds. Prices become log returns. A column of which
   * nothing is said is used as it stands, but such a response is refused if it is all positive.
   */
  public Panel input(String column, Input kind) {
    return with(s -> s.inputs.put(column, kind));
  }

  /** Cuts each series into windows, from its own first row. By default it is fitted whole. */
  public Panel windows(Windows windows) {
    return with(s -> s.windows = windows);
  }

  /** Chooses whether each column is standardised inside each window, as it is by default. */
  public Panel standardise(boolean on) {
    return with(s -> s.standardise = on);
  }

  /** Chooses whether intraday series keep the returns that cross midnight. By default not. */
  public Panel keepNights(boolean on) {
    return with(s -> s.keepNights = on);
  }

  /**
   * Cuts the days on this zone's clock, for timestamps, times with offsets and epoch numbers. By
   * default an offset is the clock, timestamps are on the session's, and numbers only give an
   * order.
   */
  public Panel timeZone(ZoneId zone) {
    return with(s -> s.timeZone = zone);
  }

  /** Settles dates such as 01/02/2024 in a series whose own dates do not. */
  public Panel dateOrder(DateOrder order) {
    return with(s -> s.dateOrder = order);
  }

  /** Chooses whether a price of zero or less is skipped. By default it spoils its windows. */
  public Panel skipNonPositive(boolean on) {
    return with(s -> s.skipNonPositive = on);
  }

  /** Chooses whether rows on which the response did not move are dropped. By default not. */
  public Panel skipFlat(boolean on) {
    return with(s -> s.skipFlat = on);
  }

  /** Chooses whether runs of five or more unchanged prices are kept. By default not. */
  public Panel keepHalts(boolean on) {
    return with(s -> s.keepHalts = on);
  }

  /** Sets the Spark master for {@link #run}. The default is spark-submit's, or all local cores. */
  public Panel master(String url) {
    return with(s -> s.master = url);
  }

  /**
   * Reads a table, fits it, and writes one file sorted by id and window, which appears whole or not
   * at all. Paths are those of Hadoop, and on a cluster every machine must see them.
   *
   * @param input a file or folder of Parquet or CSV, or a pattern of them
   * @param output a name that ends in {@code .csv} or {@code .parquet}, and does not exist
   * @throws InvalidInputException if a path, a column or the settings cannot be used
   */
  public Summary run(Nsvt nsvt, String input, String output) {
    return run(nsvt, input, output, warning -> {});
  }

  /**
   * Does the same, and passes on the commonest doubts about the data, such as gaps and splits. All
   * of them are in the result's column {@code warnings}.
   */
  public Summary run(Nsvt nsvt, String input, String output, Consumer<String> warnings) {
    // A mistake in the settings is reported before Spark starts.
    SeriesFits fits = new SeriesFits(nsvt, settings);
    int cores = Runtime.getRuntime().availableProcessors();
    try (Connection connection = Connection.open(Optional.ofNullable(settings.master), cores)) {
      SparkSession spark = SparkSession.builder().getOrCreate();
      ResultFile file = new ResultFile(connection.context().hadoopConfiguration(), output);
      int partitions = SeriesFits.partitions(spark);
      Dataset<Row> results =
          fits.applyTo(LongTable.read(spark, input), nsvt.components(), partitions);
      return file.write(new PanelProgress(results, partitions), nsvt.progress(), warnings);
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      throw LongTable.explain(e, input);
    }
  }

  /**
   * Returns the fits of a table in the caller's own session, in no order. As Spark is lazy, each
   * action on the result fits again unless it is persisted.
   *
   * @throws InvalidInputException if a column or the settings cannot be used
   */
  public Dataset<Row> fit(Nsvt nsvt, Dataset<Row> table) {
    return new SeriesFits(nsvt, settings)
        .applyTo(table, nsvt.components(), SeriesFits.partitions(table.sparkSession()))
        .drop(ResultRows.DOUBTS);
  }

  private Panel with(Consumer<PanelSettings> change) {
    PanelSettings copy = SerializationUtils.clone(settings);
    change.accept(copy);
    return new Panel(copy);
  }
}
