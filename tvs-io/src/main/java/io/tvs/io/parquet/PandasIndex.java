package io.tvs.io.parquet;

import io.tvs.io.result.JsonValue;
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
record PandasIndex(List<String> stored, Optional<Range> range) {
  static PandasIndex of(ParquetFile file) {
    List<String> stored = new ArrayList<>();
    Optional<Range> range = Optional.empty();
    // Python's json module writes NaN, which is not JSON, so only the one member is parsed.
    Matcher member =
        Pattern.compile("\"index_columns\"\\s*:\\s*(\\[(?:\"(?:[^\"\\\\]|\\\\.)*+\"|[^]\"])*+])")
            .matcher(file.note("pandas").orElse(""));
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
    stored.retainAll(file.fields().stream().map(Field::name).toList());
    return new PandasIndex(stored, range);
  }

  /** pandas stores a level that has no name under one of its own making. */
  static boolean isUnnamed(String level) {
    return level.matches("__index_level_\\d+__");
  }

  record Range(String name, long start, long step) {
    String at(long row) {
      return Long.toString(start + row * step);
    }
  }
}
