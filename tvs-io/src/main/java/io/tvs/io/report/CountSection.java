package io.tvs.io.report;

import io.tvs.api.Clustering;
import io.tvs.api.CountEvidence;
import io.tvs.api.internal.ClusterTitles;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;

/** Why K is what it is, and how the clusters split as it grows. */
final class CountSection {
  private CountSection() {}

  static String of(Clustering result, ClusterTitles titles) {
    if (result.counts().isEmpty()) {
      return "";
    }
    int k = result.partition().clusters();
    return "<h2>Why "
        + k
        + " clusters</h2><p>"
        + Html.sentence(reason(result))
        + "</p>"
        + LevelBands.figure(result.counts(), k, titles)
        + (result.stabilities().size() < 2
            ? ""
            : "<table class='short'>"
                + Html.row(
                    "th", "K", "Stability: agreement with fits on four fifths of the samples")
                + result.stabilities().entrySet().stream()
                    .map(
                        entry ->
                            Html.row(
                                entry.getKey() == k ? "th" : "td",
                                entry.getKey().toString(),
                                Html.bar(Math.max(0, entry.getValue()))))
                    .collect(Collectors.joining())
                + "</table><p class='note'>Stability did not choose K. A coarse division is often"
                + " stable too, but a K with far less than its neighbours is not to be"
                + " trusted.</p>\n");
  }

  /** Returns a phrase that starts in lower case. */
  private static String reason(Clustering result) {
    int k = result.partition().clusters();
    int best =
        Collections.max(result.counts(), Comparator.comparingDouble(CountEvidence::score))
            .clusters();
    boolean ranged = !result.run().settings().getOrDefault("k", "auto").equals("auto");
    return switch (result.run().details().getOrDefault("k_rule", "")) {
      case "start of range" ->
          "the data give fewer clusters than the range allows, so K is its smallest, " + k;
      case "end of range" ->
          "the data give more clusters than the range allows, so K is its largest, " + k;
      case "gaps" ->
          "groups were divided wherever a gap separated them, and no gap was left within these "
              + k;
      case "communities" ->
          "the samples' neighbours fall into "
              + k
              + " communities or topics, or the known labels name as many. A smaller K would join"
              + " some of them";
      default ->
          ranged || best == k
              ? "each further cluster up to "
                  + k
                  + " improved the fit by more than a fixed price, or was parted from the rest by a"
                  + " gap, and the next ones did neither"
              : "gaps separate nearly all of these "
                  + k
                  + " clusters, so they were preferred to the "
                  + best
                  + " that the fit alone would give";
    };
  }
}
