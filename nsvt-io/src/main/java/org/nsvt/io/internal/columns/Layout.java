package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.rows.Rows;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Remarks;

/** The shape of a table, judged from its first rows, and the way to all of its rows. */
final class Layout {
  final Remarks remarks;
  final List<Column> columns;

  /** The first rows of data. There is at least one. */
  final List<Row> body = new ArrayList<>();

  /** The rows above the data. */
  final List<Row> preamble;

  /** The usual number of cells in a row of data. */
  final int width;

  final Header header;

  private final Rows rest;
  private final Iterator<Row> sampled;

  private Layout(Rows rows, List<Row> sample, int start, Remarks remarks) {
    this.remarks = remarks;
    this.rest = rows;
    this.preamble = sample.subList(0, start);
    this.sampled = sample.subList(start, sample.size()).iterator();
    Map<Integer, Integer> sizes = new HashMap<>();
    int usual = 0;
    for (Row row : sample.subList(start, sample.size())) {
      if (body.isEmpty()
          || (!row.isComment() && row.count(Kind.NUMBER) + row.count(Kind.DATE) > 0)) {
        body.add(row);
        sizes.put(row.size(), sizes.getOrDefault(row.size(), 0) + 1);
        usual =
            sizes.getOrDefault(row.size(), 0) > sizes.getOrDefault(usual, 0) ? row.size() : usual;
      } else if (body.size() >= 5 && !row.isComment() && row.count(Kind.TEXT) > 0) {
        break;
      }
    }
    this.width = usual;
    this.header = new Header(preamble, body, usual, rows.separator(), remarks);
    this.columns = header.columns();
  }

  static Layout of(Source source, ReadOptions options) {
    Rows rows = Rows.of(source, options);
    Remarks remarks = source.remarks();
    Sample sample = new Sample(rows, options);
    int start = sample.start();
    if (start >= 0) {
      return new Layout(rows, sample.rows, start, remarks);
    }
    List<Row> written = new ArrayList<>(sample.rows);
    written.removeIf(Row::isBlank);
    if (written.isEmpty()) {
      throw remarks.refuse("the file is empty; it needs a column of numbers");
    }
    Row shown = written.get(Math.min(1, written.size() - 1));
    throw remarks.refuse(
        "there are no rows of numbers; line " + shown.line + " is " + Remarks.quote(shown.text()));
  }

  /** Returns the next row from the start of the data on, or null at the end of the file. */
  @Nullable Row next() {
    return sampled.hasNext() ? sampled.next() : rest.next();
  }

  char separator() {
    return rest.separator();
  }

  /** Finds a column by its name, spelled ever more loosely, or by any label in its header. */
  @Nullable Column find(String name) {
    String plain = Names.plain(name);
    for (int looseness = 0; looseness < 4; looseness++) {
      List<Column> found = new ArrayList<>();
      for (Column column : columns) {
        if (matches(column, name, plain, looseness)) {
          found.add(column);
        }
      }
      if (found.size() == 1) {
        return found.get(0);
      }
      if (found.size() > 1 && looseness < 3) {
        throw remarks.refuse(
            "columns "
                + (found.get(0).index() + 1)
                + " and "
                + (found.get(1).index() + 1)
                + " are both called "
                + Remarks.quote(name)
                + "; rename one, or give its position in place of the name");
      }
    }
    int position = Names.position(name, columns.size());
    return position < 0 ? null : columns.get(position);
  }

  private static boolean matches(Column column, String name, String plain, int looseness) {
    return switch (looseness) {
      case 0 -> column.name().equals(name);
      case 1 -> column.name().equalsIgnoreCase(name.strip());
      case 2 -> !plain.isEmpty() && Names.plain(column.name()).equals(plain);
      default ->
          Names.indexOf(column.labels(), name) >= 0
              || (!plain.isEmpty() && column.key().equals(plain));
    };
  }

  Column require(String name, String option) {
    Column column = find(name);
    if (column == null) {
      throw unknown(name, option);
    }
    return column;
  }

  InvalidInputException unknown(String name, String option) {
    List<Column> shown = new ArrayList<>(columns);
    shown.removeIf(column -> column.field().isEmpty() && column.kind() == Kind.EMPTY);
    return remarks.refuse(
        "there is no column "
            + Remarks.quote(name)
            + (option.isEmpty() ? "" : " for " + option)
            + "; the columns are "
            + names(shown));
  }

  static String names(List<Column> listed) {
    return Remarks.list(listed.stream().map(Column::name).toList());
  }

  /** Returns the first column whose key is one of these words, or null. */
  @Nullable Column withKey(String words) {
    Set<String> keys = Names.words(words);
    for (Column column : columns) {
      if (keys.contains(column.key())) {
        return column;
      }
    }
    return null;
  }

  /** Does the column hold numbers other than a count of the rows or a ticker's code? */
  boolean holdsData(Column column) {
    if (column.kind() != Kind.NUMBER || Names.isTicker(column.name())) {
      return false;
    }
    boolean anonymous = column.field().isEmpty() || column.key().startsWith("unnamed");
    // A frame that was filtered or sorted keeps its old row numbers.
    boolean rowNames = anonymous && column.index() == 0 && header.exists() && columns.size() > 1;
    return !rowNames
        && (columns.size() == 1 || Names.isQuantity(column.field()) || !isCounter(column));
  }

  boolean isCounter(Column column) {
    return isCounter(body, column.index());
  }

  static boolean isCounter(List<Row> rows, int cell) {
    int steps = 0;
    for (int i = 1; i < rows.size() && i - steps < 2 + rows.size() / 10; i++) {
      double value = rows.get(i).roughNumber(cell);
      double step = value - rows.get(i - 1).roughNumber(cell);
      boolean sameWay = i < 2 || step * (value - rows.get(0).roughNumber(cell)) > 0;
      steps += value % 1 == 0 && Math.abs(step) == 1 && sameWay ? 1 : 0;
    }
    return steps > 0 && steps >= 0.9 * (rows.size() - 1);
  }
}
