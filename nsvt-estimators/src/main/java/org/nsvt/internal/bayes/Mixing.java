package org.nsvt.internal.bayes;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.special.internal.ArrayMath;

/**
 * How well the chains of one quantity have mixed, after Vehtari, Gelman, Simpson, Carpenter and
 * Bürkner (2021). Each chain is split in two, so that a drift shows as a disagreement.
 *
 * @param rHat the larger R-hat of the normal scores of the draws and of their distances from the
 *     median; infinite if no chain moved
 * @param ess the effective sample size of those normal scores
 * @param tailEss the lesser one of the 5% and 95% quantiles
 */
public record Mixing(double rHat, double ess, double tailEss) {
  /** Autocorrelations that last longer than this are taken to last to the end of the chain. */
  private static final int MAX_LAG = 4_000;

  /** Takes the draws of each chain, of which there must be at least four. */
  public static Mixing of(double[][] chains) {
    double[][] halves = split(chains);
    double[] sorted = Arrays.stream(halves).flatMapToDouble(Arrays::stream).sorted().toArray();
    double median = quantile(sorted, 0.5);
    double low = quantile(sorted, 0.05);
    double high = quantile(sorted, 0.95);
    double[][] scores = normalScores(halves);
    return new Mixing(
        Math.max(rHat(scores), rHat(normalScores(map(halves, x -> Math.abs(x - median))))),
        effectiveSize(scores),
        Math.min(
            effectiveSize(map(halves, x -> x <= low ? 1 : 0)),
            effectiveSize(map(halves, x -> x <= high ? 1 : 0))));
  }

  /** Returns the number of independent draws whose mean would be as precise as that of these. */
  public static double essOfMean(double[][] chains) {
    return effectiveSize(split(chains));
  }

  /** Interpolates between the order statistics, as R and NumPy do by default. */
  public static double quantile(double[] sorted, double level) {
    double position = level * (sorted.length - 1);
    int below = Math.min((int) position, sorted.length - 2);
    return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  }

  private static double[][] split(double[][] chains) {
    int half = Arrays.stream(chains).mapToInt(chain -> chain.length).min().orElseThrow() / 2;
    double[][] halves = new double[2 * chains.length][];
    for (int c = 0; c < chains.length; c++) {
      halves[2 * c] = Arrays.copyOf(chains[c], half);
      halves[2 * c + 1] = Arrays.copyOfRange(chains[c], chains[c].length - half, chains[c].length);
    }
    return halves;
  }

  private static double[][] normalScores(double[][] chains) {
    int n = chains[0].length;
    double[] ranks =
        new NaturalRanking().rank(Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray());
    double[][] byChain = new double[chains.length][];
    Arrays.setAll(byChain, c -> Arrays.copyOfRange(ranks, c * n, (c + 1) * n));
    return map(byChain, rank -> StandardNormal.quantile((rank - 0.375) / (ranks.length + 0.25)));
  }

  private static double rHat(double[][] chains) {
    double within = withinVariance(chains);
    return within > 0 ? Math.sqrt(totalVariance(chains) / within) : Double.POSITIVE_INFINITY;
  }

  /** Sums pairs of autocorrelations while they are positive, and never lets them rise (Geyer). */
  private static double effectiveSize(double[][] chains) {
    int n = chains[0].length;
    double within = withinVariance(chains);
    double total = totalVariance(chains);
    if (!(within > 0)) {
      return 1;
    }
    double[][] centred = new double[chains.length][];
    for (int c = 0; c < chains.length; c++) {
      double mean = StatUtils.mean(chains[c]);
      centred[c] = Arrays.stream(chains[c]).map(x -> x - mean).toArray();
    }
    double time = -1;
    double pair = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < n; lag += 2) {
      if (lag < MAX_LAG) {
        double even = lag == 0 ? within : autocovariance(centred, lag);
        pair = Math.min(pair, 2 - (2 * within - even - autocovariance(centred, lag + 1)) / total);
      }
      if (pair <= 0) {
        break;
      }
      time += 2 * pair;
    }
    double draws = (double) n * chains.length;
    return draws / Math.max(time, 1 / Math.log10(draws));
  }

  private static double autocovariance(double[][] centred, int lag) {
    int n = centred[0].length;
    double sum = 0;
    for (double[] chain : centred) {
      sum += ArrayMath.dot(chain, Arrays.copyOfRange(chain, lag, n), n - lag);
    }
    return sum / n / centred.length;
  }

  private static double withinVariance(double[][] chains) {
    return Arrays.stream(chains).mapToDouble(StatUtils::variance).average().orElseThrow();
  }

  private static double totalVariance(double[][] chains) {
    int n = chains[0].length;
    return withinVariance(chains) * (n - 1) / n
        + StatUtils.variance(Arrays.stream(chains).mapToDouble(StatUtils::mean).toArray());
  }

  private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    return Arrays.stream(chains)
        .map(chain -> Arrays.stream(chain).map(function).toArray())
        .toArray(double[][]::new);
  }
}
