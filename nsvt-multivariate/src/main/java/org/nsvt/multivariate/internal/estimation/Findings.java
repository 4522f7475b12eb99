package org.nsvt.multivariate.internal.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.api.Parameter;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.internal.estimation.Intervals;

/** What a fit of a dependence found, gathered as it goes. */
public final class Findings {
  /** The coefficients of the means, series after series, if the dependence estimated them. */
  public final List<Estimate> coefficients = new ArrayList<>();

  /** The scalar parameters. */
  public final List<Estimate> parameters = new ArrayList<>();

  /** The start and each iterate of an EM algorithm. */
  public final List<Fit.Iteration> trace = new ArrayList<>();

  /** What a reader of the estimates should know. */
  public final List<String> warnings = new ArrayList<>();

  /** The matrix. */
  public final double[][] matrix;

  /** The log-likelihood, full or composite. */
  public final double objective;

  /** Whether the score is near zero. */
  public final boolean converged;

  /** The iterations spent. */
  public final int iterations;

  /** The name of the method. */
  public String method = "exact";

  /** The longest lag, if the likelihood has one. */
  public OptionalInt order = OptionalInt.empty();

  private final Request request;

  /** Takes where a search ended. */
  public Findings(
      Request request, double[][] matrix, double objective, boolean converged, int iterations) {
    this.request = request;
    this.matrix = matrix;
    this.objective = objective;
    this.converged = converged;
    this.iterations = iterations;
    if (!converged) {
      warnings.add(
          "The fit of the dependence did not converge: the score is not near zero after "
              + iterations
              + " iterations. The values shown are not a maximum, and have no standard errors.");
    }
  }

  /** Says whether standard errors are to be worked out. */
  public boolean needsErrors() {
    return converged && request.wantsErrors();
  }

  /** Adds the scalar parameters, which are the first of those of a search. */
  public void addParameters(List<Parameter> declared, Search search, Sandwich sandwich) {
    double[] values = search.values();
    double[] errors = needsErrors() ? search.standardErrors(sandwich) : new double[values.length];
    for (int k = 0; k < declared.size(); k++) {
      Estimate estimate = estimate(declared.get(k), values[k], search.status(k), errors[k]);
      parameters.add(estimate);
      if (estimate.status() == Estimate.Status.AT_EDGE) {
        warnings.add(
            estimate.name()
                + " is at the edge of its range. The value shown is where the search stopped, and has no asymptotic standard error.");
      } else if (estimate.status() == Estimate.Status.ESTIMATED && Double.isNaN(errors[k])) {
        warnings.add(
            estimate.name()
                + " has no standard error: the likelihood is flat here, so these data do not identify it.");
      }
    }
  }

  /** Returns an estimate, with an interval that stays in range if its error is positive. */
  public Estimate estimate(
      Parameter parameter, double value, Estimate.Status status, double error) {
    Estimate plain = Estimate.of(parameter.name(), value, status);
    if (!(error > 0 && Double.isFinite(error))) {
      return plain;
    }
    double reach = error * StandardNormal.quantile((1 + request.fitter().confidence()) / 2);
    boolean testable = parameter.lower() < 0 && parameter.upper() > 0;
    return plain.withError(
        error,
        Intervals.around(parameter, value, reach),
        testable ? OptionalDouble.of(Double.POSITIVE_INFINITY) : OptionalDouble.empty());
  }
}
