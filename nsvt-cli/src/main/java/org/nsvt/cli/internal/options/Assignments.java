package org.nsvt.cli.internal.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nsvt.api.InvalidInputException;

/** Reads an option's {@code name=value} pairs, where a name given twice is a mistake. */
public final class Assignments {
  private Assignments() {}

  /** Reads pairs whose values are numbers. */
  public static Map<String, Double> numbers(String option, List<String> pairs) {
    return parse(option, pairs, Assignments::number);
  }

  /** Reads pairs in the order given. */
  public static <T> Map<String, T> parse(
      String option, List<String> pairs, Function<String, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    for (String pair : pairs) {
      int at = pair.lastIndexOf('=');
      if (at <= 0) {
        throw new InvalidInputException(
            option
                + " takes name=value pairs, with a decimal point in numbers, but was given '"
                + pair
                + "'");
      }
      String name = pair.substring(0, at).strip();
      if (values.containsKey(name)) {
        throw new InvalidInputException(option + " gives " + name + " twice");
      }
      try {
        values.put(name, reader.apply(pair.substring(at + 1).strip()));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(option + " " + name + ": " + e.getMessage(), e);
      }
    }
    return values;
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InvalidInputException("'" + text + "' is not a number", e);
    }
  }
}
