package org.nsvt.io.internal.columns;

import org.jspecify.annotations.Nullable;
import org.nsvt.io.DecimalMark;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.io.internal.text.Remarks;

/** Reads the cells of one column as numbers, all under one decimal mark. */
final class NumberColumn {
  private final Column column;
  private final Remarks remarks;
  private final char separator;
  private final boolean flags;
  private final boolean coded;
  private boolean percent;
  private char mark;
  private boolean settled;
  private boolean sawUnmarked;
  private @Nullable String ambiguous;
  private int ambiguousLine;

  NumberColumn(Column column, Layout layout, DecimalMark named) {
    this.column = column;
    this.remarks = layout.remarks;
    this.separator = layout.separator();
    int flagCells = 0;
    for (Row row : layout.body) {
      int cell = column.index();
      percent |= !row.isEmpty(cell) && row.chars[row.to(cell) - 1] == '%';
      flagCells += row.kind(cell) == Kind.TEXT && !Double.isNaN(flag(row.text(cell))) ? 1 : 0;
    }
    coded = column.key().startsWith("ret") && layout.withKey("permno") != null;
    flags = column.kind() == Kind.TEXT && flagCells > 0;
    int votes =
        named == DecimalMark.AUTO ? votes(layout, column) : named == DecimalMark.POINT ? 1 : -1;
    for (int i = 0; votes == 0 && i < layout.columns.size(); i++) {
      Column other = layout.columns.get(i);
      votes = other.kind() == Kind.NUMBER && !Names.isTime(other.name()) ? votes(layout, other) : 0;
    }
    settled = votes != 0;
    mark = votes < 0 || (votes == 0 && separator == ';' && !showsPoint(layout)) ? ',' : '.';
  }

  /** Counts the cells that only a decimal point can explain, less those that only a comma can. */
  private static int votes(Layout layout, Column column) {
    int votes = 0;
    for (Row row : layout.body) {
      int from = row.from(column.index());
      int to = row.to(column.index());
      if (!row.isTyped(column.index()) && Math.abs(votes) < 20) {
        votes += Numbers.isNumber(row.chars, from, to, '.') ? 1 : 0;
        votes -= Numbers.isNumber(row.chars, from, to, ',') ? 1 : 0;
      }
    }
    return votes;
  }

  private boolean showsPoint(Layout layout) {
    for (Row row : layout.body) {
      if (row.kind(column.index()) == Kind.NUMBER && row.text(column.index()).contains(".")) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the numbers carry percent signs. */
  boolean percent() {
    return percent;
  }

  /** Returns the row's number, or NaN if it is marked as missing. */
  double read(Row row) {
    int cell = column.index();
    int from = row.from(cell);
    int to = row.to(cell);
    if (from == to) {
      return Double.NaN;
    }
    boolean typed = row.isTyped(cell);
    if (!settled && !typed) {
      weigh(row, from, to);
    }
    double value = Numbers.parse(row.chars, from, to, typed ? '.' : mark);
    // CRSP's returns use a letter, or a loss of over 100%, to say why they are missing.
    if (coded && (value < -1 || (Double.isNaN(value) && to - from == 1))) {
      return Double.NaN;
    }
    return Double.isNaN(value) ? readWord(row) : value;
  }

  /** Returns the row's number, or NaN if the cell holds anything else. */
  double readOrSkip(Row row) {
    int cell = column.index();
    return Numbers.parse(row.chars, row.from(cell), row.to(cell), row.isTyped(cell) ? '.' : mark);
  }

  private double readWord(Row row) {
    String text = row.text(column.index());
    if (flags && !Double.isNaN(flag(text))) {
      return flag(text);
    }
    // A code keeps its point even where a spreadsheet has changed the numbers around it.
    if (Numbers.isMissing(text) || text.equals("-99.99")) {
      return Double.NaN;
    }
    if (Names.isEvent(text)) {
      remarks.note("Took events such as dividends, splits and holidays for rows with no value.");
      return Double.NaN;
    }
    if (text.equals(Row.UNCALCULATED)) {
      throw remarks.refuse(
          row.line,
          column.name(),
          "the formula was never calculated, so the cell has no value; " + Row.CALCULATE);
    }
    String advice =
        row.kind(column.index()) == Kind.NUMBER
            ? " with a decimal "
                + (mark == '.' ? "point" : "comma")
                + "; correct it, or pass --decimal "
                + (mark == '.' ? "comma" : "point")
            : "; correct it, or leave the cell empty to skip the row";
    throw remarks.refuse(
        row.line, column.name(), Remarks.quote(text) + " is not a number" + advice);
  }

  private void weigh(Row row, int from, int to) {
    double withPoint = Numbers.parse(row.chars, from, to, '.');
    double withComma = Numbers.parse(row.chars, from, to, ',');
    if (Double.isNaN(withPoint) != Double.isNaN(withComma)) {
      mark = ambiguous != null ? mark : Double.isNaN(withPoint) ? ',' : '.';
      settled = true;
    } else if (withPoint == withComma) {
      sawUnmarked |= Math.abs(withPoint) >= 100;
    } else if (ambiguous == null && !Double.isNaN(withPoint)) {
      ambiguous = row.text(column.index());
      ambiguousLine = row.line;
    }
  }

  /** After the last row: reports a column in which no cell told 1.234 from 1234. */
  void finish() {
    if (settled || ambiguous == null) {
      return;
    }
    boolean asDecimal = ambiguous.indexOf(mark) >= 0;
    String advice = "; pass --decimal point or --decimal comma";
    if (asDecimal && sawUnmarked) {
      throw remarks.refuse(
          ambiguousLine,
          column.name(),
          Remarks.quote(ambiguous) + " may hold a decimal mark or a thousands mark" + advice);
    }
    if (asDecimal ? separator == ';' : separator != ',' && !sawUnmarked) {
      remarks.warn(
          Remarks.quote(ambiguous)
              + " in column "
              + Remarks.quote(column.name())
              + " was taken to hold a "
              + (asDecimal ? "decimal" : "thousands")
              + " mark, but no cell settles it"
              + advice);
    }
  }

  private static double flag(String text) {
    return text.equalsIgnoreCase("true") ? 1 : text.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }
}
