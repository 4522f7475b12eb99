package org.nsvt.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * An immutable response in time order, oldest first, with any named regressors of its mean or its
 * variance, and any measure of each observation's variance. All values are finite.
 */
public final class Series implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] response;
  private final NamedColumns regressors;
  private final NamedColumns varianceRegressors;
  private final double @Nullable [] measure;

  private Series(
      double[] response,
      NamedColumns regressors,
      NamedColumns varianceRegressors,
      double @Nullable [] measure) {
    this.response = response;
    this.regressors = regressors;
    this.varianceRegressors = varianceRegressors;
    this.measure = measure;
  }

  /**
   * Returns a series of these returns, copied.
   *
   * @throws InvalidInputException if a value is NaN or infinite
   */
  public static Series of(double... returns) {
    return new Series(
        NamedColumns.finiteCopy("the response", returns),
        NamedColumns.NONE,
        NamedColumns.NONE,
        null);
  }

  /**
   * Returns the series of log returns, as fractions, of these prices. It is one value shorter.
   *
   * @throws InvalidInputException if a price is not positive and finite
   */
  public static Series ofPrices(double... prices) {
    double[] returns = new double[Math.max(0, prices.length - 1)];
    for (int t = 0; t < prices.length; t++) {
      if (!(prices[t] > 0 && prices[t] < Double.POSITIVE_INFINITY)) {
        throw new InvalidInputException(
            "a price must be positive and finite but was " + prices[t] + " at index " + t);
      }
      if (t > 0) {
        returns[t - 1] = Math.log(prices[t] / prices[t - 1]);
      }
    }
    return of(returns);
  }

  /**
   * Returns this series with more regressors.
   *
   * @param added one array per name, each as long as the response
   */
  public Series withRegressors(List<String> addedNames, double[]... added) {
    return new Series(
        response,
        regressors.plus("regressor", addedNames, added, size()),
        varianceRegressors,
        measure);
  }

  /** Returns this series with one more regressor, as long as the response. */
  public Series withRegressor(String name, double[] values) {
    return withRegressors(List.of(name), values);
  }

  /** Returns this series with one more {@linkplain #withVarianceRegressors variance regressor}. */
  public Series withVarianceRegressor(String name, double[] values) {
    return withVarianceRegressors(List.of(name), values);
  }

  /**
   * Returns this series with more regressors of the log variance. Each value must be known before
   * the return beside it, or a forecast would look ahead.
   *
   * @param added one array per name, each as long as the response
   */
  public Series withVarianceRegressors(List<String> addedNames, double[]... added) {
    return new Series(
        response,
        regressors,
        varianceRegressors.plus("variance regressor", addedNames, added, size()),
        measure);
  }

  /**
   * Returns this series with a measure of each observation's variance, such as a realized variance.
   * Only an observation law that is a {@link MeasureLaw} reads it.
   *
   * @param values positive values, with 0 or NaN for one that is missing
   */
  public Series withMeasure(double... values) {
    NamedColumns.checkLength("the measure", values, size());
    double[] copy = Arrays.stream(values).map(m -> Double.isNaN(m) ? 0 : m).toArray();
    for (int t = 0; t < copy.length; t++) {
      if (copy[t] < 0 || Double.isInfinite(copy[t])) {
        throw new InvalidInputException(
            "a measure of variance must be positive and finite, or 0 if it is missing, but was "
                + copy[t]
                + " at index "
                + t);
      }
    }
    return new Series(response, regressors, varianceRegressors, copy);
  }

  /** Returns this series with another response of the same length, and all else kept. */
  public Series withResponse(double... returns) {
    NamedColumns.checkLength("the new response", returns, size());
    return new Series(
        NamedColumns.finiteCopy("the response", returns), regressors, varianceRegressors, measure);
  }

  /** Returns this series with no regressors of the mean, and all else kept. */
  public Series withoutRegressors() {
    return new Series(response, NamedColumns.NONE, varianceRegressors, measure);
  }

  /** Returns the observations from index {@code from} up to but not including {@code to}. */
  public Series slice(int from, int to) {
    if (from < 0 || from > to || to > size()) {
      throw new InvalidInputException(
          "the slice [" + from + ", " + to + ") is outside a series of " + size() + " values");
    }
    return new Series(
        Arrays.copyOfRange(response, from, to),
        regressors.slice(from, to),
        varianceRegressors.slice(from, to),
        measure == null ? null : Arrays.copyOfRange(measure, from, to));
  }

  /** Returns the number of observations. */
  public int size() {
    return response.length;
  }

  /** Returns a copy of the response. */
  public double[] response() {
    return response.clone();
  }

  /** Returns the response at index {@code t}. */
  public double response(int t) {
    return response[t];
  }

  /** Returns the names of the regressors, in order. */
  public List<String> regressorNames() {
    return List.of(regressors.names());
  }

  /** Returns a copy of regressor {@code j}. */
  public double[] regressor(int j) {
    return regressors.columns()[j].clone();
  }

  /** Returns regressor {@code j} at index {@code t}. */
  public double regressor(int j, int t) {
    return regressors.columns()[j][t];
  }

  /** Returns the names of the regressors of the log variance, in order. */
  public List<String> varianceRegressorNames() {
    return List.of(varianceRegressors.names());
  }

  /**
   * Returns a copy of a regressor of the log variance.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public double[] varianceRegressor(String name) {
    return varianceRegressors.column("variance regressor", name).clone();
  }

  /** Returns a regressor of the log variance at index {@code t}. */
  public double varianceRegressor(String name, int t) {
    return varianceRegressors.column("variance regressor", name)[t];
  }

  /** Returns the measure at index {@code t}, which is 0 if missing, if the series has one. */
  public OptionalDouble measure(int t) {
    return measure == null ? OptionalDouble.empty() : OptionalDouble.of(measure[t]);
  }

  /** Returns a copy of the measure, with 0 where it is missing, if the series has one. */
  public Optional<double[]> measure() {
    return Optional.ofNullable(measure).map(double[]::clone);
  }
}
