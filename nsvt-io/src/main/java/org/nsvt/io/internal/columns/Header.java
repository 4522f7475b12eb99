package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Remarks;

/** Names the columns from the rows above the data: none, one, or several with tickers. */
final class Header {
  private static final Set<String> DATE_NAMES = Set.of("date", "datum", "time");

  /** The header rows, top first, with one label for each cell of the data. */
  private final List<List<String>> rows = new ArrayList<>();

  private final List<Row> body;
  private final Kind[] kinds;
  private final int width;
  private final boolean spaced;
  private int widest;

  Header(List<Row> preamble, List<Row> body, int width, char separator, Remarks remarks) {
    this.body = body;
    this.kinds = Sample.kinds(body);
    this.width = width;
    this.spaced = separator == ' ';
    for (int i = preamble.size() - 1; i >= 0; i--) {
      Row row = preamble.get(i);
      if (row.count(Kind.DATE) > 4) {
        throw remarks.refuse(
            row.line, "the dates run across the columns; transpose the table, one date to a row");
      }
      boolean found = labelledRows() > 0;
      if (found && (row.isBlank() || row.isComment() || width == 1)) {
        break;
      }
      List<String> labels = labels(row);
      boolean sepLine = row.line == 1 && row.text(0).toLowerCase(Locale.ROOT).startsWith("sep=");
      boolean fits = labels.size() == width && (width > 1 || !labels.get(0).contains(" "));
      if (spaced
          && labels.size() > width
          && !found
          && !row.isComment()
          && Names.isTime(labels.get(0))) {
        throw remarks.refuse(
            row.line,
            "the header has more words than the rows have cells; put quotation marks around names"
                + " that hold spaces");
      }
      boolean apart = i + 1 < preamble.size() && preamble.get(i + 1).isBlank();
      boolean title = apart && row.size() != width && !hasKnownName(labels);
      boolean prose = row.isComment() ? !fits : title || (spaced && labels.size() > width);
      if (!row.isBlank() && !sepLine && !prose) {
        rows.add(0, labels);
        widest = !found && labelsData(labels) ? labels.size() : widest;
      }
    }
  }

  boolean exists() {
    return labelledRows() > 0;
  }

  /** Returns the number of cells in the lowest header row, or 0. */
  int width() {
    return widest;
  }

