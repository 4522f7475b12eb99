package org.nsvt.multivariate.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.Risk;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.special.internal.ArrayMath;

/**
 * The lower tail of a portfolio's simple return, by importance sampling. Nearly all of its spread
 * comes from two numbers: the mixture's scale, and the normal vector's part along the portfolio.
 * Those lie on a lattice that favours their tails, and only the rest is random, in mirrored pairs.
 * The seed is fixed, and series are taken in the order of their names.
 */
public final class PortfolioRisk {
  /** The spread at which the part along the portfolio is drawn. */
  private static final double WIDENING = 1.7;

  /**
   * A value at risk is the mean quantile within this, over the fourth root of the pairs, of its
   * level's logit. That evens out the lattice, and biases it by under 0.2%.
   */
  private static final double SMOOTHING = 2;

  private static final Parameter LEVEL = Parameter.between("level", 0, 1, 0.5);

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** A sort key holds the index of its draw in this many low bits. */
  private static final int INDEX_BITS = 20;

  private final JointLaw law;
  private final DoubleUnaryOperator toSimple;
  private final int[] held;
  private final double[] holdings;
  private final DoubleUnaryOperator[] links;
  private final DMatrixRMaj lower;

  private PortfolioRisk(JointLaw law, double[] weights, DoubleUnaryOperator toSimple) {
    this.law = law;
    this.toSimple = toSimple;
    this.held = Arrays.stream(Panel.alphabetical(law.names)).filter(i -> weights[i] != 0).toArray();
    this.holdings = Arrays.stream(held).mapToDouble(i -> weights[i]).toArray();
    this.links = Arrays.stream(held).mapToObj(law::link).toArray(DoubleUnaryOperator[]::new);
    this.lower = Symmetric.factor(Symmetric.select(law.mixture.matrix(), held));
  }

  /**
   * Returns the risk at each level.
   *
   * @param toSimple from a series' return to its simple return
   * @param pairs half the number of draws, at most 2¹⁹
   */
  public static List<Risk> of(
      JointLaw law,
      double[] weights,
      DoubleUnaryOperator toSimple,
      List<Double> levels,
      int pairs) {
    double[] returns = new double[2 * pairs];
    double[] masses = new double[2 * pairs];
    new PortfolioRisk(law, weights, toSimple).sample(returns, masses);
    int[] order = ascending(returns);
    double total = ArrayMath.sum(masses, masses.length);
    double[] sorted = Arrays.stream(order).mapToDouble(k -> returns[k]).toArray();
    double[] below = Arrays.stream(order).mapToDouble(k -> masses[k] / total).toArray();
    for (int k = 1; k < below.length; k++) {
      below[k] += below[k - 1];
    }
    double reach = SMOOTHING / Math.pow(pairs, 0.25);
    return levels.stream()
        .map(level ->
            new Risk(
                level,
                meanQuantile(
                    sorted,
                    below,
                    LEVEL.fromReal(LEVEL.toReal(level) - reach),
                    LEVEL.fromReal(LEVEL.toReal(level) + reach),
                    LEVEL::toReal),
                meanQuantile(sorted, below, 0, level, u -> u)))
        .toList();
  }

  /** Returns the mean of the quantiles between two levels, evenly on some scale of the level. */
  private static double meanQuantile(
      double[] sorted, double[] below, double from, double to, DoubleUnaryOperator scale) {
    double start = scale.applyAsDouble(from);
    double reached = start;
    double sum = 0;
    for (int k = 0; k == 0 || (k < sorted.length && below[k - 1] < to); k++) {
      if (below[k] > from) {
        double next = scale.applyAsDouble(Math.min(to, below[k]));
        sum += (next - reached) * sorted[k];
        reached = next;
      }
    }
    return sum / (reached - start);
  }

  private void sample(double[] returns, double[] masses) {
    double[] weights = law.mixture.weights();
    double[] favour = Arrays.stream(weights).map(Math::sqrt).toArray();
    double[] cumulative = favour.clone();
    Arrays.parallelPrefix(cumulative, Double::sum);
    double[] axis = axis();
    double[] along = Matrices.times(lower, axis);
    RandomStream random = RandomStreams.of(1, 0);
    int size = held.length;
    double[] normals = new double[size];
    double[][] rows = Matrices.toArray(lower);
    int pairs = returns.length / 2;
    int node = 0;
    for (int k = 0; k < pairs; k++) {
      while (cumulative[node] < (k + 0.5) / pairs * cumulative[weights.length - 1]) {
        node++;
      }
      double turn = (k + 1) * GOLDEN;
      double part = WIDENING * StandardNormal.quantile(turn - Math.floor(turn));
      masses[2 * k] = favour[node] * Math.exp(-part * part / 2 * (1 - 1 / (WIDENING * WIDENING)));
      masses[2 * k + 1] = masses[2 * k];
      for (int i = 0; i < size; i++) {
        normals[i] = random.normal();
      }
      double drawnPart = ArrayMath.dot(axis, normals, size);
      double scale = law.mixture.scales()[node];
      for (int i = 0; i < size; i++) {
        double rest = ArrayMath.dot(rows[i], normals, i + 1) - drawnPart * along[i];
        returns[2 * k] += earned(i, scale * (part * along[i] + rest));
        returns[2 * k + 1] += earned(i, scale * (part * along[i] - rest));
      }
    }
  }

  private double earned(int i, double element) {
    return holdings[i]
        * toSimple.applyAsDouble(law.origins[held[i]] + links[i].applyAsDouble(element));
  }

  /** Returns the unit vector of independent normals along which the portfolio's return grows. */
  private double[] axis() {
    double[] slopes = new double[held.length];
    for (int i = 0; i < slopes.length; i++) {
      double reach = 2 * Math.sqrt(law.mixture.matrix()[held[i]][held[i]]);
      slopes[i] =
          holdings[i] * (links[i].applyAsDouble(reach) - links[i].applyAsDouble(-reach)) / reach;
    }
    double[] axis = Matrices.transposeTimes(lower, slopes);
    double length = Math.sqrt(ArrayMath.dot(axis, axis, axis.length));
    return Arrays.stream(axis).map(x -> x / length).toArray();
  }

  /** Sorts indices by the leading bits of their values, which needs no boxing. */
  private static int[] ascending(double[] values) {
    long[] keys = new long[values.length];
    for (int k = 0; k < keys.length; k++) {
      long bits = Double.doubleToLongBits(values[k]);
      keys[k] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) >> INDEX_BITS << INDEX_BITS) | k;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) (key & ((1 << INDEX_BITS) - 1))).toArray();
  }
}
