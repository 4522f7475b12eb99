package org.nsvt.multivariate.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nsvt.multivariate.internal.Symmetric;

/** Ledoit and Wolf's shrinkage of sample correlations towards their mean. */
final class Shrinkage {
  /** Enough to make a singular sample matrix positive definite. */
  private static final double LEAST_SHARE = 1e-3;

  private Shrinkage() {}

  /**
   * Returns the mean outer product of the vectors with its correlations shrunk. The share is their
   * sampling variance, κ·(1 − r²)²/n for an elliptical law of kurtosis 3κ, over their spread.
   */
  static double[][] of(double[][] products, double[][] vectors) {
    int size = products.length;
    int rows = vectors[0].length;
    double[][] correlation = Symmetric.correlation(products);
    double kappa = 0;
    for (int i = 0; i < size; i++) {
      double square = products[i][i];
      kappa += Arrays.stream(vectors[i]).map(x -> x * x / square).map(x -> x * x).sum();
    }
    kappa /= 3.0 * rows * size;
    double[] all =
        IntStream.range(0, size)
            .boxed()
            .flatMapToDouble(i -> Arrays.stream(correlation[i], 0, i))
            .toArray();
    double mean = Arrays.stream(all).average().orElseThrow();
    double noise = kappa / rows * Arrays.stream(all).map(r -> (1 - r * r) * (1 - r * r)).sum();
    double spread = Arrays.stream(all).map(r -> (r - mean) * (r - mean)).sum();
    double share = Math.max(LEAST_SHARE, Math.min(1, noise / spread));
    return Symmetric.of(
        size,
        (i, j) ->
            i == j
                ? products[i][i]
                : (share * mean + (1 - share) * correlation[i][j])
                    * Math.sqrt(products[i][i] * products[j][j]));
  }
}
