package org.nsvt.io.internal.models;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.JsonValue;
import org.nsvt.io.internal.OutputFiles;
import tools.jackson.core.JacksonException;

/** What every model file has around its content: the format, its version, and the kind. */
public final class ModelDocument {
  /** The format that is written, and the newest that can be read. */
  private static final int VERSION = 2;

  /** The kind of a file that holds one model of one series, and of every file of format 1. */
  public static final String SINGLE = "model";

  /** The kind of a file that holds a pool. */
  public static final String POOL = "pool";

  /** The kind of a file that holds a model of several series. */
  public static final String JOINT = "joint";

  /** The kind of a file that holds draws from a posterior. */
  public static final String POSTERIOR = "posterior";

  private static final String FORMAT = "nsvt-model";

  /** Room for a copula of the most series, while a huge file given by mistake is refused. */
  private static final int MAX_BYTES = 64 << 20;

  private ModelDocument() {}

  /** Writes a file atomically, in the current format. */
  public static void write(Path file, String kind, Json content) {
    Json header = new Json().put("format", FORMAT).put("formatVersion", VERSION).put("kind", kind);
    OutputFiles.write(file, header.putAll(content)::writeTo);
  }

  /** Returns the kind of a document. */
  public static String kind(JsonValue root) {
    return root.get("kind").optional().map(JsonValue::text).orElse(SINGLE);
  }

  /** Reads a file, and refuses one of another kind. */
  public static <T> T read(Path file, String kind, Function<JsonValue, T> parser) {
    return read(
        file,
        root -> {
          if (!kind(root).equals(kind)) {
            throw new InvalidInputException(
                "its kind is \"" + kind(root) + "\", but \"" + kind + "\" is needed here");
          }
          return parser.apply(root);
        });
  }

  /**
   * Reads a file of any kind, and of this or any earlier version.
   *
   * @throws InvalidInputException naming the file and the cause, which may be the parser's
   */
  public static <T> T read(Path file, Function<JsonValue, T> parser) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InvalidInputException("it is too large to be a model file");
      }
      JsonValue root = JsonValue.parse(bytes);
      checkFormat(root);
      return parser.apply(root);
    } catch (JacksonException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      String cause = e.getOriginalMessage().split("[:(\n]", 2)[0].strip();
      throw unreadable(
          file,
          "it is damaged, or is no model file from `fit --save`: the JSON breaks"
              + where
              + " ("
              + cause
              + ")",
          e);
    } catch (IOException e) {
      throw unreadable(file, OutputFiles.reason(e), e);
    } catch (InvalidInputException e) {
      throw unreadable(file, String.valueOf(e.getMessage()), e);
    }
  }

  private static void checkFormat(JsonValue root) {
    if (!root.get("format").optional().map(JsonValue::text).orElse("").equals(FORMAT)) {
      throw new InvalidInputException(
          "it lacks \"format\": \"" + FORMAT + "\"; make a model file with `fit --save`");
    }
    int version = root.get("formatVersion").integer();
    if (version < 1 || version > VERSION) {
      throw new InvalidInputException(
          "its formatVersion is "
              + version
              + (version > VERSION
                  ? ", which is newer than the "
                      + VERSION
                      + " that this NSVt reads; upgrade NSVt, or fit again"
                  : ", which does not exist"));
    }
  }

  private static InvalidInputException unreadable(Path file, String reason, Exception cause) {
    return new InvalidInputException("cannot read the model file " + file + ": " + reason, cause);
  }
}
