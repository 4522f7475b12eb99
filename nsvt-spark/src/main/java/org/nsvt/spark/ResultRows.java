package org.nsvt.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.nsvt.Interval;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.io.internal.Words;
import org.nsvt.studies.rolling.Scaling;
import org.nsvt.studies.rolling.Window;
import org.nsvt.studies.rolling.WindowEstimate;
import org.nsvt.studies.rolling.WindowFit;

/** The columns of a panel's result, and its rows. What does not exist is null. */
final class ResultRows implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A last column, never shown, that carries the doubts about a series to the driver. */
  static final String DOUBTS = "_nsvt_doubts";

  private final String[] variables;
  private StructType schema = new StructType();

  ResultRows(Nsvt nsvt, PanelSettings settings) {
    variables = settings.variables().toArray(String[]::new);
    add(DataTypes.StringType, "id");
    add(DataTypes.IntegerType, "window");
    add(DataTypes.StringType, "start", "end");
    add(DataTypes.IntegerType, "rows");
    add(DataTypes.StringType, "status", "reason");
    add(DataTypes.DoubleType, "objective");
    add(DataTypes.IntegerType, "order");
    ModelSpec spec = settings.fitter.spec();
    List<String> names = new ArrayList<>(spec.intercept() ? List.of("intercept") : List.of());
    IntStream.rangeClosed(1, spec.ar()).forEach(lag -> names.add("ar" + lag));
    names.addAll(List.of(settings.regressors));
    nsvt.parameters(spec).forEach(parameter -> names.add(parameter.name()));
    for (String name : names) {
      add(DataTypes.DoubleType, name, name + "_stdError", name + "_lower", name + "_upper");
    }
    if (settings.standardise) {
      for (String name : variables) {
        add(DataTypes.DoubleType, name + "_mean", name + "_sd");
      }
    }
    add(DataTypes.StringType, "warnings", DOUBTS);
  }

  StructType schema() {
    return schema;
  }

  /** Returns the one row of a series that has no windows. */
  Row failed(@Nullable String id, String error) {
    return row(cells(id, null, WindowFit.Status.FAILED, error));
  }

  Row failed(String id, Window window, String error) {
    return row(cells(id, window, WindowFit.Status.FAILED, error));
  }

  Row of(WindowFit fit, PanelSeries series) {
    Map<String, @Nullable Object> cells =
        cells(fit.response(), fit.window(), fit.status(), fit.reason());
    cells.put("objective", fit.objective());
    cells.put("order", fit.order());
    for (WindowEstimate estimate : fit.estimates()) {
      cells.put(estimate.name(), estimate.value());
      cells.put(estimate.name() + "_stdError", estimate.stdError());
      Interval interval = estimate.interval();
      if (interval != null) {
        cells.put(estimate.name() + "_lower", interval.lower());
        cells.put(estimate.name() + "_upper", interval.upper());
      }
    }
    Scaling scaling = fit.scaling();
    for (int j = 0; scaling != null && j < variables.length; j++) {
      Scaling.Moments moments = j == 0 ? scaling.response() : scaling.regressors().get(j - 1);
      cells.put(variables[j] + "_mean", moments.mean());
      cells.put(variables[j] + "_sd", moments.sd());
    }
    String warnings =
        Stream.concat(series.warnings().stream(), fit.warnings().stream())
            .collect(Collectors.joining(" "));
    cells.put("warnings", warnings.isEmpty() ? null : warnings);
    cells.put(DOUBTS, series.doubts().isEmpty() ? null : String.join("\n", series.doubts()));
    return row(cells);
  }

  private static Map<String, @Nullable Object> cells(
      @Nullable String id, @Nullable Window window, WindowFit.Status status, String error) {
    Map<String, @Nullable Object> cells = new HashMap<>();
    cells.put("id", id);
    cells.put("status", Words.of(status));
    cells.put("reason", error.isEmpty() ? null : error);
    if (window != null) {
      cells.put("window", window.index() + 1);
      cells.put("start", window.start());
      cells.put("end", window.end());
      cells.put("rows", window.size());
    }
    return cells;
  }

  private Row row(Map<String, @Nullable Object> cells) {
    return RowFactory.create(Stream.of(schema.fieldNames()).map(cells::get).toArray());
  }

  private void add(DataType type, String... names) {
    for (String name : names) {
      if (Stream.of(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
        throw new InvalidInputException(
            "the result would have two columns named " + name + "; rename that regressor");
      }
      schema = schema.add(name, type);
    }
  }
}
