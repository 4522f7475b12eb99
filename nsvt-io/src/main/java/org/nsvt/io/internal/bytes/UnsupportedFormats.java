package org.nsvt.io.internal.bytes;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.nsvt.io.internal.text.Remarks;

/** Rejects files that are neither a text table nor a workbook, and names their format. */
public final class UnsupportedFormats {
  private static final int INSPECTED_CHARS = 2048;
  private static final int MAX_CONTROL_CHARS = 4;

  private UnsupportedFormats() {}

  /** Rejects the binary formats that start with a known signature. */
  public static void rejectSignature(byte[] head, Remarks remarks) {
    String signature = new String(head, 0, Math.min(8, head.length), StandardCharsets.ISO_8859_1);
    // Parquet's first Thrift field follows its magic number, unlike in a column named PAR1.
    if (signature.matches("(?s)PAR1[\\x00-\\x08\\x0E-\\x1F].*")) {
      throw remarks.refuse(
          "this is a Parquet file, which only nsvt panel reads; use that, or save it as CSV");
    }
    if (signature.startsWith("%PDF")) {
      throw remarks.refuse("this is a PDF file, not a table; download the data as CSV or xlsx");
    }
  }

  /** Rejects decoded text that is binary data, a web page or JSON. */
  public static void rejectText(String head, Remarks remarks) {
    String start = head.substring(0, Math.min(head.length(), INSPECTED_CHARS));
    int controlCount = 0;
    for (int i = 0; i < start.length(); i++) {
      char c = start.charAt(i);
      controlCount += c < '\t' || (c > '\r' && c < 26) ? 1 : 0;
    }
    if (controlCount > MAX_CONTROL_CHARS) {
      throw remarks.refuse(
          "this is a binary file, not a text table or a workbook; save it as CSV or xlsx");
    }
    start = start.strip().toLowerCase(Locale.ROOT);
    for (String tag : List.of("<!doctype", "<html", "<head", "<body", "<table", "<?xml", "<div")) {
      if (start.startsWith("<") && start.contains(tag)) {
        throw remarks.refuse(
            "this is a web page (HTML or XML), not a table; the download may have returned a login"
                + " or error page. Download the data again as CSV");
      }
    }
    if (start.startsWith("{") || (start.startsWith("[") && start.matches("(?s)\\[\\s*[\\[{].*"))) {
      throw remarks.refuse(
          "this is JSON, not a table; download the data as CSV. It begins " + Remarks.quote(start));
    }
  }
}
