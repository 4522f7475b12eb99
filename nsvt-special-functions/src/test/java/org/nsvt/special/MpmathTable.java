package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.SignedLog;

/** Reads a table of reference values, and asserts the maximum and RMS error over its rows. */
final class MpmathTable {
  private MpmathTable() {}

  /** Returns the numbers of each row of the group, in the order of the file's columns. */
  static List<double[]> rows(String file, String group) {
    InputStream stream = MpmathTable.class.getResourceAsStream("/reference/" + file + ".csv");
    try (BufferedReader reader =
        new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
      return reader
          .lines()
          .filter(line -> line.startsWith(group + ","))
          .map(
              line -> Stream.of(line.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double logError(double actual, double expected) {
    return actual == expected ? 0 : Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
  }

  /** Returns the error on a row a, b, c, z, logAbs, sign; infinity if the sign is wrong. */
  static double error(HypergeometricEvaluator evaluator, double... row) {
    SignedLog value = evaluator.evaluate(row[0], row[1], row[2], row[3]);
    return value.sign() == row[5] ? logError(value.logAbs(), row[4]) : Double.POSITIVE_INFINITY;
  }

  static void assertErrors(
      List<double[]> rows, ToDoubleFunction<double[]> error, double max, double rms) {
    assertThat(rows).isNotEmpty();
    double squares = 0;
    for (double[] row : rows) {
      double rowError = error.applyAsDouble(row);
      assertThat(rowError).as(() -> "error at " + Arrays.toString(row)).isBetween(0.0, max);
      squares += rowError * rowError;
    }
    assertThat(Math.sqrt(squares / rows.size())).as("RMS error").isLessThanOrEqualTo(rms);
  }
}
