package org.nsvt.internal.bayes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Components;
import org.nsvt.api.Sampler;

/** A posterior as samplers see it. Its integral is the marginal likelihood. */
final class PosteriorTarget implements Sampler.Target {
  private final Definition definition;
  private final JointDensity density;
  private final @Nullable Function<double[][], double[]> batches;
  private final List<Failure> failures = new ArrayList<>();
  private long evaluations;

  /**
   * The same as names and numbers.
   *
   * @param peaks in the frame's coordinates
   */
  record Definition(Inference inference, Twins twins, Frame frame, List<double[]> peaks)
      implements Serializable {
    PosteriorTarget bind(Components components) {
      return new PosteriorTarget(this, components, null);
    }

    double[] theta(double[] z) {
      return inference.theta(frame.point(z));
    }
  }

  /** A point at which the density could not be computed, and was taken as 0. */
  record Failure(double[] point, String reason) implements Serializable {}

  /** Hands each batch of points to {@code batches}, if there is one. */
  PosteriorTarget(
      Definition definition,
      Components components,
      @Nullable Function<double[][], double[]> batches) {
    this.definition = definition;
    this.density = definition.inference.bind(components);
    this.batches = batches;
  }

  List<Failure> failures() {
    return List.copyOf(failures);
  }

  long evaluations() {
    return evaluations;
  }

  @Override
  public int dimension() {
    return definition.inference.coordinates().size();
  }

  @Override
  public double logDensity(double[] point) {
    return evaluate(point, null);
  }

  @Override
  public double logDensityAndGradient(double[] point, double[] gradient) {
    double[] inCoordinates = new double[point.length];
    double value = evaluate(point, inCoordinates);
    definition.frame.pullBack(point, inCoordinates, gradient);
    return value;
  }

  @Override
  public double[] logDensities(double[][] points) {
    if (batches == null) {
      return Sampler.Target.super.logDensities(points);
    }
    evaluations += points.length;
    return batches.apply(points);
  }

  @Override
  public List<double[]> peaks() {
    return definition.peaks.stream().map(double[]::clone).toList();
  }

  private double evaluate(double[] z, double @Nullable [] gradient) {
    evaluations++;
    double[] u = definition.frame.point(z);
    double logFactor = definition.twins.logFactor(u);
    if (Double.isInfinite(logFactor)) {
      return logFactor;
    }
    double value = gradient == null ? density.value(u) : density.valueAndGradient(u, gradient);
    String reason = density.failure();
    if (reason != null) {
      failures.add(new Failure(z.clone(), reason));
      return Double.NEGATIVE_INFINITY;
    }
    return value + logFactor + definition.frame.logJacobian(z);
  }
}
