package org.nsvt.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
  @ParameterizedTest
  @CsvSource({
    "0.99996,0,1,0.99996,0.99996",
    "0.99994,0,1,0.9999,0.99994",
    "-0.9999999,-1,1,-0.9999999,−0.9999999",
    "0.9999999999999999,0,1,0.9999999999999999,0.9999999999999999",
    "2.00004,2,Infinity,2.00004,2.00004",
    "0.499996,0,0.5,0.499996,0.499996",
    "1e-9,0,1,1.000e-09,1e−9",
    "1,0,1,1.000,1",
    "5.00004,2,Infinity,5.000,5"
  })
  void aNumberInsideItsRangeNeverPrintsAsAnEdge(
      double value, double lower, double upper, String text, String page) {
    Format format = Format.significant(4, new Range(lower, upper));
    assertThat(format.inText(value)).isEqualTo(text);
    assertThat(format.inPage(value)).isEqualTo(page);
  }

  @ParameterizedTest
  @CsvSource({"0.9996,99.96%", "0.0004,0.04%", "1,100.0%", "0,0.0%", "0.9512,95.1%"})
  void aShareIsAllOrNoneOnlyIfItIs(double share, String text) {
    assertThat(Format.SHARE.inText(share)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"0.99996,0.99996", "1,1.0000", "0.00004,<0.0001", "0.5,0.5000"})
  void aPValueIsOneOnlyIfItIs(double p, String text) {
    assertThat(Format.P_VALUE.inText(p)).isEqualTo(text);
  }

  @Test
  void justUnderOnePerCentIsNotTakenForAPersistence() {
    assertThat(Text.percent(-0.0099903505)).isEqualTo("−0.999%");
    assertThat(Text.number(0.99903505)).isEqualTo("0.99903505");
  }
}
