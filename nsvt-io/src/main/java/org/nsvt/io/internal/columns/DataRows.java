package org.nsvt.io.internal.columns;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.rows.Rows;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.io.internal.text.Remarks;

/**
 * Walks the rows of data, past blank rows, comments, repeated headers and footers. A damaged row is
 * refused or handed on to be refused; it is never taken for a footer.
 */
final class DataRows {
  private final Layout layout;
  private final @Nullable TimeColumn time;
  private final Remarks remarks;
  private final int mostCells;
  private final Set<String> preamble = new HashSet<>();

  /** The first row of text since the last row of data. */
  private @Nullable Row stray;

  private @Nullable Row suspect;

  /** A row with no sound date, which can be skipped only as the first or last of the table. */
  private @Nullable Row undated;

  private int uncalculated;
  private int strayRows;
  private boolean afterBlank;
  private boolean afterHeader;
  private int shortRows;
  private int shortLine;
  private int lastLine;

  DataRows(Layout layout, @Nullable TimeColumn time) {
    this.layout = layout;
    this.time = time;
    this.remarks = layout.remarks;
    int named = layout.header.width();
    this.mostCells =
        named == 0 ? layout.width : holdsFractions(layout, named - 1) ? named - 1 : named;
    for (Row row : layout.preamble) {
      preamble.add(row.text());
    }
  }

  /** Is this unnamed last column only what follows the decimal commas of the one before it? */
  private static boolean holdsFractions(Layout layout, int cell) {
    Column column = layout.columns.get(Math.min(cell, layout.columns.size() - 1));
    if (layout.separator() != ','
        || cell < 1
        || !column.field().isEmpty()
        || column.kind() != Kind.NUMBER) {
      return false;
    }
    return layout.body.stream()
        .allMatch(row -> row.text(cell - 1).matches("-?\\d+") && row.text(cell).matches("\\d*"));
  }

  /** Returns the next row of data, whose time has been read, or null after the last. */
  @Nullable Row next() {
    for (Row row = layout.next(); row != null; row = layout.next()) {
      if (row.isBlank()) {
        afterBlank = true;
        continue;
      }
      if (row.isComment()) {
        continue;
      }
      boolean data = time == null ? isUndatedData(row) : time.read(row);
      if (stray != null
          && afterHeader
          && hasNumbers(row)
          && (data || Numbers.isDigit(row.chars[0]))) {
        remarks.warn("another table starts at line " + stray.line + ", and was not read");
        skipUndated("last");
        return null;
      }
      if (!data) {
        setAside(row);
      } else if (stray == null || hasNumbers(row)) {
        return accept(row);
      }
    }
    skipUndated("last");
    if (uncalculated > 0) {
      remarks.warn(
          Remarks.count(uncalculated, "row")
              + " below line "
              + lastLine
              + " hold formulas that were never calculated, and were not read; "
              + Row.CALCULATE);
    }
    if (stray != null) {
      remarks.note(
          "Ignored "
              + Remarks.count(strayRows, "line")
              + " below the table, from line "
              + stray.line
              + ": "
              + Remarks.quote(stray.text())
              + ".");
    }
    if (shortRows == 1 && shortLine == lastLine) {
      remarks.warn("line " + lastLine + " has too few cells; the file may have been cut short");
    }
    return null;
  }

  private void skipUndated(String edge) {
    if (undated != null) {
      remarks.note(
          "Skipped the "
              + edge
              + " row, line "
              + undated.line
              + ", which has no sound date: "
              + Remarks.quote(undated.text())
              + ".");
      remarks.dropped++;
      undated = null;
    }
  }

  private Row accept(Row row) {
    if (undated != null && time != null) {
      if (lastLine > 0) {
        throw notADate(undated, time);
      }
      skipUndated("first");
    }
    if (suspect != null) {
      throw time != null
          ? notADate(suspect, time)
          : remarks.refuse(
              suspect.line,
              Remarks.quote(suspect.text())
                  + " is not a number, but stands among the data; correct or remove it");
    }
    if (stray != null) {
      remarks.note("Ignored lines of text between the rows of data.");
    }
    stray = null;
    strayRows = 0;
    uncalculated = 0;
    afterBlank = false;
    afterHeader = false;
    lastLine = row.line;
    if (row.size() > mostCells ? isShifted(row) : row.size() < layout.width && isShort(row)) {
      throw remarks.refuse(
          row.line,
          Remarks.quote(row.text())
              + " has "
              + row.size()
              + " cells where "
              + mostCells
              + " are expected; a number that holds the separator needs quotation marks, and a"
              + " missing one a marker such as NA");
    }
    return row;
  }

