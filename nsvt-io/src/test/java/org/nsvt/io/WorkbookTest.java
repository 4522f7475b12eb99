package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.DAYS;
import static org.nsvt.io.Fixtures.PRICES;
import static org.nsvt.io.Fixtures.assertClean;
import static org.nsvt.io.Fixtures.assertCleanAndDated;
import static org.nsvt.io.Fixtures.assertWarns;
import static org.nsvt.io.Fixtures.caseReturns;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.readCase;
import static org.nsvt.io.Fixtures.rows;
import static org.nsvt.io.Fixtures.workbook;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A workbook gives what the same table gives as CSV. */
class WorkbookTest {
  private static final String HEADER =
      "<row><c t='s'><v>0</v></c><c t='inlineStr'><is><r><t>Cl</t></r><r><t>ose</t></r></is></c></row>";

  @ParameterizedTest
  @ValueSource(strings = {"strict.xlsx", "iso-date-cells.xlsx"})
  void strictFilesAndIsoDates(String name) throws IOException {
    Dataset data = readCase(name, AUTO);
    assertThat(data.series().response()).isEqualTo(caseReturns());
    assertThat(data.summary().last()).contains("2020-10-07");
    assertCleanAndDated(
        read(book("0", "<c t='d'><v>[]T00:00:00.000000002</v></c><c><v>{p}</v></c>"), AUTO));
  }

  @Test
  void formulasGiveTheirStoredValues() throws IOException {
    assertThat(readCase("shared-days360.xlsx", AUTO).series().response())
        .containsExactly(caseReturns("percent.csv", 1, 1), within(1e-15));
    assertCleanAndDated(
        read(
            book(
                "14",
                "<c s='1'><f t='shared' si='0'>LOG10(A1)</f><v>{s}</v></c><c><f t='array' ref='B1'>SUM(Z1:Z9)</f><v>{p}</v></c><c t='e'><f>1/0</f><v>#DIV/0!</v></c>"),
            AUTO));
  }

  @Test
  void percentFormatsCount() throws IOException {
    ReadOptions options = AUTO.withRegressors(List.of("TBill"));
    Dataset book = readCase("percent.xlsx", options);
    assertThat(book.input("TBill")).isEqualTo(Input.VALUES);
    assertThat(book.series().regressor(0))
        .containsExactly(readCase("percent.csv", options).series().regressor(0), within(1e-17));
    for (String format : List.of("9", "0.000%;[Red]-0.000%", "0.0&quot;%&quot;")) {
      Dataset data = read(book(format, "<c t='d'><v>[]</v></c><c s='1'><v>{p}</v></c>"), AUTO);
      assertThat(data.input("Close")).isEqualTo(Input.RETURNS);
      assertThat(data.series().response(0))
          .isCloseTo(PRICES[0] / (format.contains("quot") ? 100 : 1), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "14",
        "31",
        "55",
        "57",
        "58",
        "71",
        "yyyy&quot;年&quot;m&quot;月&quot;d&quot;日&quot;;@",
        "[$-411]ge\\.m\\.d",
        "yyyy-mm-dd hh:mm:ss.000"
      })
  void dateFormatsCount(String format) throws IOException {
    Dataset data =
        read(
            book(format, "<c s='1'><v>{s}</v></c><c><v>{p}</v></c>"),
            AUTO.withTimeColumn("none").withResponse("Close"));
    assertClean(data);
    // A serial would pass for a date too, so ask for the cell as a number to see its text.
    assertThatThrownBy(() ->
            read(
                book(format, "<c s='1'><v>{s}</v></c><c><v>{p}</v></c>"),
                AUTO.withTimeColumn("none").withResponse("日付")))
        .hasMessageContaining("\"2021-01-04\" is not a number");
  }

  @Test
  void aCodeKeepsItsZeros() throws IOException {
    byte[] bytes =
        workbook(book -> {
          var sheet = book.newWorksheet("Data");
          sheet.value(0, 0, "ticker");
          sheet.value(0, 1, "close");
          for (Fixtures.Day day : DAYS) {
            sheet.value(1 + day.index(), 0, 5930);
            sheet.style(1 + day.index(), 0).format("000000").set();
            sheet.value(1 + day.index(), 1, day.value());
          }
        });
    assertClean(read(bytes, AUTO.withTicker("005930")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f>C1</f>", "<f>C1</f><v/>", "<f>C1</f><v>0</v>"})
  void formulasThatWereNeverCalculatedAreNamed(String cell) {
    assertThatThrownBy(() -> readCase("formula-tail.xlsx", AUTO))
        .hasMessageContainingAll("line 502", "never calculated");
    assertThatThrownBy(() -> read(book("14", "<c s='1'><v>{s}</v></c><c>" + cell + "</c>"), AUTO))
        .hasMessageContaining("never calculated");
  }

  @Test
  void soAreWholeRowsOfThem() throws IOException {
    String tail = "<row><c s='1'><f>A1+1</f></c><c><f>B1</f></c></row>".repeat(3);
    Dataset data = read(book("14", "<c s='1'><v>{s}</v></c><c><v>{p}</v></c>", tail), AUTO);
    assertCleanAndDated(data);
    assertWarns(data, "3 rows below line 301", "never calculated");
  }

  private static byte[] book(String format, String cells) throws IOException {
    return book(format, cells, "");
  }

  /** Style 1 has the format, by number or by its code. */
  private static byte[] book(String format, String cells, String tail) throws IOException {
    return XlsxPackages.writeWorkbook(
        XlsxPackages.createStyles(format), HEADER + rows("<row>" + cells + "</row>") + tail);
  }
}
