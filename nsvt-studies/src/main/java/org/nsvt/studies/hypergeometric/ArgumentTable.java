package org.nsvt.studies.hypergeometric;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.SignedLog;

/** Arguments of ₂F₁, with the right answers where they are known, and NaN where they are not. */
public record ArgumentTable(
    double[] a, double[] b, double[] c, double[] z, double[] logAbs, double[] sign) {
  /** Where the values of {@link #reference} come from. */
  public static final String REFERENCE_SOURCE =
      "The built-in reference values, from mpmath at 40 digits or more.";

  /** Takes the columns a, b, c and z, and logAbs and sign where they are among the names. */
  public static ArgumentTable of(List<String> names, Function<String, double[]> column) {
    double[] z = column.apply("z");
    double[] unknown = DoubleStream.generate(() -> Double.NaN).limit(z.length).toArray();
    return new ArgumentTable(
        column.apply("a"),
        column.apply("b"),
        column.apply("c"),
        z,
        names.contains("logAbs") ? column.apply("logAbs") : unknown,
        names.contains("sign") ? column.apply("sign") : unknown);
  }

  /** Returns the table of one row a, b, c, z. */
  public static ArgumentTable of(double[] row) {
    double[] unknown = {Double.NaN};
    return new ArgumentTable(
        new double[] {row[0]},
        new double[] {row[1]},
        new double[] {row[2]},
        new double[] {row[3]},
        unknown,
        unknown);
  }

  /** Returns the built-in values from mpmath, which {@code tools/hyp2f1_reference.py} writes. */
  public static ArgumentTable reference() {
    try (InputStream stream = ArgumentTable.class.getResourceAsStream("hyp2f1-reference.csv")) {
      List<List<String>> lines =
          new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> List.of(line.split(",")))
              .toList();
      List<String> names = lines.get(0);
      return of(
          names,
          name ->
              lines.stream()
                  .skip(1)
                  .mapToDouble(cells -> Double.parseDouble(cells.get(names.indexOf(name))))
                  .toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tells whether any row has a right answer to compare with. */
  public boolean hasAnswers() {
    return !DoubleStream.of(logAbs).allMatch(Double::isNaN);
  }

  /** Returns the number of rows. */
  public int size() {
    return z.length;
  }

  /** Returns the value of one row. */
  public SignedLog evaluate(HypergeometricEvaluator evaluator, int row) {
    return evaluator.evaluate(a[row], b[row], c[row], z[row]);
  }

  /** Returns the end, exclusive, of the run of rows that have the a, b and c of {@code from}. */
  int endOfRun(int from) {
    int to = from + 1;
    while (to < size() && a[to] == a[from] && b[to] == b[from] && c[to] == c[from]) {
      to++;
    }
    return to;
  }
}
