package org.nsvt.cli.internal;

import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Standard input, output and error, in UTF-8 on every machine. */
public final class Streams {
  public final InputStream in;
  public final Writer out;
  public final PrintWriter err;
  private volatile @Nullable IOException outputFailure;

  /** Wraps the streams, which stay open. */
  public Streams(InputStream in, OutputStream out, OutputStream err) {
    this.in = in;
    this.out =
        new BufferedWriter(
            new OutputStreamWriter(new Watched(out), StandardCharsets.UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8));
  }

  /** Writes a line to standard error at once. */
  public void tell(String line) {
    err.print(line + "\n");
    err.flush();
  }

  /** Says whether standard output failed because its reader closed the pipe. */
  boolean readerHasGone() {
    IOException failure = outputFailure;
    if (failure == null) {
      return false;
    }
    String message = String.valueOf(failure.getMessage());
    // Windows words it in several ways, none of which a pipe of Java's own would repeat.
    return message.toLowerCase(Locale.ROOT).contains("pipe") || message.equals(brokenPipeMessage());
  }

  /**
   * Java gives no error number, only the system's words in the user's language, so ask for them.
   */
  private static @Nullable String brokenPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return null;
    } catch (IOException e) {
      return e.getMessage();
    }
  }

  /** Remembers a failure of standard output, to tell it from that of a file. */
  private final class Watched extends FilterOutputStream {
    Watched(OutputStream stream) {
      super(stream);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        outputFailure = e;
        throw e;
      }
    }

    @Override
    public void flush() throws IOException {
      try {
        out.flush();
      } catch (IOException e) {
        outputFailure = e;
        throw e;
      }
    }
  }
}
