package io.tvs.report;

import io.tvs.api.Clustering;
import io.tvs.api.SiblingMarker;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.report.text.ProfileText;
import io.tvs.report.text.Text;
import io.tvs.report.text.VerdictText;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A cluster in words: its share, what marks it, and how the described variables stand in it. */
record ClusterCard(
    String colour,
    String name,
    String share,
    String size,
    Optional<String> stability,
    List<String> markers,
    List<String> outside,
    Optional<Sibling> sibling) {
  private static final int MARKERS = 4;
  private static final int AGAINST_SIBLING = 3;

  static List<ClusterCard> of(Clustering result, ClusterTitles titles) {
    ProfileText profiles = new ProfileText(result, titles);
    return IntStream.range(0, result.partition().clusters())
        .mapToObj(
            c ->
                new ClusterCard(
                    Key.colourOf(c),
                    Text.shortened(titles.title(c).replaceFirst(" ", ": ")),
                    Text.percent((double) result.sizes().get(c) / result.samples()),
                    Text.count(result.sizes().get(c)),
                    result
                        .steering()
                        .stability()
                        .map(
                            stability ->
                                Text.number(Math.rint(100 * stability.clusters().get(c)) / 100)),
                    VerdictText.clearMarkers(result, c)
                        .limit(MARKERS)
                        .map(profiles::phrase)
                        .toList(),
                    VerdictText.showsMeans(result, c) ? profiles.described(c) : List.of(),
                    sibling(result, c, titles)))
        .toList();
  }

  /** With two clusters, the sibling is all the rest. */
  private static Optional<Sibling> sibling(Clustering result, int cluster, ClusterTitles titles) {
    List<SiblingMarker> own =
        result.siblingMarkers().stream()
            .filter(marker -> marker.cluster() == cluster + 1)
            .limit(AGAINST_SIBLING)
            .toList();
    return own.isEmpty()
            || !VerdictText.showsMeans(result, cluster)
            || result.partition().clusters() == 2
        ? Optional.empty()
        : Optional.of(
            new Sibling(titles.number(own.get(0).sibling() - 1), names(own, 1), names(own, -1)));
  }

  private static String names(List<SiblingMarker> markers, int sign) {
    return Text.list(
        markers.stream()
            .filter(marker -> sign * marker.effectSize() > 0)
            .map(SiblingMarker::feature));
  }

  record Sibling(String number, String higher, String lower) {}
}
