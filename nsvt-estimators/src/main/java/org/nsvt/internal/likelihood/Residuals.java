package org.nsvt.internal.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Model;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;
import org.nsvt.core.internal.grid.Observations;

/** A model's view of a series: from θ to the observations that the filter takes. Immutable. */
public final class Residuals {
  private final Model model;
  private final Regression regression;
  private final double[][] varianceColumns;
  private final double @Nullable [] logMeasures;

  /**
   * Takes a series that has one regressor per coefficient.
   *
   * @throws InvalidInputException if it lacks a variance regressor or a measure that the model uses
   */
  public Residuals(Model model, Series design) {
    this.model = model;
    this.regression = new Regression(design);
    this.varianceColumns =
        model.varianceRegressors().stream().map(design::varianceRegressor).toArray(double[][]::new);
    this.logMeasures =
        model.usesMeasure()
            ? Arrays.stream(design.measure().orElseThrow(Residuals::noMeasure))
                .map(Residuals::logMeasure)
                .toArray()
            : null;
  }

  /** Refuses data that lack a variance regressor or a measure that the model uses. */
  public static void requireColumns(Model model, Series data) {
    model.varianceRegressors().forEach(data::varianceRegressor);
    if (model.usesMeasure() && data.measure().isEmpty()) {
      throw noMeasure();
    }
  }

  /** Returns the refusal of data that have no measure for a model that needs one. */
  public static InvalidInputException noMeasure() {
    return new InvalidInputException(
        "the model needs a measure of each return's variance, but the data have none; give one with --measure, or Series.withMeasure");
  }

  /** Returns the log of a measure, or NaN for one that is missing. */
  public static double logMeasure(double measure) {
    return measure > 0 ? Math.log(measure) : Double.NaN;
  }

  /** Returns the mean. */
  public Regression regression() {
    return regression;
  }

  /** Returns the number of variance regressors. */
  int varianceColumns() {
    return varianceColumns.length;
  }

  /** Returns variance regressor j itself, not a copy. */
  public double[] varianceColumn(int j) {
    return varianceColumns[j];
  }

  /** Returns what the variance regressors add to each log variance, or null if there are none. */
  public double @Nullable [] offsets(double[] theta) {
    if (varianceColumns.length == 0) {
      return null;
    }
    double[] offsets = new double[regression.size()];
    offsets(theta, 0, offsets.length, offsets);
    return offsets;
  }

  /** Writes {@code count} offsets, beginning with observation {@code from}. */
  void offsets(double[] theta, int from, int count, double[] out) {
    double[] coefficients = ParameterLayout.of(model, theta).values(theta, Part.VARIANCE);
    Arrays.fill(out, 0, count, 0);
    for (int j = 0; j < coefficients.length; j++) {
      double[] column = varianceColumns[j];
      double coefficient = coefficients[j];
      for (int i = 0; i < count; i++) {
        out[i] += coefficient * column[from + i];
      }
    }
  }

  /** Returns e·exp(−w′γ/2): the residuals as they would be without the variance regressors. */
  public double[] rescaled(double[] theta) {
    double[] residuals = regression.residuals(theta);
    double[] offsets = offsets(theta);
    if (offsets != null) {
      Arrays.setAll(residuals, t -> residuals[t] * Math.exp(-offsets[t] / 2));
    }
    return residuals;
  }

  /** Returns the observations at θ, which follow {@code skipped} rows that only serve as lags. */
  public Observations at(double[] theta, int skipped) {
    return new Observations(
        regression.residuals(theta), offsets(theta), logMeasures, regression.size(), skipped);
  }
}
