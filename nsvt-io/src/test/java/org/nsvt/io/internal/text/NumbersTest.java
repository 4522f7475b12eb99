package org.nsvt.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1,234.5|.|1234.5",
        "1.234,5|,|1234.5",
        "1 234,5 €|,|1234.5",
        "1'234.5|.|1234.5",
        "12,34,567.5|.|1234567.5",
        "($1,234.50)|.|-1234.5",
        "$(5)|.|-5",
        "-$5|.|-5",
        "5-|.|-5",
        "−0.5|.|-0.5",
        "+.5|.|0.5",
        "5.|.|5",
        "1.1%|.|0.011",
        "1,5E-3|,|0.0015",
        "R$ 5,25|,|5.25",
        "Fr. 5.25|.|5.25",
        "9007199254740993|.|9007199254740992",
        "1,23|.|NaN",
        "0,123|.|NaN",
        "1.2.3|.|NaN",
        "1e|.|NaN",
        "(5|.|NaN",
        "5x|.|NaN",
        "1.5d|.|NaN",
        "0x10|.|NaN",
        "1.5.|.|NaN",
        ".5.|.|NaN"
      })
  void spellings(String text, char mark, double expected) {
    assertThat(Double.valueOf(parse(text, mark))).isEqualTo(Double.valueOf(expected));
  }

  @Property(seed = "11", tries = 5000)
  void roundsAsTheJdkDoes(
      @ForAll long digits,
      @ForAll @IntRange(max = 63) int shift,
      @ForAll @IntRange(min = -30, max = 40) int scale) {
    BigDecimal number = BigDecimal.valueOf(digits >> shift, scale);
    for (String text : List.of(number.toString(), number.toPlainString())) {
      assertThat(parse(text, '.')).isEqualTo(Double.parseDouble(text));
    }
  }

  private static double parse(String text, char mark) {
    return Numbers.parse(text.toCharArray(), 0, text.length(), mark);
  }
}
