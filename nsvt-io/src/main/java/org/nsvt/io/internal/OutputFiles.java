package org.nsvt.io.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.nsvt.api.InvalidInputException;

/** Writes a file whole or not at all: a failure or Ctrl-C leaves any old one as it was. */
public final class OutputFiles {
  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes the text. */
    void writeTo(Writer out) throws IOException;
  }

  private OutputFiles() {}

  /**
   * Checks, before a long computation, that a file can be written.
   *
   * @throws InvalidInputException with the reason, if it cannot
   */
  public static void check(Path file) {
    Path target = resolve(file);
    Path folder = target.getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw refusal(file, "it is a folder; name a file");
    } else if (!Files.isDirectory(folder)) {
      throw refusal(file, "there is no folder " + folder);
    } else if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw refusal(file, "it is not a regular file");
    } else if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
      throw refusal(file, "permission denied");
    }
  }

  /** Says whether two paths lead to one file, which need not exist yet. */
  public static boolean same(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException e) {
      return resolve(first).equals(resolve(second));
    }
  }

  /**
   * Writes UTF-8 to a temporary file, and moves that into place.
   *
   * @throws InvalidInputException with the reason, if it cannot
   */
  public static void write(Path file, Content content) {
    check(file);
    Path target = resolve(file);
    Path temporary =
        target.resolveSibling(
            ".nsvt-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    temporary.toFile().deleteOnExit();
    try {
      try (FileChannel channel =
              FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
          Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(
                      Channels.newOutputStream(channel), StandardCharsets.UTF_8))) {
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw refusal(file, reason(e));
    } catch (UncheckedIOException e) {
      throw refusal(file, reason(Objects.requireNonNull(e.getCause())));
    } finally {
      temporary.toFile().delete();
    }
  }

  /** Returns why an operation on a file failed, without the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        failure instanceof FileSystemException e ? e.getReason() : failure.getMessage());
  }

  /** Follows links as far as the path exists, so that writing to a link does not replace it. */
  private static Path resolve(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path folder = absolute.getParent();
      return folder == null ? absolute : resolve(folder).resolve(absolute.getFileName());
    }
  }

  private static InvalidInputException refusal(Path file, String reason) {
    return new InvalidInputException("cannot write " + file + ": " + reason);
  }
}
