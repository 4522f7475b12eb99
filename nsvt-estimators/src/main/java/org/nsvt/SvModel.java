package org.nsvt;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.grid.Chain;
import org.nsvt.core.internal.grid.ForwardBackward;
import org.nsvt.core.internal.grid.Observations;
import org.nsvt.core.internal.grid.Resolution;
import org.nsvt.internal.likelihood.Mean;
import org.nsvt.internal.likelihood.Residuals;

/**
 * A model at fixed values: Y_t = x_t'β + σ·√V_t·ε_t. It simulates, filters and forecasts, whichever
 * method fitted it. Immutable and thread-safe.
 */
public final class SvModel {
  static final List<Double> DEFAULT_LEVELS = List.of(0.01, 0.05);

  final Mean mean;
  final double[] theta;
  private final Model model;
  private final double[] varianceCoefficients;

  SvModel(Mean mean, Model model, double[] theta) {
    this.mean = mean;
    this.model = model;
    this.theta = theta;
    this.varianceCoefficients =
        ParameterLayout.of(model, theta).values(theta, ParameterLayout.Part.VARIANCE);
  }

  static SvModel of(
      ModelSpec spec, Model model, Map<String, Double> values, List<String> regressors) {
    List<String> needed = ownNames(spec, model);
    for (String name : regressors) {
      if (needed.contains(name)) {
        throw new InvalidInputException(
            "the regressor "
                + name
                + " is given twice, or has the name of a parameter of the model");
      }
      needed.add(name);
    }
    requireExactly(needed, values);
    Mean mean = new Mean(spec, List.copyOf(regressors));
    double[] theta =
        Stream.concat(mean.parameters().stream(), model.parameters().stream())
            .mapToDouble(
                parameter -> parameter.check(Objects.requireNonNull(values.get(parameter.name()))))
            .toArray();
    return new SvModel(mean, model, theta);
  }

  private static List<String> ownNames(ModelSpec spec, Model model) {
    List<String> names = Mean.ownNames(spec);
    model.parameters().forEach(parameter -> names.add(parameter.name()));
    return names;
  }

  private static void requireExactly(List<String> needed, Map<String, Double> values) {
    String needs = "; this model needs " + String.join(", ", needed);
    List<String> missing = needed.stream().filter(name -> !values.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      throw new InvalidInputException("no value for " + String.join(", ", missing) + needs);
    }
    List<String> extra =
        values.keySet().stream().filter(name -> !needed.contains(name)).sorted().toList();
    if (!extra.isEmpty()) {
      throw new InvalidInputException(
          "nothing is named "
              + String.join(", ", extra)
              + needs
              + ". A coefficient needs its name in the list of regressors");
    }
  }

  static Map<String, Double> byName(List<String> names, double[] values, int from) {
    Map<String, Double> map = new LinkedHashMap<>();
    for (int k = 0; k < names.size(); k++) {
      map.put(names.get(k), values[from + k]);
    }
    return Collections.unmodifiableMap(map);
  }

  /**
   * Returns whether every parameter of serial dependence has the value that removes it, as after a
   * marginal fit. Past returns then do not change the predicted variance.
   */
  public boolean isSeriallyIndependent() {
    Map<String, Double> values = parameters();
    List<Parameter> dependence =
        model.parameters().stream().filter(it -> it.independentValue().isPresent()).toList();
    return !dependence.isEmpty()
        && dependence.stream()
            .allMatch(it -> it.removesDependence(Objects.requireNonNull(values.get(it.name()))));
  }

  /** Returns the components that the description names, as they were combined. */
  public Model parts() {
    return model;
  }

  /** Returns the description of the model. */
  public ModelSpec spec() {
    return mean.spec();
  }

  /**
   * Returns the names of the regressors that data must have, in the order of their coefficients.
   */
  public List<String> regressorNames() {
    return mean.regressors();
  }

  /** Returns the regression coefficients by name: the intercept, the lags, then the regressors. */
  public Map<String, Double> coefficients() {
    return byName(mean.names(), theta, 0);
  }

  /** Returns {@code sigma2} and the parameters of the latent process and the noise, by name. */
  public Map<String, Double> parameters() {
    return byName(
        model.parameters().stream().map(Parameter::name).toList(),
        theta,
        ParameterLayout.of(model, theta).sigma2());
  }

  /** Returns the coefficients and then the parameters, as {@link Nsvt#model} takes them. */
  public Map<String, Double> values() {
    Map<String, Double> values = new LinkedHashMap<>(coefficients());
    values.putAll(parameters());
    return Collections.unmodifiableMap(values);
  }

  /** Draws {@code n} observations from the stationary law of a model that has no regressors. */
  public Simulation simulate(int n, long seed) {
    return Simulation.stationary(
        this, Limits.check("n", n, 1, Limits.MAX_SIMULATED), RandomStreams.of(seed, 0));
  }

  /**
   * Draws a new response for the regressors of {@code template}, and as long as it. With lags in
   * the mean, that many of its first responses are kept as the starting values.
   */
  public Simulation simulate(Series template, RandomStream random) {
    return Simulation.conditional(this, template, random);
  }

  /** Filters and smooths a series. */
  public Filtered filter(Series data) {
    return Filtered.of(this, data);
  }

  /**
   * Draws the conditional standard deviation of every observation, from their joint law given the
   * data. The values lie on the filter's grid. With lags in the mean, the path starts after them.
   */
  public double[] drawVolatility(Series data, RandomStream random) {
    Observations seen = observations(data);
    double[] path = onChain(seen, chain -> new ForwardBackward().drawPath(chain, seen, random));
    double sigma2 = model.sigma2(theta);
    Arrays.setAll(path, t -> Math.sqrt(sigma2 * Math.exp(path[t] + seen.offset(t))));
    return path;
  }

  /** Returns a filter that takes one observation at a time, starting from the stationary law. */
  public OnlineFilter online() {
    return new OnlineFilter(this);
  }

  /**
   * Forecasts from the end of {@code history}, with risk at 1% and 5%, if there are no regressors.
   */
  public Forecast forecast(Series history, int horizon) {
    return forecast(history, horizon, DEFAULT_LEVELS, Map.of());
  }

  /**
   * Forecasts from the end of {@code history}.
   *
   * @param levels the probabilities of the lower tails for value at risk and expected shortfall
   * @param futureRegressors for each regressor, by name, its value at each step
   */
  public Forecast forecast(
      Series history, int horizon, List<Double> levels, Map<String, double[]> futureRegressors) {
    return Forecast.mixture(
        List.of(this), new double[] {1}, history, horizon, levels, futureRegressors);
  }

  @Override
  public String toString() {
    return spec() + ": " + values();
  }

  Laws laws() {
    return Laws.of(model, theta);
  }

  boolean usesMeasure() {
    return model.usesMeasure();
  }

  /** Returns what the variance regressors add to a log variance, given each by its position. */
  double offset(IntToDoubleFunction regressor) {
    double offset = 0;
    for (int j = 0; j < varianceCoefficients.length; j++) {
      offset += varianceCoefficients[j] * regressor.applyAsDouble(j);
    }
    return offset;
  }

  /** Returns what the filter sees of a series. */
  Observations observations(Series data) {
    return new Residuals(model, mean.design(data)).at(theta, spec().ar());
  }

  /** Runs {@code work} on a chain that serves these observations for predictions. */
  <T> T onChain(Observations data, Function<Chain, T> work) {
    Laws laws = laws();
    return Chain.adapt(laws, data, Resolution.forPrediction(laws), work);
  }
}
