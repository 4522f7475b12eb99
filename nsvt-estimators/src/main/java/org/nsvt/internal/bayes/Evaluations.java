package org.nsvt.internal.bayes;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.Job;

/** The log density of a posterior at many points, a few to each task. */
record Evaluations(PosteriorTarget.Definition posterior, double[][] points)
    implements Job<double[]> {
  private static final int CHUNK = 20;

  double[] run(Nsvt nsvt, String task) {
    double[] all = new double[points.length];
    nsvt.run(
        task, this, (some, index) -> System.arraycopy(some, 0, all, index * CHUNK, some.length));
    return all;
  }

  @Override
  public int size() {
    return (points.length + CHUNK - 1) / CHUNK;
  }

  @Override
  public IntFunction<double[]> prepare(Components components) {
    PosteriorTarget target = posterior.bind(components);
    return index ->
        target.logDensities(
            Arrays.copyOfRange(
                points, index * CHUNK, Math.min(points.length, (index + 1) * CHUNK)));
  }
}
