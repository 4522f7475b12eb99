package org.nsvt.io.internal.rows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Workbook;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.bytes.Content;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Remarks;

/** The rows of one sheet of a workbook, with the text that a CSV file of it would hold. */
final class SheetRows implements Rows {
  /** A cover sheet may hold a few numbers, but not this many rows of them. */
  private static final int MIN_TABLE_ROWS = 20;

  private final Iterator<org.apache.poi.ss.usermodel.Row> sheetRows;
  private final CellConverter converter;
  private final Remarks remarks;
  private final Row row = new Row();
  private org.apache.poi.ss.usermodel.@Nullable Row pendingRow;

  private SheetRows(WorkbookFile file, int sheetIndex) {
    this.sheetRows = file.workbook.getSheetAt(sheetIndex).rowIterator();
    this.converter = new CellConverter(file, sheetIndex);
    this.remarks = file.remarks;
  }

  /** Opens the named sheet, or else the first visible sheet that has a table. */
  static Rows open(Content.Workbook content, ReadOptions options, Source source)
      throws IOException {
    Remarks remarks = source.remarks();
    WorkbookFile file = new WorkbookFile(content, source);
    try {
      List<String> names = new ArrayList<>();
      for (int i = 0; i < file.workbook.getNumberOfSheets(); i++) {
        names.add(file.workbook.getSheetName(i));
      }
      int sheetIndex =
          options.sheet().isPresent()
              ? findSheet(names, options.sheet().get(), remarks)
              : findFirstTable(file);
      if (names.size() > 1) {
        remarks.note(
            "Took the sheet "
                + Remarks.quote(names.get(sheetIndex))
                + " of "
                + Remarks.list(names)
                + (remarks.isSecond() ? "." : " (--sheet)."));
      }
      return new SheetRows(file, sheetIndex);
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw remarks.unreadable(e);
    }
  }

  private static int findSheet(List<String> names, String name, Remarks remarks) {
    int index = Names.indexOf(names, name);
    index = index >= 0 ? index : Names.position(name, names.size());
    if (index < 0) {
      throw remarks.refuse(
          "there is no sheet " + Remarks.quote(name) + "; --sheet takes " + Remarks.list(names));
    }
    return index;
  }

  private static int findFirstTable(WorkbookFile file) {
    Workbook workbook = file.workbook;
    int sheetCount = workbook.getNumberOfSheets();
    int bestIndex = 0;
    int maxRowCount = 0;
    for (int i = 0; sheetCount > 1 && i < sheetCount && maxRowCount < MIN_TABLE_ROWS; i++) {
      if (!workbook.isSheetHidden(i) && !workbook.isSheetVeryHidden(i)) {
        Rows rows = new SheetRows(file, i);
        int rowCount = 0;
        for (Row row = rows.next(); row != null && rowCount < MIN_TABLE_ROWS; row = rows.next()) {
          rowCount += row.count(Kind.NUMBER) > 0 ? 1 : 0;
        }
        bestIndex = rowCount > maxRowCount ? i : bestIndex;
        maxRowCount = Math.max(maxRowCount, rowCount);
      }
    }
    return bestIndex;
  }

  @Override
  public @Nullable Row next() {
    try {
      var sheetRow = pendingRow;
      pendingRow = null;
      if (sheetRow == null) {
        if (!sheetRows.hasNext()) {
          return null;
        }
        sheetRow = sheetRows.next();
        // A workbook omits blank rows, but they mark where a title or a table ends.
        if (sheetRow.getRowNum() > row.line) {
          pendingRow = sheetRow;
          row.clear(row.line + 1);
          return row;
        }
      }
      row.clear(sheetRow.getRowNum() + 1);
      for (Cell cell : sheetRow) {
        while (row.size() < cell.getColumnIndex()) {
          addCell(CellConverter.EMPTY);
        }
        addCell(converter.convertCell(cell));
      }
      return row;
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw remarks.unreadable(e);
    }
  }

  @Override
  public char separator() {
    return NO_SEPARATOR;
  }

  private void addCell(CellConverter.CellText cell) {
    row.requireRoom(cell.text().length(), remarks);
    row.add(cell.text(), cell.numeric());
  }
}
