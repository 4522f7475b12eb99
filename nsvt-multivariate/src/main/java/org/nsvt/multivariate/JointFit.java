package org.nsvt.multivariate;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.api.InvalidInputException;
import org.nsvt.multivariate.internal.NamedValues;

/** The result of fitting a model to several series. Immutable. */
public final class JointFit {
  private final JointFitter fitter;
  private final JointModel model;
  private final Outcome outcome;
  private final List<Estimate> coefficients;
  private final List<Estimate> parameters;
  private final List<String> warnings;

  record Outcome(
      String method,
      OptionalInt order,
      int observations,
      double objective,
      boolean converged,
      int iterations,
      List<Fit.Iteration> trace) {}

  JointFit(
      JointFitter fitter,
      JointModel model,
      Outcome outcome,
      List<Estimate> coefficients,
      List<Estimate> parameters,
      List<String> warnings) {
    this.fitter = fitter;
    this.model = model;
    this.outcome = outcome;
    this.coefficients = List.copyOf(coefficients);
    this.parameters = List.copyOf(parameters);
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the settings that made this fit. */
  public JointFitter fitter() {
    return fitter;
  }

  /** Returns the model at the estimates. */
  public JointModel model() {
    return model;
  }

  /** Returns how the dependence was fitted. For a copula it is {@code exact} or {@code pairs}. */
  public String method() {
    return outcome.method;
  }

  /** Returns the longest lag, if the dependence's likelihood has one. */
  public OptionalInt order() {
    return outcome.order;
  }

  /** Returns the number of rows, less those that only served as lags. */
  public int observations() {
    return outcome.observations;
  }

  /**
   * Returns the method's log-likelihood of the returns, with all its constants. For {@code pairs}
   * that is half the sum of those of the pairs, so that each series counts once.
   */
  public double objective() {
    return outcome.objective;
  }

  /** Says whether the fits of the dependence and of every series converged. */
  public boolean converged() {
    return outcome.converged;
  }

  /** Returns the iterations spent on the dependence. */
  public int iterations() {
    return outcome.iterations;
  }

  /** Returns the start and each iterate of {@code clem}, with the scalar parameters. */
  public List<Fit.Iteration> trace() {
    return outcome.trace;
  }

  /** Returns the regression coefficients, series after series. */
  public List<Estimate> coefficients() {
    return coefficients;
  }

  /**
   * Returns the dependence's parameters, and then the entries of its matrix or, for a copula, the
   * parameters of each series. A copula's standard errors take the series' models as known.
   */
  public List<Estimate> parameters() {
    return parameters;
  }

  /** Returns one coefficient or parameter. */
  public Estimate estimate(String name) {
    List<Estimate> all = Stream.concat(parameters.stream(), coefficients.stream()).toList();
    return all.stream()
        .filter(estimate -> estimate.name().equals(name))
        .findFirst()
        .orElseThrow(() ->
            new InvalidInputException(
                "the fit has no '"
                    + name
                    + "'; it has "
                    + NamedValues.few(all.stream().map(Estimate::name).toList())));
  }

  /** Returns what a reader of the estimates should know, in whole sentences. */
  public List<String> warnings() {
    return warnings;
  }
}
