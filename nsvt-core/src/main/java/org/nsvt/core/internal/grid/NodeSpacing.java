package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.core.internal.Peak;

/**
 * The distance between nodes as a function of the state, from the local width of the transition.
 * The trapezoid rule keeps its exponential accuracy only under a smooth change of variable, so the
 * widths are measured at knots and blended with a Gaussian kernel.
 */
final class NodeSpacing {
  /** Rows under leverage are not scaled to sum to 1, so their error would bias the gradient. */
  private static final double LEVERAGE_REFINEMENT = 0.88;

  /** About the standard deviation of one process given the other and the data. */
  private static final double SPARSE_SPACING = 0.15;

  private static final int REACH = 6;
  private static final double[] KERNEL =
      IntStream.rangeClosed(-REACH, REACH).mapToDouble(k -> Math.exp(-0.5 * k * k)).toArray();

  private final LatentLaw law;

  /** The spacing for a given curvature of the transition. */
  private final DoubleUnaryOperator spacingAt;

  private final double origin;
  private final double knotDistance;

  /** The spacing if it is the same everywhere, or else 0. */
  private final double constant;

  /** The log spacing at the knots from {@link #firstKnot} on. */
  private double[] knots = new double[0];

  private int firstKnot;
  private double lowestMode;
  private double highestMode;

  private NodeSpacing(
      LatentLaw law,
      DoubleUnaryOperator spacingAt,
      double origin,
      double knotDistance,
      double constant) {
    this.law = law;
    this.spacingAt = spacingAt;
    this.origin = origin;
    this.knotDistance = knotDistance;
    this.constant = constant;
    this.lowestMode = origin;
    this.highestMode = origin;
  }

  /**
   * Returns the spacing for a law. It is constant for a Gaussian step.
   *
   * @param correlation that of any leverage on this process, which narrows its transition
   * @param sharpness the curvature in h of an observation's log density
   */
  static NodeSpacing of(LatentLaw law, OptionalDouble correlation, double sharpness, double step) {
    double lambda = correlation.orElse(0);
    double narrowing = 1 / ((1 - lambda) * (1 + lambda));
    double width = correlation.isPresent() ? LEVERAGE_REFINEMENT * step : step;
    DoubleUnaryOperator spacingAt =
        curvature -> width / Math.sqrt(narrowing * curvature + sharpness);
    double sd =
        law instanceof LeveragedLaw leveraged
            ? Math.hypot(leveraged.shockLoading(), leveraged.innovationSd())
            : law instanceof GaussianStepLaw gaussian ? gaussian.stepSd() : 0;
    Peak stationary = Peak.of(law::logStationaryDensity, 0);
    return new NodeSpacing(
        law,
        spacingAt,
        stationary.mode(),
        1 / Math.sqrt(Math.max(1, stationary.curvature())),
        sd > 0 ? spacingAt.applyAsDouble(1 / (sd * sd)) : 0);
  }

  /** Returns a constant spacing about the same origin. */
  NodeSpacing evenly(double spacing) {
    return new NodeSpacing(law, spacingAt, origin, knotDistance, spacing);
  }

  /**
   * Returns a spacing as wide as the data can resolve, if the law is a Gaussian step that is much
   * shorter. {@link Axis#logTransition} then moves by one node at most.
   */
  NodeSpacing sparse(double step) {
    double widest = Math.min(SPARSE_SPACING * step, 0.6 * knotDistance);
    return law instanceof GaussianStepLaw gaussian
            && widest > 1.2 * Axis.SPARSE_STEPS * gaussian.stepSd()
        ? evenly(widest)
        : this;
  }

  /** Returns a node of every grid of this law: a peak of its stationary density. */
  double origin() {
    return origin;
  }

  boolean isConstant() {
    return constant > 0;
  }

  double at(double state) {
    if (isConstant()) {
      return constant;
    }
    double position = (state - origin) / knotDistance;
    int nearest = (int) Math.rint(position);
    measureKnots(nearest - REACH, nearest + REACH);
    double growth = Math.exp(position - nearest);
    int at = nearest - REACH - firstKnot;
    double sum = 0;
    double total = 0;
    for (int k = 2 * REACH; k >= 0; k--) {
      sum = sum * growth + KERNEL[k] * knots[at + k];
      total = total * growth + KERNEL[k];
    }
    return Math.exp(sum / total);
  }

  /** Advances dh/dk = spacing(h) by one node, in two Runge-Kutta steps. */
  double next(double from, int direction) {
    if (isConstant()) {
      return origin + constant * (Math.rint((from - origin) / constant) + direction);
    }
    double step = direction / 2.0;
    double h = from;
    for (int half = 0; half < 2; half++) {
      double k1 = at(h);
      double k2 = at(h + step * k1 / 2);
      double k3 = at(h + step * k2 / 2);
      double k4 = at(h + step * k3);
      h += step * (k1 + 2 * k2 + 2 * k3 + k4) / 6;
    }
    return h;
  }

  /** Knots are measured outwards from the origin, each peak being sought from the last. */
  private void measureKnots(int from, int to) {
    while (firstKnot + knots.length <= to) {
      Peak peak = transitionPeak(firstKnot + knots.length, highestMode);
      highestMode = peak.mode();
      knots = Arrays.copyOf(knots, knots.length + 1);
      knots[knots.length - 1] = Math.log(spacingAt.applyAsDouble(peak.curvature()));
    }
    while (firstKnot > from) {
      Peak peak = transitionPeak(--firstKnot, lowestMode);
      lowestMode = peak.mode();
      double[] more = new double[knots.length + 1];
      System.arraycopy(knots, 0, more, 1, knots.length);
      more[0] = Math.log(spacingAt.applyAsDouble(peak.curvature()));
      knots = more;
    }
  }

  private Peak transitionPeak(int knot, double guess) {
    double from = origin + knot * knotDistance;
    return Peak.of(to -> law.logTransitionDensity(from, to), guess);
  }
}
