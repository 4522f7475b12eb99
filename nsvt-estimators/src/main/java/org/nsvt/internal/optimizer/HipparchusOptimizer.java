package org.nsvt.internal.optimizer;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.nsvt.api.Objective;
import org.nsvt.api.Optimizer;

/**
 * One of Hipparchus's optimizers, run in units of standard errors and restarted until it gains no
 * more. An iteration is counted as one evaluation for each parameter, plus one.
 */
public final class HipparchusOptimizer implements Optimizer {
  private static final double NO_GAIN = 1e-9;

  private final String description;
  private final Consumer<Run> method;

  private HipparchusOptimizer(String description, Consumer<Run> method) {
    this.description = description;
    this.method = method;
  }

  /** Returns the Nelder-Mead simplex method. */
  public static Optimizer nelderMead() {
    return new HipparchusOptimizer(
        "Hipparchus's Nelder-Mead simplex; no derivatives",
        run ->
            new SimplexOptimizer(0, NO_GAIN / 10)
                .optimize(
                    run.budget(),
                    run.function(),
                    GoalType.MINIMIZE,
                    run.origin(),
                    new NelderMeadSimplex(run.size, 1.0)));
  }

  /** Returns Powell's BOBYQA. */
  public static Optimizer bobyqa() {
    return new HipparchusOptimizer(
        "Hipparchus's BOBYQA, Powell's quadratic models; no derivatives",
        run ->
            new BOBYQAOptimizer(2 * run.size + 1, 1, 1e-5)
                .optimize(
                    run.budget(),
                    run.function(),
                    GoalType.MINIMIZE,
                    run.origin(),
                    SimpleBounds.unbounded(run.size)));
  }

  /** Returns the Polak-Ribière conjugate gradient method. */
  public static Optimizer conjugateGradient() {
    return new HipparchusOptimizer(
        "Hipparchus's Polak-Ribiere conjugate gradient",
        run ->
            new NonLinearConjugateGradientOptimizer(
                    NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                    new SimpleValueChecker(0, NO_GAIN / 10),
                    1e-3,
                    1e-6,
                    0.5)
                .optimize(
                    run.budget(),
                    run.function(),
                    new ObjectiveFunctionGradient(run::gradient),
                    GoalType.MINIMIZE,
                    run.origin()));
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Result maximize(Objective objective, double[] start, int maxIterations) {
    long perIteration = start.length + 1L;
    long budget = perIteration * maxIterations;
    long spent = 0;
    double[] best = start;
    while (spent < budget) {
      Run run = new Run(objective, best, (int) Math.min(Integer.MAX_VALUE, budget - spent));
      try {
        method.accept(run);
      } catch (MathRuntimeException e) {
        // It ran out of evaluations or stalled. The best point stands, and the caller judges it.
        run.evaluations++;
      }
      spent += run.evaluations;
      best = run.best;
      if (!(run.bestGain > NO_GAIN)) {
        break;
      }
    }
    return new Result(
        best, (int) Math.min(maxIterations, (spent + perIteration - 1) / perIteration));
  }

  /** The loss, relative to one starting point, as Hipparchus wants it. */
  private static final class Run {
    /** Stands in for an infinite loss, which the quadratic models cannot take. */
    private static final double NO_VALUE = 1e12;

    private final Objective objective;
    private final double[] start;
    private final double startValue;
    private final DMatrixRMaj basis;
    private final int maxEvaluations;

    /** BOBYQA needs two dimensions, so a lone parameter gets a dummy beside it. */
    final int size;

    double[] best;
    double bestGain;
    int evaluations;

    Run(Objective objective, double[] start, int maxEvaluations) {
      this.objective = objective;
      this.start = start;
      this.startValue = objective.value(start);
      this.maxEvaluations = maxEvaluations;
      this.size = Math.max(2, start.length);
      this.best = start;
      DMatrixRMaj identity = CommonOps_DDRM.identity(start.length);
      DMatrixRMaj information =
          CommonOps_DDRM.add(new DMatrixRMaj(objective.information(start)), identity, null);
      this.basis = Matrices.cholesky(information).map(Matrices::whitening).orElse(identity);
    }

    MaxEval budget() {
      return new MaxEval(maxEvaluations);
    }

    InitialGuess origin() {
      return new InitialGuess(new double[size]);
    }

    ObjectiveFunction function() {
      return new ObjectiveFunction(this::loss);
    }

    double[] gradient(double[] offset) {
      double[] slope = new double[start.length];
      objective.valueAndGradient(point(offset), slope);
      double[] gradient = Arrays.copyOf(Matrices.transposeTimes(basis, slope), size);
      Arrays.setAll(gradient, i -> i < start.length ? -gradient[i] : offset[i]);
      return gradient;
    }

    private double loss(double[] offset) {
      evaluations++;
      double[] point = point(offset);
      double gain = objective.value(point) - startValue;
      if (gain > bestGain) {
        bestGain = gain;
        Arrays.setAll(
            point, i -> Math.max(objective.lower(i), Math.min(objective.upper(i), point[i])));
        best = point;
      }
      double dummy = size > start.length ? offset[1] * offset[1] / 2 : 0;
      return Double.isFinite(gain) ? dummy - gain : NO_VALUE;
    }

    private double[] point(double[] offset) {
      double[] point = Matrices.times(basis, Arrays.copyOf(offset, start.length));
      Arrays.setAll(point, i -> start[i] + point[i]);
      return point;
    }
  }
}
