package org.nsvt.io.internal.rows;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.bytes.Content;
import org.nsvt.io.internal.bytes.Limits;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.bytes.TextEncoding;
import org.nsvt.io.internal.bytes.UnsupportedFormats;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.io.internal.text.Remarks;

/** The rows of delimited text. FastCSV hands each cell straight to one reused {@link Row}. */
final class TextRows extends CsvCallbackHandler<Row> implements Rows {
  private final Row row = new Row();
  private final char separator;
  private final Remarks remarks;
  private Iterator<Row> records = Collections.emptyIterator();

  private TextRows(char separator, Remarks remarks) {
    this.separator = separator;
    this.remarks = remarks;
  }

  static Rows open(Content.Text content, ReadOptions options, Source source) throws IOException {
    Remarks remarks = source.remarks();
    byte[] head = content.head();
    UnsupportedFormats.rejectSignature(head, remarks);
    Charset charset = TextEncoding.selectCharset(head, options.encoding(), source);
    String text = new String(head, charset);
    Reader reader = new InputStreamReader(content.all(), charset);
    while (text.startsWith("\ufeff") && reader.skip(1) == 1) {
      text = text.substring(1);
    }
    UnsupportedFormats.rejectText(text, remarks);
    if (options.sheet().isPresent()) {
      throw remarks.refuse("--sheet is for workbooks, but this is a text file");
    }
    boolean whole = content.whole();
    char separator = Separators.detect(text, whole, options.decimalMark());
    if (separator == NO_SEPARATOR && text.contains("\"")) {
      String inner = QuotedLines.unwrap(text);
      char within = Separators.detect(inner, whole, options.decimalMark());
      if (within != NO_SEPARATOR && within != ' ') {
        return open(new QuotedLines(open(reader, "", separator, remarks)), inner, within, remarks);
      }
    }
    return open(reader, text, separator, remarks);
  }

  private static Rows open(Reader reader, String text, char separator, Remarks remarks) {

    boolean paddedQuotes =
        separator != ' '
            && text.indexOf('"') >= 0
            && (text.contains(separator + " \"") || text.contains("\" "));
    TextRows rows = new TextRows(separator, remarks);
    rows.records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .trimWhitespacesAroundQuotes(paddedQuotes)
            .maxBufferSize(Limits.ROW_CHARS)
            .build(rows, reader)
            .iterator();
    return rows;
  }

  @Override
  public @Nullable Row next() {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (UncheckedIOException e) {
      throw remarks.unreadable(Objects.requireNonNullElse(e.getCause(), e));
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InvalidInputException refusal) {
        throw refusal;
      }
      throw remarks.refuse(
          Math.max(1, row.line),
          "a quotation mark is out of place, or a cell is longer than the limit of "
              + Limits.CELL_CHARS
              + " characters");
    }
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  protected void beginRecord(long line) {
    if (line > Limits.ROWS + 1L) {
      throw remarks.refuse("there are more rows than the limit of " + Limits.ROWS);
    }
    row.clear((int) line);
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    if (quoted) {
      requireClosedQuote(buffer, offset, length);
    }
    row.requireRoom(length, remarks);
    if (separator != ' ' || quoted || length > 0) {
      row.add(buffer, offset, offset + length);
    }
  }

  /** A stray quotation mark would swallow the rows below it in silence. */
  private void requireClosedQuote(char[] buffer, int offset, int length) {
    boolean laterLine = false;
    int separators = 0;
    int digits = 0;
    for (int i = offset; i < offset + length; i++) {
      laterLine |= buffer[i] == '\n' || buffer[i] == '\r';
      if (laterLine) {
        separators += buffer[i] == separator ? 1 : 0;
        digits += Numbers.isDigit(buffer[i]) ? 1 : 0;
      }
    }
    if (digits > 5 && separators >= row.size() && (separators > 0 || 3 * digits > length)) {
      throw remarks.refuse(
          row.line, "a quotation mark opens a cell that runs on into the rows below; remove it");
    }
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return row.size();
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    setEmpty();
  }

  @Override
  protected void setEmpty() {
    row.clear(row.line);
  }

  @Override
  protected Row buildRecord() {
    return row;
  }
}
