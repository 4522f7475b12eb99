package org.nsvt.core.internal.grid;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Kernels;
import org.nsvt.core.internal.simd.Run;

/**
 * A model at fixed parameters as a hidden Markov chain on a grid. Its steps are the only filter:
 * likelihoods, the batch and online filters and forecasts are all made of them. Not thread-safe.
 */
public final class Chain {
  private static final int MAX_ATTEMPTS = 30;

  /** No smooth density needs a finer step, so one that still fails is not normalised. */
  private static final double FINEST_STEP = 0.1;

  final Grid grid;
  final Laws laws;
  final Resolution resolution;
  final Evidence evidence;
  final BayesRule bayes;

  /** One for each process. */
  final List<Transition> transitions;

  final Masses stationary;
  private final Transition along;
  private final @Nullable Transition across;
  private final Masses between;
  private final double[] scratch = new double[ArrayKernel.BLOCK];
  private @Nullable Transition unseenShock;
  private @Nullable Moments moments;

  private Chain(Grid grid, Laws laws, Resolution resolution, boolean checked) {
    this.grid = grid;
    this.laws = laws;
    this.resolution = resolution;
    if (checked) {
      grid.axes().forEach(axis -> QuadratureCheck.ofAxis(axis, resolution));
    }
    if (!laws.hasLeverage()) {
      this.along = new BandedTransition(rows(grid.first, checked));
    } else if (laws.gaussianStep().isPresent()) {
      this.along = new GaussianLeverage(grid, laws, resolution, checked);
    } else {
      this.along = new CopulaLeverage(grid.first, laws.correlation(), resolution, checked);
    }
    this.across = grid.second == null ? null : new CrossTransition(rows(grid.second, checked));
    this.transitions = across == null ? List.of(along) : List.of(along, across);
    this.evidence = Evidence.of(grid, laws);
    this.stationary = grid.stationary();
    this.bayes = new BayesRule(evidence, stationary, resolution, checked);
    this.between = new Masses(grid);
  }

  /**
   * Runs {@code work} on a chain that covers these observations, and again on a better one for as
   * long as the work finds it too poor.
   *
   * @throws NumericalException if none will do
   */
  public static <T> T adapt(
      Laws laws, Observations data, Resolution start, Function<Chain, T> work) {
    Resolution resolution = start;
    Unresolved failure = null;
    for (int attempt = 1; ; attempt++) {
      try {
        return work.apply(
            new Chain(cover(laws, data, resolution, failure), laws, resolution, true));
      } catch (Unresolved e) {
        if (attempt == MAX_ATTEMPTS
            || e.better().equals(resolution)
            || e.better().step() < FINEST_STEP) {
          throw e;
        }
        resolution = e.better();
        failure = e;
      }
    }
  }

  /** Returns nearby laws on this same grid, so that differences between the two are smooth. */
  public Chain perturbed(Laws nearby) {
    return new Chain(grid.with(nearby), nearby, resolution, false);
  }

  /** Returns the number of nodes, to which the cost of a step is roughly proportional. */
  public int countNodes() {
    return grid.rows * grid.width;
  }

  /** Returns the resolution that the adaptation settled on. */
  public Resolution resolution() {
    return resolution;
  }

  Moments moments() {
    if (moments == null) {
      moments = new Moments(grid, laws);
    }
    return moments;
  }

  /**
   * Writes the law of the next state, after observation t has just been taken in.
   *
   * @param moved with two processes, receives the law after the first has moved
   */
  void predict(Observations data, int t, Masses filtered, Masses moved, Masses predicted) {
    try {
      step(along, filtered, moved, predicted);
    } catch (Unresolved e) {
      throw new Unresolved(e.reason() + " at " + data.name(t), e.better());
    }
  }

  /** Writes the law of the state one step on, with no return seen. */
  void advance(Masses now, Masses moved, Masses next) {
    if (unseenShock == null) {
      // Averaged over the shock, a copula gives back the process's own transition.
      LatentLaw law =
          laws.first() instanceof LeveragedLaw leveraged && !laws.normalNoise()
              ? new UnseenShockLaw(leveraged, laws.noise())
              : laws.first();
      unseenShock =
          laws.hasLeverage()
              ? new BandedTransition(new TransitionRows(grid.first, law, resolution.bandCut()))
              : along;
    }
    step(unseenShock, now, moved, next);
  }

  /** Works out observation t again, for a backward step from the law that it gave. */
  void recall(Observations data, int t, Masses filtered, double shift) {
    evidence.evaluate(data, t, filtered, shift);
    evidence.clearPulls();
  }

  /** Writes the weight of later data on each node of a law that was moved on. */
  void retrodict(Masses ratios, Masses filtered, Masses moved, Masses weights) {
    if (across == null) {
      along.retrodict(ratios, filtered, evidence, weights);
    } else {
      across.retrodict(ratios, moved, evidence, between);
      along.retrodict(between, filtered, evidence, weights);
    }
  }

  /**
   * Turns the filtered law of the observation just recalled into the smoothed one, and the weights
   * of later data into the ratios of that to the predicted law.
   *
   * @param pulled whether those weights came through leverage
   * @return the sum that a tally needs
   */
  double smooth(Masses law, Masses weights, boolean pulled) {
    double sum = 0;
    for (int r = law.from; r < law.to; r++) {
      Run row = law.rows[r];
      Run later = weights.rows[r];
      if (!row.isEmpty()) {
        int from = ArrayKernel.floor(row.from);
        int count = ArrayKernel.ceil(row.to) - from;
        sum +=
            Kernels.ARRAY.smooth(
                row.values,
                later.values,
                row.at + from,
                law.scale,
                evidence.gains,
                evidence.gainsAt + evidence.rowAt[r] + from,
                evidence.averaged(),
                evidence.rowAt[r] + from,
                count,
                scratch);
        later.trim(0);
      }
    }
    weights.dropEmptyRows();
    law.scale = 1;
    evidence.absorb(law, pulled);
    return sum;
  }

  private void step(Transition first, Masses now, Masses moved, Masses next) {
    if (across == null) {
      first.predict(now, evidence, next);
    } else {
      first.predict(now, evidence, moved);
      moved.trim(1, bayes.floor);
      across.predict(moved, evidence, next);
    }
  }

  private TransitionRows rows(Axis axis, boolean checked) {
    TransitionRows rows = new TransitionRows(axis, axis.law, resolution.bandCut());
    if (checked) {
      QuadratureCheck.ofRows(rows, resolution);
    }
    return rows;
  }

  /** A grid that cannot be built is blamed on whatever asked for it. */
  private static Grid cover(
      Laws laws, Observations data, Resolution resolution, @Nullable Unresolved asker) {
    try {
      return Grid.covering(laws, data, resolution);
    } catch (NumericalException e) {
      throw asker == null ? e : new NumericalException(asker.reason() + ", and " + e.getMessage());
    }
  }
}