  /** Spare cells are harmless unless a number has been pushed out of its column. */
  private boolean isShifted(Row row) {
    if (layout.separator() == Rows.NO_SEPARATOR) {
      return false;
    }
    for (int cell = 0; cell < mostCells && row.size() > layout.width; cell++) {
      Kind usual = cell < layout.columns.size() ? layout.columns.get(cell).kind() : Kind.EMPTY;
      if (row.kind(cell) == Kind.NUMBER && usual != Kind.NUMBER) {
        return true;
      }
    }
    return !row.isEmpty(mostCells)
        && (row.kind(mostCells) == Kind.NUMBER || Numbers.isNearNumber(row.text(mostCells)));
  }

  /** Between spaces, nothing shows which cell of a short row is the missing one. */
  private boolean isShort(Row row) {
    if (layout.separator() != Rows.NO_SEPARATOR) {
      shortRows++;
      shortLine = row.line;
    }
    return layout.separator() == ' ' && row.size() > 1 && hasNumbers(row);
  }

  private void setAside(Row row) {
    if (row.count(Kind.MISSING) + row.count(Kind.EMPTY) == row.size()) {
      return;
    }
    boolean repeated = preamble.contains(row.text());
    if (repeated && stray == null) {
      return;
    }
    boolean numbers = hasNumbers(row);
    if (time != null && stray == null && isMistypedDate(row, time, numbers)) {
      if (undated != null) {
        throw notADate(undated, time);
      }
      undated = row.copy();
      return;
    }
    uncalculated += row.text().contains(Row.UNCALCULATED) && !isSummary(row) ? 1 : 0;
    boolean names = !numbers && row.filled() >= Math.min(2, layout.width);
    afterHeader |= names && (afterBlank || stray != null);
    stray = stray == null ? row.copy() : stray;
    strayRows++;
    boolean heading = time != null && row.filled() == 1 && Numbers.digits(row.text()) < 6;
    if (suspect == null && !heading) {
      suspect = row.copy();
    }
  }

  private boolean isMistypedDate(Row row, TimeColumn column, boolean numbers) {
    String date = column.text(row);
    if (isSummary(row)) {
      return false;
    }
    int digits = Numbers.digits(date);
    if (numbers) {
      return digits >= 4 || !afterBlank;
    }
    return digits >= 6 && 2 * digits > date.length();
  }

  /** File order is offered only where no date can be read, so that none is known to fall. */
  private InvalidInputException notADate(Row row, TimeColumn column) {
    String text = column.text(row);
    boolean unread =
        column.column.kind() != Kind.DATE
            && lastLine == 0
            && !remarks.isSecond()
            && Direction.ofYears(layout.body, column.column.index()) >= 0;
    String advice =
        text.contains(Row.UNCALCULATED)
            ? Row.CALCULATE
            : "write it as 2024-01-31"
                + (unread
                    ? ", name another column with --time, or, only if the rows are oldest first, pass --time none"
                    : ", or remove the row");
    return remarks.refuse(
        row.line,
        column.column.name(),
        (text.isEmpty() ? "the date is missing" : Remarks.quote(text) + " is not a date")
            + "; "
            + advice);
  }

  private boolean isUndatedData(Row row) {
    if (Character.isLetter(row.chars[0]) && isSummary(row)) {
      return false;
    }
    if (hasNumbers(row)) {
      return true;
    }
    if (preamble.contains(row.text())) {
      return false;
    }
    boolean adjoins = !afterBlank && stray == null && row.filled() >= layout.width;
    for (Column column : layout.columns) {
      String text = row.text(column.index());
      if (column.kind() == Kind.NUMBER && !text.isEmpty()) {
        boolean lone = adjoins && !text.contains(" ");
        if (lone || Numbers.isMissing(text) || Numbers.isNearNumber(text)) {
          return true;
        }
      }
    }
    return row.count(Kind.DATE) > 0 && stray == null;
  }

  private static boolean isSummary(Row row) {
    int first = 0;
    while (row.isEmpty(first)) {
      first++;
    }
    return Names.isSummary(row.text(first));
  }

  private boolean hasNumbers(Row row) {
    for (Column column : layout.columns) {
      if (column.kind() == Kind.NUMBER
          && (time == null || !time.uses(column))
          && row.kind(column.index()) == Kind.NUMBER) {
        return true;
      }
    }
    return false;
  }
}
