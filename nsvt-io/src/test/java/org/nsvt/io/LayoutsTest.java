package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.DAYS;
import static org.nsvt.io.Fixtures.INPUTS;
import static org.nsvt.io.Fixtures.assertClean;
import static org.nsvt.io.Fixtures.assertCleanAndDated;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.rows;
import static org.nsvt.io.Fixtures.sharedData;
import static org.nsvt.io.Fixtures.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One series in many layouts gives the same bits, with no option. */
class LayoutsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "clean",
        "ecb",
        "excel-german",
        "fred",
        "french",
        "investing",
        "nasdaq",
        "polygon",
        "r-write-csv",
        "yahoo",
        "yfinance"
      })
  void savedFiles(String name) {
    Dataset data = DataFiles.read(INPUTS.resolve(name + ".csv"));
    assertCleanAndDated(data);
    assertThat(data.warnings()).isEmpty();
  }

  /** Each case is the header, a row and perhaps a footer, with ~ for a line end. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>~ @ A.US,D,[yyyyMMdd],000000,{o},{h},{l},{p},{i}00,0",
        "Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen~ @ [],{o},{h},{l},{p},7",
        "date,1. open,4. close,5. adjusted close,6. volume~ @ [],{o},{h},{p},{i}7",
        "date,close,high,adjClose,adjHigh,divCash~ @ []T00:00:00.000Z,{o},{h},{p},{h},0.0",
        " @ {e}000,{o},{h},{l},{p},12.5,{e}999,{i}.25,17,0",
        " @ {e}000000,{o},{h},{l},{p},12.5",
        "open_time,open,close,close_time~ @ {e}000,{o},{p},{e}999",
        "<DATE>\t<TIME>\t<OPEN>\t<CLOSE>\t<TICKVOL>~ @ [yyyy.MM.dd]\t16:00:00\t{o}\t{p}\t{i}",
        " @ [yyyy.MM.dd],00:00,{o},{h},{l},{p},{i}",
        " @ [yyyyMMdd] 170000;{o};{h};{l};{p};0",
        "Security,ABC US Equity,~Start Date,1/4/2021,~End Date,2/25/2022,~Period,D,~,,~Date,PX_LAST,PX_VOLUME~ @ [M/d/yyyy],{p},{i}3",
        "PERMNO,date,TICKER,PRC,VOL~ @ 10107,[yyyyMMdd],ABC,{p},{i}1",
        "observation_date,SP500~ @ [],{p}",
        "\"DATE\",\"TIME PERIOD\",\"US dollar/Euro (EXR.D.USD.EUR.SP00.A)\"~ @ \"[]\",\"[dd MMM yyyy]\",\"{p}\"",
        "KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,TITLE~ @ EXR.D,D,USD,[],{p},A,4,\"Dollar, 2:15 pm\"",
        "\"\";BBEX3.D.USD;BBEX3.D.USD_FLAGS~\"\";Referenzkurs / 1 EUR = ... USD;~Dezimalstellen;4;~Einheit;USD;~Stand vom;25.02.2022 15:59:01 Uhr;~ @ [];{c}; @ \"\";Bemerkung zur Reihe;~",
        "snapped_at,price,market_cap,total_volume~ @ [] 00:00:00 UTC,{p},{h}000,{l}00",
        "https://example.org/data~unix,date,symbol,open,close~ @ {e},[] 00:00:00,BTC/USD,{o},{p}",
        "\"Index\",\"ABC.Open\",\"ABC.Close\",\"ABC.Volume\",\"ABC.Adjusted\"~ @ [],{o},{h},5,{p}",
        "\"date\" \"close\"~ @ \"{i}\" [] {p}",
        "\"ABC\"~ @ \"[]\" {p}",
        "\"\";\"date\";\"x\"~ @ \"{i}\";[];{c}",
        ",0~ @ [],{p}",
        "Unnamed: 0,Date,ABC~ @ {i},[],{p}",
        "sep=;~Date;Close~ @ [dd/MM/yyyy];{p}",
        "sep=|~ @ []|{p}",
        "Date,Close~ @ {s},{p}",
        " @ {s},{p}",
        " @ [yyyyMMdd],{p}",
        "close,when~ @ {p},[yyyyMMdd]",
        "sym,close,start~ @ A,{p},{e}",
        "Date,7203~ @ [],{p}",
        "Date,Index~ @ [],{p}",
        "Date,Data~ @ [],{p}",
        "Date,Close~ @ [dd-MMM-yy],{p}",
        "Date,Close~ @ [M/d/yy] 4:00 PM,{p}",
        "Date,Close~ @ [yy/MM/dd],{p}",
        "Date,Close~ @ [yyMMdd],{p}",
        "Date,Close~ @ [ddMMyyyy],{p}",
        "Date,Close~ @ [ddMMMyyyy]:09:30:00,{p}",
        "Date,Close~ @ \"[EEEE, MMMM d, yyyy]\",{p}",
        "Date,Close~ @ [EEE MMM dd] 16:00:00 EST [yyyy],{p}",
        "Date,Close~ @ []T23:30:00-05:00,{p}",
        "Gmt time,Close~ @ [dd.MM.yyyy] 00:00:00.000 GMT+0100,{p}",
        "日付,始値,終値~ @ [yyyy年M月d日],{o},{p}",
        "Year,Month,Day,Level~ @ [yyyy],[M],[d],{p}",
        "realtime_start,realtime_end,date,value~ @ 2024-05-01,2024-05-01,[],{p}",
        "v,vw,o,c,Close,t~ @ 5,{h},{o},{l},{p},{e}000",
        "Date        Open   Adj Close~----------  ----  ---------~ @ []  {o}   {p}",
        "Date Close~ @ [] {c}",
        "date time close~ @ [] 16:00 {p}",
        "# made by a script~# date,close~ @ [],{p} @ # end~",
        "Date, \"Close\"~ @ \"[MMM d, yyyy]\", \"{p}\"",
        "Date;Kurs~;EUR~ @ [d.M.yy];{c} € @ ;~Summe;123456,7~",
        "Report 2022~2022-03-01~~Date,Close~ @ [],{p} @ Total,499999.5~300 rows~",
        "Date,Close,Note~ @ [],{p},\"a; b~c\"",
        "Date,Close~ @ [],{p},",
        "Date,Close,~ @ [],{p}",
        "Date,Close,Note~ @ [],{p}",
        "Date,Close~ @ =\"[]\",USD {p}",
        "Date,Close~ @ [],{p}~Date,Close",
        "\"Date,Close\"~ @ \"[],{p}\"",
        "| Date | Close |~|---|---|~ @ | [] | {p} |",
      })
  void datedLayouts(String layout) {
    Dataset data = read(file(layout));
    assertCleanAndDated(data);
    assertThat(data.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " @ {p}",
        " @ {c}",
        "Adj Close~ @ {p}",
        "Kurs~ @ {c}",
        "Kurs~ @ \"{c}\"",
        "Kurs;~ @ {c};",
        "7203.T~ @ {p}",
        " @ {i},{p}",
        " @ {i} {p}",
        " @ {i};{c}",
        ",0~ @ {i},{p}",
        "x~ @ {i},{p}",
        "t,price~ @ {i},{p} @ Total,5.5~",
        "Prices of 2021~~close~ @ {p} @ ~Source: invented~",
        "# t close~ @ {i} {p}",
        "```~close~ @ {p} @ ```~"
      })
  void undatedLayouts(String layout) {
    Dataset data = read(file(layout));
    assertClean(data);
    assertThat(data.times()).isEmpty();
    assertThat(data.label(0)).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "en", "de", "de-AT", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "pl", "tr", "ru"
      })
  void monthNames(String language) {
    for (String pattern : List.of("d MMM yyyy", "d. MMMM yyyy")) {
      DateTimeFormatter format =
          DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language));
      assertCleanAndDated(
          read(
              DAYS.stream()
                  .map(day -> format.format(day.date()) + ";" + day.price())
                  .collect(Collectors.joining("\n"))));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "yyyy-MM",
    "yyyyMM",
    "MMM-yy",
    "MMMM yyyy",
    "M/d/yyyy",
    "dd/MM/yyyy",
    "MM/yyyy",
    "yyyy'M'MM",
    "MM.yyyy"
  })
  void monthlyDataNewestFirst(String pattern) {
    StringBuilder text = new StringBuilder("Date,Close\n");
    for (int i = 299; i >= 0; i--) {
      Fixtures.Day day =
          new Fixtures.Day(
              i, java.time.LocalDate.of(1990, 1, 1).plusMonths(i), DAYS.get(i).price());
      text.append(day.fill("[" + pattern + "],{p}\n"));
    }
    Dataset data = read(text.toString());
    assertClean(data);
    assertThat(data.label(0)).isEqualTo("1990-02-01");
    assertThat(data.summary().reordered()).isTrue();
    assertThat(data.warnings()).isEmpty();
  }

  @Test
  void onlyTheFirstOfTwoTablesIsRead() {
    String text =
        "Made from the 202401 database.\n\n,Mkt-RF,RF\n192607,  2.96, 0.22\n192608, -2.64, 0.25\n192609,  0.36, 0.23\n192610, -3.24, 0.32\n192611,  2.53, 0.31\n\n Annual Factors: January-December\n,Mkt-RF,RF\n  1927, 29.47, 3.12\n\nCopyright 2024\n";
    Dataset data = read(text, AUTO.withResponse("mkt-rf"));
    assertThat(data.series().response()).containsExactly(2.96, -2.64, 0.36, -3.24, 2.53);
    assertThat(data.label(4)).isEqualTo("1926-11-01");
    assertThat(data.warnings()).singleElement().asString().contains("another table", "line 10");
  }

  @Test
  void aStepNumberThatCountsDownIsNewestFirst() {
    assertThat(read("t,y\n3,0.3\n2,-0.2\n1,0.1\n").series().response())
        .containsExactly(0.1, -0.2, 0.3);
  }

  @Test
  void workbookWithACoverSheet() throws IOException {
    byte[] bytes =
        workbook(book -> {
          Worksheet cover = book.newWorksheet("Notes");
          cover.value(0, 0, "Rows");
          cover.value(0, 1, 300);
          Worksheet sheet = book.newWorksheet("Daily");
          sheet.value(0, 0, "Invented prices");
          sheet.value(2, 2, "Close");
          for (Fixtures.Day day : DAYS) {
            sheet.value(3 + day.index(), 1, day.date());
            sheet.style(3 + day.index(), 1).format("dd/mm/yyyy").set();
            sheet.value(3 + day.index(), 2, day.value());
            sheet.style(3 + day.index(), 2).format("#,##0.00 \"USD\";[Red]-#,##0.00").set();
          }
        });
    Dataset data = read(bytes, AUTO);
    assertCleanAndDated(data);
    assertThat(data.summary().text()).contains("sheet \"Daily\"");
    assertCleanAndDated(read(bytes, AUTO.withSheet("2")));
    assertThatThrownBy(() -> read(bytes, AUTO.withSheet("Weekly")))
        .hasMessageContainingAll("Weekly", "--sheet", "Daily");
  }

  @Test
  @Tag("slow")
  void aVeryWideFile() {
    String names =
        IntStream.range(0, 3000).mapToObj(j -> ",Stock" + j).collect(Collectors.joining());
    String text =
        DAYS.stream()
            .map(day -> day.date() + ",1234.5678".repeat(2999) + "," + day.price())
            .collect(Collectors.joining("\n", "date" + names + "\n", ""));
    assertCleanAndDated(read(text, AUTO.withResponse("stock2999")));
  }

  @Test
  void workbookWithNoStyles(@TempDir Path folder) throws IOException {
    byte[] styled =
        workbook(book -> {
          Worksheet sheet = book.newWorksheet("Daily");
          sheet.value(0, 0, "Date");
          sheet.value(0, 1, "Close");
          for (Fixtures.Day day : DAYS) {
            sheet.value(1 + day.index(), 0, day.date());
            sheet.value(1 + day.index(), 1, day.value());
          }
        });
    Path file = Files.write(folder.resolve("plain.xlsx"), styled);
    try (FileSystem parts = FileSystems.newFileSystem(file)) {
      Files.delete(parts.getPath("xl/styles.xml"));
    }
    assertCleanAndDated(DataFiles.read(file));
  }

  @Test
  void zipOfOneFile() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("prices.csv"));
      zip.write(Files.readAllBytes(INPUTS.resolve("french.csv")));
    }
    assertCleanAndDated(read(bytes.toByteArray(), AUTO));
  }

  @ParameterizedTest
  @CsvSource({
    "sp500-daily.csv,,5030,PRICES,1999-01-05",
    "wti-daily.csv,,8320,PRICES,1986-01-03",
    "stocks-and-etfs-daily.csv,cvx,2263,PRICES,2014-01-03",
    "etf-june-2019.csv,cvx,720,RETURNS,1"
  })
  void realData(String name, String response, int size, Input input, String first) {
    Dataset data =
        DataFiles.read(sharedData(name), response == null ? AUTO : AUTO.withResponse(response));
    assertThat(data.size()).isEqualTo(size);
    assertThat(data.input(data.responseNames().get(0))).isEqualTo(input);
    assertThat(data.label(0)).isEqualTo(first);
    assertThat(data.warnings()).isEmpty();
  }

  private static String file(String layout) {
    String[] parts = layout.replace('~', '\n').split(" @ ");
    return parts[0] + rows(parts[1]) + (parts.length > 2 ? parts[2] : "");
  }
}
