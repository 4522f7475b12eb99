package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.CASES;
import static org.nsvt.io.Fixtures.assertCleanAndDated;
import static org.nsvt.io.Fixtures.caseReturns;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.readCase;
import static org.nsvt.io.Fixtures.rows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.InvalidInputException;

/** A text file is decoded correctly, or rejected with a message that names --encoding. */
class EncodingTest {
  @TempDir Path directory;

  @Test
  void detectsWindows1252FromLine1402() throws IOException {
    double[] expected =
        Files.readAllLines(CASES.resolve("late-windows-1252.csv"), StandardCharsets.ISO_8859_1)
            .stream()
            .skip(1)
            .map(line -> line.split(";")[1].replace("\u00a0", "").replace(',', '.'))
            .mapToDouble(Double::parseDouble)
            .toArray();
    Dataset data = readCase("late-windows-1252.csv", AUTO);
    assertThat(data.size()).isEqualTo(1599);
    assertThat(data.levels().column("Cours")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,1’003.5",
    "windows-1252,£1003.5",
    "windows-1252,1003.5 €",
    "UTF-8,1\u202f003.5",
    "UTF-8,£1003.5"
  })
  void detectsTheEncodingFromOneLateCell(String charset, String cell) throws IOException {
    String text = "close\n" + "998.5\n999.5\n".repeat(20_000) + cell + "\n";
    assertThat(read(text.getBytes(charset), AUTO).levels().column("close")).endsWith(1003.5);
  }

  @Test
  void namesTheOptionForALegacyByteAfterTheFirstMebibyte() throws IOException {
    String text = "close\n" + "998.5\n999.5\n".repeat(90_000) + "£1003.5\n";
    byte[] legacy = text.getBytes("windows-1252");
    assertThatThrownBy(() -> read(legacy, AUTO))
        .hasMessageContainingAll("line 180002", "--encoding");
    assertThat(read(legacy, AUTO.withEncoding(Charset.forName("windows-1252"))).size())
        .isEqualTo(180_000);
    assertThat(read(text).size()).isEqualTo(180_000);
  }

  @ParameterizedTest
  @CsvSource({
    "GBK,日期,开盘,收盘",
    "windows-31j,日付,始値,終値",
    "EUC-KR,날짜,시가,종가",
    "windows-1252,Date,Ouverture,Clôture",
    "windows-1252,Fecha,Apertura,Último",
    "windows-1252,Data,Abertura,Preço",
    "UTF-8,Date,Ouverture,Clôture",
    "UTF-8,Дата,Открытие,Закрытие",
    "UTF-16LE,Date,Open,Close",
    "UTF-16BE,Date,Open,Close",
    "UTF-16,Дата,Открытие,Закрытие",
    "x-UTF-16LE-BOM,日期,开盘,收盘",
    "X-UTF-32LE-BOM,Date,Open,Close"
  })
  void detectsTheEncodingOfAHeader(String charset, String date, String open, String close)
      throws IOException {
    String text = String.join(",", date, open, close) + "\n" + rows("[],{o},{p}");
    Dataset data = read(text.getBytes(charset), AUTO);
    assertCleanAndDated(data);
    assertThat(data.responseNames()).containsExactly(close);
  }

  @Test
  void detectsGbk() throws IOException {
    assertThat(readCase("gbk.csv", AUTO).series().response())
        .isEqualTo(
            readCase("gbk.csv", AUTO.withEncoding(Charset.forName("GBK"))).series().response())
        .hasSameSizeAs(caseReturns());
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Дата,Открытие,Закрытие", "Big5,日期,開盤價,收盤價"})
  void namesTheOptionForAnUndetectedEncoding(String charset, String date, String open, String close)
      throws IOException {
    byte[] bytes =
        (String.join(",", date, open, close) + "\n" + rows("[],{o},{p}")).getBytes(charset);
    assertThatThrownBy(() -> read(bytes, AUTO)).hasMessageContaining("--encoding");
    ReadOptions named = AUTO.withEncoding(Charset.forName(charset));
    assertCleanAndDated(read(bytes, named));
    Path second = Files.write(directory.resolve("x.csv"), bytes);
    assertThat(read(bytes, named.withRegressorFile(second)).regressorNames())
        .containsExactly(close);
    Files.writeString(second, "date,Nestlé\n" + rows("[],{h}"));
    assertThat(read(bytes, named.withRegressorFile(second)).regressorNames())
        .containsExactly("Nestlé");
  }

  @Test
  void prefersAByteOrderMarkToTheOption() {
    ReadOptions named = AUTO.withEncoding(StandardCharsets.ISO_8859_1);
    assertThat(read("\ufeffDate,Clôture\n" + rows("[],{p}"), named).responseNames())
        .isEqualTo(List.of("Clôture"));
  }

  @Test
  void namesTheOptionForAByteThatDecodesToAControlCharacter() throws IOException {
    byte[] bytes =
        ("close\n" + "£998.5\n£999.5\n".repeat(20) + "£1’003.5\n£999.5\n").getBytes("windows-1252");
    assertThatThrownBy(() -> read(bytes, AUTO)).hasMessageContainingAll("line 42", "--encoding");
  }

  @Test
  void omitsTheOptionFromErrorsAboutAsciiText() {
    assertThatThrownBy(
            () -> read("Date,Close\n" + rows("[],{p}") + "2023-01-02,x1\n2023-01-03,5\n"))
        .hasMessageContaining("not a number")
        .hasMessageNotContaining("--encoding");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nanos.parquet", "sydney.parquet"})
  void namesAParquetFile(String name) throws IOException {
    byte[] bytes =
        Files.readAllBytes(Fixtures.ROOT.resolve("nsvt-spark/src/test/resources/inputs/" + name));
    assertThatThrownBy(() -> read(bytes, AUTO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Parquet", "panel")
        .hasMessageNotContaining("encoding");
    assertCleanAndDated(read("PAR1,close\n" + rows("[],{p}")));
  }
}
