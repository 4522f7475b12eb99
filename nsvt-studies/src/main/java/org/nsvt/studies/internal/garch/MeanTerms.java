package org.nsvt.studies.internal.garch;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.internal.likelihood.Mean;
import org.nsvt.internal.likelihood.Regression;

/** The model's {@link Mean} on one series, with coefficients by name, as the baselines take it. */
final class MeanTerms {
  final int lags;
  final Map<String, double[]> columns = new LinkedHashMap<>();

  final Mean mean;

  /** One for each residual, which is 0 where it is missing. */
  final double[] measures;

  private final Regression regression;

  MeanTerms(ModelSpec spec, Series data) {
    this.lags = spec.ar();
    this.mean = new Mean(spec, data.regressorNames());
    this.measures =
        IntStream.range(lags, data.size())
            .mapToDouble(t -> data.measure(t).orElse(0))
            .map(measure -> measure > 0 ? measure : 0)
            .toArray();
    this.regression = new Regression(mean.design(data));
    mean.names().forEach(name -> columns.put(name, regression.column(columns.size())));
  }

  /** Returns the response less the terms that have a coefficient in {@code values}. */
  double[] residuals(Map<String, Double> values) {
    return regression.residuals(mean.coefficients(values));
  }

  /** Returns the variance of each of these residuals, given those before it. */
  double[] variances(Garch garch, double[] residuals) {
    double[] variances = new double[residuals.length];
    variances[0] = garch.first();
    for (int t = 1; t < variances.length; t++) {
      variances[t] = garch.next(variances[t - 1], residuals[t - 1], measures[t - 1]);
    }
    return variances;
  }

  double[] means(Map<String, Double> values) {
    return regression.means(mean.coefficients(values));
  }
}
