package io.tvs.io.result;

import io.tvs.api.Flag;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.UnfamiliarGroup;
import io.tvs.model.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The members of the summary.json that {@code tvs predict} writes. */
public final class PredictionSummary {
  private PredictionSummary() {}

  public static Map<String, Object> of(Prediction prediction, Model model) {
    int samples = prediction.flags().size();
    int[] sizes = prediction.sizes(model);
    Map<String, Object> summary =
        Json.object(
            "samples",
            samples,
            "k",
            sizes.length,
            "cluster_sizes",
            sizes,
            "cluster_shares",
            Arrays.stream(sizes).mapToDouble(size -> (double) size / samples).toArray(),
            "fitted_shares",
            model.shares(),
            "flagged",
            counts(prediction.flags()),
            "unfamiliar_groups",
            IntStream.range(0, prediction.groups().size())
                .mapToObj(g -> group(g + 1, prediction.groups().get(g)))
                .toList(),
            "model_features",
            model.features().size(),
            "absent_features",
            prediction.absent(),
            "notes",
            prediction.notes(),
            "warnings",
            prediction.warnings());
    if (!model.names().isEmpty()) {
      summary.put("cluster_names", model.names());
    }
    return summary;
  }

  /** Returns how many samples have each flag. */
  public static Map<String, Long> counts(List<Flag> flags) {
    return flags.stream()
        .filter(flag -> flag != Flag.NONE)
        .collect(Collectors.groupingBy(Flag::id, TreeMap::new, Collectors.counting()));
  }

  private static Map<String, Object> group(int number, UnfamiliarGroup group) {
    return Json.object(
        "group",
        number,
        "size",
        group.samples().size(),
        "nearest_cluster",
        group.nearestCluster(),
        "higher",
        group.higher(),
        "lower",
        group.lower());
  }
}
