package org.nsvt.special.internal;

import static org.nsvt.special.internal.MultiplyAdd.fma;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Interpolation at the n zeros of Tₙ, for n a multiple of {@link Polynomial#GRAIN}. */
final class Chebyshev {
  /** Beyond this, the change to powers of t would cost digits. */
  static final int MAX_NODES = 40;

  private static final AtomicReferenceArray<@Nullable Chebyshev> CACHE =
      new AtomicReferenceArray<>(MAX_NODES + 1);

  /** POWERS[j][k] is the coefficient of t^j in T_k, an integer that a double holds exactly. */
  private static final double[][] POWERS = powers();

  private final int size;

  /** T_k at the positive nodes, by k and then node; the other half follows by symmetry. */
  private final double[][] basis;

  private Chebyshev(int size) {
    this.size = size;
    double[] cosines = new double[4 * size];
    for (int i = 0; i <= size; i++) {
      double cosine = Math.sin(Math.PI * (size - i) / (2 * size));
      cosines[i] = cosine;
      cosines[2 * size - i] = -cosine;
      cosines[2 * size + i] = -cosine;
      cosines[(4 * size - i) % (4 * size)] = cosine;
    }
    basis = new double[size][size / 2];
    for (int k = 0; k < size; k++) {
      for (int j = 0; j < size / 2; j++) {
        basis[k][j] = cosines[k * (2 * j + 1) % (4 * size)];
      }
    }
  }

  static Chebyshev ofSize(int size) {
    Chebyshev rule = CACHE.get(size);
    if (rule == null) {
      rule = new Chebyshev(size);
      CACHE.set(size, rule);
    }
    return rule;
  }

  /** Returns the nodes on [low, high], in descending order. */
  double[] nodes(double low, double high) {
    double[] nodes = new double[size];
    double half = (high - low) / 2;
    for (int j = 0; j < size / 2; j++) {
      double inset = half * (1 - basis[1][j]);
      nodes[j] = high - inset;
      nodes[size - 1 - j] = low + inset;
    }
    return nodes;
  }

  /**
   * Returns the values at {@code nodes} of the polynomial through values sampled just beside them.
   * Near z = 1 the doubles are too sparse to sample at the nodes themselves.
   */
  static double[] moved(double[] values, double[] sampledAt, double[] nodes) {
    int count = nodes.length;
    double[] moved = new double[count];
    boolean close = true;
    for (int i = 0; i < count; i++) {
      // A chord's slope is good to a few percent, which is enough for a move of a few ulps.
      int before = Math.max(i - 1, 0);
      int after = Math.min(i + 1, count - 1);
      double slope = (values[after] - values[before]) / (nodes[after] - nodes[before]);
      double change = slope * (nodes[i] - sampledAt[i]);
      moved[i] = values[i] + change;
      close &= Math.abs(change) < 0x1p-47 * (1 + Math.abs(values[i]));
    }
    return close ? moved : barycentric(values, sampledAt, nodes);
  }

  private static double[] barycentric(double[] values, double[] sampledAt, double[] nodes) {
    int count = nodes.length;
    double scale = 4 / (nodes[0] - nodes[count - 1]);
    double[] weights = new double[count];
    for (int j = 0; j < count; j++) {
      double product = 1;
      for (int i = 0; i < count; i++) {
        product *= i == j ? 1 : (sampledAt[j] - sampledAt[i]) * scale;
      }
      weights[j] = 1 / product;
    }
    // Written as a correction to the nearest sample.
    double[] moved = new double[count];
    for (int i = 0; i < count; i++) {
      double change = 0;
      double total = 0;
      for (int j = 0; j < count; j++) {
        double weight = i == j ? 0 : weights[j] / (nodes[i] - sampledAt[j]);
        change += weight * (values[j] - values[i]);
        total += weight;
      }
      double offset = nodes[i] - sampledAt[i];
      moved[i] = values[i] + offset * change / (weights[i] + offset * total);
    }
    return moved;
  }

  /**
   * Returns the coefficients, in powers of t, of the shortest polynomial that is within {@code
   * tolerance} of the interpolant, or null if the nodes are too few to reach that tolerance.
   */
  double @Nullable [] fit(double[] values, double tolerance) {
    double[] series = transform(values);
    if (!(Math.abs(series[size - 1]) + Math.abs(series[size - 2]) / 4 <= 2 * tolerance)) {
      return null;
    }
    int length = size;
    double dropped = 0;
    while (length > Polynomial.MIN_LENGTH) {
      for (int k = length - Polynomial.GRAIN; k < length; k++) {
        dropped += Math.abs(series[k]);
      }
      if (dropped > tolerance) {
        break;
      }
      length -= Polynomial.GRAIN;
    }
    return toPowers(series, length);
  }

  private double[] transform(double[] values) {
    int half = size / 2;
    // Taking out a typical value keeps its rounding out of the higher coefficients.
    double level = values[half];
    double[] even = new double[half];
    double[] odd = new double[half];
    for (int j = 0; j < half; j++) {
      even[j] = (values[j] - level) + (values[size - 1 - j] - level);
      odd[j] = values[j] - values[size - 1 - j];
    }
    double[] series = new double[size];
    double weight = 2.0 / size;
    for (int k = 0; k < size; k += 2) {
      double[] evenRow = basis[k];
      double[] oddRow = basis[k + 1];
      double evenSum = 0;
      double oddSum = 0;
      for (int j = 0; j < half; j++) {
        evenSum = fma(even[j], evenRow[j], evenSum);
        oddSum = fma(odd[j], oddRow[j], oddSum);
      }
      series[k] = weight * evenSum;
      series[k + 1] = weight * oddSum;
    }
    series[0] = series[0] / 2 + level;
    return series;
  }

  private static double[] toPowers(double[] series, int length) {
    double[] coefficients = new double[Math.max(length, Polynomial.MIN_LENGTH)];
    for (int j = 0; j < length; j += 2) {
      double[] evenRow = POWERS[j];
      double[] oddRow = POWERS[j + 1];
      double evenSum = 0;
      double oddSum = 0;
      for (int k = length - 2; k >= j; k -= 2) {
        evenSum = fma(series[k], evenRow[k], evenSum);
        oddSum = fma(series[k + 1], oddRow[k + 1], oddSum);
      }
      coefficients[j] = evenSum;
      coefficients[j + 1] = oddSum;
    }
    return coefficients;
  }

  private static double[][] powers() {
    double[][] powers = new double[MAX_NODES][MAX_NODES];
    powers[0][0] = 1;
    powers[1][1] = 1;
    for (int k = 2; k < MAX_NODES; k++) {
      for (int j = k % 2; j <= k; j += 2) {
        powers[j][k] = (j == 0 ? 0 : 2 * powers[j - 1][k - 1]) - powers[j][k - 2];
      }
    }
    return powers;
  }
}
