package io.tvs.io.report;

import io.tvs.api.Flag;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.UnfamiliarGroup;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.io.result.PredictionSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The labels of a new data set as one HTML page, and as a few lines for a terminal. */
public final class PredictionReport {
  private static final int FEATURES_IN_A_LINE = 5;

  private PredictionReport() {}

  /**
   * Returns the page for the data called {@code title}, with clusters numbered from {@code
   * firstCluster}.
   */
  public static String page(Prediction prediction, Model model, String title, int firstCluster) {
    ClusterTitles titles = new ClusterTitles(model.names(), firstCluster);
    int samples = prediction.flags().size();
    int unfamiliar = Collections.frequency(prediction.flags(), Flag.UNFAMILIAR);
    return Html.page(
        "Labels of " + title,
        "<p class='source'>"
            + Html.escape(title)
            + "</p><h1>"
            + Html.count(samples)
            + " samples labelled, of which "
            + Html.count(unfamiliar)
            + (unfamiliar == 1 ? " is" : " are")
            + " unfamiliar</h1>"
            + Html.paragraphs(prediction.warnings(), "warning")
            + clusters(prediction, model, titles)
            + groups(prediction.groups(), titles)
            + absent(prediction, model)
            + Html.paragraphs(prediction.notes(), "note"));
  }

  /** Returns a line for each cluster and each unfamiliar group. */
  public static List<String> lines(Prediction prediction, Model model) {
    int[] sizes = PredictionSummary.sizes(prediction, model);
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
              + Html.percent((double) sizes[c] / Arrays.stream(sizes).sum())
              + ", against "
              + Html.percent(fitted[c])
              + " in the fit");
    }
    Verdicts.flags(prediction.flags()).ifPresent(counts -> lines.add("Flagged:      " + counts));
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
    prediction.notes().forEach(note -> lines.add("Note:         " + note));
    return lines;
  }

  private static String listed(String lead, List<String> names) {
    return names.isEmpty()
        ? ""
        : lead + names.stream().limit(FEATURES_IN_A_LINE).collect(Collectors.joining(", "));
  }

  private static String clusters(Prediction prediction, Model model, ClusterTitles titles) {
    int[] labels = prediction.labels();
    int[] sizes = PredictionSummary.sizes(prediction, model);
    int[] unfamiliar = new int[sizes.length];
    IntStream.range(0, labels.length)
        .filter(i -> prediction.flags().get(i) == Flag.UNFAMILIAR)
        .forEach(i -> unfamiliar[labels[i] - 1]++);
    double[] fitted = model.shares();
    return "<h2>The clusters</h2><table>"
        + Html.row("th", "Cluster", "Samples", "Share here", "Share in the fit", "Unfamiliar")
        + IntStream.range(0, sizes.length)
            .mapToObj(
                c ->
                    Html.row(
                        "td",
                        Html.key(c, titles.title(c)),
                        Html.count(sizes[c]),
                        Html.bar((double) sizes[c] / labels.length),
                        Html.bar(fitted[c]),
                        Html.count(unfamiliar[c])))
            .collect(Collectors.joining())
        + "</table>\n";
  }

  private static String groups(List<UnfamiliarGroup> groups, ClusterTitles titles) {
    return groups.isEmpty()
        ? ""
        : "<h2>Unfamiliar groups</h2><p>The samples of a group are like each other, and unlike the"
            + " training data. They may be of a new type. The features are compared with the"
            + " nearest cluster.</p><table>"
            + Html.row("th", "Group", "Samples", "Nearest cluster", "Higher in", "Lower in")
            + IntStream.range(0, groups.size())
                .mapToObj(
                    g ->
                        Html.row(
                            "td",
                            Integer.toString(g + 1),
                            Html.count(groups.get(g).samples().size()),
                            Html.key(
                                groups.get(g).nearestCluster() - 1,
                                titles.title(groups.get(g).nearestCluster() - 1)),
                            Html.escape(String.join(", ", groups.get(g).higher())),
                            Html.escape(String.join(", ", groups.get(g).lower()))))
                .collect(Collectors.joining())
            + "</table>\n";
  }

  private static String absent(Prediction prediction, Model model) {
    return prediction.absent().isEmpty()
        ? ""
        : "<details><summary>Absent: "
            + Html.count(prediction.absent().size())
            + " of the model's "
            + Html.count(model.features().size())
            + " features</summary><p>"
            + Html.escape(String.join(", ", prediction.absent()))
            + "</p></details>\n";
  }
}
