package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsvt.api.Likelihood;
import org.nsvt.api.Model;
import org.nsvt.api.Objective;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Series;
import org.nsvt.api.Solution;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.likelihood.Regression;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.special.internal.ArrayMath;

/** Maximises one likelihood over any subset of θ, and judges whether a point is a maximum. */
final class Climber {
  /** The score statistic below which the objective is within about 1e-5 of its maximum. */
  static final double STATIONARY = 2e-5;

  /** Added to the information, so that a slope under 1e-3 passes where the likelihood is flat. */
  private static final double FLAT = 0.05;

  /** A parameter with less information than this may be sliding towards an edge. */
  private static final double PLATEAU = 1e-2;

  /** The iterations allowed to a search that stopped just short. */
  private static final int SECOND_WIND = 10;

  private final Model model;
  private final Regression regression;
  private final CachedLikelihood likelihood;
  private final Map<String, DMatrixRMaj> bases = new HashMap<>();

  /** For each element of θ, the mean of its variance regressor, or 0 if it has none. */
  private final double[] regressorMeans;

  Climber(Model model, Series data, Regression regression, Likelihood likelihood) {
    ParameterLayout layout = ParameterLayout.of(model, regression.coefficients());
    int[] variance = layout.indices(ParameterLayout.Part.VARIANCE);
    this.regressorMeans = new double[layout.size()];
    for (int j = 0; j < variance.length; j++) {
      double[] column = data.varianceRegressor(model.varianceRegressors().get(j));
      regressorMeans[variance[j]] = ArrayMath.sum(column, column.length) / column.length;
    }
    this.model = model;
    this.regression = regression;
    this.likelihood = new CachedLikelihood(likelihood);
  }

  /** Goes through the gradient, which the test of convergence needs next and which checks more. */
  double valueWithGradient(double[] theta) {
    return likelihood.valueAndGradient(theta, new double[theta.length]);
  }

  /** Does the same on whichever likelihood a search will ask first. */
  double firstValue(double[] theta) {
    return (likelihood.rough == null ? likelihood : likelihood.rough)
        .valueAndGradient(theta, new double[theta.length]);
  }

  Optional<String> lastFailure() {
    return likelihood.lastFailure();
  }

  Surface surface(double[] origin, boolean[] free) {
    return surface(likelihood, origin, free);
  }

  /** Returns the surface of the likelihood's approximation if it has one, or else its own. */
  Surface quickSurface(double[] origin, boolean[] free) {
    return surface(likelihood.rough == null ? likelihood : likelihood.rough, origin, free);
  }

  private Surface surface(CachedLikelihood of, double[] origin, boolean[] free) {
    DMatrixRMaj basis =
        bases.computeIfAbsent(
            Arrays.toString(Arrays.copyOf(free, regression.coefficients())),
            key -> new LeastSquares(regression, free, null).basis());
    return new Surface(model, of, origin, free, basis, regression.size(), regressorMeans);
  }

  Solution maximize(Optimizer optimizer, double[] start, boolean[] free, int maxIterations) {
    Surface surface = surface(start, free);
    if (surface.size() == 0) {
      return new Solution(start.clone(), free.clone(), 0, List.of());
    }
    Objective objective = surface;
    int spent = 0;
    if (likelihood.rough != null) {
      Surface rough = quickSurface(start, free);
      Optimizer.Result first = optimizer.maximize(rough, rough.centre(), maxIterations);
      double[] near = rough.theta(first.point());
      spent = Math.min(first.iterations(), maxIterations - 1);
      surface = surface(near, free);
      objective = Preconditioned.of(surface, quickSurface(near, free));
    }
    Optimizer.Result result =
        optimizer.maximize(objective, surface.centre(), maxIterations - spent);
    spent += result.iterations();
    double[] theta = surface.theta(result.point());
    if (spent < maxIterations && !likelihood.isClosedForm() && !isStationary(theta, free)) {
      // A search stops by its own idea of the curvature, which may have gone stale.
      surface = surface(theta, free);
      result =
          optimizer.maximize(
              surface, surface.centre(), Math.min(SECOND_WIND, maxIterations - spent));
      theta = surface.theta(result.point());
      spent += result.iterations();
    }
    if (spent < maxIterations) {
      theta = slideToEdges(surface(theta, free));
    }
    return new Solution(theta, free.clone(), spent, List.of());
  }

  /** Rao's score test, which does not depend on how the optimizer sees its own progress. */
  boolean isStationary(double[] theta, boolean[] free) {
    Surface surface = surface(theta, free);
    if (surface.size() == 0) {
      return true;
    }
    double[] point = surface.centre();
    double[] gradient = new double[point.length];
    if (!Double.isFinite(surface.valueAndGradient(point, gradient))) {
      return false;
    }
    int[] inside =
        Matrices.indices(
            point.length,
            i ->
                !surface.isShape(i)
                    || (gradient[i] > 0
                        ? point[i] < surface.upper(i)
                        : point[i] > surface.lower(i)));
    if (inside.length == 0) {
      return true;
    }
    double[][] outerProduct = surface.findInformation(point).orElse(null);
    if (outerProduct == null) {
      return false;
    }
    DMatrixRMaj information = Matrices.select(new DMatrixRMaj(outerProduct), inside);
    CommonOps_DDRM.addEquals(information, FLAT, CommonOps_DDRM.identity(inside.length));
    double[] score = Arrays.stream(inside).mapToDouble(i -> gradient[i]).toArray();
    return Matrices.cholesky(information)
        .filter(lower ->
            ArrayMath.dot(score, Matrices.solve(lower, score), score.length)
                    * surface.multiplicity()
                < STATIONARY)
        .isPresent();
  }

  /** Marks the elements of θ in which the likelihood is all but flat, as it is at an edge. */
  boolean[] onPlateau(double[] theta, boolean[] free) {
    Surface surface = surface(theta, free);
    boolean[] flat = new boolean[free.length];
    double[][] information =
        surface.size() == 0 ? null : surface.findInformation(surface.centre()).orElse(null);
    if (information != null) {
      for (int i = 0; i < surface.size(); i++) {
        flat[surface.elements[i]] = surface.isShape(i) && information[i][i] < PLATEAU;
      }
    }
    return flat;
  }

  /**
   * A search towards an edge stops on the plateau before it. This finishes the way, if that costs
   * nothing.
   */
  private static double[] slideToEdges(Surface surface) {
    double[] point = surface.centre();
    double[][] information = surface.findInformation(point).orElse(null);
    for (int i = 0; information != null && i < point.length; i++) {
      double edge =
          point[i] - surface.lower(i) < surface.upper(i) - point[i]
              ? surface.lower(i)
              : surface.upper(i);
      boolean near = Math.abs(edge - point[i]) < 0.3 * (surface.upper(i) - surface.lower(i));
      if (surface.isShape(i) && near && point[i] != edge && information[i][i] < PLATEAU) {
        double[] moved = point.clone();
        moved[i] = edge;
        if (surface.value(moved) >= surface.value(point) - 1e-9) {
          point = moved;
        }
      }
    }
    return surface.theta(point);
  }
}
