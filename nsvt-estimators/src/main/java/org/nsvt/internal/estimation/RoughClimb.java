package org.nsvt.internal.estimation;

import java.util.List;
import java.util.Optional;
import org.nsvt.api.Objective;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Parameter;
import org.nsvt.api.Solution;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.likelihood.SearchBudget;

/**
 * Maximises only the approximation of a likelihood, and only as closely as a forecast can show. The
 * estimates end about a fifth of a standard error from the exact ones.
 */
public final class RoughClimb {
  /** The score statistic at which a search stops. */
  private static final double TOLERANCE = 0.05;

  /** A fresh search that gains less than this started at the maximum. */
  private static final double SMALL_GAIN = 0.2;

  /** A half-life of 350 steps. The grid grows without limit beyond, for no gain in a forecast. */
  private static final double MOST_PERSISTENT = 0.998;

  private RoughClimb() {}

  /** Returns where the search ended, with the likelihood's own value there. */
  public static MultiStart.Summit of(FitProblem problem, Optimizer optimizer) {
    SearchResult result =
        SearchBudget.of(problem.likelihood()).enforce(() -> search(problem, optimizer));
    return new MultiStart.Summit(
        new Solution(result.theta(), problem.free(), result.iterations(), List.of()),
        problem.likelihood().value(result.theta()),
        result.converged());
  }

  private record SearchResult(double[] theta, int iterations, boolean converged) {}

  private static SearchResult search(FitProblem problem, Optimizer optimizer) {
    double[] theta = problem.start();
    int spent = 0;
    boolean converged = false;
    // A search stops by its own idea of the curvature, so a fresh one has to confirm it.
    while (!converged && spent < problem.maxIterations()) {
      Surface surface = problem.quickSurface(theta);
      if (surface.size() == 0) {
        converged = true;
        break;
      }
      double before = surface.valueAndGradient(surface.centre(), new double[surface.size()]);
      int allowed = problem.maxIterations() - spent;
      Optimizer.Result result =
          optimizer.maximize(new Loose(surface, problem.layout()), surface.centre(), allowed);
      theta = surface.theta(result.point());
      spent += Math.max(1, result.iterations());
      double gain = surface.valueAndGradient(result.point(), new double[surface.size()]) - before;
      if (!Double.isFinite(gain)) {
        break;
      }
      converged = gain < SMALL_GAIN && result.iterations() < allowed;
    }
    return new SearchResult(theta, spent, converged);
  }

  private record Loose(Surface surface, ParameterLayout layout) implements Objective {
    @Override
    public double tolerance() {
      return TOLERANCE;
    }

    @Override
    public double longestStep() {
      return surface.longestStep();
    }

    @Override
    public double value(double[] point) {
      return surface.value(point);
    }

    @Override
    public double valueAndGradient(double[] point, double[] gradient) {
      return surface.valueAndGradient(point, gradient);
    }

    @Override
    public double[][] information(double[] point) {
      return surface.information(point);
    }

    /** Where one factor would do, the other could else chase noise with a negative ρ. */
    @Override
    public double lower(int i) {
      return persistence(i)
          .map(rho -> Math.max(surface.lower(i), rho.toReal(0)))
          .orElse(surface.lower(i));
    }

    @Override
    public double upper(int i) {
      return persistence(i)
          .map(rho -> Math.min(surface.upper(i), rho.toReal(MOST_PERSISTENT)))
          .orElse(surface.upper(i));
    }

    /** A persistence gives independence at 0, ends at 1, and starts between the two. */
    private Optional<Parameter> persistence(int i) {
      return Optional.of(i)
          .filter(surface::isShape)
          .map(shape -> layout.parameter(surface.elements[shape]))
          .filter(it -> it.independentValue().orElse(1) == 0 && it.upper() == 1)
          .filter(it -> it.starts().get(0) > 0);
    }
  }
}
