package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsvt.api.Model;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Objective;
import org.nsvt.api.Parameter;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.special.internal.ArrayMath;

/**
 * A likelihood in the coordinates that optimizers see. The free coefficients are rotated and scaled
 * so that a unit step moves the mean by σ, the other parameters are mapped onto the real line, and
 * the value is per appearance of an observation. A step in a variance regressor's coefficient takes
 * σ² along, so that the variance stays put at that regressor's mean. So the search is the same in
 * any units, and from any origin.
 */
final class Surface implements Objective {
  /** Keeps the information positive definite where a parameter has no effect. */
  private static final double INFORMATION_FLOOR = 1e-8;

  /**
   * Each observation gives a coordinate of β about 1. The scores show none along a one-day dummy,
   * whose residual the fit sets to zero, so this share is taken on trust.
   */
  private static final double COEFFICIENT_FLOOR = 0.02;

  /**
   * A step of 0.002 standard errors, which is a little more than the grid's own error moves the
   * maximum.
   */
  private static final double GRID_TOLERANCE = 3e-6;

  /** A likelihood that has an approximation can be ten times as dear a long step away. */
  private static final double ROUGH_STEP = 0.9;

  /** About the error of an approximation. */
  private static final double ROUGH_TOLERANCE = 0.03;

  private final CachedLikelihood likelihood;
  private final int observations;

  private final ParameterLayout layout;
  private final double[] origin;
  private final double[] regressorMeans;

  /** The element of θ behind each coordinate. The coefficients come first. */
  final int[] elements;

  private final DMatrixRMaj basis;

  /**
   * Centres the coordinates on {@code origin}, given {@link LeastSquares#basis} for {@code free}.
   */
  Surface(
      Model model,
      CachedLikelihood likelihood,
      double[] origin,
      boolean[] free,
      DMatrixRMaj orthonormal,
      int observations,
      double[] regressorMeans) {
    this.regressorMeans = regressorMeans;
    this.likelihood = likelihood;
    this.layout = ParameterLayout.of(model, origin);
    this.origin = origin;
    this.observations = observations;
    this.elements = Matrices.indices(free.length, k -> free[k]);
    this.basis = orthonormal.copy();
    double variance = model.sigma2(origin) * Math.exp(meanOffset(origin));
    CommonOps_DDRM.scale(Math.sqrt(variance * observations), basis);
  }

  private double meanOffset(double[] theta) {
    return ArrayMath.dot(theta, regressorMeans, theta.length);
  }

  /** Returns the coordinate of σ², which is negative if it is held. */
  private int scaleCoordinate() {
    return Arrays.binarySearch(elements, layout.sigma2());
  }

  int size() {
    return elements.length;
  }

  /** Says whether coordinate i is a parameter of the latent process or the noise. */
  boolean isShape(int i) {
    return layout.isShape(elements[i]);
  }

  boolean isCoefficient(int i) {
    return layout.isCoefficient(elements[i]);
  }

  /** Returns the coordinates of the origin. */
  double[] centre() {
    double[] point = new double[size()];
    Arrays.setAll(
        point, i -> isCoefficient(i) ? 0 : clamp(i, parameter(i).toReal(origin[elements[i]])));
    return point;
  }

  double[] theta(double[] point) {
    double[] theta = origin.clone();
    for (int i = 0; i < size(); i++) {
      int k = elements[i];
      if (isCoefficient(i)) {
        for (int j = i; j < basis.numCols; j++) {
          theta[k] += basis.get(i, j) * point[j];
        }
      } else if (point[i] <= lower(i) || point[i] >= upper(i)) {
        theta[k] = point[i] <= lower(i) ? parameter(i).searchLower() : parameter(i).searchUpper();
      } else if (point[i] != parameter(i).toReal(origin[k])) {
        // An unmoved coordinate keeps its value to the bit, so that remembered scores still apply.
        theta[k] = parameter(i).fromReal(point[i]);
      }
    }
    if (scaleCoordinate() >= 0) {
      Parameter scale = layout.parameter(layout.sigma2());
      double sigma2 = theta[layout.sigma2()] * Math.exp(meanOffset(origin) - meanOffset(theta));
      theta[layout.sigma2()] = Math.max(scale.searchLower(), Math.min(scale.searchUpper(), sigma2));
    }
    return theta;
  }

