package io.tvs.report;

import io.tvs.api.ClusterNumber;
import io.tvs.api.Clustering;
import io.tvs.api.CountEvidence;
import io.tvs.api.CountRule;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.report.text.Text;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Why K is what it is, and how the clusters split as it grows. */
record CountSection(
    int clusters, String reason, Optional<LevelBands> bands, List<Row> stabilities) {

  static Optional<CountSection> of(Clustering result, ClusterTitles titles) {
    int k = result.partition().clusters();
    return result
        .run()
        .countRule()
        .map(
            rule ->
                new CountSection(
                    k,
                    Text.sentence(reason(rule, result)),
                    LevelBands.of(result.counts(), k, titles),
                    result.stabilities().size() < 2
                        ? List.of()
                        : result.stabilities().entrySet().stream()
                            .map(
                                entry ->
                                    new Row(
                                        entry.getKey() == k ? "th" : "td",
                                        entry.getKey(),
                                        Bar.of(Math.max(0, entry.getValue()))))
                            .toList()));
  }

  /** Returns a phrase that starts in lower case. */
  private static String reason(CountRule rule, Clustering result) {
    int k = result.partition().clusters();
    int best =
        Collections.max(result.counts(), Comparator.comparingDouble(CountEvidence::score))
            .clusters();
    boolean ranged = ClusterNumber.of(result.run().given()).isRange();
    return switch (rule) {
      case START_OF_RANGE ->
          "the data give fewer clusters than the range allows, so K is its smallest, " + k;
      case END_OF_RANGE ->
          "the data give more clusters than the range allows, so K is its largest, " + k;
      case GAPS ->
          "groups were divided wherever a gap separated them, and no gap was left within these "
              + k;
      case COMMUNITIES ->
          "the samples' neighbours fall into "
              + k
              + " communities or topics, or the known labels name as many. A smaller K would join"
              + " some of them";
      case LATENT_CLASSES ->
          "up to "
              + k
              + ", more clusters explain much more of how the columns agree, and beyond it they add"
              + " little for their number";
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

  /** The chosen K has cells of the kind th. */
  record Row(String cell, int k, Bar stability) {}
}
