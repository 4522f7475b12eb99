package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.RETURNS;
import static org.nsvt.io.Fixtures.assertRefused;
import static org.nsvt.io.Fixtures.gzip;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.InvalidInputException;

/** What cannot be read, or would mislead, is named with its place. */
class RefusalsTest {
  private static final String HEADER = "date,close\n";
  private static final String DATED = rows("[],{p}");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "187l.28",
        "1871.2B",
        "18.71.28",
        "abc",
        "O.5",
        "1871..28",
        "1 87.5",
        "--5",
        "1e999",
        "#####"
      })
  void aMistypedNumberIsNeverATitleOrAFooter(String typo) {
    assertRefused(
        HEADER + "2021-01-01," + typo + "\n" + DATED, AUTO, "test.csv, line 2", "close", typo);
    assertRefused("2021-01-01," + typo + "\n" + DATED, AUTO, "line 1", typo);
    assertRefused(HEADER + DATED + "2022-02-28," + typo, AUTO, "line 302", "close", typo);
    assertRefused("close\n" + typo + "\n" + rows("{p}"), AUTO, "line 2", typo);
    assertRefused("close\n" + rows("{p}") + typo, AUTO, "line 302", typo);
    assertRefused("t,close\n0," + typo + "\n" + rows("{i},{p}"), AUTO, "line 2", typo);
    assertRefused("t,close\n" + rows("{i},{p}") + "301," + typo, AUTO, "line 302", typo);
    assertRefused(",ABC\n20210101," + typo + "\n" + rows("[yyyyMMdd],{p}"), AUTO, "line 2", typo);
    assertRefused("XYZ\n" + typo + "\n" + rows("{p}"), AUTO.withResponse("XYZ"), "line 2", typo);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2021-13-01", "2021-02-30", "2O21-01-01", "221-01-01", "yesterday"})
  void aMistypedDateIsSkippedOnlyAtTheEdgeAndNeverInSilence(String typo) {
    String bad = typo + ",1870.5\n";
    Dataset first = read(HEADER + bad + DATED);
    Fixtures.assertCleanAndDated(first);
    assertThat(first.summary().text()).contains("Skipped the first row, line 2", typo);
    Dataset last = read(HEADER + DATED + bad + "\nSource: invented");
    Fixtures.assertCleanAndDated(last);
    assertThat(last.summary().text()).contains("Skipped the last row, line 302", typo);
    assertThat(last.summary().rowsSkipped()).isEqualTo(1);
    assertRefused(HEADER + bad + bad + DATED, AUTO, "line 2", typo, "not a date");
    assertRefused(HEADER + DATED + bad + "2022-03-01,1400", AUTO, "line 302", typo, "not a date");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "2022-02-28,0|a price must be positive but was 0",
        "2022-02-28,-3.5|a price must be positive but was -3.5",
        "2022-02-25,1400|2022-02-25 is repeated from line 301",
        "2022-02-28,1,400.5|3 cells where 2",
        "2022-02-28,inf|not a finite number",
        "2022-02-28,\"1400,5\"|--decimal comma",
      })
  void badLastRows(String row, String message) {
    assertRefused(HEADER + DATED + row, AUTO, "line 302", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"2022-02-28;1400.5|is not a date", ",1400.5|the date is missing"})
  void badRowsInsideTheTable(String row, String message) {
    assertRefused(HEADER + DATED + row + "\n2022-03-01,1400", AUTO, "line 302", message);
  }

  @Test
  void filesThatAreNoTable() {
    assertRefused("", AUTO, "test.csv", "empty");
    assertRefused(HEADER, AUTO, "no rows of numbers");
    assertRefused("\"Date\",\"Price\"\n", AUTO, "no rows of numbers");
    assertRefused(HEADER + "2021-01-04,5\n", AUTO, "too few rows");
    assertRefused("\n<!DOCTYPE html><html><body>404</body></html>", AUTO, "web page");
    assertRefused("{\"Note\": \"5 calls a minute\"}", AUTO, "JSON", "calls a minute");
    assertRefused("\u0001\0\0\0\0\u0002\0\0\0\u0003", AUTO, "binary");
    assertRefused(
        "name," + rows("[]").replace('\n', ',') + "\nABC," + rows("{p}").replace('\n', ','),
        AUTO,
        "transpose");
    assertThatThrownBy(() -> DataFiles.read(Path.of("absent.csv")))
        .hasMessageContainingAll("absent.csv", "no such file");
  }

  @Test
  void aStrayQuotationMarkCannotSwallowRows() {
    String text = "date,close,note\n" + rows("[],{p},ok").replace("2021-06-01,", "2021-06-01,1,\"");
    assertRefused(text, AUTO, "quotation mark");
    assertRefused(HEADER + DATED + "2022-02-28,\"14\"00.5\n", AUTO, "line 302");
  }

  @Test
  void choicesAreListed() {
    String text = "date,A,B\n" + rows("[],{p},{h}");
    assertRefused(text, AUTO, "--y", "\"A\", \"B\"");
    assertRefused(text, AUTO.withResponse("C"), "\"C\"", "\"A\", \"B\"");
    assertRefused(text, AUTO.withResponse("A").withRegressors(List.of("a")), "both");
    assertRefused("date,A,A\n" + rows("[],{p},{h}"), AUTO.withResponse("A"), "columns 2 and 3");
    assertRefused("date,A,B\n" + rows("[],{p},") + "2022-02-28,5,6", AUTO, "--y", "\"A\", \"B\"");
  }

  @Test
  void datesThatStayAmbiguous() {
    String text = HEADER + "01/02/2021,10\n03/01/2021,11\n02/03/2021,12\n01/01/2021,13\n";
    assertRefused(text, AUTO, "--date-order");
    assertThat(read(text, AUTO.withDateOrder(DateOrder.DAY_FIRST)).levels().column("close"))
        .containsExactly(13, 11, 10, 12);
    assertThat(read(text, AUTO.withDateOrder(DateOrder.MONTH_FIRST)).levels().column("close"))
        .containsExactly(13, 10, 12, 11);
    assertThat(read(HEADER + "01/04/2021,10\n01/05/2021,11\n").warnings())
        .singleElement()
        .asString()
        .contains("--date-order");
    assertRefused(
        HEADER + rows("[MM/dd/yyyy],{p}") + "28/02/2022,1400", AUTO, "line 302", "month-first");
    assertRefused(HEADER + rows("day [D] of [yyyy],{p}"), AUTO, "line 2", "--time none");
  }

  @Test
  void datesThatASpreadsheetHalfConverted() {
    String text =
        Fixtures.DAYS.stream()
            .map(day ->
                day.fill(
                    day.date().getDayOfMonth() > 12 ? "[dd/MM/yyyy],{p}\n" : "[yyyy-dd-MM],{p}\n"))
            .collect(Collectors.joining());
    assertRefused(text, AUTO, "day and month are swapped");
  }

  @Test
  void decimalCommasBetweenCommas() {
    assertRefused(HEADER + rows("[],{c}"), AUTO, "line 2", "quotation marks");
    assertRefused("date,close,\n" + rows("[],{c}"), AUTO, "line 2", "quotation marks");
  }

  @Test
  void marksThatStayAmbiguous() {
    String text = "close;\n987;\n1.002;\n1.013;\n";
    assertRefused(text, AUTO, "1.002", "--decimal");
    assertThat(read(text, AUTO.withDecimalMark(DecimalMark.COMMA)).levels().column("close"))
        .containsExactly(987, 1002, 1013);
  }

  @Test
  void misleadingDataGetAWarning() {
    assertThat(read(HEADER + DATED, AUTO.withInput(Input.RETURNS)).warnings())
        .singleElement()
        .asString()
        .contains("looks like prices", "--input prices");
    assertThat(read(HEADER + DATED + "2022-02-28,700.1").warnings())
        .singleElement()
        .asString()
        .contains("split", "line 302");
    assertThat(read(HEADER + DATED + "2012-02-28,1400").warnings())
        .first()
        .asString()
        .contains("out of order", "302");
    assertThat(read("date,close,volume\n" + rows("[],{p},5") + "2022-02-28,139").warnings())
        .anyMatch(warning -> warning.contains("cut short"));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 8})
  void manyZerosGetAWarning(int inTen) {
    String text =
        IntStream.range(0, 200)
            .mapToObj(t -> t % 10 < inTen ? "0" : "" + RETURNS[t])
            .collect(Collectors.joining("\n"));
    Dataset data = read(text);
    assertThat(data.size()).isEqualTo(200);
    assertThat(data.warnings()).singleElement().asString().contains(inTen + "0% of the returns");
  }

  @Test
  void limits() {
    assertRefused(HEADER + "1".repeat(70_000), AUTO, "line 2", "65536");
    assertRefused("x".repeat(5_000_000), AUTO, "limit");
    assertRefused("1,".repeat(30_000), AUTO, "columns", "20000");
  }

  @Test
  @Tag("slow")
  void archivesThatUnpackPastTheLimit(@TempDir Path folder) throws IOException {
    byte[] megabyte = "1.5\n".repeat(1 << 18).getBytes(StandardCharsets.US_ASCII);
    byte[] member = gzip(megabyte);
    Path file = folder.resolve("large.csv.gz");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i <= 1024; i++) {
        out.write(member);
      }
    }
    assertThatThrownBy(() -> DataFiles.read(file)).hasMessageContaining("limit of 1 GiB");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      for (int i = 0; i <= 1024; i++) {
        zip.write(megabyte);
      }
    }
    assertThatThrownBy(() -> read(bytes.toByteArray(), AUTO))
        .hasMessageContaining("limit of 1 GiB");
  }

  @Test
  void anArchiveCutShort() throws IOException {
    byte[] packed = gzip((HEADER + DATED).getBytes(StandardCharsets.US_ASCII));
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 100), AUTO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cut short");
  }
}
