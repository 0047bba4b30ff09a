package io.tvs.api.internal;

import io.tvs.api.Dataset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which columns are the indicators of one category, and so count as one feature. */
public final class CategoryColumns {
  private CategoryColumns() {}

  /** Returns, for each column, the first column of its feature. */
  public static int[] of(Dataset data) {
    return of(data.featureNames(), data.categories());
  }

  private static int[] of(List<String> features, Map<String, List<String>> categories) {
    int[] groups = IntStream.range(0, features.size()).toArray();
    Map<String, Integer> firsts = new HashMap<>();
    levels(features, categories).entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            entry ->
                groups[entry.getKey()] =
                    firsts.computeIfAbsent(entry.getValue().column(), unused -> entry.getKey()));
    return groups;
  }

  /** Returns the category and level of each column that is an indicator. */
  public static Map<Integer, Level> levels(Dataset data) {
    return levels(data.featureNames(), data.categories());
  }

  private static Map<Integer, Level> levels(
      List<String> features, Map<String, List<String>> categories) {
    Map<String, Level> byName = new HashMap<>();
    categories.forEach(
        (column, levels) ->
            levels.forEach(
                level -> byName.put(Dataset.indicator(column, level), new Level(column, level))));
    return byName.isEmpty()
        ? Map.of()
        : IntStream.range(0, features.size())
            .boxed()
            .filter(j -> byName.containsKey(features.get(j)))
            .collect(
                Collectors.toMap(j -> j, j -> Objects.requireNonNull(byName.get(features.get(j)))));
  }

  /**
   * Returns the indicators that follow the first of their category. Without them, each of the
   * user's columns counts once.
   */
  public static BitSet further(List<String> features, Map<String, List<String>> categories) {
    BitSet further = new BitSet();
    int[] firsts = categories.isEmpty() ? new int[0] : of(features, categories);
    IntStream.range(0, firsts.length).filter(j -> firsts[j] != j).forEach(further::set);
    return further;
  }

  /** Returns the user's names for some features, each once. */
  public static List<String> names(Dataset data, IntStream features) {
    Map<Integer, Level> levels = levels(data);
    return features
        .mapToObj(
            j ->
                Optional.ofNullable(levels.get(j))
                    .map(Level::column)
                    .orElse(data.featureNames().get(j)))
        .distinct()
        .toList();
  }

  /** One level of a column of categories. */
  public record Level(String column, String name) {}
}
