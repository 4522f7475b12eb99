package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Pull;

/**
 * What one observation says about each level in a window: its density there, in units of σ, and how
 * it pulls the next state. Node i of row r is at {@code rowAt[r] + i} in the arrays. Not
 * thread-safe.
 */
abstract class Evidence {
  final int[] rowAt;

  /** The density, over the exponential of the shift that it was evaluated with. */
  final double[] gains;

  /** What to add to a place to find it in the gains. */
  int gainsAt;

  /** One for each branch of the observation law. */
  final Pull[] pulls;

  /** Whether the weights and shares of the pulls may differ from 1. */
  final boolean hasShares;

  /** The places in use. */
  int count;

  Evidence(Grid grid, Laws laws, boolean hasShares, int gainCount) {
    this.rowAt = new int[grid.rows];
    this.gains = new double[gainCount];
    this.pulls = new Pull[laws.observation().branches()];
    Arrays.setAll(pulls, branch -> new Pull(capacity(grid), laws.correlation()));
    this.hasShares = hasShares;
  }

  static Evidence of(Grid grid, Laws laws) {
    return laws.normalNoise() && laws.isPlain() && grid.rows == 1 && !grid.first.isFinite()
        ? new NormalEvidence(grid, laws)
        : new GeneralEvidence(grid, laws);
  }

  static int capacity(Grid grid) {
    return grid.levels.length + ArrayKernel.BLOCK;
  }

  /** Works out observation t over the whole blocks of a window. */
  abstract void evaluate(Observations data, int t, Masses window, double shift);

  /** Returns the log density at a place, where the density itself may underflow. */
  abstract double logDensity(int place);

  /** Returns values whose mean under the smoothed law {@link Tally#add} needs. */
  double[] averaged() {
    return gains;
  }

  /** Prepares the pulls for a backward step. */
  void clearPulls() {}

  /** Takes in the smoothed law, and whether a backward step has filled in the pulls. */
  void absorb(Masses smoothed, boolean pulled) {}

  /** Begins to add the derivatives of observations to {@code slopes}. */
  abstract Tally tally(Slopes slopes);

  /** The derivatives that pass through the observations. */
  interface Tally {
    /**
     * Adds those of the observation that was last evaluated and absorbed.
     *
     * @param average the sum of {@link #averaged} under its smoothed law
     * @param total the mass of that law
     */
    void add(Observations data, int t, double average, double total);

    /** Works off what is still waiting. */
    void finish();
  }
}
