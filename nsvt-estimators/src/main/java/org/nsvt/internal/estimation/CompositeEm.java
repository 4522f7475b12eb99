package org.nsvt.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsvt.api.ClosedFormEm;
import org.nsvt.api.EmOptions;
import org.nsvt.api.Estimator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Likelihood;
import org.nsvt.api.PairExpectations;
import org.nsvt.api.Problem;
import org.nsvt.api.Solution;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.optimizer.Matrices;

/**
 * The paper's CLEM algorithm (Algorithm 1), as an ECME algorithm: after each M-step, the parameters
 * that have no closed form climb the composite likelihood itself. Acceleration lets σ² and ρ climb
 * with them, because Q is far more curved than the likelihood when ρ is near 1.
 */
final class CompositeEm implements Estimator {
  private static final int ACCELERATED_STEPS = 10;

  /** The score is worth testing only once an iteration gains less than this. */
  private static final double SMALL_GAIN = 1e-8;

  @Override
  public String description() {
    return "the EM algorithm for the pairwise composite likelihood";
  }

  @Override
  public String likelihood() {
    return "pairwise";
  }

  @Override
  public boolean usesEmOptions() {
    return true;
  }

  @Override
  public Solution estimate(Problem problem) {
    Likelihood likelihood = problem.likelihood();
    Optional<PairExpectations> expectations = likelihood.pairExpectations();
    if (!(problem.model().latent() instanceof ClosedFormEm em) || expectations.isEmpty()) {
      throw new InvalidInputException(
          "the EM algorithm needs the pairwise likelihood and a closed-form E-step, which inverse-gamma with normal noise has; use the method cl or exact");
    }
    EmStep step = new EmStep(problem.model(), em, expectations.get(), problem.data());
    EmOptions options = problem.emOptions();
    double[] theta = problem.start();
    boolean[] free = problem.free();
    boolean[] climbing = new boolean[free.length];
    double[] source = source(problem);
    ParameterLayout layout = ParameterLayout.of(problem.model(), theta);
    int[] latent = layout.indices(ParameterLayout.Part.LATENT);
    for (int k : layout.parameters()) {
      boolean hasStep = step.updates(k);
      boolean likeNu = !hasStep && Arrays.binarySearch(latent, k) >= 0;
      if (free[k] && likeNu && options.nuSource() != EmOptions.NuSource.JOINT) {
        theta[k] = source[k];
        free[k] = false;
      }
      climbing[k] = free[k] && (!hasStep || options.accelerated());
    }
    // σ² is the intercept of the log variance, and its slopes would crawl without it.
    if (Arrays.stream(layout.indices(ParameterLayout.Part.VARIANCE)).anyMatch(k -> free[k])) {
      climbing[layout.sigma2()] = free[layout.sigma2()];
    }

    List<Solution.Iterate> trace =
        new ArrayList<>(List.of(new Solution.Iterate(theta, likelihood.value(theta))));
    boolean done = Matrices.indices(free.length, k -> free[k]).length == 0;
    while (!done && trace.size() <= problem.maxIterations()) {
      Solution.Iterate last = trace.get(trace.size() - 1);
      EmStep.Update update = step.from(last.theta(), free);
      theta =
          problem
              .maximize(update.theta(), climbing, options.accelerated() ? ACCELERATED_STEPS : 1)
              .theta();
      double objective = likelihood.value(theta);
      trace.add(new Solution.Iterate(theta, objective));
      done =
          switch (options.stoppingRule()) {
            case SCORE ->
                objective - last.objective() < SMALL_GAIN * likelihood.multiplicity()
                    && problem.isStationary(theta, free);
            case PARAMETERS -> distance(theta, last.theta()) < options.tolerance();
            case Q -> update.gain() < options.tolerance();
          };
    }
    return new Solution(theta, free, trace.size() - 1, trace);
  }

  /** Returns the θ that held parameters are taken from. */
  private static double[] source(Problem problem) {
    return switch (problem.emOptions().nuSource()) {
      case JOINT -> problem.start();
      case CL -> maximum(problem);
      case MARGINAL -> maximum(problem.withLikelihood("marginal"));
    };
  }

  /** The user's limit on iterations is meant for the EM algorithm, not for this first stage. */
  private static double[] maximum(Problem problem) {
    return problem
        .maximize(problem.start(), problem.free(), FitProblem.DEFAULT_MAX_ITERATIONS)
        .theta();
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k])).sum());
  }
}
