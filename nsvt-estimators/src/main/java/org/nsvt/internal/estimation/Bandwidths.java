package org.nsvt.internal.estimation;

import java.util.OptionalInt;

/**
 * The widths of the Bartlett windows over which scores are summed.
 *
 * <p>Scores of the variance parameters stay correlated for as long as volatility persists. Those of
 * the coefficients are odd in the residual and so uncorrelated under the model, and a long window
 * would only add noise to their errors.
 *
 * @param coefficients the width for β
 * @param variance the width for σ² and the other parameters
 * @param memory what {@link #memoryOf} gave, if the widths needed it
 */
public record Bandwidths(int coefficients, int variance, OptionalInt memory) {
  /** For scores that are uncorrelated. */
  public static final Bandwidths NONE = new Bandwidths(1, 1, OptionalInt.empty());

  /** Bartlett's weights fall linearly, so the window must be a few times the memory. */
  private static final int WINDOW_PER_LAG = 4;

  private static final int MAX_MEMORY = 2_000;

  /** Returns Newey and West's rule for the lags that get a Bartlett weight: ⌊4·(n/100)^(2/9)⌋. */
  public static int neweyWestLags(int n) {
    return (int) (4 * Math.pow(n / 100.0, 2.0 / 9));
  }

  /** Returns the lags for which the sizes of these residuals stay positively correlated. */
  public static int memoryOf(double[] residuals) {
    return new Persistence(residuals).memory(Math.min(MAX_MEMORY, widest(residuals.length)));
  }

  /** Returns the widths for a likelihood of this order. */
  public static Bandwidths of(double[] residuals, int order) {
    int n = residuals.length;
    int memory = memoryOf(residuals);
    // Memory is counted two lags at a time.
    int covered = Math.min(memory, widest(n) / WINDOW_PER_LAG / 2 * 2);
    int wanted = Math.max(WINDOW_PER_LAG * (covered + order), (int) Math.sqrt(n));
    return new Bandwidths(
        1 + neweyWestLags(n), Math.min(widest(n), wanted), OptionalInt.of(memory));
  }

  private static int widest(int n) {
    return Math.max(1 + neweyWestLags(n), n / 5);
  }
}
