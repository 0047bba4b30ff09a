package io.tvs.io.report;

import io.tvs.api.Association;
import io.tvs.api.Clustering;
import io.tvs.api.Marker;
import io.tvs.api.Profile;
import io.tvs.api.SiblingMarker;
import io.tvs.api.internal.ClusterTitles;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each cluster in words, and in the user's units: its share, what marks it, and how the described
 * variables stand in it.
 */
public final class ClusterProfiles {
  private static final int MARKERS = 4;
  private static final int AGAINST_SIBLING = 3;

  /** A described variable is mentioned if its corrected p-value is below this. */
  static final double SIGNIFICANT = 0.05;

  private final Clustering result;
  private final ClusterTitles titles;
  private final Map<String, List<Profile>> byVariable;

  public ClusterProfiles(Clustering result, ClusterTitles titles) {
    this.result = result;
    this.titles = titles;
    byVariable = result.profiles().stream().collect(Collectors.groupingBy(Profile::variable));
  }

  String section() {
    return "<h2>The clusters</h2><div class='cards'>"
        + IntStream.range(0, result.partition().clusters())
            .mapToObj(this::card)
            .collect(Collectors.joining())
        + "</div>\n";
  }

  /**
   * Returns a clause on the lowest and highest cluster, for a number or a pair of levels that
   * differs between them.
   */
  public String extremes(Association test) {
    List<Profile> profiles = byVariable.getOrDefault(test.variable(), List.of());
    Profile profile = telling(profiles, 0);
    if (test.adjustedP() >= SIGNIFICANT
        || profiles.stream().filter(one -> !one.level().equals(Profile.MISSING)).count() > 2) {
      return "";
    }
    List<Double> values = profile.values();
    List<Double> known = values.stream().filter(Double::isFinite).toList();
    double low = Collections.min(known);
    double high = Collections.max(known);
    boolean mean = profile.level().isEmpty();
    return "; "
        + (mean ? "its mean" : "'" + profile.level() + "'")
        + " runs from "
        + (mean ? Html.beside(low, high) : Html.percent(low))
        + " in cluster "
        + titles.number(values.indexOf(low))
        + " to "
        + (mean ? Html.beside(high, low) : Html.percent(high))
        + " in cluster "
        + titles.number(values.indexOf(high));
  }

  /** Returns a phrase for each described variable that differs between the clusters. */
  private List<String> described(int cluster) {
    return result.associations().stream()
        .filter(test -> test.adjustedP() < SIGNIFICANT)
        .map(test -> telling(byVariable.getOrDefault(test.variable(), List.of()), cluster))
        .map(profile -> phrase(profile, cluster))
        .toList();
  }

  private String card(int cluster) {
    int size = result.sizes().get(cluster);
    return "<div class='card' style='border-color:"
        + Html.colour(cluster)
        + "'><h3>Cluster "
        + Html.label(titles.title(cluster).replaceFirst(" ", ": "), Html.WRAPPED)
        + "</h3><p>"
        + Html.percent((double) size / result.samples())
        + " of the samples ("
        + Html.count(size)
        + ")"
        + result
            .steering()
            .stability()
            .map(
                stability ->
                    "; stability "
                        + Html.number(Math.rint(100 * stability.clusters().get(cluster)) / 100))
            .orElse("")
        + "</p><ul>"
        + Verdicts.clearMarkers(result, cluster)
            .limit(MARKERS)
            .map(marker -> "<li>" + Html.escape(phrase(marker)) + "</li>")
            .collect(Collectors.joining())
        + described(cluster).stream()
            .map(phrase -> "<li class='outside'>" + Html.escape(phrase) + "</li>")
            .collect(Collectors.joining())
        + "</ul>"
        + againstSibling(cluster)
        + "</div>";
  }

  /** A marker that was not selected has no profile, and is only named. */
  private String phrase(Marker marker) {
    return byVariable.getOrDefault(marker.feature(), List.of()).stream()
        .filter(profile -> profile.level().equals(marker.level()))
        .findFirst()
        .map(profile -> phrase(profile, marker.cluster() - 1))
        .orElseGet(
            () ->
                Html.shortened(Verdicts.name(marker), Html.WRAPPED)
                    + " is "
                    + (marker.effectSize() < 0 ? "low" : "high"));
  }

  static String phrase(Profile profile, int cluster) {
    String variable = Html.shortened(profile.variable(), Html.WRAPPED);
    double value = profile.values().get(cluster);
    if (Double.isNaN(value)) {
      return variable + " is missing throughout";
    }
    return profile.level().isEmpty()
        ? variable
            + " averages "
            + Html.beside(value, profile.overall())
            + ", against "
            + Html.beside(profile.overall(), value)
            + " overall"
        : Html.percent(value)
            + " have "
            + variable
            + " = "
            + Html.shortened(profile.level(), Html.WRAPPED)
            + ", against "
            + Html.percent(profile.overall())
            + " overall";
  }

  /**
   * Of two levels the rarer is the news, in every cluster alike. Of more, it is the one that the
   * cluster has most in excess.
   */
  static Profile telling(List<Profile> profiles, int cluster) {
    List<Profile> levels =
        profiles.stream().filter(profile -> !profile.level().equals(Profile.MISSING)).toList();
    return Collections.max(
        levels,
        Comparator.comparingDouble(
            level -> (levels.size() > 2 ? level.values().get(cluster) : 0) - level.overall()));
  }

  /** With two clusters, the sibling is all the rest. */
  private String againstSibling(int cluster) {
    List<SiblingMarker> own =
        result.siblingMarkers().stream()
            .filter(marker -> marker.cluster() == cluster + 1)
            .limit(AGAINST_SIBLING)
            .toList();
    return own.isEmpty() || result.partition().clusters() == 2
        ? ""
        : "<p class='note'>Most like cluster "
            + titles.number(own.get(0).sibling() - 1)
            + ", but "
            + Stream.of(listed(own, 1, "higher in "), listed(own, -1, "lower in "))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "))
            + ".</p>";
  }

  private static String listed(List<SiblingMarker> markers, int sign, String lead) {
    String names =
        markers.stream()
            .filter(marker -> sign * marker.effectSize() > 0)
            .map(marker -> Html.label(marker.feature(), Html.WRAPPED))
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "" : lead + names;
  }
}
