package org.nsvt.io.internal.rows;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.bytes.Content;
import org.nsvt.io.internal.bytes.Source;

/** The rows of a text file or a sheet, read once from top to bottom. */
public interface Rows {
  /** The separator of a sheet, or of a file with one column. */
  char NO_SEPARATOR = '\u001f';

  /** Returns the next row, which the next call may overwrite, or null at the end. */
  @Nullable Row next();

  /** Returns the character between cells; a space stands for any run of blanks. */
  char separator();

  /** Opens a source, whatever its format. */
  static Rows of(Source source, ReadOptions options) {
    try {
      Content content = source.open();
      return content instanceof Content.Workbook workbook
          ? SheetRows.open(workbook, options, source)
          : TextRows.open((Content.Text) content, options, source);
    } catch (IOException e) {
      throw source.remarks().unreadable(e);
    }
  }
}
