package org.nsvt.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes minimal xlsx packages from literal XML, independently of the library that reads them. */
final class XlsxPackages {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006";
  private static final String CONTENT_TYPES =
      """
      <Types xmlns='{package}/content-types'>
      <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
      <Override PartName='/xl/workbook.xml' ContentType='{type}.sheet.main+xml'/>
      <Override PartName='/xl/Sheet.xml' ContentType='{type}.worksheet+xml'/>
      <Override PartName='/xl/styles.xml' ContentType='{type}.styles+xml'/>
      <Override PartName='/xl/strings.xml' ContentType='{type}.sharedStrings+xml'/>
      </Types>\
      """
          .replace("{package}", PACKAGE)
          .replace("{type}", "application/vnd.openxmlformats-officedocument.spreadsheetml");

  private XlsxPackages() {}

  /** Returns the content of a stylesheet whose style 1 has this built-in id or format code. */
  static String createStyles(String format) {
    return "<numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellXfs><xf/><xf numFmtId='%s'/></cellXfs>"
        .formatted(format, format.matches("\\d+") ? format : "164");
  }

  /** Returns a workbook that requests recalculation. Shared string 0 is Japanese for "date". */
  static byte[] writeWorkbook(String styles, String rows) throws IOException {
    return writeWorkbook(styles, rows, "");
  }

  /** Returns the same with {@code sharedStrings} as further {@code si} elements. */
  static byte[] writeWorkbook(String styles, String rows, String sharedStrings) throws IOException {
    return writeZip(
        Map.of(
            "[Content_Types].xml",
            CONTENT_TYPES,
            "_rels/.rels",
            wrapRelationships(createRelationship("officeDocument", "xl/workbook.xml")),
            "xl/workbook.xml",
            "<x:workbook xmlns:x='%s' xmlns:r='%s'><x:sheets><x:sheet name='S' sheetId='1' r:id='worksheet'/></x:sheets><x:calcPr fullCalcOnLoad='1'/></x:workbook>"
                .formatted(MAIN, RELATIONS),
            "xl/_rels/workbook.xml.rels",
            wrapRelationships(
                createRelationship("worksheet", "../xl/Sheet.xml")
                    + createRelationship("styles", "/xl/styles.xml")
                    + createRelationship("sharedStrings", "strings.xml")),
            "xl/strings.xml",
            wrapPart("sst", "<si><t>日付</t><rPh><t>ヒヅケ</t></rPh></si>" + sharedStrings),
            "xl/styles.xml",
            wrapPart("styleSheet", styles),
            "xl/Sheet.xml",
            wrapPart("worksheet", "<sheetData>" + rows + "</sheetData>")));
  }

  static byte[] writeZip(Map<String, String> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String wrapPart(String root, String content) {
    return "<%s xmlns='%s'>%s</%s>".formatted(root, MAIN, content, root);
  }

  private static String wrapRelationships(String content) {
    return "<Relationships xmlns='%s/relationships'>%s</Relationships>".formatted(PACKAGE, content);
  }

  private static String createRelationship(String type, String target) {
    return "<Relationship Id='%s' Type='%s/%s' Target='%s'/>"
        .formatted(type, RELATIONS, type, target);
  }
}
