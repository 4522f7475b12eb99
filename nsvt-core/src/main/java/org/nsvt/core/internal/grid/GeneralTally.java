package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.nsvt.api.MeasureLaw;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.ObservationLaw;
import org.nsvt.core.internal.NormalScores;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Pull;
import org.nsvt.special.internal.ArrayMath;

/**
 * The derivatives through {@link GeneralEvidence}. Those in the four functions of a branch are
 * tallied by level, and meet the differences of the observation law only when that level's variance
 * changes, which without variance regressors is once in a pass.
 */
final class GeneralTally implements Evidence.Tally {
  /** For central differences of a branch in the log variance. */
  private static final double STEP = 1e-5;

  private static final double GROWTH = Math.exp(STEP);

  private static final double MEASURE_STEP = 1e-7;

  /** Enough for the array methods of a law to run at full speed. */
  private static final int BATCH = 1024;

  // The functions of a branch: its log probability, shift, log scale and share of the leverage.
  private static final int PROBABILITY = 0;
  private static final int SHIFT = 1;
  private static final int SCALE = 2;
  private static final int SHARE = 3;
  private static final int FUNCTIONS = 4;

  private final GeneralEvidence evidence;
  private final Slopes slopes;
  private final ObservationLaw law;
  private final boolean leverage;
  private final double correlation;

  /** By branch, then level and function: the derivative of the log-likelihood in the function. */
  private final double[][] tallies;

  /** Laid out alike: the derivative of the function in the log variance. */
  private final double[][] responses;

  /** By level, the offset that those are for. */
  private final double[] offsets;

  // The places that have smoothed mass, for the branch in hand.
  private final int[] places;
  private final double[] shocks;
  private final double[] masses;
  private final double[] shockSlopes;
  private final double[] measureSlopes;
  private final double[] logVariances;
  private final double[][] scratch;

  // Shocks that wait for the differences of the noise law.
  private final double[] queuedShocks;
  private final double[] queuedMasses;
  private int queued;

  /** The derivative in the normal score of each shock. */
  private final NormalScores.WeightedSum scoreSlopes = new NormalScores.WeightedSum();

  GeneralTally(GeneralEvidence evidence, Slopes slopes) {
    int capacity = evidence.gains.length;
    this.evidence = evidence;
    this.slopes = slopes;
    this.law = evidence.laws.observation();
    this.leverage = evidence.laws.hasLeverage();
    this.correlation = evidence.laws.correlation();
    this.tallies = new double[law.branches()][FUNCTIONS * capacity];
    this.responses = new double[law.branches()][FUNCTIONS * capacity];
    this.offsets = new double[capacity];
    Arrays.fill(offsets, Double.NaN);
    this.places = new int[capacity];
    this.shocks = new double[capacity];
    this.masses = new double[capacity];
    this.shockSlopes = new double[capacity];
    this.measureSlopes = new double[capacity];
    this.logVariances = new double[capacity];
    this.scratch = new double[3][BATCH + capacity];
    this.queuedShocks = new double[BATCH + capacity];
    this.queuedMasses = new double[BATCH + capacity];
  }

  @Override
  public void add(Observations data, int t, double average, double total) {
    for (int branch = 0; branch < tallies.length; branch++) {
      int count = select(branch, data.offset(t));
      evidence.laws.noise().slopes(shocks, count, shockSlopes);
      Arrays.fill(measureSlopes, 0, count, 0);
      if (evidence.measure != null && !Double.isNaN(data.logMeasure(t))) {
        addMeasure(evidence.measure, data.logMeasure(t), data.offset(t), count);
      }
      addBranch(branch, t, count);
      if (slopes.noise.length > 0) {
        System.arraycopy(shocks, 0, queuedShocks, queued, count);
        System.arraycopy(masses, 0, queuedMasses, queued, count);
        queued += count;
        if (queued >= BATCH) {
          addNoise();
        }
      }
    }
  }

  @Override
  public void finish() {
    addNoise();
    for (int j = 0; j < slopes.noise.length; j++) {
      Nearby<NormalScores> pair = slopes.nearbyNoise.get(j).map(NormalScores::new);
      slopes.noise[j] += scoreSlopes.difference(pair.plus(), pair.minus()) / pair.distance();
    }
    for (int level = 0; level < evidence.grid.levels.length; level++) {
      settle(level);
    }
  }

  private int select(int branch, double offset) {
    double[] smoothed = evidence.pulls[branch].masses;
    int count = 0;
    for (int k = 0; k < evidence.count; k++) {
      if (smoothed[k] > ArrayKernel.NEGLIGIBLE) {
        places[count] = k;
        shocks[count] = evidence.shocks[branch][k];
        masses[count++] = smoothed[k];
        if (offsets[evidence.levels[k]] != offset) {
          move(evidence.levels[k], offset);
        }
      }
    }
    return count;
  }

