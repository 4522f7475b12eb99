package org.nsvt.internal.bayes;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Likelihood;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Objective;
import org.nsvt.internal.optimizer.Matrices;

/** The log of likelihood times prior, with all constants, in the {@link Coordinate}s. */
final class JointDensity implements Objective {
  /** The information of a logit or log about which data and prior are both silent. */
  private static final double LEAST_INFORMATION = 0.05;

  private final Inference inference;
  private final List<Coordinate> coordinates;
  private final Likelihood likelihood;
  private @Nullable String failure;

  JointDensity(Inference inference, Likelihood likelihood) {
    this.inference = inference;
    this.coordinates = inference.coordinates();
    this.likelihood = likelihood;
  }

  /** Returns why the last point had no value, or null if it had one. */
  @Nullable String failure() {
    return failure;
  }

  /** Returns how much a finer grid changes the value, or NaN if that cannot be told. */
  double discretisationError(double[] point) {
    double[] theta = inference.theta(point);
    try {
      return Math.abs(likelihood.refinedValue(theta) - likelihood.value(theta));
    } catch (NumericalException e) {
      return Double.NaN;
    }
  }

  @Override
  public double value(double[] point) {
    return evaluate(point, null);
  }

  @Override
  public double valueAndGradient(double[] point, double[] gradient) {
    double[] natural = new double[inference.template().length];
    double value = evaluate(point, natural);
    for (int i = 0; i < point.length; i++) {
      Coordinate it = coordinates.get(i);
      gradient[i] = natural[it.element()] * it.jacobian(point[i]) + it.priorGradient(point[i]);
    }
    if (Double.isFinite(value) && !Arrays.stream(gradient).allMatch(Double::isFinite)) {
      value = fail("the gradient is not finite");
    }
    if (!Double.isFinite(value)) {
      Arrays.fill(gradient, 0);
    }
    return value;
  }

  /** Returns the outer product of the scores, plus the precision of the prior. */
  @Override
  public double[][] information(double[] point) {
    double[][] scores = new double[point.length][0];
    try {
      double[][] natural = likelihood.scores(inference.theta(point));
      for (int i = 0; i < point.length; i++) {
        double jacobian = coordinates.get(i).jacobian(point[i]);
        scores[i] =
            Arrays.stream(natural[coordinates.get(i).element()]).map(s -> s * jacobian).toArray();
      }
    } catch (NumericalException e) {
      failure = e.getMessage();
    }
    DMatrixRMaj information = Matrices.gram(scores);
    for (int i = 0; i < point.length; i++) {
      Coordinate it = coordinates.get(i);
      double floor = it.isBounded() ? LEAST_INFORMATION : 1e-12;
      information.add(
          i, i, Math.max(floor, it.priorPrecision(point[i])) + 1e-10 * information.get(i, i));
    }
    return Matrices.toArray(information);
  }

  /** A hundredth of a standard deviation from the peak is near enough to centre a proposal. */
  @Override
  public double tolerance() {
    return 1e-4;
  }

  @Override
  public double lower(int i) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(int i) {
    return Double.POSITIVE_INFINITY;
  }

  private double evaluate(double[] point, double @Nullable [] gradient) {
    failure = null;
    double value = 0;
    for (int i = 0; i < point.length; i++) {
      Coordinate it = coordinates.get(i);
      double logPrior = it.isWithinReach(point[i]) ? it.logPrior(point[i]) : Double.NaN;
      if (!Double.isFinite(logPrior)) {
        return fail(it.prior().name() + " is too near an end of its range");
      }
      value += logPrior;
    }
    double[] theta = inference.theta(point);
    try {
      value +=
          gradient == null ? likelihood.value(theta) : likelihood.valueAndGradient(theta, gradient);
    } catch (NumericalException e) {
      return fail(String.valueOf(e.getMessage()));
    }
    return Double.isFinite(value) ? value : fail("the likelihood is not finite");
  }

  private double fail(String reason) {
    failure = reason;
    return Double.NEGATIVE_INFINITY;
  }
}
