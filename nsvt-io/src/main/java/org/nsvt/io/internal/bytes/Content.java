package org.nsvt.io.internal.bytes;

import java.io.InputStream;
import java.nio.file.Path;

/** What a source holds once it is unpacked. */
public sealed interface Content {
  /**
   * A stream of text.
   *
   * @param head its first bytes, which {@code all} gives again
   * @param whole whether the head is all of it
   */
  record Text(byte[] head, boolean whole, InputStream all) implements Content {}

  /**
   * A workbook in a regular file.
   *
   * @param xls true for the binary format; false for xlsx, whose checksums and unpacked size have
   *     been checked
   */
  record Workbook(Path file, boolean xls) implements Content {}
}
