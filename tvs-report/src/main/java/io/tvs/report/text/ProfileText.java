package io.tvs.report.text;

import io.tvs.api.Association;
import io.tvs.api.Clustering;
import io.tvs.api.Marker;
import io.tvs.api.Profile;
import io.tvs.api.internal.ClusterTitles;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** How the features and the described variables stand in each cluster, in the user's units. */
public final class ProfileText {
  /** A described variable is mentioned if its corrected p-value is below this. */
  private static final double SIGNIFICANT = 0.05;

  /** Smaller p-values say no more. */
  private static final double LEAST_P = 0.001;

  private final Clustering result;
  private final ClusterTitles titles;
  private final Map<String, List<Profile>> byVariable;

  public ProfileText(Clustering result, ClusterTitles titles) {
    this.result = result;
    this.titles = titles;
    byVariable = result.profiles().stream().collect(Collectors.groupingBy(Profile::variable));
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
        + (mean ? Text.beside(low, high) : Text.percent(low))
        + " in cluster "
        + titles.number(values.indexOf(low))
        + " to "
        + (mean ? Text.beside(high, low) : Text.percent(high))
        + " in cluster "
        + titles.number(values.indexOf(high));
  }

  /** Returns a phrase for each described variable that differs between the clusters. */
  public List<String> described(int cluster) {
    return result.associations().stream()
        .filter(test -> test.adjustedP() < SIGNIFICANT)
        .map(test -> telling(byVariable.getOrDefault(test.variable(), List.of()), cluster))
        .map(profile -> phrase(profile, cluster))
        .toList();
  }

  /** A marker that was not selected has no profile, and is only named. */
  public String phrase(Marker marker) {
    return byVariable.getOrDefault(marker.feature(), List.of()).stream()
        .filter(profile -> profile.level().equals(marker.level()))
        .findFirst()
        .map(profile -> phrase(profile, marker.cluster() - 1))
        .orElseGet(
            () ->
                Text.shortened(VerdictText.name(marker))
                    + " is "
                    + (marker.effectSize() < 0 ? "low" : "high"));
  }

  private static String phrase(Profile profile, int cluster) {
    String variable = Text.shortened(profile.variable());
    double value = profile.values().get(cluster);
    if (Double.isNaN(value)) {
      return variable + " is missing throughout";
    }
    return profile.level().isEmpty()
        ? variable
            + " averages "
            + Text.beside(value, profile.overall())
            + ", against "
            + Text.beside(profile.overall(), value)
            + " overall"
        : Text.percent(value)
            + " have "
            + variable
            + " = "
            + Text.shortened(profile.level())
            + ", against "
            + Text.percent(profile.overall())
            + " overall";
  }

  /**
   * Of two levels the rarer is the news, in every cluster alike. Of more, it is the one that the
   * cluster has most in excess.
   */
  public static Profile telling(List<Profile> profiles, int cluster) {
    List<Profile> levels =
        profiles.stream().filter(profile -> !profile.level().equals(Profile.MISSING)).toList();
    return Collections.max(
        levels,
        Comparator.comparingDouble(
            level -> (levels.size() > 2 ? level.values().get(cluster) : 0) - level.overall()));
  }

  /** Returns a phrase that follows the variable's name. */
  public static String verdict(Association test) {
    return (test.adjustedP() < SIGNIFICANT
            ? "differs between the clusters"
            : "shows no clear difference")
        + (test.adjustedP() < LEAST_P
            ? " (p < " + LEAST_P
            : " (p = " + Text.number(Math.ceil(test.adjustedP() / LEAST_P) * LEAST_P))
        + String.format(Locale.ROOT, ", effect %.2f)", test.effectSize())
        + (test.missing() > 0 ? "; " + Text.count(test.missing()) + " missing" : "");
  }
}
