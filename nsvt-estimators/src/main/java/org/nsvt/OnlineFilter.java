package org.nsvt;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.ReturnSampler;
import org.nsvt.core.internal.grid.StepFilter;
import org.nsvt.internal.likelihood.Residuals;

/**
 * A filter that takes one observation at a time, in bounded memory. With lags in the mean, that
 * many first observations only serve as lags. Regressors that are given by position are those of
 * the mean and then those of the variance, each in the model's order. Not thread-safe.
 */
public final class OnlineFilter {
  private static final Parameter RESPONSE = Parameter.real("a return", 0);
  private static final Parameter REGRESSOR = Parameter.real("a regressor", 0);
  private static final Parameter MEASURE = Parameter.above("a measure", 0, 1);

  private final SvModel model;
  private final Laws laws;
  private final StepFilter filter;
  private final boolean usesMeasure;
  private final double logSigma;

  /** The last responses, oldest first. */
  private final double[] lags;

  /** Its tables serve every call of {@link #predictSum}. */
  private @Nullable ReturnSampler sampler;

  private long seen;
  private double lastOffset;
  private double logLikelihood;

  OnlineFilter(SvModel model) {
    this.model = model;
    this.laws = model.laws();
    this.filter = new StepFilter(laws, model.spec().ar());
    this.usesMeasure = model.usesMeasure();
    this.logSigma = Math.log(laws.sigma2()) / 2;
    this.lags = new double[model.spec().ar()];
  }

  /** Returns the law of the next observation, given its regressors. */
  public Predictive predict(double... regressors) {
    requireSeen(lags.length);
    return new Predictive(
        laws.noise(), mean(regressors), filter.predicted().mixture(offset(regressors)));
  }

  /** Returns the law of the next observation, given its regressors by name. */
  public Predictive predict(Map<String, Double> regressors) {
    return predict(inOrder(regressors));
  }

  /** Returns the law of the next observation, given the regressors in row t of a series. */
  public Predictive predict(Series data, int t) {
    return predict(inOrder(data, t));
  }

  /**
   * Returns the law of the sum of the next {@code horizon} observations, from about so many paths.
   * Their seed is the number of observations so far. 5,000 leave about 2% of error in a 1% value at
   * risk.
   *
   * @param futureRegressors for each regressor, by name, its value at each step
   */
  public Predictive predictSum(int horizon, int paths, Map<String, double[]> futureRegressors) {
    return new Forecaster(List.of(start(true)), new double[] {1}, horizon, futureRegressors)
        .sum(paths, seen);
  }

  /**
   * Takes in the next observation, and returns the log of its predictive density, or 0 if it only
   * serves as a lag. After an exception the filter is unchanged.
   *
   * @throws InvalidInputException if the model needs a {@linkplain #updateWithMeasure measure}
   * @throws org.nsvt.api.NumericalException if it is too improbable for any grid to represent
   */
  public double update(double y, double... regressors) {
    if (usesMeasure) {
      throw new InvalidInputException(
          "the model needs a measure with each return; call updateWithMeasure, with 0 for one that is missing");
    }
    return updateWithMeasure(y, 0, regressors);
  }

  /** Is {@link #update(double, double...)} with the regressors by name. Other names are ignored. */
  public double update(double y, Map<String, Double> regressors) {
    return update(y, inOrder(regressors));
  }

  /** Takes in row t of a series, with whatever regressors and measure the model uses. */
  public double update(Series data, int t) {
    double measure = usesMeasure ? data.measure(t).orElseThrow(Residuals::noMeasure) : 0;
    return updateWithMeasure(data.response(t), measure, inOrder(data, t));
  }

  /**
   * Takes in the next observation with a measure of its variance, which is 0 or NaN if missing, and
   * returns the log predictive density of the return alone.
   */
  public double updateWithMeasure(double y, double measure, double... regressors) {
    double residual = RESPONSE.check(y) - mean(regressors);
    double offset = offset(regressors);
    boolean missing = measure == 0 || Double.isNaN(measure);
    double logMeasure = missing ? Double.NaN : Math.log(MEASURE.check(measure));
    double logDensity = 0;
    if (seen >= lags.length) {
      logDensity = filter.update(residual, offset, logMeasure) - logSigma;
      logLikelihood += logDensity;
      lastOffset = offset;
      if (usesMeasure && !missing) {
        logDensity = filter.lastPredicted().logDensity(residual, offset);
      }
    }
    if (lags.length > 0) {
      System.arraycopy(lags, 1, lags, 0, lags.length - 1);
      lags[lags.length - 1] = y;
    }
    seen++;
    return logDensity;
  }

  /**
   * Returns the mean of the last observation's conditional standard deviation, given all so far.
   */
  public double volatility() {
    requireSeen(lags.length + 1);
    return filter.filtered().volatility(lastOffset);
  }

  /** Returns the exact log-likelihood of the observations so far, with that of any measure. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns where a forecast starts, which later updates leave alone unless it is for now only. */
  Outlook.Start start(boolean forNowOnly) {
    requireSeen(lags.length);
    if (!forNowOnly) {
      return new Outlook.Start(model, filter.predicted().copy(), lags.clone());
    }
    ReturnSampler shared =
        sampler == null ? new ReturnSampler(laws, RandomStreams.of(0, 0)) : sampler;
    sampler = shared;
    return new Outlook.Start(model, filter.predicted(), lags, () -> shared);
  }

  /** A variance regressor may go by its column's name, or by its coefficient's. */
  private double[] inOrder(Map<String, Double> values) {
    DoubleStream ofVariance =
        model.spec().varianceRegressors().stream()
            .mapToDouble(name -> {
              Double value = values.getOrDefault("variance." + name, values.get(name));
              if (value == null) {
                throw new InvalidInputException("the model needs the variance regressor " + name);
              }
              return value;
            });
    return DoubleStream.concat(Arrays.stream(model.mean.inOrder(values)), ofVariance).toArray();
  }

  private double[] inOrder(Series data, int t) {
    int[] columns = model.mean.columnsIn(data);
    List<String> names = model.spec().varianceRegressors();
    double[] values = new double[columns.length + names.size()];
    Arrays.setAll(
        values,
        j ->
            j < columns.length
                ? data.regressor(columns[j], t)
                : data.varianceRegressor(names.get(j - columns.length), t));
    return values;
  }

  private double mean(double[] regressors) {
    List<String> ofVariance = model.spec().varianceRegressors();
    if (regressors.length != model.regressorNames().size() + ofVariance.size()) {
      throw new InvalidInputException(
          "the model has the regressors "
              + model.regressorNames()
              + (ofVariance.isEmpty() ? "" : " and the variance regressors " + ofVariance)
              + " but "
              + regressors.length
              + " values were given");
    }
    return model.mean.at(model.theta, lags, lags.length, j -> REGRESSOR.check(regressors[j]));
  }

  private double offset(double[] regressors) {
    return model.offset(j -> REGRESSOR.check(regressors[model.regressorNames().size() + j]));
  }

  private void requireSeen(int needed) {
    if (seen < needed) {
      throw new InvalidInputException(
          "the filter needs " + needed + " observations first but has seen " + seen);
    }
  }
}
