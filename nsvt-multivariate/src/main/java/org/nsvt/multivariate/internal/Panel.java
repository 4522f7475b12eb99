package org.nsvt.multivariate.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Window;

/** Named series on the same rows, each with the same regressors. */
public record Panel(List<String> names, List<Series> series) implements Serializable {
  /** Returns these responses of a table, in this order. */
  public static Panel of(ReturnTable table, List<String> names) {
    Window all = table.window(0, 0, table.size());
    return new Panel(names, names.stream().map(name -> table.series(name, all)).toList());
  }

  /** Returns a table of returns, with the regressors of a template on the same rows. */
  public static ReturnTable table(List<String> names, double[][] columns, Series template) {
    List<String> regressors = template.regressorNames();
    List<String> ofVariance = template.varianceRegressorNames();
    return ReturnTable.of(
            IntStream.range(0, columns.length)
                .mapToObj(i -> Column.returns(names.get(i), columns[i]))
                .toList(),
            IntStream.range(0, regressors.size())
                .mapToObj(k -> Column.returns(regressors.get(k), template.regressor(k)))
                .toList())
        .withVarianceRegressors(
            ofVariance,
            ofVariance.stream().map(template::varianceRegressor).toArray(double[][]::new));
  }

  /** Returns the number of series. */
  public int width() {
    return names.size();
  }

  /** Returns the number of rows. */
  public int rows() {
    return series.get(0).size();
  }

  /** Returns the first rows. */
  public Panel head(int count) {
    return new Panel(names, series.stream().map(one -> one.slice(0, count)).toList());
  }

  /** Returns the last rows that serve as lags, and then future rows that have only regressors. */
  public Panel continued(
      ModelSpec spec, List<String> regressors, int horizon, Map<String, double[]> future) {
    int lags = spec.ar();
    Series blank = template(spec, regressors, horizon, future);
    return new Panel(
        names,
        series.stream()
            .map(one -> Arrays.copyOfRange(one.response(), rows() - lags, rows() + horizon))
            .map(blank::withResponse)
            .toList());
  }

  /** Returns returns of zero with these values of the regressors, after rows for any lags. */
  public static Series template(
      ModelSpec spec, List<String> regressors, int rows, Map<String, double[]> values) {
    Function<List<String>, double[][]> padded =
        wanted ->
            wanted.stream()
                .map(name -> padded(name, values.get(name), spec.ar(), rows))
                .toArray(double[][]::new);
    return Series.of(new double[spec.ar() + rows])
        .withRegressors(regressors, padded.apply(regressors))
        .withVarianceRegressors(spec.varianceRegressors(), padded.apply(spec.varianceRegressors()));
  }

  private static double[] padded(String name, double @Nullable [] values, int lags, int horizon) {
    if (values == null || values.length < horizon) {
      throw new InvalidInputException(
          "a forecast from a model with regressors needs their future values (--future-x on the command line): "
              + name
              + " needs "
              + horizon
              + " but has "
              + (values == null ? 0 : values.length));
    }
    double[] padded = new double[lags + horizon];
    System.arraycopy(values, 0, padded, lags, horizon);
    return padded;
  }

  /** Returns a copy of the returns, by series. */
  public double[][] columns() {
    return series.stream().map(Series::response).toArray(double[][]::new);
  }

  /** Returns the returns of one row. */
  public double[] row(int t) {
    return series.stream().mapToDouble(one -> one.response(t)).toArray();
  }

  /** Returns the names of the regressors of the mean. */
  public List<String> regressors() {
    return series.get(0).regressorNames();
  }

  /** Returns positions in the order of the names, which no reordering of the columns changes. */
  public static int[] alphabetical(List<String> names) {
    return IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparing(names::get))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
