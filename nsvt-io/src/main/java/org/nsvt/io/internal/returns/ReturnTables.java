package org.nsvt.io.internal.returns;

import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nsvt.api.Series;
import org.nsvt.io.ReadSummary;
import org.nsvt.io.internal.columns.Frame;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;

/** Turns a reading into the tables that rolling fits and portfolios take. */
public final class ReturnTables {
  private ReturnTables() {}

  /** Returns the reader's own returns. */
  public static ReturnTable asRead(Reading reading) {
    Frame frame = reading.observations();
    List<Column> columns = new ArrayList<>();
    for (ReadSummary.Column column : reading.summary().columns()) {
      columns.add(Column.returns(column.name(), frame.columns()[columns.size()]));
    }
    int count = reading.options().responses().size();
    List<Column> responses = columns.subList(0, count);
    List<Column> regressors = columns.subList(count, columns.size());
    ReturnTable table =
        frame.times() == null
            ? ReturnTable.of(responses, regressors)
            : ReturnTable.of(list(frame.times()), responses, regressors);
    return with(table, reading, reading.variance());
  }

  /** Returns bars made from the levels, which must have times. */
  public static ReturnTable sampled(Reading reading, Intraday sampling) {
    Frame levels = reading.apart() == null ? reading.levels() : merged(reading.apart());
    List<Column> columns = new ArrayList<>();
    for (ReadSummary.Column column : reading.summary().columns()) {
      Column.Kind kind =
          switch (column.input()) {
            case PRICES -> Column.Kind.PRICES;
            case VALUES -> column.regressor() ? Column.Kind.VALUES : Column.Kind.RETURNS;
            default -> Column.Kind.RETURNS;
          };
      columns.add(new Column(column.name(), kind, levels.columns()[columns.size()]));
    }
    int responses = reading.options().responses().size();
    List<OffsetDateTime> times = withOffsets(levels);
    ReturnTable table =
        sampling.returnsWithOffsets(
            times, columns.subList(0, responses), columns.subList(responses, columns.size()));
    VarianceData rows = reading.levelVariance();
    return rows.isEmpty()
        ? table
        : with(table, reading, sampled(rows, times, columns.get(0), sampling));
  }

  /** A bar takes the last of a variance regressor, and the sum of a measure if none is missing. */
  private static VarianceData sampled(
      VarianceData rows, List<OffsetDateTime> times, Column response, Intraday sampling) {
    List<Column> columns = new ArrayList<>();
    for (double[] values : rows.regressors()) {
      columns.add(new Column("" + columns.size(), Column.Kind.VALUES, values));
    }
    for (double[] values : rows.measures()) {
      columns.add(Column.returns("" + columns.size(), values));
      columns.add(
          Column.returns(
              "" + columns.size(),
              Arrays.stream(values).map(m -> Double.isNaN(m) ? 1 : 0).toArray()));
    }
    ReturnTable table = sampling.returnsWithOffsets(times, List.of(response), columns);
    Series bars = table.series(response.name(), table.window(0, 0, table.size()));
    double[][] regressors = new double[rows.regressors().length][];
    Arrays.setAll(regressors, bars::regressor);
    double[][] measures = new double[rows.measures().length][bars.size()];
    for (int v = 0; v < measures.length; v++) {
      int sum = regressors.length + 2 * v;
      Arrays.setAll(measures[v], t -> bars.regressor(sum + 1, t) > 0 ? 0 : bars.regressor(sum, t));
    }
    return new VarianceData(regressors, measures);
  }

  private static ReturnTable with(ReturnTable plain, Reading reading, VarianceData variance) {
    ReturnTable table =
        plain.withVarianceRegressors(reading.options().varianceRegressors(), variance.regressors());
    for (int v = 0; v < variance.measures().length; v++) {
      table = table.withMeasure(plain.responses().get(v), variance.measures()[v]);
    }
    return table;
  }

  /**
   * Puts single columns on all of their times, with NaN where one did not trade. Times in a halt
   * are omitted, since a bar would repeat the halted price.
   */
  private static Frame merged(Reading.Apart apart) {
    List<Frame> prices = apart.prices();
    long[] instants =
        prices.stream()
            .flatMapToLong(it -> Arrays.stream(instants(it)))
            .filter(instant -> Arrays.binarySearch(apart.haltedInstants(), instant) < 0)
            .sorted()
            .distinct()
            .toArray();
    long[] times = new long[instants.length];
    int[] offsets = new int[instants.length];
    double[][] columns = new double[prices.size()][instants.length];
    for (int j = 0; j < columns.length; j++) {
      Frame column = prices.get(j);
      long[] own = instants(column);
      Arrays.fill(columns[j], Double.NaN);
      for (int row = 0; row < own.length; row++) {
        int at = Arrays.binarySearch(instants, own[row]);
        if (at >= 0) {
          columns[j][at] = column.columns()[0][row];
          times[at] = times(column)[row];
          offsets[at] = offset(column, row);
        }
      }
    }
    return new Frame(
        prices.stream().map(it -> it.names().get(0)).toList(), columns, times, offsets);
  }

  private static long[] instants(Frame frame) {
    long[] instants = new long[frame.size()];
    Arrays.setAll(instants, row -> times(frame)[row] - offset(frame, row) * 60L * Nanos.SECOND);
    return instants;
  }

  private static int offset(Frame frame, int row) {
    return frame.offsets() == null ? 0 : frame.offsets()[row];
  }

  private static List<OffsetDateTime> withOffsets(Frame frame) {
    return IntStream.range(0, frame.size())
        .mapToObj(row ->
            Nanos.toDateTime(times(frame)[row])
                .atOffset(ZoneOffset.ofTotalSeconds(60 * offset(frame, row))))
        .toList();
  }

  private static long[] times(Frame frame) {
    return Objects.requireNonNull(frame.times());
  }

  private static List<LocalDateTime> list(long[] times) {
    return Arrays.stream(times).mapToObj(Nanos::toDateTime).toList();
  }
}
