package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.rows.Rows;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Numbers;

/** The first rows of a file, and the place among them where titles end and data begin. */
final class Sample {
  private static final int DATA_ROWS = 100;
  private static final int MOST_ROWS = 50_000;
  private static final int MOST_CELLS = 1_000_000;

  final List<Row> rows = new ArrayList<>();
  private final Kind[] kinds;
  private final int dateCell;
  private final Set<String> asked = new HashSet<>();

  Sample(Rows source, ReadOptions options) {
    List<Row> withValues = new ArrayList<>();
    int withNumbers = 0;
    long cells = 0;
    while (withNumbers < DATA_ROWS && rows.size() < MOST_ROWS && cells < MOST_CELLS) {
      Row row = source.next();
      if (row == null) {
        break;
      }
      row = row.copy();
      rows.add(row);
      cells += row.size() + row.length() / 16;
      int numbers = row.isComment() ? 0 : row.count(Kind.NUMBER);
      withNumbers += numbers > 0 ? 1 : 0;
      if (numbers > 0 || (!row.isComment() && row.count(Kind.DATE) > 0)) {
        withValues.add(row);
      }
    }
    // Titles may hold numbers too, but they come first.
    kinds = kinds(withValues.subList(withValues.size() / 3, withValues.size()));
    dateCell = Arrays.asList(kinds).indexOf(Kind.DATE);
    for (String name : Role.allNames(options)) {
      asked.add(Names.plain(name));
    }
  }

  /** Returns what most cells of each column hold, leaving absent cells aside. */
  static Kind[] kinds(List<Row> rows) {
    int width = 0;
    for (Row row : rows) {
      width = Math.max(width, row.size());
    }

    Kind[] kinds = new Kind[width];
    for (int cell = 0; cell < width; cell++) {
      kinds[cell] = Kind.EMPTY;
      int most = 0;
      for (Kind kind : List.of(Kind.NUMBER, Kind.DATE, Kind.CLOCK, Kind.TEXT)) {
        int count = 0;
        for (int i = 0; i < rows.size() && 2 * most <= rows.size(); i++) {
          count += rows.get(i).kind(cell) == kind ? 1 : 0;
        }
        kinds[cell] = count > most ? kind : kinds[cell];
        most = Math.max(most, count);
      }
    }
    return kinds;
  }

  /**
   * Returns the index of the first row of data, or -1. From the first sound row it walks back over
   * damaged ones, so that a typing error is reported and not taken for a title.
   */
  int start() {
    int valueColumns = 0;
    for (Kind kind : kinds) {
      valueColumns += kind.isValue() ? 1 : 0;
    }
    int start = firstSound(Math.min(2, Math.max(1, valueColumns)), true);
    start = start >= 0 ? start : firstSound(1, false);
    for (int i = start - 1; i >= 0; i--) {
      if (!isSkipped(i)) {
        if (!isDamagedData(i)) {
          break;
        }
        start = i;
      }
    }
    return start;
  }

  private boolean isSkipped(int index) {
    return rows.get(index).isBlank() || rows.get(index).isComment();
  }

  private int firstSound(int valuesNeeded, boolean strict) {
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      int values = 0;
      boolean sound = !isSkipped(i) && !isNumberedHeader(row);
      for (int cell = 0; cell < kinds.length; cell++) {
        if (kinds[cell].isValue()) {
          values += row.kind(cell) == kinds[cell] ? 1 : 0;
          sound &= !strict || row.kind(cell) == kinds[cell] || row.kind(cell).isAbsent();
        }
      }
      if (sound && values >= valuesNeeded && (!strict || dateCell < 0 || !row.isEmpty(dateCell))) {
        return i;
      }
    }
    return -1;
  }

  /** A data frame with no names is saved under 0,1,2, after an empty cell if it has an index. */
  private boolean isNumberedHeader(Row row) {
    int first = row.isEmpty(0) ? 1 : 0;
    for (int cell = first; cell < row.size(); cell++) {
      if (!row.text(cell).equals(Integer.toString(cell - first))) {
        return false;
      }
    }
    return row.line == 1 && row.size() > 1 && rows.size() > 1 && rows.get(1).text().contains(".");
  }

  private boolean isDamagedData(int index) {
    Row row = rows.get(index);
    if (isNumberedHeader(row) || namesColumns(row)) {
      return false;
    }
    int numbers = 0;
    int fractions = 0;
    int words = 0;
    int missing = 0;
    for (int cell = 0; cell < kinds.length; cell++) {
      Kind kind = row.kind(cell);
      if (kinds[cell] == Kind.NUMBER && kind == Kind.NUMBER) {
        numbers++;
        fractions += row.roughNumber(cell) % 1 != 0 ? 1 : 0;
      } else if (kinds[cell] == Kind.NUMBER && !kind.isAbsent()) {
        boolean near = Numbers.isNearNumber(row.text(cell)) && row.count(Kind.DATE) < 3;
        fractions += near ? 1 : 0;
        words += near ? 0 : 1;
      }
      missing += kind == Kind.MISSING ? 1 : 0;
    }
    Row above = above(index);
    boolean underHeader = above != null && above.filled() >= row.filled();
    if (dateCell >= 0) {
      String date = row.text(dateCell);
      if (row.kind(dateCell) == Kind.DATE) {
        return above != null || row.size() > 1;
      }
      boolean nearDate = Numbers.digits(date) >= 4 && (numbers > 0 || Numbers.isNearNumber(date));
      return nearDate || (numbers > 0 && (fractions > 0 || (date.isEmpty() && underHeader)));
    }
    if (words == 0) {
      return numbers + fractions + missing > 0;
    }
    if (fractions > 0 || numbers > 0) {
      return fractions > words / 2 || (above != null && underHeader);
    }
    // In one column, a word under a name such as close is a bad cell and not a second header.
    return above != null
        && above.filled() == 1
        && row.filled() == 1
        && above.line == row.line - 1
        && namesColumns(above)
        && Character.isLetterOrDigit(row.chars[0]);
  }

  private @Nullable Row above(int index) {
    for (int i = index - 1; i >= 0; i--) {
      if (!isSkipped(i)) {
        return rows.get(i);
      }
    }
    return null;
  }

  private boolean namesColumns(Row row) {
    for (int cell = 0; cell < row.size(); cell++) {
      String text = row.text(cell);
      if (row.kind(cell) == Kind.TEXT && cell < kinds.length && kinds[cell].isValue()) {
        boolean known = Names.rank(text) != Names.UNRANKED || Names.isTime(text);
        if ((known || asked.contains(Names.plain(text))) && row.count(Kind.DATE) == 0) {
          return true;
        }
      }
    }
    return false;
  }
}
