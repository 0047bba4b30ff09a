package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Limits;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.TextFile;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * JSON Lines, or one array of objects, read as a table. A nested value's column is named by its
 * path, such as {@code user.name} or {@code embedding.0}.
 */
public final class JsonRecords implements RowReader {
  private final JsonParser parser;
  private final Set<String> names;
  private final Row row = new Row();

  private JsonRecords(JsonParser parser, Set<String> names) {
    this.parser = parser;
    this.names = names;
  }

  public static Dataset read(TextFile text, ReadRequest options) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    // Python's json module writes NaN for a missing value.
    JsonFactory factory =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (Reader once = text.open();
        Reader again = text.open();
        JsonParser first = factory.createParser(ObjectReadContext.empty(), once);
        JsonParser second = factory.createParser(ObjectReadContext.empty(), again)) {
      // Any record may bring a new key, so the names take a pass of their own.
      JsonRecords survey = new JsonRecords(first, names);
      long records = 0;
      for (Map<String, String> cells = survey.cells(); cells != null; cells = survey.cells()) {
        names.addAll(cells.keySet());
        records++;
      }
      Limits.requireCells(
          records,
          names.size(),
          first.currentLocation().getCharOffset(),
          Message.of(
              "its records share too few keys. Write a row for each sample and feature, and give ",
              Setting.LONG));
      if (records == 1 && !options.has(Setting.TEXT_COLUMN) && options.model().isEmpty()) {
        throw new InputException(
            "this JSON file is one object, not a record for each sample; in pandas, write it with"
                + " to_json(orient=\"records\", lines=True)");
      }
      JsonRecords rows = new JsonRecords(second, names);
      return Table.read(
          List.copyOf(names), rows, options.with(Setting.DECIMAL, "point"), new ReadNotes());
    } catch (JacksonIOException e) {
      throw e.getCause();
    } catch (JacksonException e) {
      throw new InputException(
          (e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ")
              + "this is not valid JSON, or is cut short",
          e);
    }
  }

  @Override
  public @Nullable Row next() {
    Map<String, String> cells = cells();
    if (cells == null) {
      return null;
    }
    names.forEach(name -> row.add(cells.getOrDefault(name, "")));
    return row;
  }

  private @Nullable Map<String, String> cells() {
    JsonToken token = parser.nextToken();
    while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
      token = parser.nextToken();
    }
    if (token == null) {
      return null;
    }
    row.reset(parser.currentTokenLocation().getLineNr());
    if (token != JsonToken.START_OBJECT) {
      throw new InputException("line " + row.line() + ": a record must be a JSON object");
    }
    Map<String, String> cells = new LinkedHashMap<>();
    addMembers("", cells);
    return cells;
  }

  private void addMembers(String prefix, Map<String, String> cells) {
    for (String name = parser.nextName(); name != null; name = parser.nextName()) {
      parser.nextToken();
      addValue(prefix + name, cells);
    }
  }

  private void addValue(String name, Map<String, String> cells) {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      addMembers(name + ".", cells);
    } else if (token == JsonToken.START_ARRAY) {
      for (int item = 0; parser.nextToken() != JsonToken.END_ARRAY; item++) {
        addValue(name + "." + item, cells);
      }
    } else if (token != JsonToken.VALUE_NULL && cells.put(name, parser.getString()) != null) {
      throw new InputException(
          "line " + row.line() + ": the key '" + Words.shorten(name) + "' comes twice");
    }
  }
}
