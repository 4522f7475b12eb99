package org.nsvt.io.internal.columns;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.columns.TimeColumn.Form;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.DateText;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.io.internal.text.Remarks;

/** Finds the columns that give each row's time, from their names and the first rows. */
final class TimeFinder {
  private final Layout layout;
  private final List<Row> body;

  TimeFinder(Layout layout) {
    this.layout = layout;
    this.body = layout.body;
  }

  /** Returns null if the rows have no dates, or {@code --time none} says to ignore them. */
  @Nullable TimeColumn find(ReadOptions options) {
    if (options.timeColumn().isPresent()) {
      String name = options.timeColumn().get();
      if (name.equalsIgnoreCase("none")) {
        warnIfNewestFirst();
        return null;
      }
      Column column = layout.require(name, "--time");
      TimeColumn time = read(column, true);
      return withClock(time == null ? new TimeColumn(column, Form.TEXT, body) : time);
    }
    TimeColumn best = best(Role.allNames(options));
    return best == null ? unknownSpelling() : withClock(best);
  }

  private void warnIfNewestFirst() {
    TimeColumn dates = best(List.of());
    for (Column column : layout.columns) {
      boolean timed =
          dates == null ? Names.isTime(column.name()) : dates.column.index() == column.index();
      int cell = column.index();
      if (timed
          && (column.kind() == Kind.TEXT || (dates != null && dates.form == Form.PARTS)
                  ? Direction.ofYears(body, cell)
                  : Direction.of(body, cell))
              < 0) {
        layout.remarks.warn(
            "the dates in "
                + Remarks.quote(column.name())
                + " run newest first, but --time none keeps the file's order, so the series is read backwards, and any returns made from prices have the wrong sign; leave that option out, or sort the rows oldest first");
        return;
      }
    }
  }

  private @Nullable TimeColumn best(List<String> names) {
    TimeColumn best = null;
    int bestScore = -1;
    for (Column column : layout.columns) {
      boolean asked = Names.indexOf(names, column.name()) >= 0;
      boolean named = Names.isTime(column.name());
      TimeColumn time = asked && column.kind() != Kind.DATE ? null : read(column, named);
      if (time != null) {
        // A date of expiry or download is the same in every row.
        int score = 4 * changes(time) + (column.kind() == Kind.DATE ? 2 : 0) + (named ? 1 : 0);
        best = score > bestScore ? time : best;
        bestScore = Math.max(score, bestScore);
      }
    }
    return best;
  }

  private @Nullable TimeColumn unknownSpelling() {
    for (Column column : layout.columns) {
      // Dates in an unknown spelling must be refused: the rows might be newest first.
      boolean suspect = column.kind() == Kind.TEXT && Numbers.digits(first(column)) >= 4;
      if (suspect && Names.isTime(column.name())) {
        return new TimeColumn(column, Form.TEXT, body);
      }
      if (suspect && !first(column).equals(body.get(body.size() - 1).text(column.index()))) {
        layout.remarks.warn(
            "column "
                + Remarks.quote(column.name())
                + ", with "
                + Remarks.quote(first(column))
                + ", was not read as dates, so the rows are taken to be oldest first");
      }
    }
    return null;
  }

  /** Where each series has its own dates, side by side, returns those to the left of a column. */
  TimeColumn beside(Column data, TimeColumn first) {
    for (int i = data.index() - 1; i > first.column.index(); i--) {
      Column column = layout.columns.get(i);
      if (column.kind() == Kind.DATE
          && layout.columns.get(i - 1).kind() != Kind.DATE
          && Names.stem(column.field()).equals(Names.stem(first.column.field()))) {
        return withClock(new TimeColumn(column, Form.TEXT, body));
      }
    }
    return first;
  }

  /** Without dates, does a step number or a time of day run backwards? */
  boolean countsDown() {
    for (Column column : layout.columns) {
      if (Names.isTime(column.name()) || column.kind() == Kind.CLOCK) {
        return body.size() > 2 && steps(column, -1) == body.size() - 1;
      }
    }
    return false;
  }

  private String first(Column column) {
    return body.get(0).text(column.index());
  }

