package org.nsvt.internal.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Optimizer;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.special.internal.ArrayMath;

/** Finds the peaks of a posterior that hold any probability worth a visit. */
final class PeakSearch {
  private static final int MAX_ITERATIONS = 200;

  /** A peak is dropped if it holds less than e to minus this of what the main one holds. */
  private static final double NEGLIGIBLE = 7;

  /** The squared distance, in standard deviations, within which two climbs found one peak. */
  private static final double SAME_PEAK = 2;

  private final Inference inference;
  private final JointDensity density;
  private final Twins twins;
  private final Optimizer optimizer;
  private final List<Peak> found = new ArrayList<>();

  /** Its mass is Laplace's approximation, up to a constant. */
  private record Peak(double[] point, DMatrixRMaj information, double logMass) {
    boolean covers(double[] other) {
      double[] gap = new double[point.length];
      Arrays.setAll(gap, i -> other[i] - point[i]);
      return ArrayMath.dot(gap, Matrices.times(information, gap), gap.length) < SAME_PEAK;
    }
  }

  PeakSearch(Inference inference, JointDensity density, Twins twins, Optimizer optimizer) {
    this.inference = inference;
    this.density = density;
    this.twins = twins;
    this.optimizer = optimizer;
  }

  /** Climbs from θ, and from each other start of each parameter. The main peak comes first. */
  List<double[]> from(double[] theta, ParameterLayout layout) {
    climb(inference.point(theta));
    String failure = density.failure();
    for (Coordinate coordinate : inference.coordinates()) {
      int k = coordinate.element();
      List<Double> starts = layout.isShape(k) ? layout.parameter(k).starts() : List.of();
      for (double value : starts) {
        if (starts.size() > 1 && value != theta[k]) {
          double[] other = theta.clone();
          other[k] = value;
          climb(inference.point(other));
        }
      }
    }
    if (found.isEmpty()) {
      throw new NumericalException(
          "the posterior cannot be computed at any starting value"
              + (failure == null ? "" : ", because " + failure)
              + "; check that the priors suit the units of the data");
    }
    if (twins.differ()) {
      climb(twins.swapped(inference, found.get(0).point));
    }
    double least = found.get(0).logMass - NEGLIGIBLE;
    return found.stream().filter(peak -> peak.logMass > least).map(Peak::point).toList();
  }

  private void climb(double[] start) {
    double[] end = optimizer.maximize(density, start, MAX_ITERATIONS).point();
    double[] point = Double.isFinite(twins.logFactor(end)) ? end : twins.swapped(inference, end);
    double value = density.value(point);
    if (Double.isFinite(value) && found.stream().noneMatch(peak -> peak.covers(point))) {
      DMatrixRMaj information = new DMatrixRMaj(density.information(point));
      Matrices.cholesky(information)
          .map(root -> IntStream.range(0, end.length).mapToDouble(i -> Math.log(root.get(i, i))))
          .ifPresent(logs -> found.add(new Peak(point, information, value - logs.sum())));
      found.sort(Comparator.comparingDouble(Peak::logMass).reversed());
    }
  }
}
