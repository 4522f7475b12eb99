package org.nsvt.io.internal.columns;

import java.util.List;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.CalendarWords;
import org.nsvt.io.internal.text.DateText;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.io.internal.text.OpenDate;

/** Reads each row's time from the one to three columns that hold it. */
final class TimeColumn {
  /** How a column spells its dates. Digits alone can mean several things, so it keeps to one. */
  enum Form {
    /** 20210104, with or without hours, minutes and seconds. */
    COMPACT,
    YEAR_MONTH,
    /** 1995.01 to 1995.12, where a number that has lost its last zero makes October 1995.1. */
    YEAR_DOT_MONTH,
    /** 04012021, 01042021 or 210104. */
    COMPACT_OPEN,
    /** Seconds, milliseconds, microseconds or nanoseconds from 1970. */
    EPOCH,
    /** A spreadsheet's days from 1900. */
    SERIAL,
    YEAR,
    TEXT,
    /** A year, with the month and perhaps the day in columns of their own. */
    PARTS
  }

  /** Any date up to 2130 falls before this when its unit is taken 1000 times too small. */
  private static final double EARLY_1970 = 60.0 * Nanos.DAY;

  final Column column;
  final Form form;

  /** The last time read. */
  final DateText value = new DateText();

  /** Whether epoch numbers came in more than one unit. */
  boolean mixedUnits;

  private final DateText clockText = new DateText();
  private long epochUnit = Nanos.SECOND;
  private double lastEpoch;
  private boolean paddedMonths;
  private long lastMonth;
  private int monthCell = -1;
  private int dayCell = -1;
  private int clockCell = -1;
  private int clockScale = 1;

  TimeColumn(Column column, Form form, List<Row> sample) {
    this.column = column;
    this.form = form;
    if (form == Form.EPOCH) {
      double middle = Math.abs(sample.get(sample.size() / 2).roughNumber(column.index()));
      double size = Math.max(middle, Math.abs(sample.get(0).roughNumber(column.index())));
      for (; size >= 1e10 && epochUnit > 1; size /= 1000) {
        epochUnit /= 1000;
      }
      lastEpoch = size * Nanos.SECOND;
    }
    for (int i = 0; form == Form.YEAR_DOT_MONTH && i < sample.size(); i++) {
      long hundredths = hundredths(sample.get(i), column.index());
      paddedMonths |= hundredths > 0 && hundredths < 10;
    }
  }

  /** Has some number an ending, such as .02 or .11, that no quarter or tenth of a year has? */
  static boolean showsMonths(List<Row> sample, int cell) {
    for (Row row : sample) {
      long hundredths = hundredths(row, cell);
      if (hundredths > 0 && hundredths <= 12 && hundredths != 10) {
        return true;
      }
    }
    return false;
  }

  /** Returns the two digits after the decimal mark, or -1 if there are more. */
  private static long hundredths(Row row, int cell) {
    double scaled = 100 * row.roughNumber(cell);
    return Math.abs(scaled - Math.rint(scaled)) < 1e-6 ? Math.round(scaled) % 100 : -1;
  }

  void setParts(int month, int day) {
    monthCell = month;
    dayCell = day;
  }

  /** Adds a column for the time of day; digits in it, times {@code scale}, are hhmmss. */
  void setClock(int cell, int scale) {
    clockCell = cell;
    clockScale = scale;
  }

  boolean uses(Column other) {
    int cell = other.index();
    return cell == column.index() || cell == monthCell || cell == dayCell || cell == clockCell;
  }

  /** Returns the row's time as the file spells it. */
  String text(Row row) {
    String text = row.text(column.index());
    for (int cell : new int[] {monthCell, dayCell, clockCell}) {
      text += cell < 0 ? "" : " " + row.text(cell);
    }
    return text.strip();
  }

  /** Reads the row's time into {@link #value}, or returns false if it has none. */
  boolean read(Row row) {
    int cell = column.index();
    boolean found;
    if (form == Form.TEXT) {
      found = value.parse(row.chars, row.from(cell), row.to(cell)) && value.hasDate();
    } else {
      value.clear();
      found = readDigits(row, cell);
    }
    return found && (clockCell < 0 || row.isEmpty(clockCell) || readClock(row));
  }

