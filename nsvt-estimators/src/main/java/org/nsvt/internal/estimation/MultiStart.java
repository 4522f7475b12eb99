package org.nsvt.internal.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nsvt.api.Estimator;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Solution;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.likelihood.SearchBudget;

/** Runs an estimator, and again from other starts where a second peak is likely. */
public final class MultiStart {
  /** Up to this length, a likelihood on a grid often has several peaks, and climbs are cheap. */
  private static final int SHORT_SERIES = 1_000;

  /** A smaller gain is the same peak, found again. */
  private static final double SAME_PEAK = 1e-5;

  /**
   * Where one run ended.
   *
   * @param solution what the estimator returned
   * @param objective the likelihood there
   * @param converged whether the score there is small
   */
  public record Summit(Solution solution, double objective, boolean converged) {
    private static Summit of(Estimator estimator, FitProblem problem) {
      Solution solution = estimator.estimate(problem);
      return new Summit(
          solution,
          problem.value(solution.theta()),
          problem.isStationary(solution.theta(), solution.maximized()));
    }
  }

  private MultiStart() {}

  /**
   * Returns the highest run that converged. After a first run that does not converge, only the
   * {@code given} starts are tried. One of those is skipped if the best so far is higher than it.
   */
  public static Summit climb(Estimator estimator, FitProblem problem, List<double[]> given) {
    Summit best = Summit.of(estimator, problem);
    SearchBudget budget = SearchBudget.of(problem.likelihood());
    long restartLimit = budget.getRestartLimit();
    for (double[] start : best.converged() ? otherStarts(problem, best) : List.<double[]>of()) {
      budget.renew(restartLimit);
      best = better(best, attempt(estimator, problem.startingAt(start)).orElse(best));
    }
    for (double[] start : given) {
      if (!best.converged()
          || StartingValues.valueOrLowest(problem.likelihood(), start) > best.objective()) {
        budget.renew(SearchBudget.MAX_NODES);
        Summit next = attempt(estimator, problem.startingAt(start)).orElse(best);
        // The best so far is then known not to be the maximum, converged or not.
        best = next.objective() > best.objective() + SAME_PEAK ? next : better(best, next);
      }
    }
    return best;
  }

  private static Summit better(Summit best, Summit next) {
    double needed = best.objective() + (best.converged() ? SAME_PEAK : -SAME_PEAK);
    return next.converged() && next.objective() > needed ? next : best;
  }

  /** Saves a whole climb where the slope in element k only leads back to the first result. */
  private static boolean leadsElsewhere(FitProblem problem, Summit first, double[] theta, int k) {
    double[] gradient = new double[theta.length];
    try {
      return problem.likelihood().valueAndGradient(theta, gradient) > first.objective()
          || gradient[k] * (theta[k] - first.solution().theta()[k]) > 0;
    } catch (NumericalException e) {
      return false;
    }
  }

  /** That the likelihood has no value from another start says nothing against the first result. */
  private static Optional<Summit> attempt(Estimator estimator, FitProblem problem) {
    try {
      return Optional.of(Summit.of(estimator, problem));
    } catch (NumericalException e) {
      return Optional.empty();
    }
  }

  /** Changes one parameter at a time: any on a short series, else those that ended on a plateau. */
  private static List<double[]> otherStarts(FitProblem problem, Summit first) {
    double[] start = problem.start();
    boolean[] free = first.solution().maximized();
    boolean closedForm = problem.likelihood().isClosedForm();
    boolean cheap = problem.likelihood().approximation().isEmpty();
    boolean everyParameter = !closedForm && cheap && problem.data().size() <= SHORT_SERIES;
    boolean[] doubtful = everyParameter ? free : problem.onPlateau(first.solution().theta(), free);
    ParameterLayout layout = problem.layout();
    List<double[]> starts = new ArrayList<>();
    for (int k : layout.parameters()) {
      List<Double> values = layout.parameter(k).starts();
      for (double value : values) {
        if (doubtful[k] && values.size() > 1 && (closedForm || value != start[k])) {
          double[] other = (closedForm ? first.solution().theta() : start).clone();
          other[k] = value;
          if (!closedForm || leadsElsewhere(problem, first, other, k)) {
            starts.add(other);
          }
        }
      }
    }
    return starts;
  }
}
