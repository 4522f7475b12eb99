package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nsvt.api.Likelihood;
import org.nsvt.api.Model;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.core.internal.InverseGammaProcess;
import org.nsvt.core.internal.NormalNoise;
import org.nsvt.internal.likelihood.MarginalBuilder;
import org.nsvt.internal.likelihood.Regression;
import org.nsvt.internal.likelihood.Residuals;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.internal.optimizer.QuasiNewton;

/** Least squares, then the marginal Student-t fit, then a search over each parameter's starts. */
final class StartingValues {
  /** E√|ε| for a standard normal ε. */
  private static final double NORMAL_ROOT_MEAN = 0.8222;

  /** How far, on the real line, the marginal fit may move a start. Beyond lie the plateaus. */
  private static final double FURTHEST_START = 2;

  /** How much more persistent a second process starts, on the real line. */
  private static final double SLOWER = 2;

  private static final int MARGINAL_ITERATIONS = 100;
  private static final int LARGER_SCALES = 6;

  private static final Model STUDENT_T = Model.of(new InverseGammaProcess(), new NormalNoise());

  private StartingValues() {}

  /** Returns a scale that outliers and ties both leave usable: a power mean of order ½. */
  static double robustScale(double[] residuals) {
    double sum = 0;
    for (double residual : residuals) {
      sum += Math.sqrt(Math.abs(residual));
    }
    return Math.pow(sum / residuals.length / NORMAL_ROOT_MEAN, 2);
  }

  /** Checks the data, and completes {@code given} with least squares and the declared starts. */
  static double[] fromLeastSquares(
      Model model, Series data, Regression regression, double[] given, boolean[] free) {
    ParameterLayout layout = ParameterLayout.of(model, regression.coefficients());
    double[] response = data.response();
    DataChecks.checkResponse(
        response, Matrices.indices(free.length, k -> free[k]).length, free[layout.sigma2()]);
    LeastSquares leastSquares = new LeastSquares(regression, free, null);
    leastSquares.checkRank(data.regressorNames());
    // The second solve removes the rounding error that the normal equations leave in the first.
    double[] theta = leastSquares.improve(leastSquares.improve(given));
    double[] residuals = regression.residuals(theta);
    DataChecks.checkResiduals(response, residuals, data.regressorNames());
    Map<String, Double> placed = model.observation().map(law -> law.starts(data)).orElse(Map.of());
    for (int k : layout.parameters()) {
      Parameter parameter = layout.parameter(k);
      if (free[k]) {
        theta[k] =
            k == layout.sigma2()
                ? Math.pow(robustScale(residuals), 2)
                : parameter.check(placed.getOrDefault(parameter.name(), parameter.starts().get(0)));
      }
    }
    return theta;
  }

  /** Improves a start by the model's own marginal fit, or takes β from a Student-t regression. */
  static double[] fromMarginalFit(
      Model model,
      Series data,
      Regression regression,
      double[] start,
      boolean[] free,
      int threads) {
    if (MarginalBuilder.hasClosedForm(model)) {
      return marginalFit(model, data, regression, start, free, threads);
    }
    ParameterLayout layout = ParameterLayout.of(model, start);
    ParameterLayout studentLayout = ParameterLayout.of(STUDENT_T, layout.coefficients());
    double[] student = Arrays.copyOf(start, studentLayout.size());
    boolean[] studentFree = Arrays.copyOf(free, student.length);
    for (int k : studentLayout.parameters()) {
      student[k] =
          studentLayout.isShape(k)
              ? studentLayout.parameter(k).starts().get(0)
              : model.sigma2(start);
      studentFree[k] = true;
    }
    double[] theta = start.clone();
    System.arraycopy(
        marginalFit(STUDENT_T, data, regression, student, studentFree, threads),
        0,
        theta,
        0,
        layout.coefficients());
    if (free[layout.sigma2()]) {
      theta[layout.sigma2()] = Math.pow(robustScale(regression.residuals(theta)), 2);
    }
    return theta;
  }

