package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.CASES;
import static org.nsvt.io.Fixtures.DAYS;
import static org.nsvt.io.Fixtures.assertClean;
import static org.nsvt.io.Fixtures.assertCleanAndDated;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.readCase;
import static org.nsvt.io.Fixtures.rows;
import static org.nsvt.io.XlsxPackages.createStyles;
import static org.nsvt.io.XlsxPackages.writeWorkbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.GeneralSecurityException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.Fixtures.Day;

/** Workbooks as different programs store their numbers, dates and styles. */
class WorkbookFormatsTest {
  private static final String DATED_ROW = "<row><c s='1'><v>{s}</v></c><c><v>{p}</v></c></row>";

  @Test
  void readsDatesStoredWithAnExponent() throws IOException {
    Dataset data = readCase("exponent-dates.xlsx", AUTO);
    assertThat(data.size()).isEqualTo(299);
    assertThat(data.summary().last()).contains("2022-02-25");
    assertThat(data.levels().column("Close")).startsWith(97.77, 97.09).endsWith(192.29);
    assertCleanAndDated(
        readSheet("0", "date,close", day -> day.fill(createRow("[yyyyMMdd].0", "{p}"))));
  }

  @Test
  void readsTimesStoredWithADecimalPoint() throws IOException {
    Dataset data =
        readSheet(
            "0",
            "date,time,close",
            day ->
                createRow(
                    "2.0210104E7",
                    (9 + day.index() / 60) * 100 + day.index() % 60 + ".0",
                    day.price()));
    assertClean(data);
    assertThat(data.label(29)).isEqualTo("2021-01-04 09:30:00");
  }

  @Test
  void readsNumericTickers() throws IOException {
    assertThat(readCase("numeric-tickers.xlsx", AUTO.withTicker("7203")).size()).isEqualTo(299);
    String sheet =
        createHeader("date,ticker,close")
            + rows(createRow("[yyyyMMdd]", "6.00519E5", "{p}"))
            + rows(createRow("[yyyyMMdd]", "700.0", "{h}"));
    assertCleanAndDated(read(writeWorkbook(createStyles("0"), sheet), AUTO.withTicker("600519")));
  }

  @Test
  void readsDatesBefore1900() {
    Dataset data = readCase("dates-before-1900.xlsx", AUTO);
    assertThat(data.size()).isEqualTo(499);
    assertThat(data.summary().first()).contains("1871-01-01");
    assertThat(data.levels().column("Close")).startsWith(96.62, 92.01);
  }

