package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.ObservationLaw;
import org.nsvt.core.internal.simd.Pull;
import org.nsvt.special.internal.ArrayMath;

/** A law of the latent state, and what follows from it in the units of the data. */
public final class StateLaw {
  /** Nodes are a step of the process apart, so this means a lag-one correlation above 1 − 3e-6. */
  private static final double FROZEN_NODE_MASS = 8e-4;

  final Chain chain;
  final Masses masses;
  private @Nullable Atoms atoms;

  StateLaw(Chain chain, Masses masses) {
    this.chain = chain;
    this.masses = masses;
  }

  /** Returns this law in a form that outlasts the filter's next step. */
  public StateLaw copy() {
    return new StateLaw(chain, masses.copy());
  }

  /** Returns the law of the state one step on, with no return seen. */
  public StateLaw advance() {
    Masses next = new Masses(chain.grid);
    chain.advance(masses, new Masses(chain.grid), next);
    return new StateLaw(chain, next);
  }

  /** Returns the law of the residual that this state gives, with an offset to its log variance. */
  public Mixture mixture(double offset) {
    return chain.moments().mixture(this, offset);
  }

  /** Returns the log density of a residual alone, whatever measure came with it. */
  public double logDensity(double residual, double offset) {
    Atoms all = atoms();
    ObservationLaw law = chain.laws.observation();
    int count = all.weights.length;
    double sigma = sigma(offset);
    double[] shocks = new double[count * law.branches()];
    double[] heights = new double[shocks.length];
    for (int k = 0; k < shocks.length; k++) {
      double variance = Math.pow(sigma * all.roots[k % count], 2);
      double scale = law.scale(k / count, variance);
      shocks[k] = (residual - law.shift(k / count, variance)) / scale;
      heights[k] = all.weights[k % count] * law.probability(k / count, variance) / scale;
    }
    return Mixture.logDensity(chain.laws.noise(), shocks, heights);
  }

  /** Returns the mean of the conditional standard deviation s. */
  public double volatility(double offset) {
    Atoms all = atoms();
    return sigma(offset) * ArrayMath.dot(all.weights, all.roots, all.weights.length);
  }

  /** Returns a quantile of s, to about 1%. */
  public double volatilityQuantile(double level, double offset) {
    return sigma(offset) * Math.exp(atoms().quantile(level) / 2);
  }

  /** Writes the probability of each bin of log s. The first begins at {@code from}. */
  public void logVolatilityHistogram(double offset, double from, double width, float[] bins) {
    atoms().histogram(2 * (from - Math.log(sigma(offset))), 2 * width, bins);
  }

  /** Returns the probability of each node of a process, 0 or 1: of each state, if it is finite. */
  public double[] probabilities(int process) {
    double[] sums = masses.marginal(process);
    double total = ArrayMath.sum(sums, sums.length);
    return Arrays.stream(sums).map(sum -> sum / total).toArray();
  }

  /** Returns the mean of √V of one process: what it multiplies the volatility by. */
  public double factor(int process) {
    double[] probabilities = probabilities(process);
    double[] states = chain.grid.axes().get(process).states;
    double sum = 0;
    for (int i = 0; i < states.length; i++) {
      sum += probabilities[i] == 0 ? 0 : probabilities[i] * Math.exp(states[i] / 2);
    }
    return sum;
  }

  /** Returns the probability of a branch of the observation that a pass is at, under this law. */
  public double branchProbability(int branch, boolean smoothed) {
    Evidence evidence = chain.evidence;
    Pull pull = evidence.pulls[branch];
    if (smoothed) {
      return Math.min(1, ArrayMath.sum(pull.masses, evidence.count));
    }
    double sum = 0;
    for (int r = masses.from; r < masses.to; r++) {
      for (int i = masses.rows[r].from; i < masses.rows[r].to; i++) {
        sum += masses.rows[r].get(i) * pull.weights[evidence.rowAt[r] + i];
      }
    }
    return Math.min(1, sum * masses.scale);
  }

  /**
   * Returns equally likely states, evenly spread over this law. Each holds a value for each
   * process: its log variance, or for a finite chain the index of its state.
   */
  public double[][] spread(int count) {
    Grid grid = chain.grid;
    double total = ArrayMath.sum(masses.marginal(1), grid.rows) / masses.scale;
    double[][] states = new double[count][];
    double below = 0;
    int next = 0;
    for (int r = masses.from; r < masses.to; r++) {
      for (int i = masses.rows[r].from; i < Math.min(masses.rows[r].to, grid.first.size); i++) {
        below += masses.rows[r].get(i);
        for (; next < count && (next + 0.5) / count * total <= below; next++) {
          states[next] =
              grid.second == null
                  ? new double[] {state(grid.first, i)}
                  : new double[] {state(grid.first, i), state(grid.second, r)};
        }
      }
    }
    return states;
  }

  /** Says whether the variance can hardly move, as when ρ is at its upper edge. */
  public boolean isFrozen() {
    return chain.grid.axes().stream()
        .allMatch(axis ->
            !axis.isFinite()
                && Arrays.stream(axis.initial).allMatch(mass -> mass < FROZEN_NODE_MASS));
  }

  /** Says whether linear leverage meets noise so heavy-tailed that a variance can be infinite. */
  public boolean isExplosive() {
    return chain.moments().explosive;
  }

  Atoms atoms() {
    if (atoms == null) {
      atoms = Atoms.of(masses, chain.moments().roots);
    }
    return atoms;
  }

  private double sigma(double offset) {
    return Math.sqrt(chain.laws.sigma2() * Math.exp(offset));
  }

  private static double state(Axis axis, int node) {
    return axis.isFinite() ? node : axis.states[node];
  }
}
