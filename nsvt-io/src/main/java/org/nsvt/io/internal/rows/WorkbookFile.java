package org.nsvt.io.internal.rows;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Properties;
import javax.xml.transform.TransformerException;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.bytes.Content;
import org.nsvt.io.internal.bytes.Limits;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.text.Remarks;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/** An xls file opened with Apache POI, or an xlsx file opened with excel-streaming-reader. */
final class WorkbookFile {
  private static final int MAX_ZIP_ENTRIES = 65_535;

  static {
    // With no logging backend, both facades print a complaint, and Log4j falls back to stderr.
    // These properties do not affect the log of an application that has a backend.
    Properties properties = System.getProperties();
    properties.putIfAbsent("slf4j.internal.verbosity", "ERROR");
    properties.putIfAbsent("log4j2.statusLoggerLevel", "OFF");
    properties.putIfAbsent("log4j2.simplelogLevel", "OFF");
    // POI's limits on the compression ratio and the entry count reject some valid workbooks, and
    // Source has bounded the unpacked size. They are global, so only the launchers raise them.
    if (Boolean.getBoolean("nsvt.raisePoiLimits")) {
      ZipSecureFile.setGraceEntrySize(Limits.UNPACKED_BYTES);
      ZipSecureFile.setMaxFileCount(MAX_ZIP_ENTRIES);
    }
  }

  final Workbook workbook;
  final Remarks remarks;
  final boolean xls;

  private final File file;
  private final Source source;

  /** Opens the workbook, which is closed with {@code source}. */
  WorkbookFile(Content.Workbook content, Source source) throws IOException {
    this.source = source;
    this.remarks = source.remarks();
    this.xls = content.xls();
    try {
      this.file = (xls ? content.file() : AlternateStyles.resolve(content.file(), source)).toFile();
      this.workbook = xls ? openXls() : openXlsx(true);
    } catch (EncryptedDocumentException e) {
      throw createError("the workbook is password-protected; save it without a password", e);
    } catch (OldExcelFormatException e) {
      throw createError("the workbook predates Excel 97; save it as CSV or xlsx", e);
    } catch (IOException
        | OpenXML4JException
        | SAXException
        | TransformerException
        | RuntimeException e) {
      throw createError(
          "the file is damaged, or is another Office format than xlsx or xls ("
              + Remarks.printable(String.valueOf(findRootCause(e).getMessage()))
              + "); save it as CSV or xlsx",
          e);
    }
    if (workbook.getNumberOfSheets() == 0) {
      throw remarks.refuse("the file has no worksheets; save the table as CSV or xlsx");
    }
  }

  private Workbook openXls() throws IOException {
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return source.closeLater(new HSSFWorkbook(in, false));
    }
  }

  /** Opens the xlsx file. Without styles, a cell's string value is its text as stored. */
  Workbook openXlsx(boolean readStyles) {
    return source.closeLater(
        StreamingReader.builder().setReadStyles(readStyles).setAvoidTempFiles(true).open(file));
  }

  boolean uses1904Dates() {
    return workbook instanceof HSSFWorkbook binary
        ? binary.getInternalWorkbook().isUsing1904DateWindowing()
        : ((Date1904Support) workbook).isDate1904();
  }

  /**
   * Returns whether the writer may have left the formulas uncalculated. An xlsx file says so with
   * {@code fullCalcOnLoad}, which the streaming reader does not expose; xls writers set no flag.
   */
  boolean mayNeedCalculation() throws IOException {
    if (xls) {
      return true;
    }
    try (OPCPackage parts = OPCPackage.open(file, PackageAccess.READ);
        InputStream xml = new XSSFReader(parts, true).getWorkbookData()) {
      return XMLHelper.newDocumentBuilder().parse(xml).getElementsByTagNameNS("*", "calcPr").item(0)
              instanceof Element settings
          && settings.getAttribute("fullCalcOnLoad").matches("1|true");
    } catch (OpenXML4JException | SAXException e) {
      throw new IOException(e);
    }
  }

  private InvalidInputException createError(String problem, Exception cause) {
    return new InvalidInputException(remarks.file + ": " + problem, cause);
  }

  private static Throwable findRootCause(Throwable error) {
    return error.getCause() == null ? error : findRootCause(error.getCause());
  }
}
