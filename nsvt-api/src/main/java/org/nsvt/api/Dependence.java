package org.nsvt.api;

import java.util.List;

/**
 * A way for several series to move together. It models a vector of mean zero, whose law given the
 * past is a {@link ScaleMixture}. That vector is the residuals of the series' means, unless this is
 * a {@link Copula}.
 *
 * <p>It has a few scalar parameters and one positive definite matrix. A filter is enough for fits,
 * simulation, forecasts, portfolio risk and backtests: a fit takes the mean outer product of the
 * vectors for the matrix, and maximises the likelihood in the rest. Dropping a series, with its row
 * and column of the matrix, must leave the model of the others.
 */
public interface Dependence extends Component {
  /** Returns its scalar parameters. */
  List<Parameter> parameters();

  /** Returns the name of its matrix, whose entries are called {@code NAME.A.B}. */
  String matrixName();

  /** Returns the most series that it serves. */
  int maxSeries();

  /**
   * Returns a filter that has seen nothing.
   *
   * @param values in range, and in the order of the parameters
   * @param matrix symmetric and positive definite; it must not be changed
   */
  DependenceFilter start(double[] values, double[][] matrix);

  /**
   * Returns the upper end of a parameter's range, where the others narrow one that is finite.
   *
   * @param values the parameters, with NaN for those that are yet to be chosen
   */
  default double upper(int parameter, double[] values) {
    return parameters().get(parameter).upper();
  }
}
