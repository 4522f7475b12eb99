package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.nsvt.api.Series;

/**
 * The most frequent value of a response, usually the zero return of an unchanged price.
 *
 * <p>A density can grow without bound at one point, so a model can gain any likelihood by putting
 * its mean on many ties and letting the variance collapse there. Such a return is only known to be
 * small. For estimation the ties are therefore spread evenly over an interval that holds the same
 * fraction of the other returns, which leaves no spike and does not change the tails.
 */
public final class Ties {
  /** Fewer ties usually leave a regular local maximum, which they barely move. */
  private static final double COLLAPSING_FRACTION = 0.1;

  private static final int MIN_COUNT = 3;

  /** Multiples of this, modulo 1, are evenly spread in every window of the series. */
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private final Series data;
  private final double value;
  private final double fraction;
  private final double halfWidth;

  private Ties(Series data, double value, double fraction) {
    this.data = data;
    this.value = value;
    this.fraction = fraction;
    double[] distances =
        Arrays.stream(data.response())
            .filter(y -> y != value)
            .map(y -> Math.abs(y - value))
            .sorted()
            .toArray();
    this.halfWidth = distances[(int) (fraction * distances.length)];
  }

  /** Returns the ties, if there are any. A majority is left for a fit to reject. */
  public static Optional<Ties> find(Series data) {
    double[] sorted = data.response();
    Arrays.sort(sorted);
    double mode = 0;
    int modeCount = 0;
    for (int start = 0, end = 1; end <= sorted.length; end++) {
      if (end == sorted.length || sorted[end] != sorted[start]) {
        if (end - start > modeCount) {
          mode = sorted[start];
          modeCount = end - start;
        }
        start = end;
      }
    }
    double fraction = (double) modeCount / sorted.length;
    return modeCount >= MIN_COUNT && fraction <= 0.5
        ? Optional.of(new Ties(data, mode, fraction))
        : Optional.empty();
  }

  /** Returns whether there are so many that a search on the data as they are cannot be trusted. */
  public boolean areFrequent() {
    return fraction >= COLLAPSING_FRACTION;
  }

  /** Returns the series with each tie moved to its own point of the interval. */
  public Series spread() {
    double[] response = data.response();
    double position = 0;
    for (int t = 0; t < response.length; t++) {
      if (response[t] == value) {
        position = (position + GOLDEN_RATIO) % 1;
        response[t] += halfWidth * (2 * position - 1);
      }
    }
    return data.withResponse(response);
  }

  /** Returns a sentence that says what {@link #spread} does. */
  public String describe() {
    return String.format(
        Locale.ROOT,
        "%.2g%% of the returns are exactly %s. So that the variance cannot collapse onto them, the fit and its log-likelihood take them as spread within %.2g of that value.",
        100 * fraction,
        value == 0 ? "zero" : String.format(Locale.ROOT, "%.4g", value),
        halfWidth);
  }
}
