package org.nsvt.io.internal.rows;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.text.DateText;
import org.nsvt.io.internal.text.Nanos;

/** Converts the cells of one sheet, in row order, to the text that a CSV file of it would hold. */
final class CellConverter {
  /**
   * A converted cell.
   *
   * @param numeric whether the text is a stored number, whose decimal mark is always a point
   */
  record CellText(String text, boolean numeric) {}

  static final CellText EMPTY = new CellText("", false);

  private static final CellText UNCALCULATED = new CellText(Row.UNCALCULATED, false);
  private static final int DAYS_FROM_1900_TO_1904 = 1462;
  private static final long MILLISECOND = Nanos.SECOND / 1000;

  /** The serials of 1680-01-01 and 2261-01-01, which bound the supported dates. */
  private static final int MIN_SERIAL = -80_351;

  private static final int MAX_SERIAL = 131_855;

  /** The serial of 1900-03-01. The library converts earlier ISO dates and times inexactly. */
  private static final int MIN_EXACT_SERIAL = 61;

  private final WorkbookFile file;
  private final int sheetIndex;
  private final int serialOffset;
  private final Map<Short, NumberFormat> formatsById = new HashMap<>();
  private final DateText isoParser = new DateText();

  private @Nullable Iterator<org.apache.poi.ss.usermodel.Row> unstyledRows;
  private org.apache.poi.ss.usermodel.@Nullable Row unstyledRow;
  private @Nullable Boolean zerosArePlaceholders;
  private double previousDateSerial = Double.NaN;

  CellConverter(WorkbookFile file, int sheetIndex) {
    this.file = file;
    this.sheetIndex = sheetIndex;
    this.serialOffset = file.uses1904Dates() ? DAYS_FROM_1900_TO_1904 : 0;
  }

  /** Converts a cell. A formula gives its stored value, and is never evaluated. */
  CellText convertCell(Cell cell) throws IOException {
    try {
      CellType type = cell.getCellType();
      if (type == CellType.FORMULA) {
        if (isUncalculated(cell)) {
          return UNCALCULATED;
        }
        type = cell.getCachedFormulaResultType();
      }
      return switch (type) {
        case NUMERIC -> convertNumericCell(cell);
        case STRING -> new CellText(cell.getStringCellValue(), false);
        case BOOLEAN -> new CellText(Boolean.toString(cell.getBooleanCellValue()), false);
        case ERROR -> new CellText("#N/A", false);
        default -> EMPTY;
      };
    } catch (IllegalArgumentException | IllegalStateException e) {
      if (file.xls) {
        throw e;
      }
      // The library cannot parse or format the value, as with an ISO time that has an offset.
      return convertStoredText(cell);
    }
  }

  private CellText convertNumericCell(Cell cell) {
    double value = cell.getNumericCellValue();
    NumberFormat format = getFormat(cell);
    // An empty value reads as 0, and an ISO date before 1900 as -1.
    boolean ambiguous =
        !file.xls
            && (format.meaning() == NumberFormat.Meaning.DATE
                ? value < MIN_EXACT_SERIAL
                : value == -1 || (value == 0 && cell.getStringCellValue().isEmpty()));
    return ambiguous ? convertStoredText(cell) : convertNumber(value, format);
  }

  private CellText convertStoredText(Cell cell) {
    String text = readStoredText(cell);
    try {
      return convertNumber(Double.parseDouble(text), getFormat(cell));
    } catch (NumberFormatException e) {
      return new CellText(normalizeIsoTime(text), false);
    }
  }

  /** Reads a cell again, from a second pass over the sheet that starts on first use. */
  private String readStoredText(Cell cell) {
    if (unstyledRows == null) {
      unstyledRows = file.openXlsx(false).getSheetAt(sheetIndex).rowIterator();
    }
    while (unstyledRow == null || unstyledRow.getRowNum() != cell.getRowIndex()) {
      unstyledRow = unstyledRows.next();
    }
    return unstyledRow.getCell(cell.getColumnIndex()).getStringCellValue().strip();
  }

  private NumberFormat getFormat(Cell cell) {
    CellStyle style = cell.getCellStyle();
    return style == null
        ? NumberFormat.PLAIN
        : formatsById.computeIfAbsent(style.getDataFormat(), _ -> NumberFormat.of(style));
  }

  private CellText convertNumber(double value, NumberFormat format) {
    double serial = value + serialOffset;
    if (format.meaning() != NumberFormat.Meaning.DATE
        || !(serial >= MIN_SERIAL && serial < MAX_SERIAL)) {
      return new CellText(format.formatNumber(value), true);
    }
    // Serial 0 is midnight or an unset date, except in a series that passes through the epoch.
    boolean timeOnly = value == 0 ? !(Math.abs(previousDateSerial) <= 366) : value > 0 && value < 1;
    previousDateSerial = timeOnly ? previousDateSerial : value;
    return new CellText(formatTime(Nanos.fromSerial(serial), timeOnly), false);
  }

  /** Excel writes ISO times with the rounding error of their serials, and a time alone in 1899. */
  private String normalizeIsoTime(String value) {
    String bare = value.startsWith("T") ? value.substring(1) : value;
    if (!isoParser.parse(bare.toCharArray(), 0, bare.length())
        || isoParser.open != 0
        || isoParser.offsetMinutes != 0) {
      return value;
    }
    long nanoOfDay = (isoParser.nanoOfDay + MILLISECOND / 2) / MILLISECOND * MILLISECOND;
    boolean timeOnly = !isoParser.hasDate() || (bare.startsWith("1899-12-3") && nanoOfDay > 0);
    return formatTime(isoParser.day * Nanos.DAY + nanoOfDay, timeOnly);
  }

  private static String formatTime(long time, boolean timeOnly) {
    String text = Nanos.text(time, time % Nanos.DAY != 0 || timeOnly);
    return timeOnly ? text.substring(text.indexOf(' ') + 1) : text;
  }

  /** Some writers store no value for a formula, and others store 0 for every formula. */
  private boolean isUncalculated(Cell formula) throws IOException {
    CellType type = formula.getCachedFormulaResultType();
    if (type != CellType.NUMERIC || formula.getNumericCellValue() != 0) {
      return type == CellType.BLANK;
    }
    if (!file.xls && formula.getStringCellValue().isEmpty() && readStoredText(formula).isEmpty()) {
      return true;
    }
    if (zerosArePlaceholders == null) {
      zerosArePlaceholders = file.mayNeedCalculation() && !hasCalculatedFormula();
    }
    return zerosArePlaceholders;
  }

  private boolean hasCalculatedFormula() {
    for (var row : file.workbook.getSheetAt(sheetIndex)) {
      for (Cell cell : row) {
        if (cell.getCellType() == CellType.FORMULA && hasNonzeroResult(cell)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasNonzeroResult(Cell formula) {
    return switch (formula.getCachedFormulaResultType()) {
      case NUMERIC -> formula.getNumericCellValue() != 0;
      case STRING -> !formula.getStringCellValue().isEmpty();
      case BLANK -> false;
      default -> true;
    };
  }
}
