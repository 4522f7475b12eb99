package org.nsvt.spark;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Model;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.Window;
import org.nsvt.studies.rolling.Windows;

/** The work of a panel: brings the rows of each id together, and fits its windows. */
final class SeriesFits implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Enough that the last partition to finish leaves the other cores idle only briefly. */
  private static final int PARTITIONS_PER_CORE = 16;

  private final PanelSettings settings;
  private final Rolling rolling;
  private final ResultRows rows;

  /** Checks the settings, so that a mistake in them is not blamed on every series. */
  SeriesFits(Nsvt nsvt, PanelSettings settings) {
    this.settings = SerializationUtils.clone(settings);
    Set<String> columns = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String column : columns(settings.variables())) {
      if (!columns.add(column)) {
        throw new InvalidInputException("the column " + column + " is given twice");
      }
    }
    for (String column : settings.inputs.keySet()) {
      if (settings.variables().stream().noneMatch(column::equalsIgnoreCase)) {
        throw new InvalidInputException(
            "an input is given for "
                + column
                + ", which is not among "
                + String.join(", ", settings.variables()));
      }
    }
    if (settings.measure == null
        && Model.of(settings.fitter.spec(), nsvt.components()).usesMeasure()) {
      throw new InvalidInputException(
          "the model needs a measure of each return's variance; name its column with --measure, or Panel.measure");
    }
    Windows windows =
        Objects.requireNonNullElse(settings.windows, Windows.ofRows(Integer.MAX_VALUE));
    this.rolling = Rolling.of(settings.fitter, windows).standardise(settings.standardise);
    boolean fixedLength = !windows.inDays() && !windows.isExpanding();
    rolling.check(
        nsvt, List.of(settings.regressors), fixedLength ? windows.length() : Integer.MAX_VALUE);
    this.rows = new ResultRows(nsvt, settings);
  }

  Dataset<Row> applyTo(Dataset<Row> table, Components components, int partitions) {
    Dataset<Row> cells = LongTable.select(table, columns(settings.numberColumns()));
    settings.sessionZone = LongTable.sessionZone(table);
    settings.decimalMark = LongTable.hasDecimalCommas(table) ? ',' : '.';
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(table.sparkSession().sparkContext());
    Broadcast<Shipment<SeriesFits>> shipment = spark.broadcast(new Shipment<>(this, components));
    FlatMapGroupsFunction<String, Row, Row> fit =
        (id, group) ->
            shipment
                .value()
                .work()
                .fit(Nsvt.of(shipment.value().components()), id, group)
                .iterator();
    return cells
        .repartition(partitions, col("c0"))
        .groupBy("c0")
        .as(Encoders.STRING(), Encoders.row(cells.schema()))
        .flatMapGroups(fit, Encoders.row(rows.schema()));
  }

  /**
   * A count is given because Spark would size partitions by their bytes, which say little of the
   * cost. A cluster may not have its executors yet, so there its usual count is the least.
   */
  static int partitions(SparkSession spark) {
    int least =
        spark.sparkContext().isLocal()
            ? 1
            : Integer.parseInt(spark.conf().get("spark.sql.shuffle.partitions"));
    return Math.max(least, PARTITIONS_PER_CORE * spark.sparkContext().defaultParallelism());
  }

  private List<String> columns(List<String> numbers) {
    return Stream.concat(Stream.of(settings.id, settings.time), numbers.stream()).toList();
  }

  private List<Row> fit(Nsvt nsvt, @Nullable String id, Iterator<Row> cells) {
    if (id == null) {
      return List.of(rows.failed(null, "some rows have no " + settings.id + ", and were left out"));
    }
    try {
      PanelSeries series = new PanelSeries(settings, id, cells);
      ReturnTable table = series.table();
      List<Window> windows =
          settings.windows == null
              ? List.of(table.window(0, 0, table.size()))
              : settings.windows.over(table);
      List<Row> results = new ArrayList<>();
      for (Window window : windows) {
        Window labelled = series.labelled(window);
        results.add(
            series
                .fault(window)
                .map(fault -> rows.failed(id, labelled, fault))
                .orElseGet(() -> rows.of(rolling.fit(nsvt, table, id, labelled), series)));
      }
      return List.copyOf(results);
    } catch (InvalidInputException e) {
      return List.of(rows.failed(id, String.valueOf(e.getMessage())));
    }
  }
}
