package io.tvs.io.report;

import io.tvs.api.Clustering;
import io.tvs.api.Marker;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Each cluster's first markers against every cluster: shade for the mean, and size for counts'
 * share above zero.
 */
final class DotPlot {
  /** From −2 to 2 standard deviations: ColorBrewer's RdBu, which colour-blind readers can order. */
  private static final List<String> SHADES =
      List.of(
          "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d",
          "#b2182b");

  private static final int MOST_ROWS = 40;
  private static final int MOST_EACH = 8;
  private static final int LABELS = 150;
  private static final int CELL = 20;

  private DotPlot() {}

  /** {@code rows} are the samples drawn. */
  static String figure(Clustering result, int[] rows) {
    Partition partition = result.partition();
    int k = partition.clusters();
    int each = Math.max(2, Math.min(MOST_EACH, MOST_ROWS / k));
    Map<Integer, Marker> shown = new LinkedHashMap<>();
    for (int c = 1; c <= k; c++) {
      int cluster = c;
      result.markers().stream()
          .filter(marker -> marker.cluster() == cluster)
          .limit(each)
          .forEach(marker -> shown.putIfAbsent(marker.column(), marker));
    }
    if (shown.isEmpty()) {
      return "";
    }
    boolean counts = !Double.isNaN(result.markers().get(0).shareInside());
    Matrix values =
        RowSubset.of(result.data().matrix(), rows)
            .gatherColumns(
                shown.keySet().stream().mapToInt(Integer::intValue).toArray(), Workers.serial())
            .transposed();
    int[] labels = Vectors.pick(partition.labels(), rows);
    int width = LABELS + Math.max(CELL * k, 210);
    int height = CELL * (shown.size() + 1);
    StringBuilder svg =
        new StringBuilder(
            "<svg role='img' aria-label='Markers by cluster' font-size='11' style='width:"
                + width
                + "px' viewBox='0 0 "
                + width
                + " "
                + (height + 30)
                + "'>");
    for (int c = 0; c < k; c++) {
      svg.append(Html.text(LABELS + CELL * (c + 0.5), 13, "middle", Integer.toString(c + 1)));
    }
    int row = 0;
    for (Marker marker : shown.values()) {
      double[] own = values.row(row++);
      svg.append("<text text-anchor='end' x='")
          .append(LABELS - 6)
          .append("' y='")
          .append(CELL * row + 14)
          .append("'>")
          .append(Html.label(Verdicts.name(marker), 22))
          .append("</text>");
      dots(own, labels, k, counts, CELL * (row + 0.5), svg);
    }
    for (int shade = 0; shade < SHADES.size(); shade++) {
      svg.append(dot(LABELS + 30 + 14 * shade, height + 16, 6, shade));
    }
    svg.append(Html.text(LABELS + 18, height + 20, "end", "\u22122 SD"))
        .append(Html.text(LABELS + 156, height + 20, "start", "+2 SD"));
    return Html.figure(
        Html.scrolling(svg.append("</svg>").toString()),
        "Columns are clusters. The shade is the cluster's mean, in standard deviations from the"
            + " overall one"
            + (counts ? "; the area is the share of its samples above zero." : ".")
            + " markers.csv has the figures.");
  }

  private static void dots(
      double[] values, int[] labels, int k, boolean counts, double y, StringBuilder svg) {
    double[] sizes = new double[k];
    double[] above = new double[k];
    for (int s = 0; s < values.length; s++) {
      sizes[labels[s]]++;
      above[labels[s]] += !counts || values[s] > 0 ? 1 : 0;
    }
    Vectors.centre(values);
    double spread =
        Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(values, values) / values.length));
    double[] scores = new double[k];
    for (int s = 0; s < values.length; s++) {
      scores[labels[s]] += values[s] / spread / sizes[labels[s]];
    }
    for (int c = 0; c < k; c++) {
      int shade = (int) Math.round(2 * Math.max(-2, Math.min(2, scores[c]))) + SHADES.size() / 2;
      svg.append(
          dot(
              LABELS + CELL * (c + 0.5),
              y,
              Math.max(1, 9 * Math.sqrt(above[c] / sizes[c])),
              shade));
    }
  }

  private static String dot(double x, double y, double radius, int shade) {
    return "<circle stroke='#999' stroke-width='.5' cx='"
        + (float) x
        + "' cy='"
        + (float) y
        + "' r='"
        + Math.rint(10 * radius) / 10
        + "' fill='"
        + SHADES.get(shade)
        + "'/>";
  }
}
