package org.nsvt.io.internal.rows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.bytes.Limits;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.io.internal.text.Remarks;

/** One row's trimmed cells in one buffer, so that reading allocates nothing per cell. */
public final class Row {
  /** Stands for a workbook's formula that has no stored value. */
  public static final String UNCALCULATED = "(formula never calculated)";

  /** How to give such formulas their values. */
  public static final String CALCULATE =
      "open the workbook in a spreadsheet program and save it again";

  public char[] chars = new char[64];
  public int line;
  private int[] ends = new int[8];
  private boolean[] typed = new boolean[8];
  private @Nullable Kind[] kinds = new Kind[8];
  private int size;

  void clear(int newLine) {
    line = newLine;
    size = 0;
  }

  void add(char[] source, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isPadding(source[from])) {
      from++;
    }
    while (from < to && isPadding(source[to - 1])) {
      to--;
    }
    // Spreadsheets are told to keep a cell as text by ="..." or by a leading apostrophe.
    if (to - from > 2 && source[from] == '=' && source[from + 1] == '"' && source[to - 1] == '"') {
      from += 2;
      to--;
    } else if (to - from > 1 && source[from] == '\'') {
      from++;
      to -= source[to - 1] == '\'' ? 1 : 0;
    }
    int at = length();
    if (at + to - from > chars.length) {
      chars = Arrays.copyOf(chars, 2 * (at + to - from));
    }
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size + 1);
      typed = Arrays.copyOf(typed, ends.length);
      kinds = Arrays.copyOf(kinds, ends.length);
    }
    System.arraycopy(source, from, chars, at, to - from);
    typed[size] = false;
    kinds[size] = null;
    ends[size++] = at + to - from;
  }

  /** Adds a cell; a typed one is a workbook's number, whose decimal mark is always a point. */
  void add(String text, boolean typedNumber) {
    add(text.toCharArray(), 0, text.length());
    typed[size - 1] = typedNumber;
  }

  /** Returns a row that the next one read will not overwrite. */
  public Row copy() {
    Row copy = new Row();
    copy.chars = Arrays.copyOf(chars, length());
    copy.ends = Arrays.copyOf(ends, size);
    copy.typed = Arrays.copyOf(typed, size);
    copy.kinds = Arrays.copyOf(kinds, size);
    copy.size = size;
    copy.line = line;
    return copy;
  }

  /** Returns the number of cells. */
  public int size() {
    return size;
  }

  /** Returns the number of cells up to the last one that is not empty. */
  public int filled() {
    int filled = size;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  /** Returns the number of characters in all the cells. */
  public int length() {
    return size == 0 ? 0 : ends[size - 1];
  }

  /** Cells past the end of the row are empty. */
  public int from(int cell) {
    return cell == 0 ? 0 : to(cell - 1);
  }

  /** Returns where a cell ends in {@link #chars}. */
  public int to(int cell) {
    return cell < size ? ends[cell] : length();
  }

  /** Has the cell no characters? */
  public boolean isEmpty(int cell) {
    return from(cell) == to(cell);
  }

  /** Is the cell a workbook's number, whose decimal mark is always a point? */
  public boolean isTyped(int cell) {
    return cell < size && typed[cell];
  }

  /** Returns one cell. */
  public String text(int cell) {
    return new String(chars, from(cell), to(cell) - from(cell));
  }

  /** Returns the cells joined by spaces. */
  public String text() {
    StringBuilder text = new StringBuilder();
    for (int cell = 0; cell < size; cell++) {
      text.append(text(cell)).append(' ');
    }
    return text.toString().strip();
  }

  /** Returns the cell's number under either decimal mark, or NaN: enough to judge a layout. */
  public double roughNumber(int cell) {
    double value = Numbers.parse(chars, from(cell), to(cell), '.');
    return Double.isNaN(value) ? Numbers.parse(chars, from(cell), to(cell), ',') : value;
  }

  /** Returns what a cell holds. */
  public Kind kind(int cell) {
    if (cell >= size) {
      return Kind.EMPTY;
    }
    Kind kind = kinds[cell];
    if (kind == null) {
      kind = Kind.of(chars, from(cell), to(cell));
      kinds[cell] = kind;
    }
    return kind;
  }

  /** Counts the cells of one kind. */
  public int count(Kind kind) {
    int count = 0;
    for (int cell = 0; cell < size; cell++) {
      count += kind(cell) == kind ? 1 : 0;
    }
    return count;
  }

  /** Does the row start with a # that is not a spreadsheet's error value? */
  public boolean isComment() {
    return !isEmpty(0) && chars[0] == '#' && kind(0) == Kind.TEXT && !text(0).matches("#{4,}");
  }

  /** Returns whether the row is empty or a rule such as {@code -----}. */
  public boolean isBlank() {
    int length = length();
    for (int i = 0; i < length; i++) {
      if (chars[i] != '-' && chars[i] != '=' && chars[i] != '_' && chars[i] != '+') {
        return false;
      }
    }
    return length == 0 || length > 2;
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  /** Refuses a cell of this length if it, or the row with it, is too large. */
  void requireRoom(int length, Remarks remarks) {
    if (length > Limits.CELL_CHARS) {
      throw remarks.refuse(
          line, "a cell is longer than the limit of " + Limits.CELL_CHARS + " characters");
    }
    if (size() == Limits.COLUMNS) {
      throw remarks.refuse(line, "there are more columns than the limit of " + Limits.COLUMNS);
    }
    if (this.length() > Limits.ROW_CHARS) {
      throw remarks.refuse(
          line, "the row is longer than the limit of " + Limits.ROW_CHARS + " characters");
    }
  }
}
