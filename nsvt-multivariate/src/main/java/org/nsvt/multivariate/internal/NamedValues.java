package org.nsvt.multivariate.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nsvt.api.Dependence;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Parameter;
import org.nsvt.internal.optimizer.Matrices;

/**
 * Values that a user gave by name. One of a series is {@code NAME.SERIES}, or {@code NAME} for
 * every series, and an entry of the matrix is {@code NAME.A.B}. Names are made and looked up but
 * never split, since those of series may hold dots. A value that was not given is NaN.
 */
public final class NamedValues {
  private final Map<String, Double> values;
  private final Set<String> unused;

  /** Takes the values. */
  public NamedValues(Map<String, Double> given) {
    given.forEach((name, value) -> Parameter.real("a value", 0).check(value));
    this.values = new HashMap<>(given);
    this.unused = new HashSet<>(given.keySet());
  }

  /** Returns the name of a value that belongs to one series. */
  public static String ownName(String name, String series) {
    return name + "." + series;
  }

  /** Returns the name of an entry of a matrix. */
  public static String entryName(String matrix, String row, String column) {
    return matrix + "." + row + "." + column;
  }

  /**
   * Returns the scalar parameters of a dependence, once checked, and hides them from the series.
   */
  public double[] scalars(Dependence dependence) {
    List<Parameter> parameters = dependence.parameters();
    double[] scalars = parameters.stream().mapToDouble(it -> get(it.name())).toArray();
    parameters.forEach(parameter -> values.remove(parameter.name()));
    int[] given = Matrices.indices(scalars.length, k -> !Double.isNaN(scalars[k]));
    Arrays.stream(given).forEach(k -> parameters.get(k).check(scalars[k]));
    for (int k : given) {
      if (!(scalars[k] < dependence.upper(k, scalars))) {
        throw new InvalidInputException(
            parameters.get(k).name()
                + " must be below "
                + (float) dependence.upper(k, scalars)
                + " at these values of the other parameters, but was "
                + scalars[k]);
      }
    }
    return scalars;
  }

  /** Returns the value of this name. */
  public double get(String name) {
    unused.remove(name);
    return values.getOrDefault(name, Double.NaN);
  }

  /** Returns a series' own value, or else the one for every series. */
  public double own(String name, String series) {
    double shared = get(name);
    double own = get(ownName(name, series));
    return Double.isNaN(own) ? shared : own;
  }

  /** Returns the entries of a matrix, whose two series may be named in either order. */
  public double[][] matrix(String name, List<String> series) {
    return Symmetric.of(
        series.size(),
        (i, j) -> {
          String entry = entryName(name, series.get(i), series.get(j));
          double upper = get(entry);
          double lower = get(entryName(name, series.get(j), series.get(i)));
          if (upper < lower || upper > lower) {
            throw new InvalidInputException(
                entry + " is given as both " + upper + " and " + lower + "; give it once");
          }
          return Double.isNaN(upper) ? lower : upper;
        });
  }

  /** Refuses any name that was never looked up, and says which are known. */
  public void requireAllUsed(Dependence dependence, List<String> ownNames, List<String> series) {
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          "nothing is named "
              + few(unused.stream().sorted().toList())
              + "; this model has "
              + Stream.of(
                      dependence.parameters().stream().map(Parameter::name),
                      Stream.of(entryName(dependence.matrixName(), "A", "B")),
                      ownNames.stream().map(name -> ownName(name, "A")))
                  .flatMap(names -> names)
                  .collect(Collectors.joining(", "))
              + ", where A and B are among "
              + few(series));
    }
  }

  /** Returns names for a message, with only the first of a long list. */
  public static String few(List<String> names) {
    int shown = 12;
    return names.size() <= shown
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, shown)) + " and " + (names.size() - shown) + " more";
  }
}
