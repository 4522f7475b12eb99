package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.assertClean;
import static org.nsvt.io.Fixtures.assertWarns;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.readCase;
import static org.nsvt.io.Fixtures.rows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which columns are read when the options name none. */
class ColumnSelectionTest {
  @Test
  void prefersReturnToOpenClose() {
    Dataset data = readCase("return-column.csv", AUTO);
    assertThat(data.responseNames()).containsExactly("return");
    assertThat(data.series().response()).startsWith(1.1033, -1.1089);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bid_close,ask_close,Price|Price",
        "close_yield,volume,last|last",
        "SPY.Adjusted,volume,Close|Close",
        "spread,volume,AAPL.Close|AAPL.Close"
      })
  void prefersAnExactNameToAPartialOne(String names, String expected) {
    Dataset data = read("date," + names + "\n" + rows("[],{l},{h},{p}"));
    assertThat(data.responseNames()).containsExactly(expected);
    assertClean(data);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,B,C|[],{p},,{h}|\"B\"",
        "A,B,C|[],{p},N/A,{h}|\"B\"",
        "A,C,B|[],{p},{h}|\"B\"",
        "A.Close,B.Close,C.Close|[],{p},,{h}|\"B.Close\""
      })
  void namesAnEmptyColumnThatAllDrops(String names, String template, String expected) {
    Dataset data = read("date," + names + "\n" + rows(template), AUTO.withAllResponses());
    assertThat(data.responseNames()).containsExactly("A", "C");
    assertWarns(data, expected, "no numbers");
  }

  @Test
  void namesAnEmptyTickerOfALongFile() {
    Dataset data =
        read("date,ticker,close\n" + rows("[],A,{p}") + rows("[],B,"), AUTO.withAllResponses());
    assertThat(data.responseNames()).containsExactly("A");
    assertWarns(data, "of B", "no numbers");
  }
}
