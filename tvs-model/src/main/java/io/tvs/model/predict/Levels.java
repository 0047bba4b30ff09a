package io.tvs.model.predict;

import io.tvs.api.Dataset;
import io.tvs.api.RowMatrix;
import io.tvs.api.internal.NameMatch;
import io.tvs.model.parts.ModelParts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives new data the indicators of a model's categories, whichever levels they happen to hold. */
final class Levels {
  private Levels() {}

  /**
   * A level in another letter case is the same level. One that the model never saw is a missing
   * value, and takes the training shares.
   */
  static Dataset conform(Dataset data, ModelParts model, List<String> warnings) {
    Map<String, Integer> places = new HashMap<>();
    data.featureNames().forEach(name -> places.put(name, places.size()));
    List<String> names = new ArrayList<>(data.featureNames());
    List<Set<Integer>> strange = new ArrayList<>();
    List<List<Integer>> known = new ArrayList<>();
    Map<String, String> respelt = new HashMap<>();
    model
        .input()
        .categories()
        .forEach(
            (column, levels) -> {
              List<String> present = data.categories().getOrDefault(column, List.of());
              List<String> unseen = new ArrayList<>();
              for (String level : present) {
                if (!levels.contains(level)) {
                  levels.stream()
                      .filter(level::equalsIgnoreCase)
                      .findFirst()
                      .ifPresentOrElse(
                          own ->
                              respelt.put(
                                  Dataset.indicator(column, level), Dataset.indicator(column, own)),
                          () -> unseen.add(level));
                }
              }
              for (String level : present.isEmpty() ? List.<String>of() : levels) {
                if (places.putIfAbsent(Dataset.indicator(column, level), names.size()) == null) {
                  names.add(Dataset.indicator(column, level));
                }
              }
              if (!unseen.isEmpty()) {
                warnings.add(
                    "The column '"
                        + column
                        + "' has levels that the model never saw, which were treated as missing: "
                        + NameMatch.some(unseen)
                        + ".");
                strange.add(
                    unseen.stream()
                        .map(level -> places.get(Dataset.indicator(column, level)))
                        .collect(Collectors.toSet()));
                known.add(
                    levels.stream()
                        .map(level -> places.get(Dataset.indicator(column, level)))
                        .toList());
              }
            });
    double[] means = new double[names.size()];
    double[] trained = model.preprocessor().mean();
    IntStream.range(0, model.features().size())
        .filter(f -> places.containsKey(model.features().get(f)))
        .forEach(
            f -> means[Objects.requireNonNull(places.get(model.features().get(f)))] = trained[f]);
    List<int[]> joined =
        respelt.entrySet().stream()
            .map(pair -> new int[] {names.indexOf(pair.getKey()), names.indexOf(pair.getValue())})
            .toList();
    RowMatrix source = RowMatrix.of(data.matrix());
    return data.withFeatures(
        new RowMatrix() {
          @Override
          public int rows() {
            return source.rows();
          }

          @Override
          public int columns() {
            return names.size();
          }

          @Override
          public void readRow(int row, double[] into) {
            source.readRow(row, into);
            Arrays.fill(into, source.columns(), names.size(), 0);
            joined.forEach(pair -> into[pair[1]] += into[pair[0]]);
            for (int c = 0; c < strange.size(); c++) {
              if (strange.get(c).stream().anyMatch(j -> into[j] == 1)) {
                known.get(c).forEach(j -> into[j] = means[j]);
              }
            }
          }
        },
        names);
  }
}
