package org.nsvt.io.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;
import org.nsvt.io.Dataset;
import org.nsvt.io.Input;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.Words;

/** Fits the columns of a file to a model that was made from another. */
public final class NewData {
  private NewData() {}

  /** Says whether the data have as many regressors as the model, and any measure that it needs. */
  public static boolean suits(SvModel model, Dataset data) {
    Series asRead = data.series();
    return asRead.regressorNames().size() == model.regressorNames().size()
        && asRead.varianceRegressorNames().size() == model.spec().varianceRegressors().size()
        && (asRead.measure().isPresent() || !model.parts().usesMeasure());
  }

  /**
   * Returns the data with their regressors of the mean and the variance under the model's names.
   */
  public static Series series(SvModel model, Dataset data) {
    return renamed(data.series(), model.regressorNames(), model.spec().varianceRegressors());
  }

  static Series renamed(Series asRead, List<String> names, List<String> varianceNames) {
    double[][] regressors = new double[asRead.regressorNames().size()][];
    Arrays.setAll(regressors, asRead::regressor);
    List<String> ofVariance = asRead.varianceRegressorNames();
    Series renamed =
        Series.of(asRead.response())
            .withRegressors(namesInModel(names, asRead.regressorNames()), regressors)
            .withVarianceRegressors(
                namesInModel(varianceNames, ofVariance),
                ofVariance.stream().map(asRead::varianceRegressor).toArray(double[][]::new));
    return asRead.measure().map(renamed::withMeasure).orElse(renamed);
  }

  /** Warns if the response was read as prices at the fit and is not now, or the reverse. */
  public static Optional<String> unitsWarning(ReadOptions before, Dataset data) {
    Input was =
        before.responses().isEmpty() ? null : before.columnInputs().get(before.responses().get(0));
    Input is = data.summary().columns().get(0).input();
    if (was == null || (was == Input.PRICES) == (is == Input.PRICES)) {
      return Optional.empty();
    }
    return Optional.of(
        "The model was fitted to "
            + Words.of(was)
            + " but is applied to "
            + Words.of(is)
            + ". Check the units: prices become log returns as fractions, not percentages.");
  }

  /** A column with a regressor's name stands for that one; the others take the rest in order. */
  private static List<String> namesInModel(List<String> names, List<String> columns) {
    if (columns.size() != names.size()) {
      throw new InvalidInputException(
          "the model has the regressors " + names + ", but the data have " + columns);
    }
    List<String> rest = new ArrayList<>(names);
    List<Optional<String>> matches = new ArrayList<>();
    for (String column : columns) {
      Optional<String> match =
          rest.contains(column)
              ? Optional.of(column)
              : rest.stream().filter(column::equalsIgnoreCase).findFirst();
      match.ifPresent(rest::remove);
      matches.add(match);
    }
    Iterator<String> next = rest.iterator();
    return matches.stream().map(match -> match.orElseGet(next::next)).toList();
  }
}
