package org.nsvt.bench;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A temporary folder in which to build and run other people's programs. */
final class PeerWorkspace implements Closeable {
  private static final int TIMEOUT_MINUTES = 10;

  private final Path folder;

  PeerWorkspace() throws IOException {
    folder = Files.createTempDirectory("nsvt-peers");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Copies a resource of this package into the folder, and returns its path there. */
  String unpack(String resource) throws IOException {
    try (InputStream source = PeerWorkspace.class.getResourceAsStream(resource)) {
      Files.write(file(resource), Objects.requireNonNull(source, resource).readAllBytes());
    }
    return file(resource).toString();
  }

  /**
   * Runs a command to its end, and returns its standard output.
   *
   * @throws IOException with the program's complaint, if it is missing, fails or hangs
   */
  String run(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(file("stdout").toFile())
            .redirectError(file("stderr").toFile())
            .start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException(command.get(0) + " took over " + TIMEOUT_MINUTES + " minutes");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("Interrupted while running " + command.get(0), e);
    } finally {
      process.destroyForcibly();
    }
    if (process.exitValue() != 0) {
      String complaint = read("stderr");
      String reason =
          complaint
              .lines()
              .filter(line -> line.matches(".*[Ee]rror.*"))
              .findFirst()
              .orElse(complaint);
      throw new IOException(
          command.get(0) + " ended with status " + process.exitValue() + ": " + reason);
    }
    return read("stdout");
  }

  private String read(String name) throws IOException {
    return new String(Files.readAllBytes(file(name)), StandardCharsets.UTF_8).strip();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path path : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
