package org.nsvt.studies.portfolio;

import java.util.stream.IntStream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;

/** Least squares with a penalty λ, on the columns as they stand and with no intercept. */
public enum PenalisedRegression {
  /** Minimises RSS/(2n) + λ‖β‖²/2. */
  RIDGE,
  /** Minimises RSS/(2n) + λ‖β‖₁. */
  LASSO;

  private static final int FOLDS = 5;
  static final int FEWEST_ROWS = 2 * FOLDS;
  private static final int PENALTIES_PER_DECADE = 8;

  /**
   * Returns the coefficients of the regressors at a positive penalty.
   *
   * @throws NumericalException if the regressors are too nearly collinear for so small a penalty
   */
  public double[] coefficients(Series data, double penalty) {
    Gram gram = Gram.of(data, 0, data.size());
    return solve(gram, checkPenalty(penalty), new double[gram.xy().length]);
  }

  /**
   * Chooses the penalty by validation in time order. The second half of the rows is cut into five
   * blocks, each predicted from all the rows before it, and the least squared error wins; of
   * equals, the larger penalty. There are eight candidates a decade: for ridge from 100 down to
   * 1e-4 times the regressors' mean square, and for the LASSO from 1 down to 1e-4 times the least
   * penalty that keeps nothing.
   *
   * @throws InvalidInputException if there are fewer than ten rows, or no regressor varies
   */
  public double choosePenalty(Series data) {
    int n =
        Limits.check(
            "the number of rows for validation", data.size(), FEWEST_ROWS, Integer.MAX_VALUE);
    double[] candidates = candidates(Gram.of(data, 0, n));
    double[] errors = new double[candidates.length];
    for (int fold = 0; fold < FOLDS; fold++) {
      int from = (int) ((long) n * (FOLDS + fold) / (2 * FOLDS));
      int to = (int) ((long) n * (FOLDS + fold + 1) / (2 * FOLDS));
      Gram past = Gram.of(data, 0, from);
      Gram block = Gram.of(data, from, to);
      double[] beta = new double[past.xy().length];
      for (int k = 0; k < candidates.length; k++) {
        beta = solve(past, candidates[k], beta);
        errors[k] += (to - from) * block.meanSquaredError(beta);
      }
    }
    int best = 0;
    for (int k = 1; k < errors.length; k++) {
      best = errors[k] < errors[best] ? k : best;
    }
    return candidates[best];
  }

  static double checkPenalty(double penalty) {
    return Parameter.above("a penalty", 0, 1).check(penalty);
  }

  private double[] candidates(Gram gram) {

    double largest = this == RIDGE ? 100 * gram.meanSquare() : gram.largestCorrelation();
    if (!(largest > 0)) {
      throw new InvalidInputException(
          "a penalty cannot be chosen: no regressor moves with the response");
    }
    return IntStream.rangeClosed(0, (this == RIDGE ? 6 : 4) * PENALTIES_PER_DECADE)
        .mapToDouble(k -> largest * StrictMath.pow(10, -(double) k / PENALTIES_PER_DECADE))
        .toArray();
  }

  private double[] solve(Gram gram, double penalty, double[] start) {
    if (this == LASSO) {
      return Lasso.solve(gram, penalty, start);
    }
    return gram.solve(IntStream.range(0, start.length).toArray(), penalty, j -> gram.xy()[j])
        .orElseThrow(() ->
            new NumericalException(
                "the regressors are collinear, and a ridge penalty of "
                    + penalty
                    + " is too small to tell them apart"));
  }
}