  /** Tries the other starts of each free parameter in turn, and keeps whichever is more likely. */
  static double[] search(
      ParameterLayout layout, Likelihood likelihood, double[] start, boolean[] free) {
    double[] best = setApart(layout, start, free);
    double bestValue = valueOrLowest(likelihood, best);
    for (int k : layout.parameters()) {
      for (double choice : free[k] ? otherStarts(layout, k) : List.<Double>of()) {
        double[] candidate = best.clone();
        candidate[k] = choice;
        double value = valueOrLowest(likelihood, candidate);
        if (value > bestValue) {
          best = candidate;
          bestValue = value;
        }
      }
    }
    return best;
  }

  /**
   * Two processes that began alike would stay alike, so the first is made fast and the second slow.
   */
  private static double[] setApart(ParameterLayout layout, double[] start, boolean[] free) {
    double[] theta = start.clone();
    for (int k : layout.indices(ParameterLayout.Part.SECOND)) {
      if (free[k] && layout.parameter(k).independentValue().isPresent()) {
        theta[k] = shifted(layout.parameter(k), SLOWER);
      }
    }
    return theta;
  }

  /** The declared starts of a second process suit one that is alone, so its size is searched. */
  private static List<Double> otherStarts(ParameterLayout layout, int k) {
    Parameter parameter = layout.parameter(k);
    int[] second = layout.indices(ParameterLayout.Part.SECOND);
    if (Arrays.binarySearch(second, k) < 0
        || Arrays.stream(second).allMatch(j -> layout.parameter(j).independentValue().isEmpty())) {
      return parameter.starts().subList(1, parameter.starts().size());
    }
    return parameter.independentValue().isPresent()
        ? List.of()
        : Stream.of(-1.5, -0.75, 0.75, 1.5).map(step -> shifted(parameter, step)).toList();
  }

  private static double shifted(Parameter parameter, double step) {
    double value = parameter.fromReal(parameter.toReal(parameter.starts().get(0)) + step);
    return Math.max(parameter.searchLower(), Math.min(parameter.searchUpper(), value));
  }

  /**
   * Returns a start at which the likelihood has a value. A robust scale can leave an outlier beyond
   * what a light-tailed model is able to represent, so larger ones are tried.
   */
  static double[] feasible(
      ParameterLayout layout, Climber climber, double[] start, boolean[] free) {
    double[] theta = start.clone();
    NumericalException first = null;
    for (int tries = 0; tries <= (free[layout.sigma2()] ? LARGER_SCALES : 0); tries++) {
      try {
        if (Double.isFinite(climber.firstValue(theta))) {
          return theta;
        }
      } catch (NumericalException e) {
        first = first == null ? e : first;
      }
      theta[layout.sigma2()] *= 100;
    }
    throw first != null
        ? first
        : new NumericalException("the likelihood is not finite at the starting values");
  }

  private static double[] marginalFit(
      Model model,
      Series data,
      Regression regression,
      double[] start,
      boolean[] free,
      int threads) {
    ParameterLayout layout = ParameterLayout.of(model, regression.coefficients());
    boolean[] seen = free.clone();
    for (int k : layout.parameters()) {
      seen[k] &= layout.parameter(k).independentValue().isEmpty();
    }
    Surface surface =
        new Climber(model, data, regression, new MarginalBuilder().bind(model, data, 0, threads))
            .surface(start, seen);
    if (surface.size() == 0) {
      return start;
    }
    double[] centre = surface.centre();
    double[] point = new QuasiNewton().maximize(surface, centre, MARGINAL_ITERATIONS).point();
    for (int i = 0; i < point.length; i++) {
      if (surface.isShape(i)) {
        point[i] =
            Math.max(centre[i] - FURTHEST_START, Math.min(centre[i] + FURTHEST_START, point[i]));
      }
    }
    double[] theta = surface.theta(point);
    // Ties can make the marginal fit collapse onto them, which is no place to start from.
    return Math.sqrt(theta[layout.sigma2()])
            > 1e-3 * robustScale(new Residuals(model, data).rescaled(theta))
        ? theta
        : start;
  }

  static double valueOrLowest(Likelihood likelihood, double[] theta) {
    try {
      double value = likelihood.value(theta);
      return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    } catch (NumericalException e) {
      return Double.NEGATIVE_INFINITY;
    }
  }
}
