package org.nsvt.io.internal.bytes;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.text.Remarks;

/** A file or stream: tells its format from its first bytes, unpacks it, and cleans up after. */
public final class Source implements AutoCloseable {
  /** Deflate cannot expand its input by more than this. */
  private static final int GREATEST_EXPANSION = 1040;

  /** The length of the prefix from which the format, encoding and separator are detected. */
  private static final int HEAD_BYTES = 1 << 20;

  /** The signature of an OLE2 compound file: an xls workbook, or an encrypted xlsx. */
  private static final String OLE2_SIGNATURE = "\320\317\021\340\241\261\032\341";

  /** The code page of text that is not Unicode, if another file has shown it. */
  @Nullable Charset codePage;

  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private final Remarks remarks;
  private final Deque<Closeable> opened = new ArrayDeque<>();

  private Source(@Nullable Path path, @Nullable InputStream stream, String name) {
    this.path = path;
    this.stream = stream;
    this.remarks = new Remarks(name);
  }

  /** Names a file, a pipe or a device, which is not opened yet. */
  public static Source of(Path path) {
    return new Source(path, null, path.toString());
  }

  /** Names the second file. Unless it is Unicode, it shares the code page of the first. */
  public static Source second(Path path, Optional<Charset> encoding) {
    Source source = of(path);
    source.remarks.markSecond();
    source.codePage = encoding.filter(charset -> !charset.name().contains("UTF")).orElse(null);
    return source;
  }

  /** Wraps a stream, which stays open. */
  public static Source of(InputStream stream, String name) {
    return new Source(null, stream, name);
  }

  /** Returns what has been said about this source. */
  public Remarks remarks() {
    return remarks;
  }

  /** Opens the source and unpacks it. */
  public Content open() {
    try {
      return open(path == null ? Objects.requireNonNull(stream) : openFile(path), path, 0);
    } catch (IOException e) {
      throw remarks.unreadable(e);
    }
  }

  private InputStream openFile(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw remarks.refuse("there is no such file");
    }
    if (Files.isDirectory(file)) {
      throw remarks.refuse("this is a folder; name a file in it");
    }
    if (!Files.isReadable(file)) {
      throw remarks.refuse("there is no permission to read the file");
    }
    return closeLater(Files.newInputStream(file));
  }

  private Content open(InputStream raw, @Nullable Path file, int depth) throws IOException {
    InputStream forward = new Forward(raw);
    byte[] head = forward.readNBytes(HEAD_BYTES);
    InputStream in = new SequenceInputStream(new ByteArrayInputStream(head), forward);
    boolean gzip = head.length > 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
    boolean zip = head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] < 6;
    if (new String(head, 0, Math.min(8, head.length), StandardCharsets.ISO_8859_1)
        .equals(OLE2_SIGNATURE)) {
      return new Content.Workbook(toRegularFile(in, file), true);
    }
    if (!gzip && !zip) {
      return new Content.Text(head, head.length < HEAD_BYTES, in);
    }
    if (depth == 2) {
      throw remarks.refuse("the file is an archive within archives; unpack it first");
    }
    Path packed = toRegularFile(in, file);
    return gzip ? openGzip(packed, depth) : openZip(packed, depth);
  }

  private Path toRegularFile(InputStream in, @Nullable Path file) throws IOException {
    return file != null && Files.isRegularFile(file) ? file : spool(in);
  }

  /** Passes on plain reads only: {@code available} fails on a pipe, and the caller closes it. */
  private static final class Forward extends InputStream {
    private final InputStream in;

    Forward(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return in.read();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      return in.read(buffer, offset, length);
    }
  }

  private Content openGzip(Path file, int depth) throws IOException {
    if (Files.size(file) > Limits.UNPACKED_BYTES / GREATEST_EXPANSION) {
      drain(gunzip(file), OutputStream.nullOutputStream(), 0);
    }
    return open(gunzip(file), null, depth + 1);
  }

  private InputStream gunzip(Path file) throws IOException {
    return closeLater(new GZIPInputStream(closeLater(Files.newInputStream(file)), 1 << 16));
  }

  private Content openZip(Path file, int depth) throws IOException {
    ZipFile zip = closeLater(new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1));
    List<String> names = new ArrayList<>();
    long unpacked = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      // The sizes that an archive declares may be wrong, and ZipFile checks no checksum.
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        unpacked = drain(in, OutputStream.nullOutputStream(), unpacked);
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw new IOException("wrong checksum");
        }
      }
      if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX")) {
        names.add(entry.getName());
      }
    }
    if (names.contains("[Content_Types].xml")) {
      return new Content.Workbook(file, false);
    }
    if (names.size() != 1) {
      throw remarks.refuse(
          "this is neither an xlsx workbook nor a zip of one file; unpack it, or save it as CSV or"
              + " xlsx. It holds "
              + (names.isEmpty() ? "nothing" : Remarks.list(names)));
    }
    return open(zip.getInputStream(zip.getEntry(names.get(0))), null, depth + 1);
  }

  /** Archives are measured before they are parsed, so one that arrives as a stream is kept. */
  private Path spool(InputStream in) throws IOException {
    Path copy = createTempFile();
    try (OutputStream out = Files.newOutputStream(copy)) {
      drain(in, out, 0);
    }
    return copy;
  }

  /** Creates an empty file that is deleted when this source is closed. */
  public Path createTempFile() throws IOException {
    Path file = Files.createTempFile("nsvt", ".tmp");
    closeLater(() -> Files.deleteIfExists(file));
    return file;
  }

  private long drain(InputStream in, OutputStream out, long before) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = before;
    for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
      total += n;
      if (total > Limits.UNPACKED_BYTES) {
        throw remarks.refuse(
            "the file unpacks to more than the limit of 1 GiB; if that is right, unpack it or save"
                + " it as CSV, and read that");
      }
      out.write(buffer, 0, n);
    }
    return total;
  }

  /** Closes a resource when this source is closed. */
  public <T extends Closeable> T closeLater(T resource) {
    opened.push(resource);
    return resource;
  }

  @Override
  public void close() {
    IOException failure = null;
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw remarks.unreadable(failure);
    }
  }
}