  private @Nullable TimeColumn read(Column column, boolean named) {
    if (column.kind() == Kind.DATE) {
      return new TimeColumn(column, Form.TEXT, body);
    }
    if (column.kind() != Kind.NUMBER) {
      return null;
    }
    Column month = layout.withKey("month mon mm monat mois mes");
    if (month != null && Names.words("year yyyy jahr annee ano anno").contains(column.key())) {
      TimeColumn parts = new TimeColumn(column, Form.PARTS, body);
      Column day = layout.withKey("day dd tag jour dia");
      parts.setParts(month.index(), day == null ? -1 : day.index());
      return parts;
    }
    boolean leads =
        column.index() == 0 || (column.index() == 1 && !layout.holdsData(layout.columns.get(0)));
    double size = Math.abs(body.get(body.size() / 2).roughNumber(column.index()));
    // Further right, only long runs of digits in strict order can pass for dates.
    boolean eligible = leads || (size > 1e7 && size % 1 == 0 && body.size() > 10);
    if (!named && (!eligible || layout.columns.size() == 1 || Names.isQuantity(column.field()))) {
      return null;
    }
    int forward = Math.max(steps(column, 1), steps(column, -1));
    boolean ordered = forward >= 0.9 * (body.size() - 1);
    for (Form form : Form.values()) {
      if ((named || leads || ordered) && isPlausible(form, column, size, named, ordered)) {
        TimeColumn time = new TimeColumn(column, form, body);
        int read = 0;
        for (Row row : body) {
          read += time.read(row) ? 1 : 0;
        }
        if (read >= body.size() - 1 - body.size() / 10 && 2 * read > body.size()) {
          return time;
        }
      }
    }
    return null;
  }

  private boolean isPlausible(
      Form form, Column column, double size, boolean named, boolean ordered) {
    boolean dateName = named && !Names.isStep(column.name());
    if (form == Form.COMPACT || form == Form.YEAR_MONTH) {
      return named || ordered || body.size() > 20;
    }
    if (form == Form.YEAR_DOT_MONTH) {
      return (dateName || (ordered && body.size() > 20))
          && TimeColumn.showsMonths(body, column.index());
    }
    if (form == Form.EPOCH) {
      return named ? size > 1e8 : size > 3e8 && ordered && body.size() > 4;
    }
    if (form == Form.SERIAL) {
      boolean whole = size == Math.rint(size) && !layout.isCounter(column);
      return dateName
          ? size > 10_000 && size < 80_000
          : size > 20_000 && size < 60_000 && ordered && whole && body.size() > 10;
    }
    return dateName && form != Form.PARTS && (form != Form.YEAR || ordered);
  }

  /** Counts the rows whose number or time of day moves in this direction from the row before. */
  private int steps(Column column, int direction) {
    DateText clock = new DateText();
    int cell = column.index();
    int steps = 0;
    double previous = Double.NaN;
    for (Row row : body) {
      boolean isClock =
          column.kind() == Kind.CLOCK && clock.parse(row.chars, row.from(cell), row.to(cell));
      double value = isClock ? (double) clock.nanoOfDay : row.roughNumber(cell);
      steps += (value - previous) * direction > 0 ? 1 : 0;
      previous = value;
    }
    return steps;
  }

  private int changes(TimeColumn time) {
    int changes = 0;
    long previous = 0;
    for (Row row : body) {
      long now =
          time.read(row)
              ? time.value.day * Nanos.DAY + time.value.nanoOfDay + time.value.open
              : previous;
      changes += now != previous ? 1 : 0;
      previous = now;
    }
    // Rounded, so that one mistyped date cannot hand the choice to another column.
    return Math.round(4f * changes / body.size());
  }

  private TimeColumn withClock(TimeColumn time) {
    for (Row row : body) {
      if (time.read(row) && time.value.nanoOfDay != 0) {
        return time;
      }
    }
    for (Column column : layout.columns) {
      boolean named = Names.isClock(column.name());
      boolean next = column.index() == time.column.index() + 1;
      if (column.kind() == Kind.CLOCK && (named || next)) {
        time.setClock(column.index(), 1);
        break;
      }
      if (column.kind() == Kind.NUMBER && named && !time.uses(column)) {
        int longest = 0;
        for (Row row : body) {
          longest = Math.max(longest, Numbers.digits(row.text(column.index())));
        }
        if (longest <= 6 || body.get(0).roughNumber(column.index()) < 1) {
          boolean hours = longest <= 2 && !column.key().equals("time");
          time.setClock(column.index(), hours ? 10_000 : longest <= 4 ? 100 : 1);
          break;
        }
      }
    }
    return time;
  }
}
