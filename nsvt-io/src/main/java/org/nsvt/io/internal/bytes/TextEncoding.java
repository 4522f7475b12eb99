package org.nsvt.io.internal.bytes;

import com.sigpwned.chardet4j.ByteOrderMark;
import com.sigpwned.chardet4j.Chardet;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Collectors;

/** Selects the charset of a text file. chardet4j does the detection. */
public final class TextEncoding {
  private static final int MAX_SAMPLE_LINES = 8;

  /** The detector's confidence grows with its count of characters, and a table has few. */
  private static final int SAMPLE_REPEAT_COUNT = 4;

  /** The detector scores a single-byte charset by its words, and a table may have none. */
  private static final String SAMPLE_WORDS = "date close";

  private TextEncoding() {}

  /** Returns the charset of the byte-order mark, else {@code named}, else the detected one. */
  public static Charset selectCharset(byte[] head, Optional<Charset> named, Source source) {
    if (named.isPresent() && ByteOrderMark.detect(head).isEmpty()) {
      return named.get();
    }
    Charset detected =
        Chardet.detectCharsetName(sampleLines(head), "ISO-8859-1")
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .orElse(StandardCharsets.UTF_8);
    if (source.codePage != null && !detected.name().startsWith("UTF")) {
      return source.codePage;
    }
    source.remarks().setDetectedCharset(detected);
    return detected;
  }

  /** Returns the first non-ASCII lines, since the detector reads only 8,000 bytes of its input. */
  private static byte[] sampleLines(byte[] head) {
    String lines =
        new String(head, StandardCharsets.ISO_8859_1)
            .lines()
            .filter(TextEncoding::hasNulOrNonAscii)
            .limit(MAX_SAMPLE_LINES)
            .collect(Collectors.joining("\n"));
    String sample =
        lines.isEmpty() ? "" : (lines + "\n").repeat(SAMPLE_REPEAT_COUNT) + SAMPLE_WORDS;
    return sample.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static boolean hasNulOrNonAscii(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) == 0 || line.charAt(i) > 127) {
        return true;
      }
    }
    return false;
  }
}