  List<Column> columns() {
    List<String> fields = exists() ? fieldRow() : BarColumns.names(body, kinds);
    List<String> tickers = tickerRow(fields);
    Set<String> distinct = new HashSet<>();
    for (int cell = 0; cell < tickers.size(); cell++) {
      if (kind(cell) == Kind.NUMBER) {
        distinct.add(tickers.get(cell));
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int cell = 0; cell < Math.max(width, fields.size()); cell++) {
      List<String> labels = new ArrayList<>();
      for (List<String> row : rows) {
        if (!label(row, cell).isEmpty()) {
          labels.add(label(row, cell));
        }
      }
      boolean data = kind(cell) == Kind.NUMBER || kind(cell) == Kind.EMPTY;
      String field = tickers.isEmpty() || !data ? label(fields, cell) : spanning(fields, cell);
      for (String label : labels) {
        field = kind(cell) == Kind.DATE && Names.isTime(label) ? label : field;
      }
      String ticker = data && !field.isEmpty() ? label(tickers, cell) : "";
      String name = field.isEmpty() ? "column" + (cell + 1) : field;
      List<String> parts = Names.tickerAndField(field);
      if (!ticker.isEmpty() && !Names.isTime(field)) {
        labels.add(ticker + " " + field);
        name = distinct.size() > 1 ? ticker + " " + field : field;
      } else if (data && !parts.isEmpty()) {
        ticker = parts.get(0);
        field = parts.get(1);
      }
      columns.add(new Column(cell, name, field, ticker, labels, kind(cell)));
    }
    return columns;
  }

  private List<String> labels(Row row) {
    List<String> labels = new ArrayList<>();
    for (int cell = 0; cell < row.size(); cell++) {
      String label = Remarks.printable(row.text(cell));
      label =
          cell == 0 && row.isComment() && label.length() > 1 ? label.substring(1).strip() : label;
      int last = labels.size() - 1;
      if (spaced
          && last >= 0
          && row.size() > width
          && labels.get(last).matches("(?i)adj\\w*\\.?")) {
        labels.set(last, labels.get(last) + " " + label);
      } else if (!(spaced && label.equals("#") && row.size() > width)) {
        labels.add(label);
      }
    }
    // R and pandas write no cell above the row names.
    if (labels.size() == width - 1 && !labels.isEmpty() && startsWithRowNames(labels.get(0))) {
      labels.add(0, "");
    }
    return labels;
  }

  private boolean startsWithRowNames(String firstLabel) {
    if (kind(width - 1) == Kind.EMPTY) {
      return false;
    }
    if (Names.isTime(firstLabel)) {
      return kind(1) == Kind.CLOCK || (kind(1) == Kind.DATE && kind(0) != Kind.DATE);
    }
    if (kind(0) == Kind.NUMBER) {
      return Layout.isCounter(body, 0)
          && (spaced || Names.isQuantity(firstLabel) || isWord(firstLabel));
    }
    return !Names.isTicker(firstLabel) && (Names.isQuantity(firstLabel) || isWord(firstLabel));
  }

  private static boolean isWord(String label) {
    return !label.isEmpty() && !label.contains(" ");
  }

  private static boolean hasKnownName(List<String> labels) {
    return labels.stream().anyMatch(label -> Names.isTime(label) || Names.isQuantity(label));
  }

  private Kind kind(int cell) {
    return cell < kinds.length ? kinds[cell] : Kind.EMPTY;
  }

  private int labelledRows() {
    int count = 0;
    for (List<String> row : rows) {
      count += labelsData(row) ? 1 : 0;
    }
    return count;
  }

  /** A title fills the first cell only. */
  private boolean labelsData(List<String> row) {
    for (int cell = kinds.length > 1 && kind(1) != Kind.EMPTY ? 1 : 0; cell < row.size(); cell++) {
      if (!row.get(cell).isEmpty() && (cell > 0 || kind(0) == Kind.NUMBER)) {
        return true;
      }
    }
    return false;
  }

  /** Picks the row that names the quantities, rather than their units, tickers or source. */
  private List<String> fieldRow() {
    List<String> best = List.of();
    int bestScore = -1;
    for (List<String> row : rows) {
      int score = 0;
      int filled = 0;
      for (int cell = 0; cell < row.size(); cell++) {
        String label = row.get(cell);
        score |= kind(cell) == Kind.NUMBER && Names.rank(label) != Names.UNRANKED ? 4 : 0;
        score |= kind(cell).isValue() && DATE_NAMES.contains(Names.key(label)) ? 2 : 0;
        filled += label.isEmpty() ? 0 : 1;
      }
      score |= filled >= width - 1 && !isUnits(row) ? 1 : 0;
      // Above dates, rows of metadata follow the names; otherwise titles precede them.
      boolean wins =
          score > bestScore || (score == bestScore && (score > 1 || kind(0) != Kind.DATE));
      if (labelsData(row) && wins) {
        best = row;
        bestScore = score;
      }
    }
    return best;
  }

  private static boolean isUnits(List<String> row) {
    String last = row.isEmpty() ? "" : row.get(row.size() - 1);
    return last.startsWith("(") || last.startsWith("[") || last.equals("%");
  }

  /** Returns each column's ticker, if a row is headed so or tells repeated fields apart. */
  private List<String> tickerRow(List<String> fields) {
    int numbers = 0;
    boolean repeated = false;
    Set<String> plain = new HashSet<>();
    for (int cell = 0; cell < width; cell++) {
      if (kind(cell) == Kind.NUMBER) {
        numbers++;
        repeated |= !plain.add(spanning(fields, cell)) && !label(fields, cell).isEmpty();
      }
    }
    for (int i = rows.size() - 1; i >= 0; i--) {
      List<String> row = rows.get(i);
      if (row.equals(fields) || !labelsData(row)) {
        continue;
      }
      List<String> tickers = new ArrayList<>();
      Set<String> pairs = new HashSet<>();
      boolean covers = true;
      for (int cell = 0; cell < Math.max(width, fields.size()); cell++) {
        tickers.add(spanning(row, cell));
        if (kind(cell) == Kind.NUMBER) {
          pairs.add(spanning(row, cell) + '\n' + spanning(fields, cell));
          // Notes beside a table also differ from column to column, but they label only some.
          covers &= !(repeated ? spanning(row, cell) : label(row, cell)).isEmpty();
        }
      }
      if (Names.isTicker(label(row, 0))
          || (covers && plain.size() < numbers && pairs.size() == numbers)) {
        return List.copyOf(tickers);
      }
    }
    return List.of();
  }

  /** A merged cell is saved in its first column only. */
  private static String spanning(List<String> row, int cell) {
    int at = cell;
    while (at > 0 && label(row, at).isEmpty()) {
      at--;
    }
    return label(row, at);
  }

  private static String label(List<String> row, int cell) {
    return cell < row.size() ? row.get(cell) : "";
  }
}
