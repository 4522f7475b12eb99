package org.nsvt.core.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsvt.core.internal.Laws;

/**
 * The filter for data that arrive one at a time. It keeps the last few thousand observations. When
 * its grid proves too poor, or the data come near an edge of it, it runs the batch filter over the
 * latest of them, with all its checks, and goes on from there. Not thread-safe.
 */
public final class StepFilter {
  /** The observations between checkpoints. */
  private static final int STRETCH = 128;

  private static final int MAX_CHECKPOINTS = 64;

  /** A replay covers at least this many, in which the filter forgets a change of grid. */
  private static final int SHORTEST_REPLAY = 48;

  private final Laws laws;
  private final Resolution usual;
  private final ForwardBackward batch = new ForwardBackward(1 << 21);
  private final EdgeWatch watch = new EdgeWatch();

  /** The predicted law at the start of each stretch that is kept. */
  private final List<Masses> checkpoints = new ArrayList<>();

  private Observations kept;
  private Chain chain;
  private Masses predicted;
  private Masses filtered;
  private Masses[] spares;

  /** Whether observations have been dropped, so that the first kept is not the first of all. */
  private boolean forgot;

  private long sinceReplay;

  /** Starts from the stationary law, after {@code skipped} rows that messages should count. */
  public StepFilter(Laws laws, int skipped) {
    this.laws = laws;
    this.usual = Resolution.forPrediction(laws);
    int capacity = STRETCH * MAX_CHECKPOINTS;
    this.kept =
        new Observations(
            new double[capacity], new double[capacity], new double[capacity], 0, skipped);
    this.chain = Chain.adapt(laws, Observations.NONE, usual, Function.identity());
    this.predicted = chain.stationary.copy();
    this.filtered = new Masses(chain.grid);
    this.spares = spares(chain);
  }

  /** Returns the law of the next state, which is valid until the next update. */
  public StateLaw predicted() {
    return new StateLaw(chain, predicted);
  }

  /** Returns the law of the last observation's state, which is valid until the next update. */
  public StateLaw filtered() {
    return new StateLaw(chain, filtered);
  }

  /** Returns the law that the last observation met, which is valid until the next update. */
  public StateLaw lastPredicted() {
    return new StateLaw(chain, spares[1]);
  }

  /**
   * Takes in an observation, and returns the log of its predictive density as one of e/σ. After an
   * exception the filter is unchanged.
   *
   * @param logMeasure NaN if there is none
   */
  public double update(double residual, double offset, double logMeasure) {
    if (kept.size() == STRETCH * MAX_CHECKPOINTS) {
      kept = kept.dropping(STRETCH * MAX_CHECKPOINTS / 4);
      checkpoints.subList(0, MAX_CHECKPOINTS / 4).clear();
      forgot = true;
    }
    if (checkpoints.size() * STRETCH == kept.size()) {
      checkpoints.add(predicted.copy());
    }
    int t = kept.size();
    Observations data = kept.plus(residual, offset, logMeasure);
    if (++sinceReplay > 3 * STRETCH && chain.resolution.depth() > usual.depth()) {
      // An outlier may have made every step dear, long after it has ceased to matter.
      return replay(data, usual);
    }
    try {
      double density = chain.bayes.update(data, t, predicted, spares[0]);
      if (watch.alarms(chain, spares[0])) {
        throw new Unresolved("the data come near an edge", chain.resolution);
      }
      chain.predict(data, t, spares[0], spares[2], spares[1]);
      Masses[] used = {filtered, predicted, spares[2]};
      filtered = spares[0];
      predicted = spares[1];
      spares = used;
      kept = data;
      return Math.log(density) + chain.bayes.shift;
    } catch (Unresolved e) {
      return replay(data, chain.resolution);
    }
  }

  /** Replays from a recent checkpoint, and from ever earlier ones while that proves too narrow. */
  private double replay(Observations data, Resolution start) {
    sinceReplay = 0;
    Resolution wide = start;
    for (Axis axis : chain.grid.axes()) {
      wide =
          wide.reaching(axis.index, axis.states[0])
              .reaching(axis.index, axis.states[axis.size - 1]);
    }
    for (int length = SHORTEST_REPLAY; ; length = 2 * length + STRETCH) {
      int first = Math.max(0, data.size() - length) / STRETCH;
      try {
        return replayFrom(first, data, wide);
      } catch (ForwardBackward.NarrowStart e) {
        if (first == 0) {
          throw e;
        }
      }
    }
  }

  private double replayFrom(int first, Observations data, Resolution resolution) {
    Observations recent = data.after(first * STRETCH);
    Replay replay =
        Chain.adapt(
            laws,
            recent,
            resolution,
            fresh -> {
              Replay seen = new Replay(recent.size());
              Masses start =
                  first == 0 && !forgot
                      ? null
                      : Regridding.onto(fresh.grid, checkpoints.get(first));
              seen.next = batch.smooth(fresh, recent, start, seen);
              return seen;
            });
    StateLaw next = Objects.requireNonNull(replay.next);
    checkpoints.subList(first, checkpoints.size()).clear();
    checkpoints.addAll(replay.checkpoints);
    chain = next.chain;
    predicted = next.masses;
    filtered = Objects.requireNonNull(replay.last);
    spares = spares(chain);
    spares[1] = Objects.requireNonNull(replay.met);
    watch.reset(batch.edgeMass);
    kept = data;
    return replay.logDensity;
  }

  private static Masses[] spares(Chain chain) {
    return new Masses[] {new Masses(chain.grid), new Masses(chain.grid), new Masses(chain.grid)};
  }

  private static final class Replay implements ForwardBackward.Listener {
    final List<Masses> checkpoints = new ArrayList<>();
    final int size;
    @Nullable Masses met;
    @Nullable Masses last;
    @Nullable StateLaw next;
    double logDensity;

    Replay(int size) {
      this.size = size;
    }

    @Override
    public void filtered(int t, StateLaw before, StateLaw after, double logDensity) {
      if (t % STRETCH == 0) {
        checkpoints.add(before.masses.copy());
      }
      if (t == size - 1) {
        this.met = before.masses.copy();
        this.last = after.masses.copy();
        this.logDensity = logDensity;
      }
    }
  }
}
