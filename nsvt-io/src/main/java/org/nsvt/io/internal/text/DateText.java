package org.nsvt.io.internal.text;

import java.time.LocalDate;

/**
 * Reads one date, time of day, or both, from text. A date such as 01/02/03 is left open, as {@link
 * OpenDate} packs it, for the whole column to decide. An instance holds its last result.
 */
public final class DateText {
  /** The day from 1970, or 0 if the date is open. */
  public long day;

  /** The packed open date, or 0. */
  public int open;

  public long nanoOfDay;
  public int offsetMinutes;
  public boolean hasOffset;

  private final int[] numbers = new int[3];
  private final int[] lengths = new int[3];
  private int count;
  private int month;
  private boolean monthLeads;
  private char period;
  private char half;
  private boolean hasClock;
  private boolean dotted;
  private char[] chars = {};
  private int at;
  private int end;
  private long knownYear;
  private long knownMonth;
  private long firstOfMonth = Long.MIN_VALUE;

  /** Says whether there was a date, and not a time of day alone. */
  public boolean hasDate() {
    return count > 0;
  }

  /** Forgets the last result. */
  public void clear() {
    day = 0;
    open = 0;
    nanoOfDay = 0;
    offsetMinutes = 0;
    hasOffset = false;
  }

  /** Reads a cell, or returns false if it is neither a date nor a time of day. */
  public boolean parse(char[] text, int from, int to) {
    return parseIso(text, from, to - from) || parseAny(text, from, to);
  }

  /**
   * The fast path, for 2021-01-04 and 2021-01-04 09:30:00, in which most long files are written.
   */
  private boolean parseIso(char[] text, int from, int length) {
    boolean clock =
        length == 19
            && (text[from + 10] == ' ' || text[from + 10] == 'T')
            && text[from + 13] == ':'
            && text[from + 16] == ':';
    if ((length != 10 && !clock) || text[from + 4] != '-' || text[from + 7] != '-') {
      return false;
    }
    clear();
    count = 3;
    return setDate(
            100L * pair(text, from) + pair(text, from + 2),
            pair(text, from + 5),
            pair(text, from + 8))
        && (!clock
            || setClock(pair(text, from + 11), pair(text, from + 14), pair(text, from + 17)));
  }

  /** Returns two digits, or a number that fails every range check. */
  private static int pair(char[] text, int at) {
    boolean digits = Numbers.isDigit(text[at]) && Numbers.isDigit(text[at + 1]);
    return digits ? 10 * (text[at] - '0') + text[at + 1] - '0' : 9999;
  }

  boolean parseAny(char[] text, int from, int to) {
    clear();
    count = 0;
    month = 0;
    period = 0;
    half = 0;
    hasClock = false;
    dotted = false;
    chars = text;
    at = from;
    end = to;
    while (at < end) {
      char c = chars[at];
      if (!(Numbers.isDigit(c) ? figure() : isLetter(c) ? word() : punctuation(c))) {
        return false;
      }
    }
    if (half != 0) {
      long hour = nanoOfDay / (3600 * Nanos.SECOND);
      if (!hasClock || (hour > 12 && half == 'a')) {
        return false;
      }
      int shift = half == 'p' && hour < 12 ? 12 : half == 'a' && hour == 12 ? -12 : 0;
      nanoOfDay += shift * 3600L * Nanos.SECOND;
    }
    return count == 0 ? hasClock && month == 0 : month > 0 ? namedDate() : numericDate();
  }

  /** Sets the date, if it exists and nanoseconds from 1970 can hold it. */
  public boolean setDate(long year, long monthOfYear, long dayOfMonth) {
    // Rows come in runs of one month, whose first day need be worked out only once.
    if (year != knownYear || monthOfYear != knownMonth) {
      knownYear = year;
      knownMonth = monthOfYear;
      firstOfMonth = epochDay(year, monthOfYear, 1);
    }
    boolean safe = dayOfMonth >= 1 && dayOfMonth <= 28 && firstOfMonth != Long.MIN_VALUE;
    day = safe ? firstOfMonth + dayOfMonth - 1 : epochDay(year, monthOfYear, dayOfMonth);
    return day != Long.MIN_VALUE;
  }

  /** Sets an open date, if some order of its parts exists. */
  public boolean setOpen(int packed) {
    open = packed;
    return OpenDate.isPossible(packed);
  }

  /** Sets the time of day, if it exists. A leap second and 24:00 do. */
  public boolean setClock(long hour, long minute, long second) {
    nanoOfDay = ((hour * 60 + minute) * 60 + second) * Nanos.SECOND;
    return minute < 60 && second <= 60 && hour <= 24 && nanoOfDay <= Nanos.DAY;
  }

  /** Returns the day from 1970, or {@code Long.MIN_VALUE} if there is no such date. */
  static long epochDay(long year, long month, long day) {
    if (year < 1680 || year > 2260 || month < 1 || month > 12 || day < 1) {
      return Long.MIN_VALUE;
    }
    LocalDate first = LocalDate.of((int) year, (int) month, 1);
    return day > 28 && day > first.lengthOfMonth() ? Long.MIN_VALUE : first.toEpochDay() + day - 1;
  }

  private boolean isComplete() {
    return count == 3 || (count == 2 && month > 0) || (count == 1 && lengths[0] == 8);
  }

  private boolean figure() {
    int start = at;
    int value = digits(8);
    int length = at - start;
    boolean complete = isComplete();
    if (!hasClock && length <= 2 && (complete || (peek() == ':' && (count == 0 || month > 0)))) {
      return clock(value, start);
    }
    if (!hasClock && complete) {
      hasClock = true;
      int clock = length == 4 ? 100 * value : value;
      return (length == 6 || (length == 4 && (count == 1 || chars[start - 1] == 'T')))
          && setClock(clock / 10_000, clock / 100 % 100, clock % 100)
          && fraction();
    }
    if (complete || Numbers.isDigit(peek())) {
      return false;
    }
    numbers[count] = value;
    lengths[count++] = length;
    return true;
  }

