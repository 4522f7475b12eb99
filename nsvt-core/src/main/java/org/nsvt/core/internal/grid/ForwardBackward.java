package org.nsvt.core.internal.grid;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.NumericalException;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Run;
import org.nsvt.special.internal.ArrayMath;

/**
 * The filter and the smoother over a whole series. A long series is smoothed in segments, each
 * filtered again from a checkpoint, so memory does not grow with n times the nodes. Not
 * thread-safe.
 */
public final class ForwardBackward implements GridPass {
  /** The most probabilities kept for the backward pass: a share of the heap, from 16 to 256 MB. */
  private static final int TAPE_VALUES =
      (int)
          Math.max(
              1 << 21,
              Math.min(
                  1 << 25,
                  Runtime.getRuntime().maxMemory()
                      / 64
                      / Runtime.getRuntime().availableProcessors()));

  private final int tapeValues;
  private final Tape tape = new Tape();
  private double[] densities = new double[0];
  private double[] shifts = new double[0];

  /** The largest smoothed mass at an edge in the last pass. */
  double edgeMass;

  /** Sees the laws of a pass. They are only valid during the call. */
  public interface Listener {
    /** Receives the law of the state before and after observation t, and its log density. */
    default void filtered(int t, StateLaw before, StateLaw after, double logDensity) {}

    /** Receives the law of state t given all the data, last first. */
    default void smoothed(int t, StateLaw law) {}
  }

  /** The law that a pass began from was cut where the data have since come to matter. */
  static final class NarrowStart extends NumericalException {
    private static final long serialVersionUID = 1L;

    NarrowStart(String where) {
      super("the data up to " + where + " bear on more of the past than the online filter keeps");
    }
  }

  private record Checkpoint(int t, Masses predicted) {}

  /** Creates a pass that keeps its buffers from one call to the next. */
  public ForwardBackward() {
    this(TAPE_VALUES);
  }

  ForwardBackward(int tapeValues) {
    this.tapeValues = tapeValues;
  }

  /** Runs forwards only, unless the data come near an edge of what the filter keeps. */
  @Override
  public void terms(Chain chain, Observations data, double[] terms) {
    Sweep sweep = new Sweep(chain, data, null, null);
    if (sweep.watch() && chain.bayes.checked) {
      sweep.run(null);
    }
    writeTerms(data.size(), terms);
  }

  @Override
  public void differentiate(Chain chain, Observations data, double[] terms, Slopes slopes) {
    new Sweep(chain, data, null, slopes).run(null);
    slopes.tally.finish();
    writeTerms(data.size(), terms);
  }

  /** Filters and then smooths a series, and returns the law of the state after its end. */
  public StateLaw smooth(Chain chain, Observations data, Listener listener) {
    return smooth(chain, data, null, listener);
  }

  /** The same from a given law of the first state, or the stationary one for null. */
  StateLaw smooth(Chain chain, Observations data, @Nullable Masses start, Listener listener) {
    return new StateLaw(chain, new Sweep(chain, data, listener, null).run(start));
  }

  /** Draws the log variance h of every observation from their joint law given the data. */
  public double[] drawPath(Chain chain, Observations data, RandomStream random) {
    Sweep sweep = new Sweep(chain, data, null, null);
    double[] path = new double[data.size()];
    sweep.run(null);
    sweep.forwards(null);
    sweep.backwards(t -> path[t] = sweep.draw(t, random));
    return path;
  }

  private void writeTerms(int count, double[] terms) {
    ArrayMath.log(densities, terms, new double[count], count);
    for (int t = 0; t < count; t++) {
      terms[t] += shifts[t];
    }
  }

  private final class Sweep {
    private final Chain chain;
    private final Observations data;
    private final @Nullable Listener listener;
    private final @Nullable Slopes slopes;
    private final Deque<Checkpoint> checkpoints = new ArrayDeque<>();
    private final Masses predicted;
    private final Masses filtered;
    private final Masses moved;
    private Masses ratios;
    private Masses weights;

    Sweep(Chain chain, Observations data, @Nullable Listener listener, @Nullable Slopes slopes) {
      this.chain = chain;
      this.data = data;
      this.listener = listener;
      this.slopes = slopes;
      this.predicted = new Masses(chain.grid);
      this.filtered = new Masses(chain.grid);
      this.moved = new Masses(chain.grid);
      this.ratios = new Masses(chain.grid);
      this.weights = new Masses(chain.grid);
      if (densities.length < data.size()) {
        densities = new double[data.size()];
        shifts = new double[data.size()];
      }
    }

