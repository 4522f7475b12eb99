package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.DAYS;
import static org.nsvt.io.Fixtures.PRICES;
import static org.nsvt.io.Fixtures.assertCleanAndDated;
import static org.nsvt.io.Fixtures.caseReturns;
import static org.nsvt.io.Fixtures.newestFirst;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.readCase;
import static org.nsvt.io.Fixtures.rows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not ambiguous is read, with a note. */
class UntidyTablesTest {
  private static final String DATED = rows("[],{p}");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "identical-rows.csv|Skipped 10 rows with a repeated time",
        "time-only-first-row.csv|Skipped the first row, line 2",
        "no-header-close-first.csv|\"close\" (column 2)",
        "notes-above-header.csv|收盘"
      })
  void filesThatWereOnceMisread(String name, String note) throws IOException {
    Dataset data = readCase(name, AUTO);
    assertThat(data.series().response()).isEqualTo(caseReturns());
    assertThat(data.summary().text()).contains(note);
    assertThat(data.warnings()).isEmpty();
  }

  @Test
  void repeatsThatAddNoDifferentPrice() {
    assertCleanAndDated(read("date,close\n" + DATED + DATED));
    assertCleanAndDated(read("date,close,volume\n" + rows("[],,0\n[],{p},{i}\n[],{p},7")));
    String tall = "date,ticker,close\n" + rows("[],A,{h}\n[],B,{p}\n[],B,{p}");
    assertCleanAndDated(read(tall, AUTO.withTicker("B")));
    assertThatThrownBy(() -> read("date,close\n" + rows("[],{p}\n[],{h}")))
        .hasMessageContaining("another value")
        .hasMessageNotContaining("--time");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021-06-01,0.82 Dividend",
        "2021-06-01,,4:1 Stock Split,",
        "2021-05-30,Market closed,,",
        "2021-06-01,,,Dividend"
      })
  void eventsWithNoPrice(String event) {
    String text =
        "date,close,open,type\n"
            + rows("[],{p},{o},Price").replace("2021-05-31", event + "\n2021-05-31");
    assertCleanAndDated(read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"OHLC", "CHLO", "LHOC", "HLOC", "OCHL", "COHL", "OLHC"})
  void barsWithNoHeaderInAnyOrder(String order) {
    StringBuilder text = new StringBuilder("\n");
    for (Fixtures.Day day : DAYS) {
      double open = PRICES[Math.max(0, day.index() - 1)] + 0.5;
      double[] bar = {
        open, Math.max(open, day.value()) + 2, Math.min(open, day.value()) - 2, day.value()
      };
      text.append(day.date());
      order.chars().forEach(part -> text.append(',').append(bar["OHLC".indexOf(part)]));
      text.append(",1000\n");
    }
    for (String form : List.of(text.toString(), newestFirst(text.toString()))) {
      assertCleanAndDated(read(form));
      assertThat(read(form).summary().text()).contains("(column " + (order.indexOf('C') + 2) + ")");
    }
  }

  @Test
  void notesAboveUnnamedColumnsAreNoTickers() {
    assertCleanAndDated(
        read(",,Mean,Up,Down\nDate,Close,Stats,,\n" + rows("[],{p},1.5,{h}.5,{l}.5")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "NAN", "NULL"})
  void aTickerMayLookMissing(String ticker) {
    assertThat(readCase("ticker-na.csv", AUTO.withTicker("RY")).size()).isEqualTo(199);
    for (String heading : List.of("symbol", "firm")) {
      String text =
          "date," + heading + ",close\n" + rows("[]," + ticker + ",{p}") + rows("[],RY,{h}");
      assertCleanAndDated(read(text, AUTO.withTicker(ticker)));
      assertThat(read(text, AUTO.withTicker("RY")).levels().column("close")[0])
          .isEqualTo(Math.round(PRICES[0]) + 9.0);
    }
  }

  @Test
  void aStreamIsOnlyEverReadForward() {
    InputStream pipe =
        new ByteArrayInputStream(("date,close\n" + DATED).getBytes(StandardCharsets.UTF_8)) {
          @Override
          public synchronized int available() {
            throw new AssertionError("a file's stream seeks here");
          }
        };
    assertCleanAndDated(DataFiles.read(pipe, "pipe", AUTO));
  }
}
