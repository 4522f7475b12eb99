package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nsvt.api.ClosedFormEm;
import org.nsvt.api.Model;
import org.nsvt.api.PairExpectations;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.likelihood.Regression;
import org.nsvt.internal.likelihood.Residuals;

/**
 * One E-step and M-step: weighted least squares for β, a weighted mean square for σ², and the
 * latent process's own step. Variance regressors only change the weights. In the paper, Q is
 * equation (8), the step for σ² is equation (9), and that for β is the unnumbered one before it.
 */
final class EmStep {
  private final Model model;
  private final ClosedFormEm process;
  private final PairExpectations expectations;
  private final Residuals data;
  private final Regression regression;
  private final ParameterLayout layout;
  private final int[] latent;

  /**
   * Where a step led.
   *
   * @param theta the new parameters
   * @param gain the rise in Q
   */
  record Update(double[] theta, double gain) {}

  EmStep(Model model, ClosedFormEm process, PairExpectations expectations, Series series) {
    this.model = model;
    this.process = process;
    this.expectations = expectations;
    this.data = new Residuals(model, series);
    this.regression = data.regression();
    this.layout = ParameterLayout.of(model, regression.coefficients());
    this.latent = layout.indices(ParameterLayout.Part.LATENT);
  }

  /** Says whether the M-step updates element k of θ. */
  boolean updates(int k) {
    return !layout.isShape(k)
        || IntStream.range(0, latent.length)
            .anyMatch(i -> latent[i] == k && process.hasMaximizationStep(i));
  }

  Update from(double[] from, boolean[] free) {
    ClosedFormEm.Step step = process.beginStep(model.latentValues(from), expectations.order());
    double[] weights = expectations.expect(from, step);
    double[] offsets = data.offsets(from);
    if (offsets != null) {
      Arrays.setAll(weights, t -> weights[t] * Math.exp(-offsets[t]));
    }
    double densities = 2.0 * expectations.pairs();

    double[] theta = new LeastSquares(regression, free, weights).improve(from);
    double squares = weightedSquares(theta, weights);
    int sigma2 = layout.sigma2();
    if (free[sigma2]) {
      theta[sigma2] = Math.max(squares / densities, layout.parameter(sigma2).searchLower());
    }
    double[] maximum = step.maximize();
    for (int i = 0; i < latent.length; i++) {
      if (free[latent[i]]) {
        theta[latent[i]] = maximum[i];
      }
    }
    double normalGain =
        densities * Math.log(from[sigma2] / theta[sigma2])
            + weightedSquares(from, weights) / from[sigma2]
            - squares / theta[sigma2];
    double latentGain =
        step.expectedLogDensity(model.latentValues(theta))
            - step.expectedLogDensity(model.latentValues(from));
    return new Update(theta, normalGain / 2 + latentGain);
  }

  private double weightedSquares(double[] theta, double[] weights) {
    double[] residuals = regression.residuals(theta);
    double sum = 0;
    for (int t = 0; t < residuals.length; t++) {
      sum += weights[t] * residuals[t] * residuals[t];
    }
    return sum;
  }
}
