package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.Locale;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Run;

/** The filter's update by one observation, with the checks that one observation allows. */
final class BayesRule {
  /** Below this density times the least scale in the window, the slower checks are run. */
  private static final double UNUSUAL = 3e-4;

  private static final double LARGEST_DENSITY = 1e100;

  /** The share of a law below which a node is dropped. */
  final double floor;

  /** The log of the factor that the last density leaves out, so that it cannot underflow. */
  double shift;

  private final Evidence evidence;
  private final Masses everywhere;
  private final Resolution resolution;

  /** Whether a poor grid is reported, which it is not for the nearby laws behind a difference. */
  final boolean checked;

  private final double smallestDensity;
  private final double[] unusualDensities;
  private final double[] scratch = new double[ArrayKernel.BLOCK];

  BayesRule(Evidence evidence, Masses everywhere, Resolution resolution, boolean checked) {
    this.evidence = evidence;
    this.everywhere = everywhere;
    this.resolution = resolution;
    this.checked = checked;
    this.floor = Math.exp(-resolution.depth());
    this.smallestDensity = Math.exp(resolution.depth() - 690);
    this.unusualDensities = Arrays.stream(everywhere.grid.levels).map(h -> -h / 2).toArray();
    ArrayKernel.exp(unusualDensities, -Math.log(UNUSUAL));
  }

  /** Writes the law given observation t, and returns its predictive density over exp(shift). */
  double update(Observations data, int t, Masses predicted, Masses filtered) {
    shift = 0;
    double density = weigh(data, t, predicted, filtered);
    if (!(density > smallestDensity && density < LARGEST_DENSITY)
        || (checked && density < unusual(predicted))) {
      density = updateWithCare(data, t, predicted, filtered, density);
    }
    filtered.trim(density, floor);
    filtered.scale = 1 / density;
    return density;
  }

  private double unusual(Masses predicted) {
    int middle = (predicted.from + predicted.to) / 2;
    return unusualDensities[predicted.grid.rowLevels[middle] + predicted.rows[middle].from];
  }

  private double weigh(Observations data, int t, Masses predicted, Masses filtered) {
    evidence.evaluate(data, t, predicted, shift);
    filtered.openRows(predicted.from, predicted.to);
    double density = 0;
    for (int r = predicted.from; r < predicted.to; r++) {
      Run in = predicted.rows[r];
      Run out = filtered.rows[r];
      out.open(in.from, in.to);
      density +=
          Kernels.ARRAY.multiply(
              in.values,
              in.at + out.from,
              evidence.gains,
              evidence.gainsAt + evidence.rowAt[r] + out.from,
              out.values,
              out.to - out.from,
              scratch);
    }
    return density;
  }

  private double updateWithCare(
      Observations data, int t, Masses predicted, Masses filtered, double first) {
    if (!(first > smallestDensity && first < LARGEST_DENSITY)) {
      shift = largestLog(predicted, true);
      if (!Double.isFinite(shift)) {
        throw tooImprobable(data, t, 0);
      }
    }
    evidence.evaluate(data, t, everywhere, 0);
    double best = checked ? largestLog(everywhere, false) : 0;
    double density = weigh(data, t, predicted, filtered);
    if (!(density > 0 && density < Double.POSITIVE_INFINITY)) {
      throw tooImprobable(data, t, 0);
    }
    if (checked) {
      double needed = best - shift - Math.log(density) + resolution.bandMargin();
      if (needed > resolution.bandCut()
          && !filtered.grid.axes().stream().allMatch(Axis::isFinite)) {
        throw tooImprobable(data, t, needed);
      }
      checkSpacing(data, t, filtered);
    }
    return density;
  }

  /** Returns the largest log density in a window, or the largest log of density times mass. */
  private double largestLog(Masses window, boolean weighted) {
    double largest = Double.NEGATIVE_INFINITY;
    if (!weighted && window.grid.rows > 1) {
      for (int place = 0; place < evidence.count; place++) {
        largest = Math.max(largest, evidence.logDensity(place));
      }
      return largest;
    }
    for (int r = window.from; r < window.to; r++) {
      Run row = window.rows[r];
      for (int i = row.from; i < row.to; i++) {
        largest =
            Math.max(
                largest,
                evidence.logDensity(evidence.rowAt[r] + i) + (weighted ? Math.log(row.get(i)) : 0));
      }
    }
    return largest;
  }

  private void checkSpacing(Observations data, int t, Masses filtered) {
    Run top = filtered.rows[filtered.from];
    int mode = top.from;
    for (int r = filtered.from; r < filtered.to; r++) {
      for (int i = filtered.rows[r].from; i < filtered.rows[r].to; i++) {
        if (filtered.rows[r].get(i) > top.get(mode)) {
          top = filtered.rows[r];
          mode = i;
        }
      }
    }
    double peak = top.get(mode);
    double curvature = Math.log(peak / top.get(mode - 1) * (peak / top.get(mode + 1)));
    // A peak beside an empty node is at an edge, which other checks see to.
    if (!filtered.grid.first.isFinite()
        && Double.isFinite(curvature)
        && curvature > resolution.sharpestPeak()) {
      throw new Unresolved(
          data.name(t) + " pins the variance between two nodes", resolution.finer());
    }
  }

  private Unresolved tooImprobable(Observations data, int t, double cut) {
    return new Unresolved(
        String.format(
            Locale.ROOT,
            "the residual %.4g of %s is too improbable to represent",
            data.residuals()[t],
            data.name(t)),
        resolution.deeper(cut));
  }
}
