package org.nsvt.io.internal.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nsvt.api.Parameter;
import org.nsvt.api.internal.Digits;

/** An open interval of values. A number inside it gets the digits that keep it off the edges. */
public record Range(double lower, double upper) {
  /** For a number of unknown range, which may be a persistence or a correlation. */
  public static final Range CORRELATION = new Range(-1, 1);

  /** For a number that has no edge. */
  public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static final Range PROBABILITY = new Range(0, 1);
  static final Range PERCENTAGE = new Range(0, 100);

  /** Returns the range for each name: that of its parameter, or none for a coefficient. */
  public static Function<String, Range> byName(List<Parameter> parameters) {
    Map<String, Range> ranges = new HashMap<>();
    parameters.forEach(it -> ranges.put(it.name(), new Range(it.lower(), it.upper())));
    return name -> ranges.getOrDefault(name, ANY);
  }

  /**
   * Returns the fewest significant digits, from {@code least} up, that round to a number inside.
   */
  int digits(double value, int least) {
    return Digits.significant(value, least, lower, upper);
  }

  /** The same for digits after the point. */
  int decimals(double value, int least) {
    return Digits.decimals(value, least, lower, upper);
  }
}
