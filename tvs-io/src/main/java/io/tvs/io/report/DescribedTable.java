package io.tvs.io.report;

import io.tvs.api.Association;
import io.tvs.api.Clustering;
import io.tvs.api.Profile;
import io.tvs.api.internal.ClusterTitles;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** The described variables in each cluster, with their tests. */
public final class DescribedTable {
  /** Levels of one variable that get a row. */
  private static final int LEVELS = 12;

  /** Smaller p-values say no more. */
  private static final double LEAST_P = 0.001;

  private DescribedTable() {}

  static String section(Clustering result, ClusterTitles titles) {
    if (result.associations().isEmpty()) {
      return "";
    }
    int k = result.partition().clusters();
    StringBuilder table = new StringBuilder(CrossTabulation.head("By cluster", k, titles, "All"));
    for (Association test : result.associations()) {
      List<Profile> all =
          result.profiles().stream()
              .filter(profile -> profile.variable().equals(test.variable()))
              .toList();
      List<Profile> commonest =
          all.stream()
              .sorted(Comparator.comparingDouble(profile -> -profile.overall()))
              .limit(LEVELS)
              .toList();
      table
          .append("<tr><td class='heading' colspan='")
          .append(k + 2)
          .append("'><b>")
          .append(Html.label(test.variable(), Html.WRAPPED))
          .append("</b> ")
          .append(Html.escape(verdict(test)))
          .append(all.size() > LEVELS ? "; its " + LEVELS + " commonest levels" : "")
          .append("</td></tr>");
      all.stream().filter(commonest::contains).forEach(profile -> table.append(row(profile)));
    }
    return "<h2>Described variables</h2><p>The fit did not see these, so their tests are fair. The"
        + " p-values are corrected for their number. An effect runs from 0 to 1.</p>"
        + Html.scrolling(table + "</table>");
  }

  /** Returns a phrase that follows the variable's name. */
  public static String verdict(Association test) {
    return (test.adjustedP() < ClusterProfiles.SIGNIFICANT
            ? "differs between the clusters"
            : "shows no clear difference")
        + (test.adjustedP() < LEAST_P
            ? " (p < " + LEAST_P
            : " (p = " + Html.number(Math.ceil(test.adjustedP() / LEAST_P) * LEAST_P))
        + String.format(Locale.ROOT, ", effect %.2f)", test.effectSize())
        + (test.missing() > 0 ? "; " + Html.count(test.missing()) + " missing" : "");
  }

  /** A share is shaded as it stands, and a mean by its place among the clusters'. */
  private static String row(Profile profile) {
    boolean mean = profile.level().isEmpty();
    DoubleSummaryStatistics range =
        profile.values().stream().mapToDouble(x -> x).filter(Double::isFinite).summaryStatistics();
    DoubleFunction<String> text =
        value ->
            mean
                ? Html.beside(value, value + range.getMax() - range.getMin())
                : Long.toString(Math.round(100 * value));
    return "<tr><th>"
        + (mean ? "mean" : Html.label(profile.level(), Html.WRAPPED) + ",&nbsp;%")
        + "</th>"
        + profile.values().stream()
            .map(
                value ->
                    Double.isNaN(value)
                        ? "<td></td>"
                        : CrossTabulation.cell(
                            text.apply(value),
                            mean
                                ? (value - range.getMin())
                                    / Math.max(Double.MIN_NORMAL, range.getMax() - range.getMin())
                                : value))
            .collect(Collectors.joining())
        + "<td>"
        + text.apply(profile.overall())
        + "</td></tr>";
  }
}