    /** Filters and keeps nothing. Says whether a backward pass must vouch for the result. */
    boolean watch() {
      EdgeWatch watch = new EdgeWatch();
      boolean alarm = false;
      predicted.copyFrom(chain.stationary);
      for (int t = 0; t < data.size(); t++) {
        update(t);
        alarm |= watch.alarms(chain, filtered);
        if (alarm && chain.bayes.checked) {
          break;
        }
        chain.predict(data, t, filtered, moved, predicted);
      }
      return alarm;
    }

    /** Filters, smooths and checks. Returns the law of the state after the last observation. */
    Masses run(@Nullable Masses start) {
      forwards(start);
      Masses next = predicted.copy();
      Edges edges = new Edges(chain, data);
      backwards(t -> smooth(t, edges));
      edgeMass = edges.largest;
      if (start != null
          && !(Edges.mass(filtered, false) + Edges.mass(filtered, true)
              <= chain.resolution.tolerance())) {
        throw new NarrowStart(data.name(data.size() - 1));
      }
      edges.conclude();
      if (slopes != null) {
        slopes.addStart(filtered);
      }
      return next;
    }

    void forwards(@Nullable Masses start) {
      predicted.copyFrom(start == null ? chain.stationary : start);
      tape.clear();
      checkpoints.clear();
      checkpoints.push(new Checkpoint(0, predicted.copy()));
      for (int t = 0; t < data.size(); t++) {
        if (tape.size() > tapeValues) {
          tape.clear();
          checkpoints.push(new Checkpoint(t, predicted.copy()));
        } else if (t == 64) {
          tape.reserve((int) Math.min(1.02 * tapeValues, tape.size() * (data.size() / 60.0)));
        }
        update(t);
        if (listener != null) {
          listener.filtered(
              t,
              new StateLaw(chain, predicted),
              new StateLaw(chain, filtered),
              Math.log(densities[t]) + shifts[t]);
        }
        record(t);
      }
    }

    /** Hands each observation to {@code step}, last first, with the weights of the later data. */
    void backwards(IntConsumer step) {
      int start = checkpoints.pop().t;
      for (int t = data.size() - 1; t >= 0; t--) {
        if (t < start) {
          Checkpoint checkpoint = checkpoints.pop();
          start = checkpoint.t;
          predicted.copyFrom(checkpoint.predicted);
          for (int again = start; again <= t; again++) {
            update(again);
            record(again);
          }
        }
        if (chain.grid.second != null) {
          tape.pop(moved);
        }
        tape.pop(filtered);
        chain.recall(data, t, filtered, shifts[t]);
        if (t == data.size() - 1) {
          weights.fillLike(filtered);
        } else {
          chain.retrodict(ratios, filtered, moved, weights);
        }
        step.accept(t);
        Masses spare = ratios;
        ratios = weights;
        weights = spare;
      }
    }

    /** Draws a node, and leaves it as the only one with any weight. Returns its level. */
    double draw(int t, RandomStream random) {
      chain.smooth(filtered, weights, false);
      double[] byRow = filtered.marginal(1);
      int r = pick(byRow, 0, byRow.length, random);
      Run row = filtered.rows[r];
      int node = pick(row.values, row.at + row.from, row.at + row.to, random) - row.at;
      double ratio = weights.rows[r].get(node) / row.get(node);
      if (!(ratio > 0)) {
        throw new NumericalException("no path could be drawn through " + data.name(t));
      }
      weights.openRows(0, 0);
      weights.openRows(r, r + 1);
      weights.rows[r].extend(node, node + 1);
      weights.rows[r].values[row.at + node] = ratio;
      return chain.grid.levels[chain.grid.rowLevels[r] + node];
    }

    private void smooth(int t, Edges edges) {
      boolean pulled = t < data.size() - 1 && chain.laws.hasLeverage();
      double average = chain.smooth(filtered, weights, pulled);
      edges.inspect(t, filtered, weights);
      if (slopes != null) {
        slopes.tally.add(data, t, average, 1);
      }
      if (listener != null) {
        listener.smoothed(t, new StateLaw(chain, filtered));
      }
    }

    private void update(int t) {
      densities[t] = chain.bayes.update(data, t, predicted, filtered);
      shifts[t] = chain.bayes.shift;
    }

    private void record(int t) {
      tape.push(filtered);
      chain.predict(data, t, filtered, moved, predicted);
      if (chain.grid.second != null) {
        tape.push(moved);
      }
    }
  }

  /** Draws an index in proportion to its mass, passing over those that are negligible. */
  private static int pick(double[] masses, int from, int to, RandomStream random) {
    double left = random.uniform() * Arrays.stream(masses, from, to).sum();
    int last = from;
    for (int k = from; k < to && left >= 0; k++) {
      left -= masses[k];
      last = masses[k] > ArrayKernel.NEGLIGIBLE ? k : last;
      left = masses[last] > ArrayKernel.NEGLIGIBLE ? left : Math.max(0, left);
    }
    return last;
  }
}
