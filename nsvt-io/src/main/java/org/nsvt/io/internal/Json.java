package org.nsvt.io.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/**
 * A JSON object whose keys keep their order. Numbers have full precision, and one that is not
 * finite is written as null.
 */
public final class Json {
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  /**
   * Adds a member: null, text, a number, a boolean, an enum (as its {@link Words word}), a {@code
   * double[]}, another {@code Json}, or an optional, map, iterable or stream of these. A stream is
   * read only while it is written, so a long table need not be held in memory.
   */
  public Json put(String key, @Nullable Object value) {
    members.put(key, value);
    return this;
  }

  /** Adds all the members of another object. */
  public Json putAll(Json other) {
    members.putAll(other.members);
    return this;
  }

  /** Writes this object and a line end, and leaves the writer open. */
  public void writeTo(Writer out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    ObjectWriteContext context =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return new DefaultPrettyPrinter(separators)
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter);
          }
        };
    try (JsonGenerator generator = factory.createGenerator(context, out)) {
      write(generator, members);
      generator.writeRaw('\n');
    } catch (JacksonIOException e) {
      throw e.getCause();
    }
  }

  private static void write(JsonGenerator out, @Nullable Object value) {
    switch (value) {
      case null -> out.writeNull();
      case Double number when !Double.isFinite(number) -> out.writeNull();
      case Double number -> out.writeNumber(number.doubleValue());
      case Integer number -> out.writeNumber(number.intValue());
      case Long number -> out.writeNumber(number.longValue());
      case String text -> out.writeString(text);
      case Boolean flag -> out.writeBoolean(flag);
      case Map<?, ?> map -> {
        out.writeStartObject();
        map.forEach((key, member) -> write(out.writeName(key.toString()), member));
        out.writeEndObject();
      }
      case Iterator<?> items -> {
        out.writeStartArray();
        items.forEachRemaining(item -> write(out, item));
        out.writeEndArray();
      }
      default -> write(out, unwrap(value));
    }
  }

  private static @Nullable Object unwrap(Object value) {
    return switch (value) {
      case Json object -> object.members;
      case Enum<?> choice -> Words.of(choice);
      case Path path -> path.toString();
      case Iterable<?> items -> items.iterator();
      case Stream<?> items -> items.iterator();
      case double[] numbers -> Arrays.stream(numbers).iterator();
      case Optional<?> optional -> optional.orElse(null);
      case OptionalDouble number -> number.orElse(Double.NaN);
      case OptionalInt number -> number.isPresent() ? number.getAsInt() : null;
      default -> throw new IllegalArgumentException("no JSON form for " + value.getClass());
    };
  }
}
