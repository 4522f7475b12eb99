package org.nsvt.multivariate.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.internal.likelihood.Mean;
import org.nsvt.internal.likelihood.Residuals;

/** What is known of each row of one series before its return: its mean, offset and measure. */
public final class Covariates {
  private final Mean mean;
  private final double[] coefficients;
  private final int[] columns;
  private final double[] history;
  private final double[] offsets;
  private final Series data;

  /** Takes the coefficients of the mean and of any variance regressors from values by name. */
  public Covariates(
      ModelSpec spec, List<String> regressors, Map<String, Double> values, Series data) {
    this.mean = new Mean(spec, regressors);
    this.coefficients = mean.coefficients(values);
    this.columns = mean.columnsIn(data);
    this.history = data.response();
    this.offsets = new double[data.size()];
    this.data = data;
    for (String name : spec.varianceRegressors()) {
      double coefficient = Objects.requireNonNull(values.get("variance." + name));
      double[] column = data.varianceRegressor(name);
      Arrays.setAll(offsets, t -> offsets[t] + coefficient * column[t]);
    }
  }

  /** Returns x'β. */
  public double mean(int t) {
    return mean.at(coefficients, history, t, j -> data.regressor(columns[j], t));
  }

  /** Returns the return less its mean. */
  public double residual(int t) {
    return history[t] - mean(t);
  }

  /** Returns what regressors add to the log variance. */
  public double offset(int t) {
    return offsets[t];
  }

  /** Returns the log of the measure, or NaN if there is none. */
  public double logMeasure(int t) {
    return Residuals.logMeasure(data.measure(t).orElse(0));
  }

  /** Puts a simulated return in place of the row's own. */
  void replace(int t, double value) {
    history[t] = value;
  }
}
