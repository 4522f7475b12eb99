package org.nsvt.io.internal.models;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.io.DataFiles;
import org.nsvt.io.Dataset;
import org.nsvt.io.Input;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.Table;
import org.nsvt.multivariate.internal.Panel;

/** Values of regressors that the user supplies, taken as they stand, oldest first. */
public final class RegressorValues {
  /** A log return this large is more likely a price. */
  private static final double IMPLAUSIBLE_RETURN = 0.5;

  private RegressorValues() {}

  /**
   * Returns the first {@code rows} values of each named column of a file's table, or all of them
   * for 0.
   */
  public static Map<String, double[]> first(
      int rows, List<String> names, Table table, Path file, Consumer<String> warn) {
    if (table.size() < rows) {
      throw new InvalidInputException(
          file + " has " + table.size() + " rows of values, but " + rows + " are needed");
    }
    int used = rows == 0 ? table.size() : rows;
    if (used < table.size()) {
      warn.accept(
          "Only the first " + used + " of the " + table.size() + " rows of " + file + " are used.");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : names) {
      double[] values = Arrays.copyOf(table.column(name), used);
      for (int row = 0; row < used; row++) {
        if (!Double.isFinite(values[row])) {
          throw new InvalidInputException(
              file + ": row " + (row + 1) + " of the values has no finite number for " + name);
        }
      }
      columns.put(name, values);
    }
    return columns;
  }

  /** Returns the same rows sorted, if the file has dates that are not oldest first. */
  public static Optional<Table> inTimeOrder(
      Path file, List<String> names, ReadOptions options, int rows) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      Dataset dated = DataFiles.read(file, options.withResponses(names).withInput(Input.VALUES));
      return Optional.of(dated.levels())
          .filter(sorted -> dated.summary().reordered() && sorted.size() == rows);
    } catch (InvalidInputException e) {
      // The numbers have been read already. Dates are not required, so the file's order stands.
      return Optional.empty();
    }
  }

  /**
   * Returns a series for a simulation to fill. Lags of the response start at zero, in rows that are
   * put before the regressors' own.
   */
  public static Series template(
      ModelSpec spec, List<String> regressors, Map<String, double[]> values) {
    return Panel.template(spec, regressors, values.values().iterator().next().length, values);
  }

  /** Returns the names of a model's regressors, of the mean and then of the variance, each once. */
  public static List<String> names(SvModel model) {
    return Stream.concat(
            model.regressorNames().stream(), model.spec().varianceRegressors().stream())
        .distinct()
        .toList();
  }

  /**
   * Warns of each regressor whose future values look like the prices of its past. The map has the
   * order of the data's regressors.
   */
  public static List<String> pricesAmong(Map<String, double[]> future, Path file, Dataset past) {
    List<String> warnings = new ArrayList<>();
    Iterator<String> columns = past.regressorNames().iterator();
    future.forEach((name, values) -> {
      if (past.input(columns.next()) == Input.PRICES
          && Arrays.stream(values).allMatch(value -> value > IMPLAUSIBLE_RETURN)) {
        warnings.add(
            name
                + " in "
                + file
                + " looks like prices, but is used as log returns; give its future returns as fractions.");
      }
    });
    return warnings;
  }
}
