package io.tvs.io.report;

import io.tvs.api.Partition;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The known labels, tabled against the clusters. */
final class KnownLabels {
  private static final int MOST_ROWS = 50;

  private KnownLabels() {}

  static String table(List<String> labels, Partition partition) {
    Map<String, double[]> counts = new TreeMap<>();
    for (int i = 0; i < labels.size(); i++) {
      counts
          .computeIfAbsent(labels.get(i), unused -> new double[partition.clusters()])[
          partition.label(i)]++;
    }
    StringBuilder table = new StringBuilder("<table class='cross'><tr><th>Label, by cluster</th>");
    IntStream.rangeClosed(1, partition.clusters())
        .forEach(c -> table.append("<th>").append(c).append("</th>"));
    table.append("</tr>");
    counts.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> -Vectors.sum(entry.getValue())))
        .limit(MOST_ROWS)
        .sorted(Comparator.comparingInt(entry -> Vectors.argmax(entry.getValue())))
        .forEach(
            entry -> {
              table
                  .append("<tr><th>")
                  .append(entry.getKey().isEmpty() ? "(blank)" : Html.label(entry.getKey(), 40))
                  .append("</th>");
              for (double count : entry.getValue()) {
                table
                    .append("<td style='background:rgba(0,114,178,")
                    .append(Math.rint(45 * count / Vectors.sum(entry.getValue())) / 100)
                    .append(")'>")
                    .append(count == 0 ? "" : Html.count((long) count))
                    .append("</td>");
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
