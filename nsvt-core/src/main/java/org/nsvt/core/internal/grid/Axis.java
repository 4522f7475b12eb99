package org.nsvt.core.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.core.internal.FiniteChains;
import org.nsvt.special.internal.ArrayMath;

/**
 * The nodes of one latent process: its states if it has finitely many, or else quadrature nodes in
 * the log variance h, in increasing order.
 */
final class Axis {
  /** exp(h) must stay well inside the range of a double. */
  private static final double MAX_STATE = 600;

  /** A slowly falling tail is cut once it has dropped this far, if it is also long enough. */
  private static final double SLOW_TAIL_DROP = 30;

  /** A power tail would reach that only far beyond any variance, so it is cut at this drop. */
  private static final double POWER_TAIL_DROP = 21;

  /** Beyond this distance half that drop will do. */
  private static final double POWER_TAIL_REACH = 80;

  /**
   * A lower tail that falls more slowly than this means a pole in the density at zero. Following it
   * would make each step of a search that has no maximum cost seconds.
   */
  private static final double LOW_TAIL_PER_DROP = 5;

  /** Two log variances far beyond any grid, between which a tail has its final slope. */
  private static final double FAR = 120;

  private static final double FURTHER = 240;

  /**
   * From this many steps apart, nodes are too sparse for a density, and √3 would match its
   * kurtosis.
   */
  static final double SPARSE_STEPS = 1.7;

  /** 0 for the first process, and 1 for the second. */
  final int index;

  final LatentLaw law;
  final int size;
  final double[] states;

  /** The trapezoid weights, or ones. */
  final double[] weights;

  /** The stationary probabilities. */
  final double[] initial;

  /** The quadrature of the stationary density, before it was scaled to 1. */
  final double integral;

  private final boolean sparse;

  private Axis(int index, LatentLaw law, double[] states, double[] weights) {
    this.sparse =
        index == 1
            && law instanceof GaussianStepLaw step
            && weights[0] > SPARSE_STEPS * step.stepSd();
    this.index = index;
    this.law = law;
    this.size = states.length;
    this.states = states;
    this.weights = weights;
    this.initial = new double[size];
    double[] logs = logStationary(law);
    for (int i = 0; i < size; i++) {
      initial[i] = weights[i] * Math.exp(logs[i]);
    }
    this.integral = ArrayMath.sum(initial, size);
    for (int i = 0; i < size; i++) {
      initial[i] /= integral;
    }
  }

  static Axis finite(int index, FiniteStateLaw law) {
    double[] states = new double[law.states()];
    Arrays.setAll(states, law::logVariance);
    for (int i = 0; i < states.length; i++) {
      if (!(Math.abs(states[i]) < MAX_STATE)) {
        throw new NumericalException(
            "the log variance of " + law.stateName(i) + " is " + states[i]);
      }
    }
    double[] ones = new double[states.length];
    Arrays.fill(ones, 1);
    return new Axis(index, law, states, ones);
  }

  /** Covers the stationary law, and the posterior given any one of the {@code logLikelihoods}. */
  static Axis covering(
      int index,
      LatentLaw law,
      NodeSpacing spacing,
      List<DoubleUnaryOperator> logLikelihoods,
      Resolution resolution) {
    // Nodes outside the filter's window cost nothing but their rows, and Gaussian rows are cheap.
    double drop = resolution.rangeDrop() + (spacing.isConstant() ? 8 : 0);
    Resolution.Span span = resolution.span(index);
    double origin = spacing.origin();
    List<Double> states = new ArrayList<>(List.of(origin));
    for (int direction = -1; direction <= 1; direction += 2) {
      Collections.reverse(states);
      double[] tops = new double[logLikelihoods.size() + 1];
      Arrays.fill(tops, Double.NEGATIVE_INFINITY);
      double h = origin;
      while (true) {
        double fallen = smallestDrop(law, logLikelihoods, h, tops);
        boolean covered =
            ends(fallen, Math.abs(h - origin), drop) || endsPowerTail(law, origin, h, fallen);
        if (covered && (direction < 0 ? h <= span.low() : h >= span.high())) {
          break;
        }
        h = spacing.next(h, direction);
        checkReach(h, covered ? 0 : origin - h, states.size(), resolution);
        states.add(h);
      }
    }
    double[] nodes = states.stream().mapToDouble(Double::doubleValue).toArray();
    return new Axis(index, law, nodes, Arrays.stream(nodes).map(spacing::at).toArray());
  }

  /** Returns the same nodes for a nearby law. */
  Axis with(LatentLaw nearby) {
    return nearby instanceof FiniteStateLaw chain
        ? finite(index, chain)
        : new Axis(index, nearby, states, weights);
  }

  boolean isFinite() {
    return law instanceof FiniteStateLaw;
  }