  private boolean readDigits(Row row, int cell) {
    long n = whole(row, cell);
    if (form == Form.COMPACT) {
      long clock = n > 1e13 ? n % 1_000_000 : n > 1e11 ? n % 10_000 * 100 : 0;
      long date = n > 1e13 ? n / 1_000_000 : n > 1e11 ? n / 10_000 : n;
      return value.setDate(date / 10_000, date / 100 % 100, date % 100) && setClock(value, clock);
    }
    if (form == Form.YEAR_MONTH) {
      return value.setDate(n / 100, n % 100, 1);
    }
    if (form == Form.YEAR_DOT_MONTH) {
      long month = hundredths(row, cell);
      boolean october =
          paddedMonths || lastMonth == 9 || lastMonth == 11 || row.text(cell).endsWith("10");
      lastMonth =
          month % 10 == 0 && !paddedMonths && !(month == 10 && october) ? month / 10 : month;
      return value.setDate((long) row.roughNumber(cell), lastMonth, 1);
    }
    if (form == Form.COMPACT_OPEN) {
      int years = n > 999_999 ? 10_000 : 100;
      return n < 32_000_000
          && (n > 99_999 || (n > 0 && row.to(cell) - row.from(cell) == 6))
          && value.setOpen(
              OpenDate.pack(
                  (int) (n / years / 100), (int) (n / years % 100), (int) (n % years), false));
    }
    if (form == Form.YEAR || form == Form.PARTS) {
      return value.setDate(
          n, monthCell < 0 ? 1 : month(row), dayCell < 0 ? 1 : whole(row, dayCell));
    }
    double number = n >= 0 ? (double) n : row.roughNumber(cell);
    if (form == Form.SERIAL) {
      return number >= 1 && number < 80_000 && setTime(Nanos.fromSerial(number));
    }
    return readEpoch(number, n);
  }

  /** Files that were appended to change their unit, which would put years of rows into 1970. */
  private boolean readEpoch(double number, long n) {
    long unit = epochUnit;
    while (unit < Nanos.SECOND
        && number > 1e8
        && number * unit < EARLY_1970
        && Math.abs(lastEpoch) > 12 * EARLY_1970) {
      unit *= 1000;
    }
    while (unit > 1 && Math.abs(number) * unit > 9e18) {
      unit /= 1000;
    }
    value.hasOffset = true;
    mixedUnits |= unit != epochUnit;
    lastEpoch = Double.isNaN(number) ? lastEpoch : number * unit;
    return Math.abs(number) * unit <= 9e18
        && setTime(n >= 0 ? n * unit : Math.round(number * unit / 1000) * 1000);
  }

  private long month(Row row) {
    long month = whole(row, monthCell);
    return month >= 0 ? month : CalendarWords.meaning(row.text(monthCell));
  }

  private boolean readClock(Row row) {
    if (clockText.parse(row.chars, row.from(clockCell), row.to(clockCell))) {
      value.nanoOfDay = clockText.nanoOfDay;
      value.hasOffset = clockText.hasOffset;
      value.offsetMinutes = clockText.offsetMinutes;
      return true;
    }
    double number = row.roughNumber(clockCell);
    if (number > 0 && number < 1) {
      value.nanoOfDay = Math.round(number * 86_400) * Nanos.SECOND;
      return true;
    }
    return number >= 0 && number < 1e6 && setClock(value, Math.round(number) * clockScale);
  }

  private static boolean setClock(DateText time, long hhmmss) {
    return time.setClock(hhmmss / 10_000, hhmmss / 100 % 100, hhmmss % 100);
  }

  private boolean setTime(long nanos) {
    value.day = Math.floorDiv(nanos, Nanos.DAY);
    value.nanoOfDay = Math.floorMod(nanos, Nanos.DAY);
    return true;
  }

  /** Returns the cell as an exact whole number, which may end in .0, or else -1. */
  private static long whole(Row row, int cell) {
    int from = row.from(cell);
    int to = row.to(cell);
    to -= to - from > 2 && row.chars[to - 2] == '.' && row.chars[to - 1] == '0' ? 2 : 0;
    long n = from == to || to - from > 19 ? -1 : 0;
    for (int i = from; i < to && n >= 0; i++) {
      n = Numbers.isDigit(row.chars[i]) ? 10 * n + (row.chars[i] - '0') : -1;
    }
    return Math.max(n, -1);
  }
}
