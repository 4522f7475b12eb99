package org.nsvt.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;

/**
 * The regression part of a model. Its coefficients are the intercept, the lags, then the
 * regressors.
 *
 * @param spec says whether there is an intercept, and how many lags
 * @param regressors the names of the regressors, in the order of their coefficients
 */
public record Mean(ModelSpec spec, List<String> regressors) {
  private static final String INTERCEPT = "intercept";

  /** Returns the names of the coefficients that a description brings by itself. */
  public static List<String> ownNames(ModelSpec spec) {
    List<String> names = new ArrayList<>(spec.intercept() ? List.of(INTERCEPT) : List.of());
    for (int lag = 1; lag <= spec.ar(); lag++) {
      names.add("ar" + lag);
    }
    return names;
  }

  /** Returns the names of the coefficients. */
  public List<String> names() {
    List<String> names = ownNames(spec);
    names.addAll(regressors);
    return names;
  }

  /** Returns the coefficients as parameters, each with the whole line for its range. */
  public List<Parameter> parameters() {
    return names().stream().map(name -> Parameter.real(name, 0)).toList();
  }

  /** Returns β from values by name. A coefficient that has none is 0. */
  public double[] coefficients(Map<String, Double> values) {
    return names().stream().mapToDouble(name -> values.getOrDefault(name, 0.0)).toArray();
  }

  /** Returns the number of coefficients. */
  public int size() {
    return firstRegressor() + regressors.size();
  }

  /** Returns the index in θ of the coefficient of a lag. */
  public int lagIndex(int lag) {
    return (spec.intercept() ? 1 : 0) + lag - 1;
  }

  /**
   * Returns the data with one regressor per coefficient, less the values that only serve as lags.
   */
  public Series design(Series data) {
    int lags = spec.ar();
    int n = data.size();
    if (n <= lags) {
      throw new InvalidInputException(
          "too few observations: the model needs more than " + lags + " but there are " + n);
    }
    double[] response = data.response();
    List<double[]> columns = new ArrayList<>();
    if (spec.intercept()) {
      double[] ones = new double[n - lags];
      Arrays.fill(ones, 1);
      columns.add(ones);
    }
    for (int lag = 1; lag <= lags; lag++) {
      columns.add(Arrays.copyOfRange(response, lags - lag, n - lag));
    }
    for (int j : columnsIn(data)) {
      columns.add(Arrays.copyOfRange(data.regressor(j), lags, n));
    }
    return (lags == 0 ? data : data.slice(lags, n))
        .withoutRegressors()
        .withRegressors(names(), columns.toArray(double[][]::new));
  }

  /** Returns y − x'β for each observation that does not only serve as a lag. */
  public double[] residuals(double[] theta, Series data) {
    return new Regression(design(data)).residuals(theta);
  }

  /** Returns where each of the model's regressors is in {@code data}. */
  public int[] columnsIn(Series data) {
    List<String> present = data.regressorNames();
    for (String name : regressors) {
      if (!present.contains(name)) {
        throw missing(name, present);
      }
    }
    return regressors.stream().mapToInt(present::indexOf).toArray();
  }

  /** Returns the values of the regressors in the model's order. Other names are ignored. */
  public double[] inOrder(Map<String, Double> values) {
    double[] ordered = new double[regressors.size()];
    for (int j = 0; j < ordered.length; j++) {
      Double value = values.get(regressors.get(j));
      if (value == null) {
        throw missing(regressors.get(j), values.keySet().stream().sorted().toList());
      }
      ordered[j] = value;
    }
    return ordered;
  }

  /**
   * Returns the mean of one observation.
   *
   * @param history earlier responses, of which those just before index {@code t} are the lags
   * @param regressor the value of each regressor, by its position
   */
  public double at(double[] theta, double[] history, int t, IntToDoubleFunction regressor) {
    double mean = spec.intercept() ? theta[0] : 0;
    for (int lag = 1; lag <= spec.ar(); lag++) {
      mean += theta[lagIndex(lag)] * history[t - lag];
    }
    for (int j = 0; j < regressors.size(); j++) {
      mean += theta[firstRegressor() + j] * regressor.applyAsDouble(j);
    }
    return mean;
  }

  private int firstRegressor() {
    return lagIndex(spec.ar() + 1);
  }

  private static InvalidInputException missing(String name, List<String> present) {
    return new InvalidInputException(
        "the model needs the regressor "
            + name
            + ", but the data have "
            + (present.isEmpty() ? "none" : String.join(", ", present)));
  }
}
