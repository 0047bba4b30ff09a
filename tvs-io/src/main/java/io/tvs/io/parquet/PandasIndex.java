package io.tvs.io.parquet;

import io.tvs.model.json.JsonValue;
import java.io.Serializable;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The index that pandas declares in a file's footer.
 *
 * @param stored the levels that are columns of the file
 * @param range a named range of numbers, which is kept in the footer alone
 */
public record PandasIndex(List<String> stored, Optional<Range> range) {
  static PandasIndex of(ParquetFile file) {
    return parse(file.note("pandas").orElse(""), file.fields().stream().map(Field::name).toList());
  }

  /** Reads the footer's entry "pandas", which is empty if there is none. */
  public static PandasIndex parse(String note, List<String> columns) {
    List<String> stored = new ArrayList<>();
    Optional<Range> range = Optional.empty();
    // Python's json module writes NaN, which is not JSON, so only the one member is parsed.
    Matcher member =
        Pattern.compile("\"index_columns\"\\s*:\\s*(\\[(?:\"(?:[^\"\\\\]|\\\\.)*+\"|[^]\"])*+])")
            .matcher(note);
    for (JsonValue level :
        member.find()
            ? JsonValue.parse(new StringReader(member.group(1))).items()
            : List.<JsonValue>of()) {
      if (level.value() instanceof String name) {
        stored.add(name);
      } else if (level.get("name").value() instanceof String name) {
        range =
            Optional.of(
                new Range(
                    name, (long) level.get("start").number(), (long) level.get("step").number()));
      }
    }
    stored.retainAll(columns);
    return new PandasIndex(stored, range);
  }

  /** pandas stores a level that has no name under one of its own making. */
  public static boolean isUnnamed(String level) {
    return level.matches("__index_level_\\d+__");
  }

  /** An index that counts in equal steps. */
  public record Range(String name, long start, long step) implements Serializable {
    public String at(long row) {
      return Long.toString(start + row * step);
    }
  }
}
