package org.nsvt.multivariate.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.nsvt.Estimate;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Objective;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Parameter;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.special.internal.ArrayMath;

/**
 * A log-likelihood in a few bounded parameters, as an optimizer sees it. Its derivatives are
 * differences of its terms, so that a dependence need not supply any.
 */
public final class Search implements Objective {
  private static final double GRADIENT_STEP = 1e-6;
  private static final double HESSIAN_STEP = 5e-3;

  /** A score within this many of its standard deviations of zero counts as zero. */
  private static final double SMALL_SCORE = 5e-3;

  /** Keeps the information definite where a parameter has no effect. */
  private static final double FLOOR = 1e-7;

  /** With less curvature than this, the data say nothing of a coordinate. */
  private static final double FLAT = 1e-2;

  /** A log-likelihood, per appearance of a row. */
  public interface Terms {
    /**
     * Returns the share of each row at these values.
     *
     * @throws NumericalException if there is none
     */
    double[] at(double[] values);
  }

  /** What {@link Dependence#upper} gives. */
  public interface Ceiling {
    /** Returns the upper end of a parameter's range, given those values that are not NaN. */
    double of(int parameter, double[] values);
  }

  private record Evaluation(double[] point, double value, double[][] scores, double[] gradient) {}

  private final List<Parameter> parameters;
  private final Ceiling ceiling;
  private final Terms terms;
  private final double[] held;
  private final int[] free;
  private double[] best;
  private @Nullable Evaluation last;

  /**
   * Begins a search.
   *
   * @param held the value of each parameter that is not searched, and NaN for the others
   * @param start values for the others, which are moved into range if need be
   */
  public Search(
      List<Parameter> parameters, Ceiling ceiling, Terms terms, double[] held, double[] start) {
    this.parameters = parameters;
    this.ceiling = ceiling;
    this.terms = terms;
    this.held = held;
    this.free = Matrices.indices(held.length, k -> Double.isNaN(held[k]));
    this.best = coordinates(start);
  }

  /** Moves to whichever of each parameter's declared starts is more likely. */
  public void tryStarts() {
    double highest = value(best);
    for (int k : free) {
      for (double start : parameters.get(k).starts()) {
        double[] values = values();
        boolean tried = Math.abs(values[k] - start) < 1e-9;
        values[k] = start;
        double[] point = coordinates(values);
        double value = tried ? highest : value(point);
        if (value > highest) {
          highest = value;
          best = point;
        }
      }
    }
  }

  /** Climbs, never to a lower value, and returns the iterations spent. */
  public int climb(Optimizer optimizer, int maxIterations) {
    if (free.length == 0) {
      return 0;
    }
    double before = evaluate(best).value;
    Optimizer.Result result = optimizer.maximize(this, best.clone(), maxIterations);
    double[] end = clamp(result.point());
    if (evaluate(end).value >= before) {
      best = end;
    }
    return result.iterations();
  }

  /** Returns all the parameters where the search stands. */
  public double[] values() {
    return valuesAt(best);
  }

  /** Returns the log-likelihood there. */
  public double objective() {
    return evaluate(best).value;
  }

  /** Says whether the score there is near zero, or points out of the range at an edge. */
  public boolean isStationary() {
    Evaluation here = evaluate(best);
    boolean stationary = true;
    for (int i = 0; i < free.length; i++) {
      double slope = here.gradient[i];
      double spread = ArrayMath.dot(here.scores[i], here.scores[i], here.scores[i].length);
      stationary &=
          (slope > 0 ? best[i] >= upper(i) : best[i] <= lower(i))
              || Math.abs(slope) < SMALL_SCORE * Math.sqrt(1 + spread);
    }
    return stationary;
  }

  /** Returns how a parameter's value came about. */
  public Estimate.Status status(int parameter) {
    int i = Arrays.binarySearch(free, parameter);
    if (i < 0) {
      return Estimate.Status.FIXED;
    }
    boolean inside = best[i] > lower(i) + HESSIAN_STEP && best[i] < upper(i) - HESSIAN_STEP;
    return inside ? Estimate.Status.ESTIMATED : Estimate.Status.AT_EDGE;
  }

