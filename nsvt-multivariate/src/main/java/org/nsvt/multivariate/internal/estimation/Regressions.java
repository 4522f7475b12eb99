package org.nsvt.multivariate.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nsvt.Estimate;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.internal.likelihood.Mean;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.special.internal.ArrayMath;

/** The means of several series on the same regressors: Y = Bx. Coefficients are by series. */
public final class Regressions {
  private final List<String> series;
  private final List<String> names;
  private final double[][] responses;
  private final double[][] design;

  /** The value of each coefficient that is held, and NaN for the others. */
  private final double[][] held;

  /** Takes the series, and any of their coefficients that were given. */
  public Regressions(ModelSpec spec, Panel panel, NamedValues fixed) {
    Mean mean = new Mean(spec, panel.regressors());
    Series first = mean.design(panel.series().get(0));
    this.series = panel.names();
    this.names = mean.names();
    this.responses = panel.columns();
    this.design = new double[names.size()][];
    Arrays.setAll(design, first::regressor);
    this.held =
        series.stream()
            .map(one -> names.stream().mapToDouble(name -> fixed.own(name, one)).toArray())
            .toArray(double[][]::new);
  }

  /** Returns the names of the coefficients of one series. */
  public List<String> names() {
    return names;
  }

  /** Returns the number of rows. */
  public int rows() {
    return responses[0].length;
  }

  /** Returns a regressor itself, not a copy. */
  public double[] regressor(int k) {
    return design[k];
  }

  /** Says whether a coefficient is held. */
  public boolean isHeld(int one, int k) {
    return !Double.isNaN(held[one][k]);
  }

  /** Returns coefficients as estimates without standard errors, series after series. */
  public List<Estimate> estimates(double[][] coefficients) {
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < coefficients.length; i++) {
      for (int k = 0; k < names.size(); k++) {
        Estimate.Status status = isHeld(i, k) ? Estimate.Status.FIXED : Estimate.Status.ESTIMATED;
        estimates.add(
            Estimate.of(
                NamedValues.ownName(names.get(k), series.get(i)), coefficients[i][k], status));
      }
    }
    return estimates;
  }

  /** Returns least squares for each series, and refuses a mean that leaves nothing to model. */
  public double[][] leastSquares() {
    double[][] start = new double[series.size()][names.size()];
    for (int i = 0; i < start.length; i++) {
      double[] given = held[i];
      Arrays.setAll(start[i], k -> Double.isNaN(given[k]) ? 0 : given[k]);
    }
    if (Arrays.stream(held).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)) {
      return start;
    }
    PanelChecks.checkRegressors(names, design);
    double[] ones = new double[rows()];
    Arrays.fill(ones, 1);
    double[][] fitted = improve(start, ones, Symmetric.of(start.length, (i, j) -> i == j ? 1 : 0));
    PanelChecks.checkResiduals(series, responses, residuals(fitted));
    return fitted;
  }

  /** Returns Y − Bx, by series. */
  public double[][] residuals(double[][] coefficients) {
    double[][] residuals = new double[responses.length][];
    for (int i = 0; i < residuals.length; i++) {
      double[] residual = responses[i].clone();
      for (int k = 0; k < design.length; k++) {
        double coefficient = coefficients[i][k];
        double[] column = design[k];
        for (int t = 0; t < residual.length; t++) {
          residual[t] -= coefficient * column[t];
        }
      }
      residuals[i] = residual;
    }
    return residuals;
  }

  /** Returns the free coefficients that minimise Σ w·eᵀΣ⁻¹e. Σ matters only if some are held. */
  public double[][] improve(double[][] coefficients, double[] weights, double[][] scale) {
    int count = names.size();
    int[] still = Matrices.indices(held.length * count, c -> isHeld(c / count, c % count));
    if (still.length == held.length * count) {
      return coefficients;
    }
    double[][] weighted = new double[count][rows()];
    for (int k = 0; k < count; k++) {
      double[] column = design[k];
      Arrays.setAll(weighted[k], t -> weights[t] * column[t]);
    }
    double[][] inverse =
        Symmetric.inverse(
            Symmetric.of(count, (k, l) -> ArrayMath.dot(weighted[k], design[l], rows())));
    double[][] residuals = residuals(coefficients);
    double[] step = new double[held.length * count];
    for (int c = 0; c < step.length; c++) {
      double product = ArrayMath.dot(weighted[c % count], residuals[c / count], rows());
      for (int k = 0; k < count; k++) {
        step[c / count * count + k] += inverse[k][c % count] * product;
      }
    }
    double[] allowed =
        HeldElements.project(
            step, still, (c, d) -> scale[c / count][d / count] * inverse[c % count][d % count]);
    double[][] improved = new double[held.length][count];
    for (int c = 0; c < allowed.length; c++) {
      improved[c / count][c % count] = coefficients[c / count][c % count] + allowed[c];
    }
    return improved;
  }
}