  private void addBranch(int branch, int t, int count) {
    Pull pull = evidence.pulls[branch];
    double[] tally = tallies[branch];
    double[] response = responses[branch];
    NormalScores normalScores = evidence.normalScores;
    double residualSlope = 0;
    double varianceSlope = 0;
    for (int k = 0; k < count; k++) {
      int place = places[k];
      int level = evidence.levels[place];
      double shockSlope = masses[k] * shockSlopes[k];
      double shareSlope = 0;
      if (leverage) {
        double share = pull.shares[place];
        double scoreSlope = correlation * share * pull.meanSlopes[place];
        double score = pull.scores[place];
        if (evidence.hasShares) {
          score = normalScores == null ? shocks[k] : normalScores.score(shocks[k]);
        }
        if (normalScores != null) {
          scoreSlopes.add(shocks[k], scoreSlope);
          scoreSlope *= normalScores.slope(shocks[k]);
        }
        shockSlope += scoreSlope;
        shareSlope =
            correlation
                * slopes.addLeverage(
                    correlation,
                    pull.meanSlopes[place] * score,
                    pull.widthSlopes[place],
                    share,
                    pull.steepness[place]);
      }
      double shiftSlope = -shockSlope * evidence.inverseScales[branch][level];
      double scaleSlope = -shockSlope * shocks[k] - masses[k];
      int at = FUNCTIONS * level;
      tally[at + PROBABILITY] += masses[k];
      tally[at + SHIFT] += shiftSlope;
      tally[at + SCALE] += scaleSlope;
      tally[at + SHARE] += shareSlope;
      double levelSlope =
          masses[k] * (response[at + PROBABILITY] + measureSlopes[k])
              + shiftSlope * response[at + SHIFT]
              + scaleSlope * response[at + SCALE]
              + shareSlope * response[at + SHARE];
      slopes.levels[level] += levelSlope;
      varianceSlope += levelSlope;
      residualSlope -= shiftSlope;
    }
    slopes.residuals[t] += residualSlope;
    slopes.logVariances[t] += varianceSlope;
  }

  /** The differences are one-sided, since a measure's law has many parameters and is dear. */
  private void addMeasure(MeasureLaw measure, double logMeasure, double offset, int count) {
    double[] moved = scratch[2];
    for (int k = 0; k < count; k++) {
      logVariances[k] = evidence.logVariance(evidence.levels[places[k]], offset);
    }
    // What lies beyond the count is left over from before, and is only there to fill a block.
    int whole = ArrayKernel.ceil(count);
    measure.logMeasureDensities(logMeasure, logVariances, shocks, whole, scratch[1]);
    shift(logVariances, whole, moved);
    measure.logMeasureDensities(logMeasure, moved, shocks, whole, measureSlopes);
    shift(shocks, whole, moved);
    measure.logMeasureDensities(logMeasure, logVariances, moved, whole, scratch[0]);
    for (int k = 0; k < count; k++) {
      measureSlopes[k] = (measureSlopes[k] - scratch[1][k]) * (1 / MEASURE_STEP);
      shockSlopes[k] += (scratch[0][k] - scratch[1][k]) * (1 / MEASURE_STEP);
    }
    for (int j = 0; j < slopes.observation.length; j++) {
      Nearby<ObservationLaw> pair = slopes.nearbyObservation.get(j);
      ((MeasureLaw) pair.plus())
          .logMeasureDensities(logMeasure, logVariances, shocks, whole, scratch[0]);
      slopes.observation[j] += meanDifference(masses, count) / pair.distance();
    }
  }

  private void addNoise() {
    for (int j = 0; j < slopes.noise.length; j++) {
      Nearby<NoiseLaw> pair = slopes.nearbyNoise.get(j);
      pair.plus().logDensities(queuedShocks, queued, scratch[0]);
      pair.minus().logDensities(queuedShocks, queued, scratch[1]);
      slopes.noise[j] += meanDifference(queuedMasses, queued) / pair.distance();
    }
    queued = 0;
  }

  /** Settles a level's tallies, and works out its responses at another offset. */
  private void move(int level, double offset) {
    settle(level);
    offsets[level] = offset;
    double variance = evidence.variance(level, offset);
    double[] change = scratch[2];
    for (int branch = 0; branch < tallies.length; branch++) {
      change(branch, law, variance * GROWTH, law, variance / GROWTH, change);
      for (int f = 0; f < FUNCTIONS; f++) {
        responses[branch][FUNCTIONS * level + f] = change[f] * (0.5 / STEP);
      }
    }
  }

  private void settle(int level) {
    if (Double.isNaN(offsets[level]) || slopes.observation.length == 0) {
      return;
    }
    double variance = evidence.variance(level, offsets[level]);
    double[] change = scratch[2];
    for (int branch = 0; branch < tallies.length; branch++) {
      for (int j = 0; j < slopes.observation.length; j++) {
        Nearby<ObservationLaw> pair = slopes.nearbyObservation.get(j);
        change(branch, pair.plus(), variance, pair.minus(), variance, change);
        for (int f = 0; f < FUNCTIONS; f++) {
          slopes.observation[j] +=
              tallies[branch][FUNCTIONS * level + f] * change[f] / pair.distance();
        }
      }
      Arrays.fill(tallies[branch], FUNCTIONS * level, FUNCTIONS * (level + 1), 0);
    }
  }

  /** Writes the change in each function, from one law and variance to another nearby. */
  private static void change(
      int branch,
      ObservationLaw plus,
      double above,
      ObservationLaw minus,
      double below,
      double[] out) {
    out[PROBABILITY] = logRatio(plus.probability(branch, above), minus.probability(branch, below));
    out[SHIFT] = plus.shift(branch, above) - minus.shift(branch, below);
    out[SCALE] = logRatio(plus.scale(branch, above), minus.scale(branch, below));
    out[SHARE] = plus.leverageShare(branch, above) - minus.leverageShare(branch, below);
  }

  /** Returns log(a/b) for nearby values, to the third order of their difference. */
  private static double logRatio(double a, double b) {
    return a == b ? 0 : 2 * (a - b) / (a + b);
  }

  private double meanDifference(double[] weights, int count) {
    double[] plus = scratch[0];
    double[] minus = scratch[1];
    for (int k = 0; k < count; k++) {
      plus[k] -= minus[k];
    }
    return ArrayMath.dot(weights, plus, count);
  }

  private static void shift(double[] values, int count, double[] out) {
    for (int k = 0; k < count; k++) {
      out[k] = values[k] + MEASURE_STEP;
    }
  }
}