  /** Returns the standard error of each parameter, or NaN for one that has none. */
  public double[] standardErrors(Sandwich sandwich) {
    Evaluation here = evaluate(best);
    double[] curvatures = new double[free.length];
    Arrays.setAll(
        curvatures,
        i -> status(free[i]) == Estimate.Status.ESTIMATED ? curvature(here.value, i, -1) : 0);
    int[] kept =
        Matrices.indices(free.length, i -> curvatures[i] > FLAT && Double.isFinite(curvatures[i]));
    double[][] hessian =
        Symmetric.of(
            kept.length,
            (i, j) ->
                i == j
                    ? curvatures[kept[i]]
                    : (curvature(here.value, kept[i], kept[j])
                            - curvatures[kept[i]]
                            - curvatures[kept[j]])
                        / 2);
    double[] errors = new double[held.length];
    Arrays.fill(errors, Double.NaN);
    double[][] scores = Arrays.stream(kept).mapToObj(i -> here.scores[i]).toArray(double[][]::new);
    Optional<DMatrixRMaj> covariance = sandwich.covariance(hessian, scores);
    for (int i = 0; i < kept.length && covariance.isPresent(); i++) {
      int k = free[kept[i]];
      double[] slopes = new double[kept.length];
      Arrays.setAll(
          slopes,
          j -> (valuesAt(moved(best, kept[j], GRADIENT_STEP))[k] - values()[k]) / GRADIENT_STEP);
      errors[k] =
          Math.sqrt(ArrayMath.dot(slopes, Matrices.times(covariance.get(), slopes), kept.length));
    }
    return errors;
  }

  @Override
  public double value(double[] point) {
    try {
      return total(terms.at(valuesAt(clamp(point))));
    } catch (NumericalException e) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public double valueAndGradient(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    try {
      double[] inside = clamp(point);
      Evaluation here = evaluate(inside);
      Arrays.setAll(gradient, i -> inside[i] == point[i] ? here.gradient[i] : 0);
      return here.value;
    } catch (NumericalException e) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public double[][] information(double[] point) {
    double[][] information = Matrices.toArray(Matrices.gram(evaluate(clamp(point)).scores));
    for (int i = 0; i < information.length; i++) {
      information[i][i] += FLOOR * (1 + information[i][i]);
    }
    return information;
  }

  /** A step of a thousandth of a standard error. */
  @Override
  public double tolerance() {
    return 1e-6;
  }

  @Override
  public double lower(int i) {
    Parameter parameter = parameters.get(free[i]);
    return parameter.toReal(parameter.searchLower());
  }

  @Override
  public double upper(int i) {
    Parameter parameter = parameters.get(free[i]);
    return parameter.toReal(parameter.searchUpper());
  }

  private Evaluation evaluate(double[] point) {
    if (last == null || !Arrays.equals(last.point, point)) {
      double[] base = terms.at(valuesAt(point));
      double[][] scores = new double[free.length][base.length];
      for (int i = 0; i < free.length; i++) {
        double[] nearby = terms.at(valuesAt(moved(point, i, GRADIENT_STEP)));
        Arrays.setAll(scores[i], t -> (nearby[t] - base[t]) / GRADIENT_STEP);
      }
      double[] gradient = Arrays.stream(scores).mapToDouble(Search::total).toArray();
      last = new Evaluation(point, total(base), scores, gradient);
    }
    return last;
  }

  /** Returns minus the second derivative along coordinate i, and j too unless that is negative. */
  private double curvature(double centre, int i, int j) {
    double sides = 0;
    for (double step : new double[] {-HESSIAN_STEP, HESSIAN_STEP}) {
      double[] point = moved(best, i, step);
      sides += value(j < 0 ? point : moved(point, j, step));
    }
    return (2 * centre - sides) / (HESSIAN_STEP * HESSIAN_STEP);
  }

  /** Each range is squeezed under the ceiling that the values before it leave. */
  private double[] valuesAt(double[] point) {
    double[] values = held.clone();
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameters.get(free[i]);
      values[free[i]] = squeezed(parameter, parameter.fromReal(point[i]), room(free[i], values));
    }
    return values;
  }

  private double[] coordinates(double[] start) {
    double[] values = held.clone();
    double[] point = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameters.get(free[i]);
      double room = room(free[i], values);
      double wide = squeezed(parameter, start[free[i]], 1 / room);
      point[i] = parameter.toReal(wide < parameter.upper() ? wide : start[free[i]]);
      values[free[i]] = squeezed(parameter, parameter.fromReal(point[i]), room);
    }
    return clamp(point);
  }

  /** Returns the share of a parameter's declared range that lies under its ceiling. */
  private double room(int k, double[] values) {
    Parameter parameter = parameters.get(k);
    return Double.isInfinite(parameter.upper())
        ? 1
        : (ceiling.of(k, values) - parameter.lower()) / (parameter.upper() - parameter.lower());
  }

  private static double squeezed(Parameter parameter, double value, double share) {
    return share == 1 ? value : parameter.lower() + share * (value - parameter.lower());
  }

  private double[] clamp(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, i -> Math.max(lower(i), Math.min(upper(i), point[i])));
    return inside;
  }

  private static double[] moved(double[] point, int i, double step) {
    double[] moved = point.clone();
    moved[i] += step;
    return moved;
  }

  private static double total(double[] shares) {
    double sum = Arrays.stream(shares).sum();
    if (!Double.isFinite(sum)) {
      throw new NumericalException("the joint likelihood has no finite value");
    }
    return sum;
  }
}
