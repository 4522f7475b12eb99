package org.nsvt.io.internal.columns;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nsvt.io.DateOrder;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.DateText;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.OpenDate;

/** Which way the first rows of a table run: 1 for oldest first, -1 for newest first, else 0. */
final class Direction {
  private Direction() {}

  /** Judges a column of dates or numbers by what three quarters of its changes do. */
  static int of(List<Row> rows, int cell) {
    DateText date = new DateText();
    int best = 0;
    for (DateOrder order : List.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST)) {
      int balance = 0;
      int changes = 0;
      double previous = Double.NaN;
      for (Row row : rows) {
        double now = row.roughNumber(cell);
        if (Double.isNaN(now) && date.parse(row.chars, row.from(cell), row.to(cell))) {
          long day = date.open == 0 ? date.day : OpenDate.day(date.open, order, 2000);
          now = day == Long.MIN_VALUE ? Double.NaN : day + (double) date.nanoOfDay / Nanos.DAY;
        }
        int step = now > previous ? 1 : now < previous ? -1 : 0;
        balance += step;
        changes += Math.abs(step);
        previous = Double.isNaN(now) ? previous : now;
      }
      best =
          2 * Math.abs(balance) >= changes && Math.abs(balance) > Math.abs(best) ? balance : best;
    }
    return Integer.signum(best);
  }

  /** Judges dates that cannot be read by the years in them. */
  static int ofYears(List<Row> rows, int cell) {
    Pattern year = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");
    Matcher first = year.matcher(rows.get(0).text(cell));
    Matcher last = year.matcher(rows.get(rows.size() - 1).text(cell));
    return first.find() && last.find() ? Integer.signum(last.group().compareTo(first.group())) : 0;
  }
}
