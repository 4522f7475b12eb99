package org.nsvt;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;

/** The result of fitting a model to a series. Immutable. */
public final class Fit {
  private final SvModel model;
  private final Series data;
  private final Fitter fitter;
  private final Search search;
  private final Uncertainty.Result uncertainty;
  private final List<String> warnings;
  private @Nullable Filtered filtered;

  /**
   * One point of an estimator's path.
   *
   * @param objective the log-likelihood there
   * @param values the coefficients and parameters, by name
   */
  public record Iteration(double objective, Map<String, Double> values) {}

  record Search(
      int order, double objective, boolean converged, int iterations, List<Iteration> trace) {}

  Fit(
      SvModel model,
      Series data,
      Fitter fitter,
      Search search,
      Uncertainty.Result uncertainty,
      List<String> warnings) {
    this.model = model;
    this.data = data;
    this.fitter = fitter;
    this.search = search;
    this.uncertainty = uncertainty;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the model at the estimates, which can be applied to other data. */
  public SvModel model() {
    return model;
  }

  /** Returns the series that was fitted. */
  public Series data() {
    return data;
  }

  /** Returns the settings, as {@link Fitter#describe} gives them. */
  public Map<String, String> settings() {
    return fitter.describe();
  }

  /** Returns the settings that made this fit, to be read or used again. */
  public Fitter fitter() {
    return fitter;
  }

  /** Returns the name of the estimator. */
  public String method() {
    return fitter.method();
  }

  /** Returns the longest lag, if the likelihood has one. */
  public OptionalInt order() {
    return search.order() == 0 ? OptionalInt.empty() : OptionalInt.of(search.order());
  }

  /** Returns the number of observations, less those that only served as lags of the response. */
  public int observations() {
    return data.size() - model.spec().ar();
  }

  /** Returns the method's log-likelihood at the estimates, with all its constants. */
  public double objective() {
    return search.objective();
  }

  /**
   * Says whether the {@link #objective} is a composite log-likelihood: a sum over pairs or single
   * observations, which cannot be compared with an exact one.
   */
  public boolean isComposite() {
    // A full likelihood always has criteria.
    return criteria().map(InformationCriteria::composite).orElse(true);
  }

  /**
   * Says whether the score is near zero at the estimates, or points out of the range at an edge.
   */
  public boolean converged() {
    return search.converged();
  }

  /** Returns the iterations that the estimator spent. */
  public int iterations() {
    return search.iterations();
  }

  /** Returns the start and each iterate, for estimators that keep them, such as {@code clem}. */
  public List<Iteration> trace() {
    return search.trace();
  }

  /** Returns the regression coefficients: the intercept, the lags, then the regressors. */
  public List<Estimate> coefficients() {
    return estimates().subList(0, model.coefficients().size());
  }

  /** Returns {@code sigma2}, then the parameters of the latent process and of the noise. */
  public List<Estimate> parameters() {
    return estimates().subList(model.coefficients().size(), estimates().size());
  }

  /** Returns the coefficients and then the parameters. */
  public List<Estimate> estimates() {
    return uncertainty.estimates();
  }

  /** Returns one coefficient or parameter. */
  public Estimate estimate(String name) {
    return estimates().stream()
        .filter(estimate -> estimate.name().equals(name))
        .findFirst()
        .orElseThrow(() ->
            new InvalidInputException(
                "the fit has no '"
                    + name
                    + "'; it has "
                    + String.join(", ", model.values().keySet())));
  }

  /** Returns the covariances of the estimates that have standard errors, by name and name. */
  public Map<String, Map<String, Double>> covariance() {
    return uncertainty.covariance();
  }

  /** Returns AIC and BIC. A composite likelihood has them only if it has standard errors. */
  public Optional<InformationCriteria> criteria() {
    return uncertainty.criteria();
  }

  /** Returns the bootstrap, if one was run. */
  public Optional<Bootstrap> bootstrap() {
    return uncertainty.bootstrap();
  }

  /** Returns what a reader of the estimates should know, in whole sentences. */
  public List<String> warnings() {
    return warnings;
  }

  /** Filters and smooths the fitted series. */
  public synchronized Filtered filter() {
    if (filtered == null) {
      filtered = model.filter(data);
    }
    return filtered;
  }

  /** Forecasts from the end of the fitted series, with risk at 1% and 5%. */
  public Forecast forecast(int horizon) {
    return model.forecast(data, horizon);
  }

  /**
   * Forecasts from the end of the fitted series.
   *
   * @param levels the probabilities of the lower tails for value at risk and expected shortfall
   * @param futureRegressors for each regressor, by name, its value at each step
   */
  public Forecast forecast(int horizon, double[] levels, Map<String, double[]> futureRegressors) {
    return model.forecast(data, horizon, Arrays.stream(levels).boxed().toList(), futureRegressors);
  }

  /** Returns the estimates, the latest volatility and the diagnostics as text, without warnings. */
  public String summary() {
    return FitSummary.of(this);
  }

  OptionalInt tooFewCycles() {
    return uncertainty.tooFewCycles();
  }

  /** Returns the summary and then the warnings. */
  @Override
  public String toString() {
    return summary()
        + warnings.stream()
            .map(warning -> "Warning: " + warning + "\n")
            .collect(Collectors.joining());
  }
}
