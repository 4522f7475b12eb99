package org.nsvt.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DateTextTest {
  @Test
  void theFastPathAgreesWithThePlainOneAndWithTheJdk() {
    Random random = new Random(1);
    DateText fast = new DateText();
    for (int i = 0; i < 5000; i++) {
      long seconds = random.nextLong(-8_000_000_000L, 8_000_000_000L);
      char[] text =
          DateTimeFormatter.ISO_LOCAL_DATE_TIME
              .format(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC))
              .toCharArray();
      assertThat(fast.parse(text, 0, 19)).isTrue();
      assertThat(fast.day * Nanos.DAY + fast.nanoOfDay).isEqualTo(seconds * Nanos.SECOND);
      text[random.nextInt(19)] = "0139 -:Tx".charAt(random.nextInt(9));
      int length = random.nextBoolean() ? 10 : 19;
      DateText plain = new DateText();
      boolean valid = plain.parseAny(text, 0, length);
      assertThat(fast.parse(text, 0, length)).as(new String(text)).isEqualTo(valid);
      if (valid) {
        assertThat(new long[] {fast.day, fast.nanoOfDay, fast.open})
            .containsExactly(plain.day, plain.nanoOfDay, plain.open);
      }
    }
  }
}
