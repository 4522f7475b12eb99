package org.nsvt.core.internal.grid;

import java.util.List;
import java.util.Objects;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.ObservationLaw;
import org.nsvt.core.internal.Laws;
import org.nsvt.special.internal.ArrayMath;

/**
 * Derivatives of a log-likelihood by Fisher's identity: the smoothed expectation of the
 * complete-data score. One backward pass serves every parameter, and the laws are only ever
 * differenced, so a plugin needs to supply no derivative.
 */
public final class Slopes {
  /** The derivative in each residual. */
  public final double[] residuals;

  /** The derivative in what is added to each observation's log variance. */
  public final double[] logVariances;

  /** The derivative in each parameter of the noise. */
  public final double[] noise;

  /** The derivative in each parameter of the observation law. */
  public final double[] observation;

  final List<Nearby<NoiseLaw>> nearbyNoise;
  final List<Nearby<ObservationLaw>> nearbyObservation;

  /** The derivative in each level. */
  final double[] levels;

  final Evidence.Tally tally;
  private final Chain chain;

  /** By axis, the smoothed laws of the states that were drawn from the stationary law. */
  private final double[][] starts;

  private double correlation;
  private double logSpread;

  /**
   * Begins the tallies, with a nearby pair of laws for each parameter of the two. Each pair of
   * observation laws has the present one for its lower side.
   */
  public Slopes(
      Chain chain,
      int observations,
      List<Nearby<NoiseLaw>> nearbyNoise,
      List<Nearby<ObservationLaw>> nearbyObservation) {
    this.chain = chain;
    this.residuals = new double[observations];
    this.logVariances = new double[observations];
    this.noise = new double[nearbyNoise.size()];
    this.observation = new double[nearbyObservation.size()];
    this.nearbyNoise = nearbyNoise;
    this.nearbyObservation = nearbyObservation;
    this.levels = new double[chain.grid.levels.length];
    this.starts =
        chain.grid.axes().stream().map(axis -> new double[axis.size]).toArray(double[][]::new);
    this.tally = chain.evidence.tally(this);
  }

  /**
   * Returns the change in the log-likelihood when one process moves to nearby laws.
   *
   * @param process 0 for the first, with its leverage, and 1 for the second
   */
  public double difference(int process, Laws nearby) {
    Axis axis = chain.grid.axes().get(process);
    LatentLaw law = process == 0 ? nearby.first() : Objects.requireNonNull(nearby.second());
    double sum = chain.transitions.get(process).difference(nearby);
    double[] before = axis.logStationary(axis.law);
    double[] after = axis.logStationary(law);
    double total = ArrayMath.sum(starts[process], axis.size);
    for (int i = 0; i < axis.size; i++) {
      sum +=
          axis.initial[i] > 0
              ? (starts[process][i] - total * axis.initial[i]) * (after[i] - before[i])
              : 0;
    }
    if (law instanceof FiniteStateLaw states) {
      sum += levelDifference(axis, states);
    }
    if (process == 0 && nearby.hasLeverage()) {
      sum += correlation * (nearby.correlation() - chain.laws.correlation());
      if (nearby.gaussianStep().isPresent()) {
        sum +=
            logSpread
                * Math.log(
                    nearby.gaussianStep().get().sd()
                        / chain.laws.gaussianStep().orElseThrow().sd());
      }
    }
    return sum;
  }

  /**
   * Tallies the derivatives of a {@link Pull} in its mean and its log width, and returns the
   * derivative in λ·share.
   *
   * @param meanSlope the first of them, times the shock's score
   */
  double addLeverage(
      double lambda, double meanSlope, double widthSlope, double share, double steepness) {
    double pulled = lambda * share;
    double slope = meanSlope - widthSlope * pulled * steepness * steepness;
    correlation += share * slope;
    logSpread += pulled * meanSlope + widthSlope;
    return slope;
  }

  void addStart(Masses smoothed) {
    for (int axis = 0; axis < starts.length; axis++) {
      double[] masses = smoothed.marginal(axis);
      for (int i = 0; i < masses.length; i++) {
        starts[axis][i] += masses[i];
      }
    }
  }

  /** The states of a finite chain move with its parameters. No two rows then share a level. */
  private double levelDifference(Axis axis, FiniteStateLaw nearby) {
    Grid grid = chain.grid;
    double sum = 0;
    for (int r = 0; r < grid.rows; r++) {
      for (int i = 0; i < grid.first.size; i++) {
        int state = axis.index == 0 ? i : r;
        sum += levels[grid.rowLevels[r] + i] * (nearby.logVariance(state) - axis.states[state]);
      }
    }
    return sum;
  }
}
