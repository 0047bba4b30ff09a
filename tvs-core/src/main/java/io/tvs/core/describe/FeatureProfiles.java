package io.tvs.core.describe;

import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Profile;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each cluster's means of the features, in the input's units. */
public final class FeatureProfiles {
  /**
   * A reader can look through this many features. Of a wider table, only the selected ones are
   * given.
   */
  private static final int ALL = 200;

  private FeatureProfiles() {}

  /** Returns them in the order of {@code features}, with every level of a column of categories. */
  public static Stream<Profile> of(
      Answer answer, Profiles profiles, List<Feature> features, Workers workers) {
    ScaledData scaled = answer.kept().scaled();
    int[] sizes = profiles.sums().counts();
    // A scale that the user named is also that of the other means.
    Matrix means =
        scaled.scale().isChosen() || scaled.scale().kind() == Preprocessing.NONE
            ? profiles.shown()
            : answer.kept().rawMeans(answer.labels(), workers);
    double[] shares =
        Arrays.stream(sizes)
            .mapToDouble(size -> (double) size / profiles.sums().samples())
            .toArray();
    Map<Integer, CategoryColumns.Level> levels = CategoryColumns.levels(scaled.raw());
    Map<String, List<Integer>> indicators =
        levels.entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    entry -> entry.getValue().column(),
                    Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
    return features.stream()
        .filter(feature -> feature.selected() || features.size() <= ALL)
        .flatMap(
            feature ->
                indicators.getOrDefault(feature.name(), List.of(feature.column())).stream()
                    .sorted()
                    .map(
                        j -> {
                          double[] values =
                              IntStream.range(0, sizes.length)
                                  .mapToDouble(c -> means.get(c, j))
                                  .toArray();
                          return new Profile(
                              feature.name(),
                                  Optional.ofNullable(levels.get(j))
                                      .map(CategoryColumns.Level::name)
                                      .orElse(""),
                              Arrays.stream(values).boxed().toList(), Vectors.dot(values, shares));
                        }));
  }
}
