package io.tvs.report.text;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Marker;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.api.internal.SmallClusters;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The verdicts in plain words, the same in the terminal and in the report. */
public final class VerdictText {
  private static final int PAIRS_SHOWN = 6;

  /**
   * At an overlap of three quarters a cluster is plainly the same one, and below a half it is
   * mostly another.
   */
  private static final double STABLE = 0.75;

  private static final double UNSTABLE = 0.5;

  /** Cohen's convention for the least effect that matters. */
  private static final double SMALL_EFFECT = 0.2;

  private VerdictText() {}

  /** Returns a phrase that starts with yes, mostly or no. */
  public static String gaps(Clustering result, ClusterTitles titles) {
    List<String> joined =
        result.gaps().stream()
            .filter(gap -> !gap.distinct())
            .map(gap -> titles.number(gap.first() - 1) + " and " + titles.number(gap.second() - 1))
            .toList();
    if (joined.size() == result.gaps().size()) {
      return "no, there is no clear gap between the clusters; they may be parts of one population";
    }
    if (joined.isEmpty()) {
      return "yes, gaps separate the clusters";
    }
    return (result.distinct() ? "mostly" : "no, only in part")
        + "; there is no clear gap between clusters "
        + String.join(", ", joined.subList(0, Math.min(PAIRS_SHOWN, joined.size())))
        + (joined.size() > PAIRS_SHOWN
            ? ", and " + (joined.size() - PAIRS_SHOWN) + " more pairs"
            : "");
  }

  /**
   * Returns a phrase that starts with yes, in part or no, if the fit was repeated on draws of the
   * samples.
   */
  public static Optional<String> stability(Clustering result, ClusterTitles titles) {
    return result
        .steering()
        .stability()
        .map(
            stability -> {
              List<String> shaky =
                  IntStream.range(0, stability.clusters().size())
                      .filter(c -> stability.clusters().get(c) < STABLE)
                      .mapToObj(titles::number)
                      .toList();
              return String.format(
                  Locale.ROOT,
                  "%s; %d %s without a fifth of the samples agree with these clusters at %.2f,"
                      + " where 1 is the same and 0 is chance%s",
                  stability.overall() < UNSTABLE
                      ? "no"
                      : stability.overall() >= STABLE && shaky.isEmpty() ? "yes" : "in part",
                  stability.resamples(),
                  stability.resamples() == 1 ? "fit" : "fits",
                  stability.overall(),
                  shaky.isEmpty()
                      ? ""
                      : "; least sure: "
                          + String.join(", ", shaky.subList(0, Math.min(PAIRS_SHOWN, shaky.size())))
                          + (shaky.size() > PAIRS_SHOWN ? ", ..." : ""));
            });
  }

  /** Returns a phrase on how well the guides are told apart, if there were any. */
  public static Optional<String> guides(Clustering result) {
    return result.steering().guideAccuracy().stream()
        .mapToObj(
            accuracy ->
                "leave-one-out accuracy on the known labels is " + Math.round(100 * accuracy) + "%")
        .findAny();
  }

  /** Returns a phrase such as "6 empty, 1 outlier", if any sample is flagged. */
  public static Optional<String> flags(List<Flag> flags) {
    return Optional.of(
            Stream.of(Flag.values())
                .filter(flag -> flag != Flag.NONE && flags.contains(flag))
                .map(flag -> Collections.frequency(flags, flag) + " " + flag.id())
                .collect(Collectors.joining(", ")))
        .filter(text -> !text.isEmpty());
  }

  /** Returns the names of a cluster's first markers, with a word on those that it lacks. */
  public static List<String> markers(Clustering result, int cluster, int count) {
    return result.markers().stream()
        .filter(marker -> marker.cluster() == cluster)
        .limit(count)
        .map(marker -> name(marker) + (marker.effectSize() < 0 ? " (low)" : ""))
        .toList();
  }

  /** Returns the markers of a cluster, from 0, that are worth showing. */
  public static Stream<Marker> clearMarkers(Clustering result, int cluster) {
    return result.markers().stream()
        .filter(
            marker ->
                showsMeans(result, cluster)
                    && marker.cluster() == cluster + 1
                    && Math.abs(marker.effectSize()) >= SMALL_EFFECT);
  }

  public static String name(Marker marker) {
    return marker.level().isEmpty()
        ? marker.feature()
        : Dataset.indicator(marker.feature(), marker.level());
  }

  /** Returns whether a cluster, from 0, has enough samples for a page to show its means. */
  public static boolean showsMeans(Clustering result, int cluster) {
    return !SmallClusters.isSmall(result.partition().size(cluster));
  }
}
