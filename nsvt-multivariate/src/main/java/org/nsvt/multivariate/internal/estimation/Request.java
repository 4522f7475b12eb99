package org.nsvt.multivariate.internal.estimation;

import java.util.List;
import org.nsvt.Fitter;
import org.nsvt.StandardErrors;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Optimizer;
import org.nsvt.multivariate.internal.Symmetric;

/**
 * What a fit of a dependence is asked for. A value that is to be estimated is NaN.
 *
 * @param series the names of the series
 * @param fitter the settings
 * @param components with the chosen hypergeometric evaluator
 * @param scalars the dependence's scalar parameters
 * @param matrix the entries of its matrix
 */
public record Request(
    List<String> series,
    Fitter fitter,
    Components components,
    double[] scalars,
    double[][] matrix) {
  /** Returns the optimizer. */
  public Optimizer optimizer() {
    return components.get(Optimizer.class, fitter.optimizer());
  }

  /** Says whether standard errors are wanted. */
  public boolean wantsErrors() {
    return fitter.standardErrors() != StandardErrors.NONE;
  }

  /** Returns how to work them out, and refuses a kind that the likelihood does not allow. */
  public Sandwich sandwich(boolean composite, int width) {
    if (composite && fitter.standardErrors() == StandardErrors.HESSIAN) {
      throw new InvalidInputException(
          "Hessian errors are too small for a composite likelihood; use sandwich errors");
    }
    return new Sandwich(fitter.standardErrors(), width);
  }

  /** Returns the matrix with the entries that are held in place of its own. */
  public double[][] withHeldEntries(double[][] estimated) {
    return Symmetric.of(
        matrix.length, (i, j) -> Double.isNaN(matrix[i][j]) ? estimated[i][j] : matrix[i][j]);
  }
}
