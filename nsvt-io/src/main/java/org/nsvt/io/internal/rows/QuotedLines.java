package org.nsvt.io.internal.rows;

import java.io.Reader;

/**
 * Undoes what a spreadsheet does to a file whose separator it did not recognise: it saves each line
 * as one quoted cell.
 */
final class QuotedLines extends Reader {
  private final Rows lines;
  private String line = "";
  private int at;

  QuotedLines(Rows lines) {
    this.lines = lines;
  }

  /** Unwraps the start of a file well enough to find its separator. */
  static String unwrap(String head) {
    return head.replaceAll("(?m)^\"|\"$", "").replace("\"\"", "\"");
  }

  @Override
  public int read(char[] buffer, int offset, int length) {
    if (at == line.length()) {
      Row row = lines.next();
      if (row == null) {
        return -1;
      }
      line = row.text(0) + '\n';
      at = 0;
    }
    int count = Math.min(length, line.length() - at);
    line.getChars(at, at + count, buffer, offset);
    at += count;
    return count;
  }

  @Override
  public void close() {}
}
