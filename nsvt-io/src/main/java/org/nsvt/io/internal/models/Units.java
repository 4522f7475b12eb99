package org.nsvt.io.internal.models;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsvt.SvModel;
import org.nsvt.api.Series;

/**
 * Checks the sizes of new data against a model's values, which are in the units of its own data.
 */
public final class Units {
  /** A crisis is some five times the usual volatility, and percent is 100 times a fraction. */
  private static final double FAR = 8;

  /** The median size of a standard normal. */
  private static final double MEDIAN_SIZE = 0.6745;

  private static final int ENOUGH = 5;

  private final Map<String, Double> values;
  private final Series data;
  private final int lags;

  /** The model's standard deviation of a return. */
  private final double scale;

  /** The returns less the model's mean, from the first that has all its lags. */
  private final double[] residuals;

  private Units(SvModel model, Series data) {
    this.values = model.values();
    this.data = data;
    this.lags = Math.min(model.spec().ar(), data.size());
    double logScale = Math.log(value("sigma2")) / 2;
    for (String name : data.varianceRegressorNames()) {
      logScale += value("variance." + name) * median(data.varianceRegressor(name)) / 2;
    }
    this.scale = Math.exp(logScale);
    this.residuals = new double[data.size() - lags];
    Arrays.setAll(residuals, t -> data.response(t + lags) - value("intercept"));
    for (int lag = 1; lag <= lags; lag++) {
      subtract(value("ar" + lag), data.response(), lags - lag);
    }
    for (int j = 0; j < data.regressorNames().size(); j++) {
      subtract(value(data.regressorNames().get(j)), data.regressor(j), lags);
    }
  }

  /**
   * Warns of the first thing whose units do not fit. The regressors must have the model's names.
   */
  public static Optional<String> warning(SvModel model, Series data) {
    Units units = new Units(model, data);
    if (units.residuals.length < ENOUGH) {
      return Optional.empty();
    }
    return units
        .ofReturns()
        .or(units::ofRegressors)
        .or(units::ofMeasure)
        .map(fault ->
            "The units of the data do not fit the model: "
                + fault
                + ". Give the data in the units and at the frequency of the fit, where percent is 100 times a fraction, or fit again.");
  }

  private Optional<String> ofReturns() {
    // Days with no trading say nothing of the units.
    double[] moves =
        IntStream.range(0, residuals.length)
            .filter(t -> data.response(t + lags) != 0)
            .mapToDouble(t -> residuals[t])
            .toArray();
    if (moves.length < ENOUGH) {
      return Optional.empty();
    }
    double typical = median(Arrays.stream(moves).map(Math::abs).toArray()) / MEDIAN_SIZE;
    double spread = rootMeanSquare(centred(moves));
    if (typical < FAR * scale && spread > scale / FAR) {
      return Optional.empty();
    }
    String subject =
        data.regressorNames().isEmpty()
            ? "the returns"
            : "the returns, less what the regressors explain,";
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s have a typical size of %.2g, where the model expects %.2g",
            subject,
            typical < FAR * scale ? spread : typical,
            scale));
  }

  /** A regressor that has shrunk leaves its whole effect in the residuals. */
  private Optional<String> ofRegressors() {
    double[] left = centred(residuals);
    for (int j = 0; j < data.regressorNames().size(); j++) {
      String name = data.regressorNames().get(j);
      double[] x = centred(Arrays.copyOfRange(data.regressor(j), lags, data.size()));
      double covariance =
          IntStream.range(0, x.length).mapToDouble(t -> x[t] * left[t]).sum() / x.length;
      double correlation = covariance / (rootMeanSquare(x) * rootMeanSquare(left));
      double ratio = 1 + covariance / Math.pow(rootMeanSquare(x), 2) / value(name);
      boolean clear = Math.abs(correlation) > Math.max(0.3, 5 / Math.sqrt(x.length));
      if (clear && Double.isFinite(ratio) && (ratio > 4 * FAR || Math.abs(ratio) < 1 / (4 * FAR))) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the coefficient of %s would be %.2g in them, but is %.2g",
                name,
                ratio * value(name),
                value(name)));
      }
    }
    return Optional.empty();
  }

  private Optional<String> ofMeasure() {
    double[] present =
        Arrays.stream(data.measure().orElse(new double[0])).filter(m -> m > 0).toArray();
    if (present.length < ENOUGH || !values.containsKey("measureLevel")) {
      return Optional.empty();
    }
    double expected =
        Math.exp(
            value("measureLevel")
                + value("measureSlope") * 2 * Math.log(rootMeanSquare(residuals)));
    double typical = median(present);
    return Math.abs(Math.log(typical / expected)) < Math.log(4 * FAR)
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the measure is typically %.2g, where the model expects %.2g",
                typical,
                expected));
  }

  private void subtract(double coefficient, double[] column, int from) {
    for (int t = 0; t < residuals.length; t++) {
      residuals[t] -= coefficient * column[from + t];
    }
  }

  private double value(String name) {
    return values.getOrDefault(name, 0.0);
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum() / values.length);
  }
}
