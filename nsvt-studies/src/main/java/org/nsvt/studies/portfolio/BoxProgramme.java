package org.nsvt.studies.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.LocalizedOptimFormats;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.PivotSelectionRule;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.nsvt.api.NumericalException;

/**
 * A linear programme whose variables all lie in one range, solved by Hipparchus's simplex method.
 *
 * <p>That solver's tolerances are absolute, and 1e-6 by default, which is a hundredth of the
 * paper's δ and a thousandth of a return. So the range is mapped to [0, 1], every row is scaled to
 * a largest entry of 1, the tolerance is tightened, and the answer is checked against the rows.
 */
final class BoxProgramme {
  /** Any tighter, and rounding error in the first phase passes for infeasibility. */
  private static final double EPSILON = 1e-9;

  private static final double ROUNDING = 1e-12;
  private static final int MAX_ULPS = 10;
  private static final double SMALLEST_PIVOT = 1e-11;
  private static final double ALLOWED_VIOLATION = 1e-9;

  private final double lower;
  private final double upper;
  private final List<LinearConstraint> rows = new ArrayList<>();

  BoxProgramme(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Requires a′x to stand in this relation to {@code value}. */
  void require(double[] a, Relationship relation, double value) {
    double scale = largest(a);
    double shifted = (value - lower * Arrays.stream(a).sum()) / (upper - lower);
    rows.add(
        new LinearConstraint(
            Arrays.stream(a).map(v -> v / scale).toArray(), relation, shifted / scale));
  }

  /** Returns the x that maximises c′x, or nothing if no x meets the requirements. */
  Optional<double[]> maximise(double[] c) {
    List<LinearConstraint> all = new ArrayList<>(rows);
    for (int i = 0; i < c.length; i++) {
      double[] unit = new double[c.length];
      unit[i] = 1;
      all.add(new LinearConstraint(unit, Relationship.LEQ, 1));
    }
    double scale = largest(c);
    LinearObjectiveFunction objective =
        new LinearObjectiveFunction(Arrays.stream(c).map(v -> v / scale).toArray(), 0);
    // Dantzig's rule is the quicker, and Bland's cannot cycle.
    for (PivotSelectionRule rule : List.of(PivotSelectionRule.DANTZIG, PivotSelectionRule.BLAND)) {
      try {
        double[] unit =
            new SimplexSolver(EPSILON, MAX_ULPS, SMALLEST_PIVOT)
                .optimize(
                    new MaxIter(1_000 + 50 * all.size()),
                    objective,
                    new LinearConstraintSet(all),
                    GoalType.MAXIMIZE,
                    new NonNegativeConstraint(true),
                    rule)
                .getPoint();
        if (satisfies(unit)) {
          return Optional.of(Arrays.stream(unit).map(this::fromUnit).toArray());
        }
      } catch (MathIllegalStateException e) {
        if (e.getSpecifier() == LocalizedOptimFormats.NO_FEASIBLE_SOLUTION) {
          return Optional.empty();
        }
      }
    }
    throw new NumericalException(
        "the simplex method found no accurate solution for "
            + c.length
            + " weights under "
            + rows.size()
            + " constraints");
  }

  /** A value within rounding of an end becomes that end, so that callers can test for it. */
  private double fromUnit(double unit) {
    return unit < ROUNDING ? lower : unit > 1 - ROUNDING ? upper : lower + (upper - lower) * unit;
  }

  private boolean satisfies(double[] unit) {
    for (LinearConstraint row : rows) {
      double[] a = row.getCoefficients().toArray();
      double excess =
          IntStream.range(0, a.length).mapToDouble(i -> a[i] * unit[i]).sum() - row.getValue();
      if ((row.getRelationship() != Relationship.GEQ && excess > ALLOWED_VIOLATION)
          || (row.getRelationship() != Relationship.LEQ && excess < -ALLOWED_VIOLATION)) {
        return false;
      }
    }
    return Arrays.stream(unit).allMatch(u -> u >= -ALLOWED_VIOLATION && u <= 1 + ALLOWED_VIOLATION);
  }

  private static double largest(double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    return largest > 0 ? largest : 1;
  }
}
