package io.tvs.core.prepare;

import io.tvs.api.Dataset;
import io.tvs.numerics.support.linear.Vectors;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which columns are the indicators of one category, and so count as one feature. */
public final class CategoryColumns {
  private CategoryColumns() {}

  /** Returns, for each column, the first column of its feature. */
  public static int[] of(Dataset data) {
    int[] groups = Vectors.range(data.features());
    Map<String, Integer> firsts = new HashMap<>();
    levels(data).entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            entry ->
                groups[entry.getKey()] =
                    firsts.computeIfAbsent(entry.getValue().column(), unused -> entry.getKey()));
    return groups;
  }

  /** Returns the category and level of each column that is an indicator. */
  public static Map<Integer, Level> levels(Dataset data) {
    Map<String, Level> byName = new HashMap<>();
    data.categories()
        .forEach(
            (column, levels) ->
                levels.forEach(
                    level ->
                        byName.put(Dataset.indicator(column, level), new Level(column, level))));
    return byName.isEmpty()
        ? Map.of()
        : IntStream.range(0, data.features())
            .boxed()
            .filter(j -> byName.containsKey(data.featureNames().get(j)))
            .collect(
                Collectors.toMap(
                    j -> j, j -> Objects.requireNonNull(byName.get(data.featureNames().get(j)))));
  }

  /** One level of a column of categories. */
  public record Level(String column, String name) {}
}
