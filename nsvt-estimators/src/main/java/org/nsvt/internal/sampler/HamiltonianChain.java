package org.nsvt.internal.sampler;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Sampler;
import org.nsvt.internal.forecast.LogWeights;
import org.nsvt.special.internal.ArrayMath;

/**
 * A chain that doubles a leapfrog path until it turns back, and then draws one of its points in
 * proportion to their densities (Betancourt, 2017).
 */
final class HamiltonianChain implements Sampler.Chain {
  private static final int MAX_DOUBLINGS = 8;

  /** An error in the energy beyond this means that the steps are too long for the curvature. */
  private static final double DIVERGENT = 1_000;

  private final Sampler.Target target;
  private final RandomStream random;
  private double[] steps;
  private Phase here;
  private double firstEnergy;
  private double acceptanceSum;
  private int leapfrogs;
  private int divergences;

  private record Phase(double[] point, double[] momentum, double logDensity, double[] gradient) {
    double energy() {
      return dot(momentum, momentum) / 2 - logDensity;
    }
  }

  /** A stretch of the path from its earlier end to its later, and the point drawn from it. */
  private record Path(Phase early, Phase late, Phase drawn, double logWeight, double[] momentum) {
    Phase end(int direction) {
      return direction > 0 ? late : early;
    }
  }

  HamiltonianChain(Sampler.Target target, double[] steps, double[] from, RandomStream random) {
    this.target = target;
    this.steps = steps;
    this.random = random;
    double[] gradient = new double[from.length];
    double logDensity = target.logDensityAndGradient(from, gradient);
    this.here = new Phase(from.clone(), new double[from.length], logDensity, gradient);
  }

  void stepBy(double[] lengths) {
    steps = lengths;
  }

  /** Returns the mean probability with which the points of the last path would be accepted. */
  double acceptance() {
    return acceptanceSum / leapfrogs;
  }

  @Override
  public int divergences() {
    return divergences;
  }

  @Override
  public double next(double[] point) {
    double[] momentum = new double[point.length];
    Arrays.setAll(momentum, i -> random.normal());
    Phase start = new Phase(here.point, momentum, here.logDensity, here.gradient);
    firstEnergy = start.energy();
    acceptanceSum = 0;
    leapfrogs = 0;
    Path path = new Path(start, start, start, 0, momentum);
    for (int depth = 0; depth < MAX_DOUBLINGS && path != null; depth++) {
      int direction = random.uniform() < 0.5 ? 1 : -1;
      Path added = extend(path.end(direction), direction, depth);
      // Favouring the newer half moves the chain further, and keeps its law.
      if (added != null && Math.log(random.uniform()) < added.logWeight - path.logWeight) {
        here = added.drawn;
      }
      path = added == null ? null : join(path, added, direction);
    }
    System.arraycopy(here.point, 0, point, 0, point.length);
    return here.logDensity;
  }

  /** Returns the next 2^depth points, or null if they diverge or turn back. */
  private @Nullable Path extend(Phase from, int direction, int depth) {
    if (depth == 0) {
      Phase next = leapfrog(from, direction);
      double logWeight = firstEnergy - next.energy();
      leapfrogs++;
      if (!(logWeight > -DIVERGENT)) {
        divergences += Double.isFinite(next.logDensity) ? 1 : 0;
        return null;
      }
      acceptanceSum += Math.min(1, Math.exp(logWeight));
      return new Path(next, next, next, logWeight, next.momentum);
    }
    Path near = extend(from, direction, depth - 1);
    if (near == null) {
      return null;
    }
    Path far = extend(near.end(direction), direction, depth - 1);
    return far == null ? null : join(near, far, direction);
  }

  /** Returns null if the whole turns back, or either half does with one point of the other. */
  private @Nullable Path join(Path near, Path far, int direction) {
    Path a = direction > 0 ? near : far;
    Path b = direction > 0 ? far : near;
    double[] momentum = sum(a.momentum, b.momentum);
    if (turnsBack(a.early, b.late, momentum)
        || turnsBack(a.early, b.early, sum(a.momentum, b.early.momentum))
        || turnsBack(a.late, b.late, sum(a.late.momentum, b.momentum))) {
      return null;
    }
    double logWeight = LogWeights.sum(a.logWeight, b.logWeight);
    Phase drawn = Math.log(random.uniform()) < b.logWeight - logWeight ? b.drawn : a.drawn;
    return new Path(a.early, b.late, drawn, logWeight, momentum);
  }

  private Phase leapfrog(Phase from, int direction) {
    int size = steps.length;
    double[] momentum = new double[size];
    double[] point = new double[size];
    double[] gradient = new double[size];
    Arrays.setAll(momentum, i -> from.momentum[i] + direction * steps[i] / 2 * from.gradient[i]);
    Arrays.setAll(point, i -> from.point[i] + direction * steps[i] * momentum[i]);
    double logDensity = target.logDensityAndGradient(point, gradient);
    Arrays.setAll(momentum, i -> momentum[i] + direction * steps[i] / 2 * gradient[i]);
    return new Phase(point, momentum, logDensity, gradient);
  }

  private static boolean turnsBack(Phase early, Phase late, double[] momentum) {
    return dot(early.momentum, momentum) <= 0 || dot(late.momentum, momentum) <= 0;
  }

  private static double dot(double[] a, double[] b) {
    return ArrayMath.dot(a, b, a.length);
  }

  private static double[] sum(double[] a, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> a[i] + b[i]);
    return sum;
  }
}
