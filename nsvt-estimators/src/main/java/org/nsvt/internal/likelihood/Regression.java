package org.nsvt.internal.likelihood;

import java.util.Arrays;
import org.nsvt.api.Series;
import org.nsvt.special.internal.ArrayMath;

/** The mean x'β of a series, in arrays. β is the head of θ. Immutable, if callers only read. */
public final class Regression {
  private final double[] response;
  private final double[][] columns;

  /** Copies a series that has one regressor per coefficient. */
  public Regression(Series data) {
    this.response = data.response();
    this.columns = new double[data.regressorNames().size()][];
    Arrays.setAll(columns, data::regressor);
  }

  /** Returns the number of observations. */
  public int size() {
    return response.length;
  }

  /** Returns the number of coefficients. */
  public int coefficients() {
    return columns.length;
  }

  /** Returns regressor j itself, not a copy. */
  public double[] column(int j) {
    return columns[j];
  }

  /** Returns x'β. It does not pass through the response, even in rounding. */
  public double[] means(double[] theta) {
    double[] means = new double[size()];
    addTerms(theta, 1, 0, size(), means);
    return means;
  }

  /** Returns y − x'β. */
  public double[] residuals(double[] theta) {
    double[] residuals = new double[size()];
    residuals(theta, 0, size(), residuals);
    return residuals;
  }

  /** Writes {@code count} residuals, beginning with observation {@code from}. */
  void residuals(double[] theta, int from, int count, double[] out) {
    System.arraycopy(response, from, out, 0, count);
    addTerms(theta, -1, from, count, out);
  }

  private void addTerms(double[] theta, int sign, int from, int count, double[] out) {
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double coefficient = sign * theta[j];
      for (int i = 0; i < count; i++) {
        out[i] += coefficient * column[from + i];
      }
    }
  }

  /** Writes the derivatives in β, given those in the residuals from observation {@code from} on. */
  void coefficientSlopes(
      double[] residualSlopes, int from, int count, double[] scratch, double[] gradient) {
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], from, scratch, 0, count);
      gradient[j] = -ArrayMath.dot(scratch, residualSlopes, count);
    }
  }
}
