package org.nsvt.io.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** A value in a small JSON document. Asking for the wrong type gives a message with its path. */
public final class JsonValue {
  private final String path;
  private final @Nullable Object value;

  private JsonValue(String path, @Nullable Object value) {
    this.path = path;
    this.value = value;
  }

  /** Parses one document, and refuses repeated keys and anything after its end. */
  public static JsonValue parse(byte[] bytes) {
    JsonFactory factory =
        JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
    try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), bytes)) {
      if (parser.nextToken() == null) {
        throw new InvalidInputException("it is empty");
      }
      JsonValue root = read(parser, "");
      if (parser.nextToken() != null) {
        throw new InvalidInputException("more text follows the end of the JSON");
      }
      return root;
    }
  }

  /** Returns a member of this object, which is absent if the key is missing or null. */
  public JsonValue get(String key) {
    return members().getOrDefault(key, new JsonValue(child(path, key), null));
  }

  /** Returns this value, unless it is absent. */
  public Optional<JsonValue> optional() {
    return value == null ? Optional.empty() : Optional.of(this);
  }

  /** Returns the members of this object, in order. */
  public Map<String, JsonValue> members() {
    Map<String, JsonValue> members = new LinkedHashMap<>();
    Map<?, ?> map = as(Map.class, "an object");
    map.forEach((key, member) -> members.put((String) key, (JsonValue) member));
    return members;
  }

  /** Returns the values of this array. */
  public List<JsonValue> items() {
    List<?> items = as(List.class, "a list");
    return items.stream().map(JsonValue.class::cast).toList();
  }

  /** Returns the strings of this array. */
  public List<String> texts() {
    return items().stream().map(JsonValue::text).toList();
  }

  /** Returns the numbers of this object by name, in order. */
  public Map<String, Double> numbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    members().forEach((name, member) -> numbers.put(name, member.number()));
    return numbers;
  }

  /** Returns this string. */
  public String text() {
    return as(String.class, "text");
  }

  /** Returns this boolean. */
  public boolean flag() {
    return as(Boolean.class, "true or false");
  }

  /** Returns this number. */
  public double number() {
    return as(Double.class, "a number");
  }

  /** Returns this whole number. */
  public int integer() {
    double number = number();
    if (number != (int) number) {
      throw wrong("a whole number");
    }
    return (int) number;
  }

  private <T> T as(Class<T> type, String expected) {
    if (!type.isInstance(value)) {
      throw wrong(expected);
    }
    return type.cast(value);
  }

  private InvalidInputException wrong(String expected) {
    String name = path.isEmpty() ? "the document" : '"' + path + '"';
    Object shown = value instanceof String text ? "the text \"" + text + "\"" : value;
    boolean nested = value instanceof Map || value instanceof List;
    return new InvalidInputException(
        value == null
            ? name + " is missing"
            : name + " must be " + expected + (nested ? "" : " but is " + shown));
  }

  private static String child(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private static JsonValue read(JsonParser parser, String path) {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, JsonValue> members = new LinkedHashMap<>();
      for (String key = parser.nextName(); key != null; key = parser.nextName()) {
        parser.nextToken();
        members.put(key, read(parser, child(path, key)));
      }
      return new JsonValue(path, members);
    } else if (token == JsonToken.START_ARRAY) {
      List<JsonValue> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser, path + "[" + items.size() + "]"));
      }
      return new JsonValue(path, items);
    } else if (token.isNumeric()) {
      return new JsonValue(path, parser.getDoubleValue());
    } else if (token.isBoolean()) {
      return new JsonValue(path, parser.getBooleanValue());
    }
    return new JsonValue(path, token == JsonToken.VALUE_NULL ? null : parser.getString());
  }
}
