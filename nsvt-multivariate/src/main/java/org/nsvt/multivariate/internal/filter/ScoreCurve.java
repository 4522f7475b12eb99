package org.nsvt.multivariate.internal.filter;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;
import org.nsvt.api.NumericalException;

/**
 * The quantiles of a law against their normal scores, as a table that is good to about 1e-4 of the
 * law's spread. It is built in s = asinh((y − centre)/spread), where even a power tail is smooth.
 */
final class ScoreCurve {
  /** The score of a probability of 1e-16, beyond which a return counts as no more extreme. */
  static final double REACH = 8.2;

  private static final double KNOT_STEP = 0.2;
  private static final double FURTHEST = 200;
  private static final int CELLS = 512;

  private final double[] table = new double[CELLS + 2];

  /** Tabulates the inverse of an increasing score. */
  ScoreCurve(DoubleUnaryOperator score, double centre, double spread) {
    TreeMap<Double, Double> knots = new TreeMap<>();
    for (int side = -1; side <= 1; side += 2) {
      double last = Double.NEGATIVE_INFINITY;
      for (double s = side < 0 ? 0 : KNOT_STEP; last < REACH; s += KNOT_STEP) {
        double g = side * score.applyAsDouble(centre + spread * sinh(side * checked(s)));
        if (g > last + 1e-9) {
          knots.put(side * g, side * s);
          last = g;
        }
      }
    }
    PolynomialSplineFunction spline =
        new SplineInterpolator()
            .interpolate(
                knots.keySet().stream().mapToDouble(g -> g).toArray(),
                knots.values().stream().mapToDouble(s -> s).toArray());
    Arrays.setAll(
        table, k -> centre + spread * sinh(spline.value(REACH * Math.min(1, 2.0 * k / CELLS - 1))));
  }

  /** Returns the value that has this score. */
  double at(double score) {
    double place = Math.max(0, Math.min(CELLS, (score + REACH) * (CELLS / (2 * REACH))));
    int cell = (int) place;
    return table[cell] + (place - cell) * (table[cell + 1] - table[cell]);
  }

  /** Returns the same without a table, to about 1e-8. */
  static double solve(DoubleUnaryOperator score, double centre, double spread, double wanted) {
    UnivariateFunction excess = s -> score.applyAsDouble(centre + spread * sinh(s)) - wanted;
    double near = FastMath.asinh(wanted);
    double step = excess.value(near) > 0 ? -0.5 : 0.5;
    while (step * excess.value(checked(near + step)) < 0) {
      near += step;
    }
    double root =
        new BrentSolver(1e-8)
            .solve(200, excess, Math.min(near, near + step), Math.max(near, near + step));
    return centre + spread * sinh(root);
  }

  private static double checked(double s) {
    if (Math.abs(s) > FURTHEST) {
      throw new NumericalException("the tails of the predictive law are too heavy to tabulate");
    }
    return s;
  }

  /** The library's is slow, and only an absolute accuracy is needed. */
  private static double sinh(double s) {
    double growth = Math.exp(s);
    return (growth - 1 / growth) / 2;
  }
}