  /** Returns the derivatives of the free elements of θ, by row, in the coordinates, by column. */
  DMatrixRMaj jacobian(double[] theta) {
    DMatrixRMaj jacobian = new DMatrixRMaj(size(), size());
    CommonOps_DDRM.insert(basis, jacobian, 0, 0);
    for (int i = basis.numCols; i < size(); i++) {
      jacobian.set(i, i, parameter(i).scaleAt(theta[elements[i]]));
      if (regressorMeans[elements[i]] != 0 && scaleCoordinate() >= 0) {
        jacobian.set(
            scaleCoordinate(),
            i,
            -theta[layout.sigma2()] * regressorMeans[elements[i]] * jacobian.get(i, i));
      }
    }
    return jacobian;
  }

  /** Returns the rows of the scores that belong to the free elements, in natural units. */
  double[][] scores(double[] theta) {
    double[][] all = likelihood.scores(theta);
    return Arrays.stream(elements).mapToObj(k -> all[k]).toArray(double[][]::new);
  }

  double multiplicity() {
    return likelihood.multiplicity();
  }

  @Override
  public double value(double[] point) {
    try {
      return finiteOrLowest(likelihood.value(theta(point)) / multiplicity());
    } catch (NumericalException e) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public double valueAndGradient(double[] point, double[] gradient) {
    double[] theta = theta(point);
    double[] natural = new double[theta.length];
    Arrays.fill(gradient, 0);
    double value;
    try {
      value = likelihood.valueAndGradient(theta, natural) / multiplicity();
    } catch (NumericalException e) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] free = new double[size()];
    Arrays.setAll(free, i -> natural[elements[i]] / multiplicity());
    double[] slopes = Matrices.transposeTimes(jacobian(theta), free);
    if (!Double.isFinite(ArrayMath.sum(slopes, size()))) {
      return Double.NEGATIVE_INFINITY;
    }
    Arrays.setAll(gradient, i -> point[i] == clamp(i, point[i]) ? slopes[i] : 0);
    return finiteOrLowest(value);
  }

  /** Without scores an optimizer still gets a metric for its steps, which no test may use. */
  @Override
  public double[][] information(double[] point) {
    return findInformation(point)
        .orElseGet(() -> Matrices.toArray(CommonOps_DDRM.identity(size())));
  }

  /** Returns the outer product of the scores, unless they cannot be computed. */
  Optional<double[][]> findInformation(double[] point) {
    double[] theta = theta(point);
    DMatrixRMaj information;
    try {
      information = Matrices.congruence(jacobian(theta), Matrices.gram(scores(theta)));
    } catch (NumericalException _) {
      return Optional.empty();
    }
    CommonOps_DDRM.scale(1 / (multiplicity() * multiplicity()), information);
    for (int i = 0; i < size(); i++) {
      double floor = isCoefficient(i) ? COEFFICIENT_FLOOR * observations : INFORMATION_FLOOR;
      information.add(i, i, floor + INFORMATION_FLOOR * information.get(i, i));
    }
    return Optional.of(Matrices.toArray(information));
  }

  @Override
  public double tolerance() {
    if (likelihood.isRough) {
      return ROUGH_TOLERANCE;
    }
    return likelihood.isClosedForm() ? Objective.super.tolerance() : GRID_TOLERANCE;
  }

  @Override
  public double longestStep() {
    return likelihood.isRough ? ROUGH_STEP : Objective.super.longestStep();
  }

  @Override
  public double lower(int i) {
    return isCoefficient(i)
        ? Double.NEGATIVE_INFINITY
        : parameter(i).toReal(parameter(i).searchLower());
  }

  @Override
  public double upper(int i) {
    return isCoefficient(i)
        ? Double.POSITIVE_INFINITY
        : parameter(i).toReal(parameter(i).searchUpper());
  }

  private Parameter parameter(int i) {
    return layout.parameter(elements[i]);
  }

  private double clamp(int i, double coordinate) {
    return Math.max(lower(i), Math.min(upper(i), coordinate));
  }

  private static double finiteOrLowest(double value) {
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }
}
