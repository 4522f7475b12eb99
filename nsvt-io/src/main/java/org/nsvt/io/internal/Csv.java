package org.nsvt.io.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/**
 * Writes CSV. Numbers have full precision; an absent one is an empty cell, and an infinite one is
 * {@code Inf} or {@code -Inf}. Text that a spreadsheet would run as a formula gets an apostrophe.
 */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private Csv() {}

  /** Writes a header and rows of text, numbers, booleans or nulls, and leaves the writer open. */
  public static void write(Writer out, List<String> header, Stream<? extends List<?>> rows)
      throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(cells(header));
    rows.forEachOrdered(row -> csv.writeRecord(cells(row)));
    csv.flush();
  }

  /** Returns the shortest text that reads back as the same double, on any version of Java. */
  public static String number(double value) {
    if (Double.isFinite(value)) {
      return NumberOutput.toString(value, true);
    }
    return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
  }

  private static String[] cells(List<?> row) {
    String[] cells = new String[row.size()];
    Arrays.setAll(cells, j -> cell(row.get(j)));
    return cells;
  }

  private static String cell(@Nullable Object value) {
    return switch (value) {
      case null -> "";
      case Double real -> number(real);
      case OptionalDouble real -> number(real.orElse(Double.NaN));
      case String text when !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ->
          "'" + text;
      default -> value.toString();
    };
  }
}
