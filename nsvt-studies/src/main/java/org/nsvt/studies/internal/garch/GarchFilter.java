package org.nsvt.studies.internal.garch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nsvt.api.Components;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.internal.forecast.FutureMean;
import org.nsvt.internal.forecast.NoiseMixture;
import org.nsvt.internal.forecast.Paths;
import org.nsvt.internal.forecast.ReturnLaw;
import org.nsvt.internal.forecast.Shocks;
import org.nsvt.internal.likelihood.Mean;

/** The forecasts that a fitted baseline makes along a series, each from the rows before it. */
public final class GarchFilter {
  private final Garch garch;
  private final NoiseLaw noise;
  private final Series data;
  private final Mean mean;
  private final double[] coefficients;
  private final double[] response;
  private final double[] means;
  private final double[] variances;
  private final double measureRatio;
  private final int lags;

  /** Runs the recursion over the series. */
  public GarchFilter(
      Baseline kind,
      Map<String, Double> values,
      ModelSpec spec,
      Series data,
      Components components) {
    MeanTerms terms = new MeanTerms(spec, data);
    this.garch = Garch.of(kind, values);
    this.noise = garch.noise(components.get(Noise.class, kind.noise()));
    this.data = data;
    this.mean = terms.mean;
    this.coefficients = mean.coefficients(values);
    this.response = data.response();
    this.means = terms.means(values);
    this.variances = terms.variances(garch, terms.residuals(values));
    this.measureRatio = values.getOrDefault(Garch.MEASURE_RATIO, 0.0);
    this.lags = terms.lags;
  }

  /** Returns the law of the return in row t. */
  public ReturnLaw predict(int t) {
    return NoiseMixture.of(noise, means[t - lags], Math.sqrt(variances[t - lags]));
  }

  /** Returns the law of the sum of {@code horizon} returns from row t on, from so many paths. */
  public ReturnLaw predictSum(int t, int horizon, int count) {
    RandomStream random = RandomStreams.of(0, t);
    double[] past = Arrays.copyOfRange(response, t - lags, t);
    Paths.Source source =
        new Paths.Source(
            1,
            new FutureMean(mean, coefficients, past, horizon, h -> j -> data.regressor(j, t + h)),
            n ->
                Stream.<Shocks>generate(() -> new Future(variances[t - lags], random))
                    .limit(n)
                    .toList());
    Paths paths = new Paths(List.of(source), count, random);
    for (int h = 1; h < horizon; h++) {
      paths.advance();
    }
    return paths.finish();
  }

  private final class Future implements Shocks {
    private final RandomStream random;
    private double variance;

    Future(double variance, RandomStream random) {
      this.variance = variance;
      this.random = random;
    }

    @Override
    public double volatility(int step) {
      return Math.sqrt(variance);
    }

    @Override
    public double density(int step, double residual) {
      return Math.exp(noise.logDensity(residual / volatility(step))) / volatility(step);
    }

    @Override
    public double next(int step) {
      double residual = volatility(step) * noise.sample(random);
      variance = garch.next(variance, residual, measureRatio * variance);
      return residual;
    }

    @Override
    public Shocks copy() {
      return new Future(variance, random);
    }
  }
}
