package org.nsvt.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.nsvt.api.InvalidInputException;

/**
 * Arguments of ₂F₁ of any family. Each is a number, or LOW:HIGH for uniform draws. They are the
 * same in every run.
 *
 * @param triple 0 to draw a, b and c anew on every row, or else which one draw of them to keep
 */
record UniformArguments(String a, String b, String c, String z, int triple, int size)
    implements Hyp2f1Arguments {
  private static final long SEED = 2019;

  UniformArguments {
    List.of(a, b, c, z).forEach(UniformArguments::bounds);
    if (size <= 0) {
      throw new InvalidInputException("size must be positive but was " + size);
    }
  }

  boolean hasFixedParameters() {
    return triple > 0 || !(a + b + c).contains(":");
  }

  @Override
  public double[][] columns() {
    SplittableRandom random = new SplittableRandom(SEED + triple);
    double[][] columns = new double[4][size];
    List<String> given = List.of(a, b, c, z);
    for (int k = 0; k < columns.length; k++) {
      double[] bounds = bounds(given.get(k));
      Arrays.setAll(columns[k], row -> bounds[0] + (bounds[1] - bounds[0]) * random.nextDouble());
      if (triple > 0 && k < 3) {
        Arrays.fill(columns[k], columns[k][0]);
      }
    }
    return columns;
  }

  @Override
  public Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    double[][] columns = columns();
    List<String> given = List.of(a, b, c);
    for (int k = 0; k < given.size(); k++) {
      String drawn = String.format(Locale.ROOT, "%.4f", columns[k][0]);
      labels.put("abc".substring(k, k + 1), triple > 0 ? drawn : given.get(k));
    }
    labels.put("z", z);
    labels.put("size", String.valueOf(size));
    return labels;
  }

  /** Returns the least and greatest value, or throws if the text gives none. */
  static double[] bounds(String text) {
    String[] parts = text.split(":", -1);
    double low = number(parts[0]);
    double high = number(parts[parts.length - 1]);
    if (parts.length > 2 || !(low <= high && Double.isFinite(high - low))) {
      throw new InvalidInputException(
          "Expected a number, or a range such as -3:0.99, but got '" + text + "'");
    }
    return new double[] {low, high};
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
