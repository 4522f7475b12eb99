package org.nsvt.io.internal.format;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.io.internal.Csv;
import org.nsvt.io.internal.Json;

/** Rows under their columns, written in any medium. CSV and JSON take one row at a time. */
public record Listing<T>(Columns<T> columns, Supplier<Stream<T>> rows) {
  /**
   * Returns a table whose rows are the indices below {@code size}, as for columns held in arrays.
   */
  public static Listing<Integer> indexed(Columns<Integer> columns, int size) {
    return new Listing<>(columns, () -> IntStream.range(0, size).boxed());
  }

  /** Returns the value of such a column. */
  public static Function<Integer, Double> at(double[] values) {
    return row -> values[row];
  }

  /** Returns the same columns over the rows that pass a test. */
  public Listing<T> where(Predicate<T> test) {
    return new Listing<>(columns, () -> rows.get().filter(test));
  }

  /** Returns the headings, or the keys for CSV and JSON. */
  public List<String> labels(Medium medium) {
    return columns.in(medium).stream().map(Column::label).toList();
  }

  /** Returns a JSON object for each row. */
  public Stream<Json> objects() {
    return rows.get().map(columns::object);
  }

  /** Returns the same objects as the members of one, each under its row's name. */
  public Json objectsBy(Function<T, String> name) {
    Json byName = new Json();
    rows.get().forEachOrdered(row -> byName.put(name.apply(row), columns.object(row)));
    return byName;
  }

  /** Writes a header and the rows, and leaves the writer open. */
  public void writeCsv(Writer out) throws IOException {
    List<Column<T>> shown = columns.in(Medium.CSV);
    Csv.write(out, labels(Medium.CSV), rows.get().map(row -> csvCells(shown, row)));
  }

  /** Returns the cells of one row on a page, not yet escaped. */
  public List<String> pageCells(T row) {
    return columns.in(Medium.HTML).stream()
        .map(column -> column.format().apply(row).inPage(column.cell(row)))
        .toList();
  }

  /** Returns aligned lines of text. */
  public String text() {
    return text(List.of());
  }

  /**
   * The same, ending in rows of another kind, whose values are given by the keys of the columns.
   */
  public String text(List<Map<String, ?>> footers) {
    List<T> body = rows.get().toList();
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(1L + body.size() + footers.size()).toList();
    for (Column<T> column : columns.in(Medium.TEXT)) {
      List<String> cells = new ArrayList<>(List.of(column.label()));
      body.forEach(row -> cells.add(column.format().apply(row).inText(column.cell(row))));
      Format first = body.isEmpty() ? Format.AS_IS : column.format().apply(body.get(0));
      footers.forEach(footer -> cells.add(first.inText(footer.get(column.key()))));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int i = 0; i < cells.size(); i++) {
        String cell = cells.get(i);
        String padding = " ".repeat(width - cell.length());
        lines.get(i).append(first.alignsLeft() ? cell + padding : padding + cell).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private List<Object> csvCells(List<Column<T>> shown, T row) {
    List<Object> cells = new ArrayList<>(shown.size());
    for (Column<T> column : shown) {
      Object cell = column.cell(row);
      cells.add(Columns.isBlank(cell) ? null : cell);
    }
    return cells;
  }
}