  /** Returns the log stationary density or probability of each node under a law. */
  double[] logStationary(LatentLaw of) {
    if (of instanceof FiniteStateLaw chain) {
      return Arrays.stream(FiniteChains.stationary(FiniteChains.matrix(chain)))
          .map(Math::log)
          .toArray();
    }
    double[] logs = new double[size];
    for (int i = 0; i < size; i++) {
      logs[i] = of.logStationaryDensity(states[i]);
    }
    return logs;
  }

  /** Returns the log density or probability of a move under a law. */
  double logTransition(LatentLaw of, int from, int to) {
    if (sparse) {
      return Math.log(neighbourly((GaussianStepLaw) of, states[from], to - from) / weights[to]);
    }
    return isFinite()
        ? Math.log(((FiniteStateLaw) of).transitionProbability(from, to))
        : of.logTransitionDensity(states[from], states[to]);
  }

  /** Returns a resolution under which this axis has over half as many nodes again on one side. */
  Resolution extended(Resolution resolution, boolean upwards) {
    int end = upwards ? size - 1 : 0;
    double reach = 0.35 * size * weights[end];
    return resolution.reaching(index, states[end] + (upwards ? reach : -reach));
  }

  /**
   * Returns what the last node's share of E[V^power] must be multiplied by to stand for the tail
   * beyond it, summed as a geometric series. It is infinite if the expectation is.
   */
  double tailFactor(double power) {
    if (isFinite()) {
      return 1;
    }
    double h = states[size - 1];
    double before = h - weights[size - 1];
    double logRatio =
        law.logStationaryDensity(h) - law.logStationaryDensity(before) + power * (h - before);
    // A stationary density may be an approximation, so the transition's own tail is asked too.
    double from = states[size / 2];
    double farSlope =
        (law.logTransitionDensity(from, FURTHER) - law.logTransitionDensity(from, FAR))
            / (FURTHER - FAR);
    return logRatio < -1e-10 && !(farSlope + power >= 0)
        ? 1 / -Math.expm1(logRatio)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the probability of a move in a walk to either neighbour that has a step's two moments.
   */
  private double neighbourly(GaussianStepLaw step, double from, int move) {
    double variance = Math.pow(step.stepSd() / weights[0], 2);
    double mean =
        Math.max(-0.9 * variance, Math.min(0.9 * variance, (step.drift(from) - from) / weights[0]));
    double square = variance + mean * mean;
    return move == 0 ? 1 - square : Math.abs(move) == 1 ? (square + move * mean) / 2 : 0;
  }

  private static boolean ends(double drop, double distance, double rangeDrop) {
    return drop > rangeDrop || (drop > SLOW_TAIL_DROP && distance > rangeDrop / 4);
  }

  /** A power of the distance falls by as much each time that the distance doubles. */
  private static boolean endsPowerTail(LatentLaw law, double origin, double h, double drop) {
    double distance = h - origin;
    if (!(drop > (Math.abs(distance) > POWER_TAIL_REACH ? POWER_TAIL_DROP / 2 : POWER_TAIL_DROP))) {
      return false;
    }
    double half = law.logStationaryDensity(origin + distance / 2);
    double outer = half - law.logStationaryDensity(h);
    return outer > 0
        && outer < drop / 2
        && outer < 1.6 * (law.logStationaryDensity(origin + distance / 4) - half);
  }

  private static void checkReach(double h, double lowTail, int nodes, Resolution resolution) {
    if (!(Math.abs(h) < MAX_STATE) || nodes == resolution.maxNodes()) {
      throw new NumericalException(
          "the filter's grid would need more than "
              + nodes
              + " nodes, out to log variance "
              + Math.round(h)
              + ": the latent law is too heavy-tailed or too persistent at these parameters");
    }
    if (lowTail
        > LOW_TAIL_PER_DROP * Math.max(resolution.rangeDrop(), Resolution.FIT.rangeDrop())) {
      throw new NumericalException(
          "the density of a return at or near zero is unbounded, or nearly so, at these parameters: the latent law puts too much weight on tiny variances");
    }
  }

  /** Returns the least that the prior or any posterior has fallen from its top so far. */
  private static double smallestDrop(
      LatentLaw law, List<DoubleUnaryOperator> logLikelihoods, double h, double[] tops) {
    double prior = law.logStationaryDensity(h);
    double drop = Double.POSITIVE_INFINITY;
    for (int k = 0; k < tops.length; k++) {
      double posterior = prior + (k == 0 ? 0 : logLikelihoods.get(k - 1).applyAsDouble(h));
      tops[k] = Math.max(tops[k], posterior);
      drop =
          Math.min(
              drop, posterior == Double.NEGATIVE_INFINITY ? Double.MAX_VALUE : tops[k] - posterior);
    }
    return drop;
  }
}
