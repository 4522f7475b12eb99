package org.nsvt.internal.estimation;

import java.util.Arrays;
import org.nsvt.special.internal.ArrayMath;

/** How long volatility lasts, from the autocorrelations of the ranks of the absolute residuals. */
public final class Persistence {
  private static final int MAX_AUTO_ORDER = 30;
  private static final int OBSERVATIONS_PER_LAG = 20;

  /** This many observations fix an autocorrelation to 0.002, so later ones are not ranked. */
  private static final int MAX_RANKED = 250_000;

  private final double[] ranks;
  private final double[] shifted;
  private final double sumOfSquares;

  /** Ranks the residuals by size. */
  public Persistence(double[] residuals) {
    double[] sizes = Arrays.stream(residuals).limit(MAX_RANKED).map(Math::abs).toArray();
    double[] sorted = sizes.clone();
    Arrays.sort(sorted);
    double[] centredRanks = new double[sorted.length];
    int first = 0;
    for (int end = 1; end <= sorted.length; end++) {
      if (end == sorted.length || sorted[end] != sorted[first]) {
        Arrays.fill(centredRanks, first, end, (first + end - sorted.length) / 2.0);
        first = end;
      }
    }
    this.ranks =
        Arrays.stream(sizes).map(size -> centredRanks[Arrays.binarySearch(sorted, size)]).toArray();
    this.shifted = sorted;
    this.sumOfSquares = ArrayMath.dot(ranks, ranks, ranks.length);
  }

  /** Returns the order m that maximises (q₁ + … + q_m)/√m. */
  public int bestOrder() {
    int best = 1;
    double bestScore = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int order = 1;
        order <= Math.min(MAX_AUTO_ORDER, ranks.length / OBSERVATIONS_PER_LAG);
        order++) {
      sum += autocorrelation(order);
      if (sum / Math.sqrt(order) > bestScore) {
        bestScore = sum / Math.sqrt(order);
        best = order;
      }
    }
    return best;
  }

  /** Returns how many lags stay positive, two at a time, as in Geyer's initial sequence. */
  int memory(int maxLag) {
    int lag = 0;
    while (lag + 2 <= Math.min(maxLag, ranks.length - 1)
        && autocorrelation(lag + 1) + autocorrelation(lag + 2) > 0) {
      lag += 2;
    }
    return lag;
  }

  private double autocorrelation(int lag) {
    System.arraycopy(ranks, lag, shifted, 0, ranks.length - lag);
    return sumOfSquares > 0 ? ArrayMath.dot(ranks, shifted, ranks.length - lag) / sumOfSquares : 0;
  }
}
