package io.tvs.io.report;

import io.tvs.api.Partition;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some labels of the samples, tabled against the clusters. */
final class CrossTabulation {
  private static final int MOST_ROWS = 50;

  private CrossTabulation() {}

  /** Opens a table with a column for each cluster, and any further ones. */
  static String head(String corner, int clusters, ClusterTitles titles, String... further) {
    return "<table class='cross' style='--columns:"
        + (clusters + further.length)
        + "'>"
        + Html.row(
            "th",
            Stream.of(
                    Stream.of(Html.label(corner, Html.WRAPPED)),
                    IntStream.range(0, clusters).mapToObj(titles::number),
                    Stream.of(further))
                .flatMap(cells -> cells)
                .toArray(String[]::new));
  }

  /** Returns a cell whose shade runs from 0 to 1. */
  static String cell(String html, double shade) {
    return "<td style='background:rgba(0,114,178,"
        + Math.rint(45 * shade) / 100
        + ")'>"
        + html
        + "</td>";
  }

  static String table(String name, List<String> labels, Partition partition, ClusterTitles titles) {
    Map<String, double[]> counts = new TreeMap<>();
    for (int i = 0; i < labels.size(); i++) {
      counts
          .computeIfAbsent(labels.get(i), unused -> new double[partition.clusters()])[
          partition.label(i)]++;
    }
    StringBuilder table =
        new StringBuilder(head(name + ", by cluster", partition.clusters(), titles));
    counts.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> -Vectors.sum(entry.getValue())))
        .limit(MOST_ROWS)
        .sorted(Comparator.comparingInt(entry -> Vectors.argmax(entry.getValue())))
        .forEach(
            entry -> {
              table
                  .append("<tr><th>")
                  .append(
                      entry.getKey().isEmpty()
                          ? "(blank)"
                          : Html.label(entry.getKey(), Html.WRAPPED))
                  .append("</th>");
              for (double count : entry.getValue()) {
                table.append(
                    cell(
                        count == 0 ? "" : Html.count((long) count),
                        count / Vectors.sum(entry.getValue())));
              }
              table.append("</tr>");
            });
    return Html.scrolling(table.append("</table>").toString())
        + (counts.size() > MOST_ROWS
            ? "<p>These are the "
                + MOST_ROWS
                + " commonest of "
                + Html.count(counts.size())
                + " labels.</p>"
            : "");
  }
}
