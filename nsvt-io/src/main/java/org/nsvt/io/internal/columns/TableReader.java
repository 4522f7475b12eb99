package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.List;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.rows.Row;

/** Reads named columns as they stand, with no dates, returns or skipping. */
public final class TableReader {
  private TableReader() {}

  /** Reads the required columns, and those of the optional ones that are there. */
  public static Frame read(
      Source source, List<String> required, List<String> optional, ReadOptions options) {
    if (required.isEmpty()) {
      throw new InvalidInputException("a table needs at least one required column");
    }
    Layout layout = Layout.of(source, options.withResponses(required));
    boolean byPosition = !layout.header.exists() && layout.columns.size() == required.size();
    List<String> names = new ArrayList<>(required);
    List<NumberColumn> readers = new ArrayList<>();
    for (String name : required) {
      Column column = byPosition ? layout.columns.get(readers.size()) : layout.require(name, "");
      readers.add(new NumberColumn(column, layout, options.decimalMark()));
    }
    for (String name : optional) {
      Column column = layout.find(name);
      if (column != null) {
        names.add(name);
        readers.add(new NumberColumn(column, layout, options.decimalMark()));
      }
    }
    Block block = new Block(layout.remarks, readers.size(), false);
    DataRows rows = new DataRows(layout, null);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      int at = block.add(row.line);
      for (int j = 0; j < readers.size(); j++) {
        block.values[j][at] = readers.get(j).read(row);
      }
    }
    for (NumberColumn reader : readers) {
      reader.finish();
    }
    block.trim();
    return new Frame(names, block.values, null, null);
  }
}
