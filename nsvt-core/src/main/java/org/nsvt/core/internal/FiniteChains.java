package org.nsvt.core.internal;

import java.util.Arrays;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.NumericalException;
import org.nsvt.special.internal.ArrayMath;

/** The transition matrix and the stationary law of a chain on finitely many states. */
public final class FiniteChains {
  /** A step costs the square of this. */
  private static final int MAX_STATES = 2_048;

  private static final double ROW_TOLERANCE = 1e-9;

  /** Masses are relative to the first state's, and are scaled down before they can overflow. */
  private static final double LARGEST_MASS = 1e30;

  private FiniteChains() {}

  /**
   * Returns the transition matrix.
   *
   * @throws InvalidInputException if a row is not a law
   */
  public static double[][] matrix(FiniteStateLaw law) {
    int size = Limits.check("the number of states", law.states(), 1, MAX_STATES);
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      int from = i;
      Arrays.setAll(matrix[i], to -> law.transitionProbability(from, to));
      double sum = ArrayMath.sum(matrix[i], size);
      if (!(Math.abs(sum - 1) < ROW_TOLERANCE) || Arrays.stream(matrix[i]).anyMatch(p -> p < 0)) {
        throw new InvalidInputException(
            "the probabilities of leaving "
                + law.stateName(i)
                + " must not be negative and must sum to 1, but their sum is "
                + sum);
      }
    }
    return matrix;
  }

  /**
   * Returns the stationary law, by the elimination of Grassmann, Taksar and Heyman. It subtracts
   * nothing, so even tiny probabilities keep their digits. The matrix is used up.
   *
   * @throws NumericalException if some state cannot be reached from another
   */
  public static double[] stationary(double[][] matrix) {
    return stationary(matrix, matrix.length, matrix.length);
  }

  /**
   * Is {@link #stationary(double[][])} for a matrix with this many diagonals below and above the
   * main one. Row i starts at column max(0, i − below).
   */
  static double[] stationary(double[][] band, int below, int above) {
    int size = band.length;
    for (int last = size - 1; last > 0; last--) {
      double[] row = band[last];
      int first = Math.max(0, last - below);
      double leaving = ArrayMath.sum(row, last - first);
      if (!(leaving > 0)) {
        throw new NumericalException(
            "the chain has no single stationary law: every state must be able to reach the first, but state "
                + (last + 1)
                + " cannot");
      }
      for (int i = Math.max(0, last - above); i < last; i++) {
        double[] other = band[i];
        int start = Math.max(0, i - below);
        double entering = other[last - start] / leaving;
        other[last - start] = entering;
        if (entering > 0) {
          addMultiple(entering, row, last - first, other, first - start);
        }
      }
    }
    double[] masses = new double[size];
    masses[0] = 1;
    for (int j = 1; j < size; j++) {
      for (int i = Math.max(0, j - above); i < j; i++) {
        masses[j] += masses[i] * band[i][j - Math.max(0, i - below)];
      }
      double mass = masses[j];
      for (int i = 0; mass > LARGEST_MASS && i <= j; i++) {
        masses[i] /= mass;
      }
    }
    double total = ArrayMath.sum(masses, size);
    return Arrays.stream(masses).map(mass -> mass / total).toArray();
  }

  private static void addMultiple(double factor, double[] row, int count, double[] sum, int at) {
    for (int j = 0; j < count; j++) {
      sum[at + j] += factor * row[j];
    }
  }
}
