package org.nsvt.studies.montecarlo;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nsvt.api.InvalidInputException;

/**
 * A file of finished runs: a line with the format, a line per setting, an empty line, and then a
 * line per run in task order. It only grows, except that a torn last line is cut off.
 */
final class Checkpoint implements AutoCloseable {
  private static final String TITLE = "NSVt study checkpoint, format ";

  /** It changes whenever a release could no longer continue the runs of an earlier one. */
  private static final int FORMAT = 1;

  /** The release that began the file. This is a record, and any release may resume it. */
  private static final String VERSION = "version ";

  /** More than any run or setting takes, so that a foreign file is not read whole into memory. */
  private static final int LONGEST_LINE = 1 << 24;

  private final Path path;
  private final FileChannel channel;

  /** A line without its end, and whether it had one. */
  private record Line(String text, int bytes, boolean whole) {}

  private Checkpoint(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  static Checkpoint open(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InvalidInputException("the checkpoint " + path + " must be an ordinary file");
    }
    try {
      return new Checkpoint(
          path,
          FileChannel.open(
              path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** Locks the file, and returns the settings in its header, unless that is incomplete. */
  Map<String, String> lockAndReadSettings() {
    try {
      lock();
      InputStream in = openFromStart();
      Map<String, String> settings = new HashMap<>();
      if (readLine(in).text().startsWith(TITLE)) {
        for (Line line = readLine(in); line.whole(); line = readLine(in)) {
          if (line.text().isEmpty()) {
            return Map.copyOf(settings);
          }
          String[] nameAndValue = line.text().split(" ", 2);
          settings.put(nameAndValue[0], nameAndValue[nameAndValue.length - 1]);
        }
      }
      return Map.of();
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /**
   * Returns the runs that the locked file holds, and makes it ready for the next.
   *
   * @param settings those that its header must have
   */
  List<Run> resume(Design design, Map<String, String> settings) {
    try {
      InputStream in = openFromStart();
      List<String> header = header(settings);
      long sound = readHeader(in, header);
      List<Run> runs = new ArrayList<>();
      while (sound > 0) {
        Line line = readLine(in);
        Optional<Run> run = RunCodec.decode(line.text(), runs.size(), design);
        if (!line.whole() || run.isEmpty()) {
          if (in.read() >= 0) {
            int number = header.size() + runs.size() + 1;
            throw refusal(
                "is damaged in line "
                    + number
                    + "; delete the lines from there on to keep the rest");
          }
          break;
        }
        runs.add(run.get());
        sound += line.bytes();
      }
      channel.truncate(sound).position(sound);
      if (sound == 0) {
        write(String.join("\n", header));
      }
      return runs;
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  void append(Run run, int task) {
    try {
      write(RunCodec.encode(run, task));
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  private static List<String> header(Map<String, String> settings) {
    List<String> lines = new ArrayList<>(List.of(TITLE + FORMAT));
    settings.forEach((name, value) -> lines.add(name + " " + value));
    String version = Study.class.getPackage().getImplementationVersion();
    lines.add(VERSION + Objects.requireNonNullElse(version, "unknown"));
    lines.add("");
    return lines;
  }

  /** Returns the length of the header, or 0 if the file ends before the header does. */
  private long readHeader(InputStream in, List<String> header) throws IOException {
    long length = 0;
    for (String expected : header) {
      Line line = readLine(in);
      boolean version = expected.startsWith(VERSION) && line.text().startsWith(VERSION);
      if (!line.whole() && (version || expected.startsWith(line.text()))) {
        return 0;
      }
      if (length == 0 && !line.text().startsWith(TITLE)) {
        throw refusal("holds something else than a study; name a new file");
      }
      if (!version && !line.text().equals(expected)) {
        throw refusal(
            "belongs to another study: it has '"
                + line.text()
                + "' where this one has '"
                + expected
                + "'; repeat its options, or name a new file");
      }
      length += line.bytes();
    }
    return length;
  }

  private InputStream openFromStart() throws IOException {
    return new BufferedInputStream(Channels.newInputStream(channel.position(0)));
  }

  private static Line readLine(InputStream in) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int next = in.read();
    for (; next >= 0 && next != '\n' && bytes.size() < LONGEST_LINE; next = in.read()) {
      bytes.write(next);
    }
    return new Line(bytes.toString(StandardCharsets.UTF_8), bytes.size() + 1, next == '\n');
  }

  private void lock() throws IOException {
    boolean locked;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      locked = false;
    }
    if (!locked) {
      throw refusal("is in use by a study that is still running; wait for it, or name a new file");
    }
  }

  private void write(String line) throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(line + "\n");
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private InvalidInputException refusal(String reason) {
    return new InvalidInputException("the checkpoint " + path + " " + reason);
  }

  private static InvalidInputException unusable(Path path, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "its folder does not exist"
            : cause instanceof AccessDeniedException ? "permission is denied" : cause.toString();
    return new InvalidInputException("cannot write the checkpoint " + path + ": " + reason, cause);
  }
}
