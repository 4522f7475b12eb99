package org.nsvt;

import java.util.Arrays;
import java.util.List;
import org.nsvt.api.NumericalException;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.internal.ReturnSampler;

/** A series drawn from a model, with the volatility behind it. */
public final class Simulation {
  /** Steps drawn and dropped so that lags of the response forget their start. */
  private static final int BURN_IN = 2_000;

  private final Series series;
  private final double[] volatility;

  private Simulation(Series series, double[] volatility) {
    this.series = series;
    this.volatility = volatility;
  }

  static Simulation conditional(SvModel model, Series template, RandomStream random) {
    int[] columns = model.mean.columnsIn(template);
    ReturnSampler sampler = new ReturnSampler(model.laws(), random);
    List<String> varianceNames = model.spec().varianceRegressors();
    double[] measure = new double[model.usesMeasure() ? template.size() : 0];
    double[] response = template.response();
    double[] volatility = new double[response.length];
    for (int t = 0; t < response.length; t++) {
      int row = t;
      double offset = model.offset(j -> template.varianceRegressor(varianceNames.get(j), row));
      volatility[t] = sampler.volatility(offset);
      double residual = sampler.next(offset);
      // A measure that the template lacks stays missing, so that a bootstrap has as many as the
      // data.
      if (measure.length > 0 && template.measure(t).orElse(1) > 0) {
        measure[t] =
            Math.max(Double.MIN_NORMAL, Math.min(Double.MAX_VALUE, Math.exp(sampler.logMeasure())));
      }
      if (t >= model.spec().ar()) {
        response[t] =
            model.mean.at(model.theta, response, t, j -> template.regressor(columns[j], row))
                + residual;
      }
      if (!Double.isFinite(response[t])) {
        throw new NumericalException(
            "the simulated series overflows: its tails are too heavy, or its autoregression is explosive");
      }
    }
    double[][] regressors =
        Arrays.stream(columns).mapToObj(template::regressor).toArray(double[][]::new);
    Series drawn =
        Series.of(response)
            .withRegressors(model.regressorNames(), regressors)
            .withVarianceRegressors(
                varianceNames,
                varianceNames.stream().map(template::varianceRegressor).toArray(double[][]::new));
    return new Simulation(measure.length > 0 ? drawn.withMeasure(measure) : drawn, volatility);
  }

  static Simulation stationary(SvModel model, int n, RandomStream random) {
    int dropped = model.spec().ar() == 0 ? 0 : BURN_IN;
    Simulation whole = conditional(model, Series.of(new double[dropped + n]), random);
    return dropped == 0
        ? whole
        : new Simulation(
            whole.series.slice(dropped, dropped + n),
            Arrays.copyOfRange(whole.volatility, dropped, dropped + n));
  }

  /** Returns the response, with the model's regressors and any measure. */
  public Series series() {
    return series;
  }

  /** Returns the true conditional standard deviation σ·√V_t of each observation. */
  public double[] volatility() {
    return volatility.clone();
  }
}
