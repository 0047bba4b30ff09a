package io.tvs.io.source;

import io.tvs.api.internal.Spelling;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Values of one column that differ only in how they were typed. They are joined, but for genotypes
 * such as AA and Aa.
 */
public final class Spellings {
  private Spellings() {}

  /** Returns a column in which each value has its commonest spelling. */
  public static List<String> join(String column, List<String> values, Consumer<String> note) {
    Map<String, Long> counts =
        values.stream().collect(Collectors.groupingBy(value -> value, Collectors.counting()));
    Map<String, String> commonest = new HashMap<>();
    Map<String, String> joined = new TreeMap<>();
    counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .forEachOrdered(
            value ->
                joined.put(value, commonest.computeIfAbsent(Spelling.key(value), unused -> value)));
    joined.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
    if (!joined.isEmpty()) {
      note.accept(
          "In '"
              + Words.shorten(column)
              + "', values that differ only in letter case, spaces or notation were joined: "
              + Words.some(List.copyOf(joined.keySet()))
              + ".");
    }
    return joined.isEmpty()
        ? values
        : values.stream().map(value -> joined.getOrDefault(value, value)).toList();
  }

  /** Returns the values that look like {@code wanted} or, if none does, that mean the same. */
  public static List<String> matching(String wanted, Collection<String> present) {
    List<String> same =
        present.stream()
            .filter(value -> Spelling.look(value).equals(Spelling.look(wanted)))
            .toList();
    return same.isEmpty()
        ? present.stream()
            .filter(value -> Spelling.meaning(value).equals(Spelling.meaning(wanted)))
            .toList()
        : same;
  }
}
