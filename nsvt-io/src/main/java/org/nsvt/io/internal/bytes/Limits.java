package org.nsvt.io.internal.bytes;

import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.text.Remarks;

/** The sizes beyond which a file is refused. All lie well above real use. */
public final class Limits {
  public static final int ROWS = 50_000_000;
  public static final int COLUMNS = 20_000;
  public static final int CELL_CHARS = 65_536;
  public static final int ROW_CHARS = 4_000_000;
  public static final int TICKERS = 100_000;
  public static final long UNPACKED_BYTES = 1L << 30;

  private Limits() {}

  /** Returns the refusal of a file that filled the heap. */
  public static InvalidInputException outOfMemory(Remarks remarks) {
    return remarks.refuse(
        "the data do not fit in Java's "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory; raise it with -Xmx, or read fewer rows or columns");
  }
}
