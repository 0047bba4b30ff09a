package io.tvs.model.json;

import io.tvs.api.InputException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** A parsed JSON value that knows its place, so that a wrong type is refused by name. */
public record JsonValue(String place, @Nullable Object value) {
  public static JsonValue parse(Reader in) {
    return parse(() -> Json.FACTORY.createParser(ObjectReadContext.empty(), in));
  }

  /** Parses bytes in any of the Unicode encodings, with or without a byte-order mark. */
  public static JsonValue parse(InputStream in) {
    return parse(() -> Json.FACTORY.createParser(ObjectReadContext.empty(), in));
  }

  private static JsonValue parse(Supplier<JsonParser> source) {
    try (JsonParser parser = source.get()) {
      parser.nextToken();
      Object value = read(parser);
      if (parser.nextToken() != null) {
        throw new InputException("text follows the JSON value");
      }
      return new JsonValue("", value);
    } catch (JacksonException e) {
      throw new InputException(
          "this is not valid JSON, or is cut short"
              + (e.getLocation() == null ? "" : " (line " + e.getLocation().getLineNr() + ")"),
          e);
    }
  }

  public Optional<JsonValue> find(String name) {
    return value instanceof Map<?, ?> map && map.containsKey(name)
        ? Optional.of(new JsonValue(place + "/" + name, map.get(name)))
        : Optional.empty();
  }

  public JsonValue get(String name) {
    return find(name).orElseThrow(() -> new InputException(place + "/" + name + " is missing"));
  }

  public Map<String, JsonValue> members() {
    Map<String, JsonValue> members = new LinkedHashMap<>();
    for (Object name : as(Map.class, "an object").keySet()) {
      members.put((String) name, get((String) name));
    }
    return members;
  }

  public List<JsonValue> items() {
    List<?> items = as(List.class, "an array");
    return items.stream().map(item -> new JsonValue(place, item)).toList();
  }

  public String text() {
    return as(String.class, "text");
  }

  public boolean flag() {
    return as(Boolean.class, "true or false");
  }

  public double number() {
    double number = as(Double.class, "numbers");
    if (!Double.isFinite(number)) {
      throw new InputException(place + " must hold finite numbers");
    }
    return number;
  }

  public int whole() {
    if (number() != (int) number()) {
      throw new InputException(place + " must hold whole numbers");
    }
    return (int) number();
  }

  public double[] numbers() {
    return items().stream().mapToDouble(JsonValue::number).toArray();
  }

  public int[] wholes() {
    return items().stream().mapToInt(JsonValue::whole).toArray();
  }

  public List<String> texts() {
    return items().stream().map(JsonValue::text).toList();
  }

  /** Returns the member, unless it is absent or null. */
  public Optional<JsonValue> optional(String name) {
    return find(name).filter(member -> member.value != null);
  }

  private <T> T as(Class<T> type, String what) {
    if (value == null || !type.isInstance(value)) {
      throw new InputException(place + " must hold " + what);
    }
    return type.cast(value);
  }

  private static @Nullable Object read(JsonParser parser) {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (String name = parser.nextName(); name != null; name = parser.nextName()) {
        parser.nextToken();
        map.put(name, read(parser));
      }
      return map;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(read(parser));
      }
      return list;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    }
    return token.isNumeric()
        ? (Object) Double.parseDouble(parser.getString())
        : token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getString();
  }
}
