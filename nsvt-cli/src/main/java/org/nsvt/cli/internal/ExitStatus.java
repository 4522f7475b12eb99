package org.nsvt.cli.internal;

import java.io.IOException;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;

/** The exit statuses, and which failure gets which. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int BUG = 1;
  public static final int BAD_INPUT = 2;
  public static final int NOT_CONVERGED = 3;

  private ExitStatus() {}

  /** Explains a failure on standard error, and returns its status. */
  public static int report(Throwable failure, Streams streams) {
    // A worker thread or the injector may have wrapped it.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof InvalidInputException || cause instanceof NumericalException) {
        streams.tell("nsvt: " + message);
        return BAD_INPUT;
      } else if (cause instanceof OutOfMemoryError) {
        streams.tell(
            "nsvt: out of memory, with a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; allow more, as in NSVT_JAVA_OPTS=-Xmx8g, or use less data or fewer --threads");
        return BAD_INPUT;
      } else if (cause instanceof IOException && streams.readerHasGone()) {
        // The reader, such as head, has all that it wants.
        return DONE;
      } else if (cause instanceof IOException) {
        streams.tell("nsvt: input or output failed: " + message);
        return BAD_INPUT;
      }
    }
    streams.tell("nsvt: this is a bug in NSVt or in a plugin; please report it with these lines");
    failure.printStackTrace(streams.err);
    streams.err.flush();
    return BUG;
  }
}
