package org.nsvt.internal.bayes;

import java.util.Arrays;
import org.nsvt.api.Series;

/** The length and checksum by which a posterior knows again the series that it was sampled from. */
public record SampledSeries(int size, long checksum) {
  /** Takes the whole of a series. */
  public static SampledSeries of(Series data) {
    return new SampledSeries(data.size(), checksumOf(data, data.size()));
  }

  /** Returns how many observations follow it in a series, or 0 if that does not begin with it. */
  public int observationsAfter(Series data) {
    return data.size() > size && checksumOf(data, size) == checksum ? data.size() - size : 0;
  }

  /** Single precision, since the last bit of a log return may differ between machines. */
  private static long checksumOf(Series data, int size) {
    return Arrays.stream(data.response(), 0, size)
        .mapToLong(value -> Float.floatToIntBits((float) value))
        .reduce(0, (sum, bits) -> 1_000_003 * sum + bits);
  }
}
