package io.tvs.report.text;

import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.UnfamiliarGroup;
import io.tvs.api.internal.ClusterTitles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The labels of a new data set, in a few lines for a terminal. */
public final class PredictionText {
  private static final int FEATURES_IN_A_LINE = 5;

  private PredictionText() {}

  /** Returns a line for each cluster and each unfamiliar group. */
  public static List<String> lines(Prediction prediction, Model model) {
    int[] sizes = prediction.sizes(model);
    double[] fitted = model.shares();
    ClusterTitles titles = new ClusterTitles(model.names(), 1);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Clusters:     "
            + sizes.length
            + ", of sizes "
            + Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(", ")));
    for (int c = 0; c < sizes.length; c++) {
      lines.add(
          "  "
              + titles.title(c)
              + ": "
              + Text.percent((double) sizes[c] / Arrays.stream(sizes).sum())
              + ", against "
              + Text.percent(fitted[c])
              + " in the fit");
    }
    VerdictText.flags(prediction.flags()).ifPresent(counts -> lines.add("Flagged:      " + counts));
    int number = 1;
    for (UnfamiliarGroup group : prediction.groups()) {
      lines.add(
          "  Unfamiliar group "
              + number++
              + ": "
              + group.samples().size()
              + " samples, nearest to cluster "
              + titles.title(group.nearestCluster() - 1)
              + listed("; higher in ", group.higher())
              + listed("; lower in ", group.lower()));
    }
    if (!prediction.absent().isEmpty()) {
      lines.add(
          "Absent:       "
              + prediction.absent().size()
              + " of the model's "
              + model.features().size()
              + " features");
    }

    return lines;
  }

  private static String listed(String lead, List<String> names) {
    return names.isEmpty()
        ? ""
        : lead + names.stream().limit(FEATURES_IN_A_LINE).collect(Collectors.joining(", "));
  }
}