  private boolean clock(int hour, int start) {
    hasClock = true;
    char mark = peek();
    if (mark != ':' && mark != '.' && mark != 'h') {
      boolean meridiem = at < end && Character.toLowerCase(chars[end - 1]) == 'm';
      return (meridiem || chars[start - 1] == 'T') && setClock(hour, 0, 0);
    }
    int minute = twoDigits();
    boolean hasSeconds = peek() == mark;
    int second = hasSeconds ? twoDigits() : 0;
    return (hasSeconds || mark != '.')
        && setClock(hour, minute, second)
        && (!hasSeconds || fraction());
  }

  /** Reads the digits after a mark in a time; 99 fails every range check. */
  private int twoDigits() {
    int start = ++at;
    int value = digits(2);
    return at == start ? 99 : value;
  }

  private boolean fraction() {
    if (peek() == '.' || peek() == ',' || peek() == ':') {
      at++;
      for (long unit = Nanos.SECOND / 10; Numbers.isDigit(peek()); unit /= 10) {
        nanoOfDay += unit * (chars[at++] - '0');
      }
    }
    return true;
  }

  private boolean punctuation(char c) {
    at++;
    boolean sign = c == '+' || c == '-' || c == '\u2212';
    if (sign && Numbers.isDigit(peek()) && isComplete() && (hasClock || c == '+')) {
      int hours = digits(2);
      at += peek() == ':' ? 1 : 0;
      offsetMinutes = (c == '+' ? 1 : -1) * (60 * hours + digits(2));
      hasOffset = true;
      return hours <= 18;
    }
    if ((c == '[' || c == '(') && hasClock) {
      at = end;
      return true;
    }
    dotted |= c == '.' && count == 1;
    return c == '-' || c == '/' || " .,':_\u2013年月日년월일".indexOf(c) >= 0 || Character.isSpaceChar(c);
  }

  private boolean word() {
    int start = at;
    while (at < end && isLetter(chars[at])) {
      at++;
    }
    char initial = Character.toLowerCase(chars[start]);
    if (at - start == 1 && initial == 't') {
      return isComplete();
    }
    if (at - start == 1 && !hasClock && "qmw".indexOf(initial) >= 0) {
      period = initial;
      return true;
    }
    String word = new String(chars, start, at - start);
    if (word.equals("Z") || word.equals("UTC") || word.equals("GMT")) {
      hasOffset = true;
      return true;
    }
    if (hasClock && (initial == 'a' || initial == 'p') && word.matches("(?i).m?")) {
      half = initial;
      return true;
    }
    if (hasClock && isComplete() && peek() == '/') {
      at = end;
      return true;
    }
    if (count == 0 && at == end) {
      return false;
    }
    int meaning = CalendarWords.meaning(word);
    if (meaning > 0 && !isComplete()) {
      month = meaning;
      monthLeads = count == 0;
      return true;
    }
    boolean zone = word.length() <= 5 && word.endsWith("T");
    return meaning == CalendarWords.IGNORED
        || (hasClock && (zone || (half != 0 && initial == 'm')));
  }

  private boolean namedDate() {
    if (count == 1) {
      return lengths[0] == 4
          ? setDate(numbers[0], month, 1)
          : lengths[0] == 2 && monthLeads && setOpen(OpenDate.named(1, month, numbers[0]));
    }
    if (count == 2 && (lengths[0] == 4 || lengths[1] == 4)) {
      int year = lengths[0] == 4 ? 0 : 1;
      return setDate(numbers[year], month, numbers[1 - year]);
    }
    return count == 2
        && lengths[0] <= 2
        && lengths[1] == 2
        && setOpen(OpenDate.named(numbers[0], month, numbers[1]));
  }

  private boolean numericDate() {
    if (count == 1) {
      int date = numbers[0];
      return lengths[0] == 8 && setDate(date / 10_000, date / 100 % 100, date % 100);
    }
    if (count == 3) {
      if (lengths[0] == 4) {
        return setDate(numbers[0], numbers[1], numbers[2]);
      }
      return lengths[0] <= 2
          && lengths[1] <= 2
          && (lengths[2] == 2 || (lengths[2] == 4 && numbers[2] > 99))
          && setOpen(OpenDate.pack(numbers[0], numbers[1], numbers[2], dotted));
    }
    int yearAt = lengths[0] == 4 ? 0 : 1;
    int year = numbers[yearAt];
    int part = numbers[1 - yearAt];
    if (period == 'w') {
      // Week 1 holds 4 January, and 1 January 1970 was a Thursday.
      boolean valid = part >= 1 && part <= 53 && setDate(year, 1, 4);
      day += 7L * (part - 1) - Math.floorMod(day + 3, 7);
      return valid;
    }
    return (dotted ? lengths[1 - yearAt] == 2 : lengths[1 - yearAt] <= 2)
        && setDate(year, period == 'q' ? 3L * part - 2 : part, 1);
  }

  private int digits(int most) {
    int value = 0;
    for (int stop = Math.min(end, at + most); at < stop && Numbers.isDigit(chars[at]); at++) {
      value = 10 * value + (chars[at] - '0');
    }
    return value;
  }

  private char peek() {
    return at < end ? chars[at] : 0;
  }

  /** The East Asian signs for year, month and day act as separators. */
  private static boolean isLetter(char c) {
    return c >= 'A' && c < 0x2000 && Character.isLetter(c);
  }
}
