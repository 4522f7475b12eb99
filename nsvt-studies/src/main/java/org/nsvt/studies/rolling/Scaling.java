package org.nsvt.studies.rolling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;

/**
 * The means and standard deviations, with divisor n − 1, that standardise one window.
 *
 * @param response those of the response
 * @param regressors those of each regressor, in order
 */
public record Scaling(Moments response, List<Moments> regressors) implements Serializable {
  /**
   * The centre and spread of one column.
   *
   * @param mean its mean
   * @param sd its standard deviation, which is positive
   */
  public record Moments(double mean, double sd) implements Serializable {
    private static Moments of(String name, double[] values) {
      double mean = Arrays.stream(values).average().orElse(0);
      double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
      double sd = Math.sqrt(squares / (values.length - 1));
      // The returns of a price that grows steadily differ by rounding alone.
      if (!(sd > 1e-10 * Math.abs(mean))) {
        throw new InvalidInputException(name + " is constant in this window, at " + mean);
      }
      return new Moments(mean, sd);
    }

    private double[] apply(double[] values) {
      return Arrays.stream(values).map(v -> (v - mean) / sd).toArray();
    }
  }

  /** Copies the list. */
  public Scaling {
    regressors = List.copyOf(regressors);
  }

  /**
   * Measures a series.
   *
   * @throws InvalidInputException if a column is constant
   */
  public static Scaling of(Series data) {
    List<String> names = data.regressorNames();
    return new Scaling(
        Moments.of("the response", data.response()),
        IntStream.range(0, names.size())
            .mapToObj(j -> Moments.of("the regressor " + names.get(j), data.regressor(j)))
            .toList());
  }

  /**
   * Returns (value − mean)/sd for the response and each regressor of the mean. A measure of the
   * variance is divided by the response's sd², and variance regressors stay as they are.
   */
  public Series apply(Series data) {
    double[][] columns = new double[regressors.size()][];
    Arrays.setAll(columns, j -> regressors.get(j).apply(data.regressor(j)));
    Series scaled =
        data.withoutRegressors()
            .withResponse(response.apply(data.response()))
            .withRegressors(data.regressorNames(), columns);
    double variance = response.sd() * response.sd();
    return data.measure()
        .map(values -> scaled.withMeasure(Arrays.stream(values).map(m -> m / variance).toArray()))
        .orElse(scaled);
  }

  /** Returns the standardised coefficient of regressor {@code j} in the units of the data. */
  public double inDataUnits(int j, double coefficient) {
    return coefficient * response.sd() / regressors.get(j).sd();
  }
}
