package org.nsvt.core.internal;

import java.util.Arrays;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;

/**
 * The stationary law of a transition, by Nyström's method: a chain on a lattice has the stationary
 * masses mᵢ, and the density is Σ mᵢ·p(h given hᵢ). As a mixture of transitions it is normalised,
 * smooth and positive everywhere. Lattices come from a fixed ladder, so a small change in a
 * parameter leaves the nodes where they are, and the density can be differenced.
 */
public final class StationaryLaw {
  /** The steps of a path that shows where the law lies and how wide its transition is. */
  private static final int PILOT_STEPS = 120;

  private static final int PILOT_STRIDE = 20;

  /** The spacing in widths of the transition. The trapezoid rule errs by 1e-9 on t(4) steps. */
  private static final double SPACING = 0.55;

  private static final double RUNGS_PER_OCTAVE = 4;

  /** It keeps the rungs off the round numbers at which users fix parameters. */
  private static final double LADDER_OFFSET = 0.3719;

  private static final int MAX_HALVINGS = 2;
  private static final double WANTED_ERROR = 1e-7;
  private static final double REFUSED_ERROR = 1e-4;

  /** A term of the mixture that is this many logs below the largest changes no bit. */
  private static final double NEGLIGIBLE = 40;

  private final LatentLaw law;
  private final LatticeChain chain;
  private final double[] logMasses;
  private final double[] cumulative;

  /** For each node, the first of the nodes that reach it, and their end. */
  private final int[][] sources;

  private StationaryLaw(LatentLaw law, LatticeChain chain) {
    this.law = law;
    this.chain = chain;
    this.logMasses = Arrays.stream(chain.masses).map(Math::log).toArray();
    this.cumulative = chain.masses.clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    this.sources = chain.sources();
  }

  /**
   * Works out the law from the transition's density and sampler, and asks for nothing else.
   *
   * @throws NumericalException if the process does not settle, or its density is not normalised
   */
  public static StationaryLaw of(LatentLaw law) {
    RandomStream random = RandomStreams.of(0, 0);
    double state = 0;
    double curvature = 1;
    for (int step = 1; step <= PILOT_STEPS; step++) {
      double from = state;
      state = LatticeChain.requireSettled(law.sampleNext(from, random));
      if (step % PILOT_STRIDE == 0) {
        curvature =
            Math.max(
                curvature, Peak.of(to -> law.logTransitionDensity(from, to), state).curvature());
      }
    }
    double rung = RUNGS_PER_OCTAVE * Math.log(SPACING / Math.sqrt(curvature)) / Math.log(2);
    double spacing =
        Math.pow(2, (Math.floor(rung + LADDER_OFFSET) - LADDER_OFFSET) / RUNGS_PER_OCTAVE);
    LatticeChain chain = LatticeChain.covering(law, state, spacing);
    for (int halving = 0; halving < MAX_HALVINGS && chain.error > WANTED_ERROR; halving++) {
      double before = chain.error;
      spacing /= 2;
      chain = LatticeChain.covering(law, state, spacing);
      if (chain.error > 0.9 * before) {
        break;
      }
    }
    if (!(chain.error < REFUSED_ERROR)) {
      throw new NumericalException(
          "the integral of the transition density misses 1 by "
              + chain.error
              + "; it must be smooth, and include all constants");
    }
    return new StationaryLaw(law, chain);
  }

  /** Returns the log density. Beyond the lattice it falls as the transition does. */
  public double logDensity(double state) {
    int node = chain.nearest(state);
    boolean reached = sources[0][node] < sources[1][node];
    int first = reached ? sources[0][node] : 0;
    double[] terms = new double[(reached ? sources[1][node] : logMasses.length) - first];
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < terms.length; k++) {
      terms[k] = logMasses[first + k] + law.logTransitionDensity(chain.state(first + k), state);
      top = Math.max(top, terms[k]);
    }
    double sum = 0;
    for (double term : terms) {
      sum += term > top - NEGLIGIBLE ? Math.exp(term - top) : 0;
    }
    return top + Math.log(sum);
  }

  /** Draws a node, and takes one step from it. */
  public double sample(RandomStream random) {
    int found = Arrays.binarySearch(cumulative, random.uniform());
    int node = Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
    return law.sampleNext(chain.state(node), random);
  }
}
