package org.nsvt.studies.internal.garch;

import java.util.LinkedHashMap;
import java.util.Map;
import org.nsvt.api.Components;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Series;
import org.nsvt.studies.backtest.Refit;

/**
 * A {@link Baseline} at fixed values. One that it lacks is 0.
 *
 * @param first the variance of the first residual
 */
public record Garch(
    Baseline kind,
    double omega,
    double alpha,
    double gamma,
    double beta,
    double df,
    double skew,
    double delta,
    double first) {
  /** Keeps these names apart from a regressor called alpha or beta. */
  static final String PREFIX = "garch.";

  /** The mean of measure over variance in the fitted data, which stands in for future measures. */
  static final String MEASURE_RATIO = PREFIX + "measureRatio";

  /** EGARCH feeds on its own z, so one wild return could else overflow it for good. */
  private static final double FURTHEST = 1e12;

  /** Fits a baseline with the mean of {@code spec}, holding any coefficient in {@code fixed}. */
  public static Refit fit(
      Baseline kind,
      ModelSpec spec,
      Series data,
      Map<String, Double> fixed,
      Components components) {
    return new GarchEstimation(new MeanTerms(spec, data), fixed, components).fit(kind);
  }

  /** Takes the values of a fit. */
  public static Garch of(Baseline kind, Map<String, Double> values) {
    return new Garch(
        kind,
        values.getOrDefault(PREFIX + "omega", 0.0),
        values.getOrDefault(PREFIX + "alpha", 0.0),
        values.getOrDefault(PREFIX + "gamma", 0.0),
        values.getOrDefault(PREFIX + "beta", 0.0),
        values.getOrDefault(PREFIX + "df", 0.0),
        values.getOrDefault(PREFIX + "skew", 0.0),
        values.getOrDefault(PREFIX + "delta", 0.0),
        values.getOrDefault(PREFIX + "h1", 0.0));
  }

  /** Returns the next variance. The present one stands in for a measure that is 0 or NaN. */
  public double next(double variance, double residual, double measure) {
    if (kind.isExponential()) {
      double z = residual / Math.sqrt(variance);
      double next = Math.exp(omega + alpha * Math.abs(z) + gamma * z + beta * Math.log(variance));
      return Math.max(first / FURTHEST, Math.min(first * FURTHEST, next));
    }
    return omega
        + impact(residual) * residual * residual
        + beta * variance
        + delta * (measure > 0 ? measure : variance);
  }

  Map<String, Double> values() {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put(PREFIX + "omega", omega);
    named.put(PREFIX + "alpha", alpha);
    named.put(PREFIX + "gamma", gamma);
    named.put(PREFIX + "beta", beta);
    named.put(PREFIX + "df", df);
    named.put(PREFIX + "h1", first);
    if (kind.isSkewed()) {
      named.put(PREFIX + "skew", skew);
    }
    if (kind.usesMeasure()) {
      named.put(PREFIX + "delta", delta);
    }
    return named;
  }

  NoiseLaw noise(Noise family) {
    return family.bind(kind.isSkewed() ? new double[] {df, skew} : new double[] {df});
  }

  /** Returns the weight of a squared residual in the next variance. */
  double impact(double residual) {
    return residual < 0 ? alpha + gamma : alpha;
  }
}