  @ParameterizedTest
  @CsvSource({"1899-09-01,false", "1789-03-04,false", "1899-09-01,true", "1871-01-01,true"})
  void readsDailyDatesAcrossTheEpoch(LocalDate first, boolean iso) throws IOException {
    Dataset data =
        readSheet(
            "14",
            "date,close",
            day -> {
              LocalDate date = first.plusDays(day.index());
              long serial = ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), date);
              return "<row><c s='1' t='%s'><v>%s</v></c><c><v>%s</v></c></row>"
                  .formatted(iso ? "d" : "n", iso ? date : serial, day.price());
            });
    assertClean(data);
    for (int t = 0; t < data.size(); t++) {
      assertThat(data.label(t)).isEqualTo(first.plusDays(t + 1).toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"T00:00:00.000Z", "T00:00:00.00000000000320", "T00:00:00"})
  void readsIsoDatesInEverySpelling(String time) throws IOException {
    assertCleanAndDated(
        readSheet(
            "14",
            "date,close",
            day ->
                day.fill("<row><c s='1' t='d'><v>[]" + time + "</v></c><c><v>{p}</v></c></row>")));
  }

  @Test
  void distinguishesAnEmptyValueFromAHiddenZero() throws IOException {
    String sheet =
        createHeader("return")
            + "<row><c s='1'><v>0.5</v></c></row><row><c s='1'><v>0</v></c></row>"
            + "<row><c s='1'><v/></c></row><row><c s='1'><v>-1</v></c></row>";
    assertThat(read(writeWorkbook(createStyles("0.0;-0.0;;@"), sheet), AUTO).series().response())
        .containsExactly(0.5, 0, -1);
  }

  @Test
  void countsAStyleInsideAlternateContentOnce() throws IOException {
    String styles =
        """
        <cellXfs xmlns:mc='http://schemas.openxmlformats.org/markup-compatibility/2006'><xf/>
        <mc:AlternateContent><mc:Choice Requires='hs'><xf numFmtId='4'/></mc:Choice>
        <mc:Fallback><xf numFmtId='4'/></mc:Fallback></mc:AlternateContent>
        <xf numFmtId='14'/><xf numFmtId='4'/><xf numFmtId='10'/></cellXfs>\
        """;
    String sheet =
        createHeader("day,close")
            + rows("<row><c s='2'><v>{s}</v></c><c s='3'><v>{p}</v></c></row>");
    assertCleanAndDated(read(writeWorkbook(styles, sheet), AUTO));
  }

  @Test
  void readsAHighlyCompressedStylesheet() throws IOException {
    String styles =
        createStyles("14")
            .replace("</cellXfs>", "<xf numFmtId='0' fontId='0'/>".repeat(20_000) + "</cellXfs>");
    assertCleanAndDated(
        read(writeWorkbook(styles, createHeader("date,close") + rows(DATED_ROW)), AUTO));
  }

  /** The JDK's XML parsers count predefined entities against a limit of 100,000. */
  @Test
  void readsManyEscapedCharacters() throws IOException {
    String escaped = "S" + "&amp;".repeat(400);
    String sheet =
        createHeader("date,close,name")
            + rows(
                DATED_ROW.replace(
                    "</row>", "<c t='inlineStr'><is><t>" + escaped + "</t></is></c></row>"));
    String strings = ("<si><t>" + escaped + "</t></si>").repeat(300);
    assertCleanAndDated(read(writeWorkbook(createStyles("14"), sheet, strings), AUTO));
  }

  @Test
  @Tag("slow")
  void readsASheetWithTheMaximumRowCount() throws IOException {
    String sheet = (createRow("100.5") + createRow("101.25")).repeat(1 << 19);
    assertThat(read(writeWorkbook(createStyles("0"), sheet), AUTO.withInput(Input.PRICES)).size())
        .isEqualTo((1 << 20) - 1);
  }

  @ParameterizedTest
  @ValueSource(shorts = {14, 57})
  void readsXls(short dateFormat, @TempDir Path directory) throws IOException {
    byte[] bytes = writeXls(dateFormat);
    Dataset data = DataFiles.read(Files.write(directory.resolve("prices.xls"), bytes));
    assertCleanAndDated(data);
    assertThat(data.summary().text()).contains("sheet \"Data\"");
    assertCleanAndDated(read(Fixtures.gzip(bytes), AUTO));
    assertThatThrownBy(() -> read(Arrays.copyOf(bytes, 3000), AUTO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void namesPasswordProtection() throws IOException, GeneralSecurityException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (POIFSFileSystem container = new POIFSFileSystem()) {
      Encryptor encryptor = new EncryptionInfo(EncryptionMode.binaryRC4).getEncryptor();
      encryptor.confirmPassword("secret");
      try (OutputStream out = encryptor.getDataStream(container)) {
        Files.copy(CASES.resolve("strict.xlsx"), out);
      }
      container.writeFilesystem(bytes);
    }
    assertThatThrownBy(() -> read(bytes.toByteArray(), AUTO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("password-protected");
  }

  @Test
  void rejectsAnotherOfficeFormat() throws IOException {
    byte[] bytes =
        XlsxPackages.writeZip(Map.of("[Content_Types].xml", "<Types/>", "xl/workbook.bin", "x"));
    assertThatThrownBy(() -> read(bytes, AUTO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("save it as CSV or xlsx");
  }

  @Test
  void leavesTheFileUnmodified(@TempDir Path directory) throws IOException {
    Path file = Files.copy(CASES.resolve("strict.xlsx"), directory.resolve("strict.xlsx"));
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    DataFiles.read(file);
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();
    assertThat(directory.toFile().list()).containsExactly("strict.xlsx");
  }

  private static byte[] writeXls(short dateFormat) throws IOException {
    try (HSSFWorkbook workbook = new HSSFWorkbook()) {
      workbook.createSheet("Contents").createRow(0).createCell(0).setCellValue("Spot prices");
      var sheet = workbook.createSheet("Data");
      sheet.createRow(2).createCell(1).setCellValue("Close");
      var dateStyle = workbook.createCellStyle();
      dateStyle.setDataFormat(dateFormat);
      for (Day day : DAYS) {
        var row = sheet.createRow(3 + day.index());
        row.createCell(0).setCellValue(day.date());
        row.getCell(0).setCellStyle(dateStyle);
        row.createCell(1).setCellFormula(day.price() + "*1");
      }
      workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      workbook.write(bytes);
      return bytes.toByteArray();
    }
  }

  private static Dataset readSheet(String format, String names, Function<Day, String> toRow)
      throws IOException {
    String sheet = createHeader(names) + DAYS.stream().map(toRow).collect(Collectors.joining());
    return read(writeWorkbook(createStyles(format), sheet), AUTO);
  }

  private static String createHeader(String names) {
    return Arrays.stream(names.split(","))
        .map("<c t='inlineStr'><is><t>%s</t></is></c>"::formatted)
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  private static String createRow(String... numbers) {
    return Arrays.stream(numbers)
        .map("<c><v>%s</v></c>"::formatted)
        .collect(Collectors.joining("", "<row>", "</row>"));
  }
}
