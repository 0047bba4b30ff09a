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

  /** Markers across the page, and the most of one cluster. */
  private static final int COLUMNS = 44;

  private static final int MOST_EACH = 8;

  /** Room for the markers' names above, and the clusters' numbers at the left. */
  private static final int NAMES = 100;

  private static final int NUMBERS = 30;
  private static final int CELL = 20;

  /** The height that a slanted letter takes, at most. */
  private static final int LETTER = 9;

  /** The page's width. A plot of fewer markers is drawn at up to one and a half times its size. */
  private static final int PAGE = 980;

  private DotPlot() {}

  /** {@code rows} are the samples drawn. */
  static String figure(Clustering result, int[] rows) {
    Partition partition = result.partition();
    int k = partition.clusters();
    int each = Math.max(1, Math.min(MOST_EACH, COLUMNS / k));
    // In the tree's order siblings stand together, and what they share shows as a block.
    int[] order =
        result.tree().isEmpty()
            ? Vectors.range(k)
            : result.tree().stream()
                .filter(group -> group.clusters().size() == 1)
                .mapToInt(group -> group.clusters().get(0) - 1)
                .toArray();
    Map<Integer, Marker> shown = new LinkedHashMap<>();
    for (int c : order) {
      result.markers().stream()
          .filter(marker -> marker.cluster() == c + 1 && !shown.containsKey(marker.column()))
          .limit(each)
          .toList()
          .forEach(marker -> shown.put(marker.column(), marker));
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
    int width = NUMBERS + Math.max(CELL * shown.size(), 210) + NAMES / 2;
    int height = NAMES + CELL * k;
    int longest =
        shown.values().stream()
            .mapToInt(marker -> Verdicts.name(marker).length())
            .max()
            .orElseThrow();
    int top = Math.max(0, NAMES - LETTER * (longest + 1));
    StringBuilder svg =
        new StringBuilder(
            "<svg role='img' aria-label='Markers by cluster' font-size='"
                + (shown.size() > COLUMNS ? 16 : 11)
                + "' style='width:"
                + Math.min(PAGE, 3 * width / 2)
                + "px' viewBox='0 "
                + top
                + " "
                + width
                + " "
                + (height + 30 - top)
                + "'>");
    for (int row = 0; row < k; row++) {
      svg.append(
          Html.text(NUMBERS - 4, NAMES + CELL * row + 14, "end", Integer.toString(order[row] + 1)));
    }
    int column = 0;
    for (Marker marker : shown.values()) {
      double x = NUMBERS + CELL * (column + 0.5);
      svg.append("<text transform='translate(")
          .append((float) (x + 3))
          .append(' ')
          .append(NAMES - 4)
          .append(") rotate(-60)'>")
          .append(Html.label(Verdicts.name(marker), 16))
          .append("</text>");
      dots(values.row(column++), labels, order, counts, x, svg);
    }
    for (int shade = 0; shade < SHADES.size(); shade++) {
      svg.append(dot(NUMBERS + 40 + 14 * shade, height + 16, 6, shade));
    }
    svg.append(Html.text(NUMBERS + 28, height + 20, "end", "\u22122 SD"))
        .append(Html.text(NUMBERS + 166, height + 20, "start", "+2 SD"));
    return Html.figure(
        Html.scrolling(svg.append("</svg>").toString()),
        "Rows are clusters. The shade is the cluster's mean, in standard deviations from the"
            + " overall one"
            + (counts ? "; the area is the share of its samples above zero." : ".")
            + " markers.csv has the figures.");
  }

  private static void dots(
      double[] values, int[] labels, int[] order, boolean counts, double x, StringBuilder svg) {
    int k = order.length;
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
    for (int row = 0; row < k; row++) {
      int c = order[row];
      int shade = (int) Math.round(2 * Math.max(-2, Math.min(2, scores[c]))) + SHADES.size() / 2;
      svg.append(
          dot(
              x,
              NAMES + CELL * (row + 0.5),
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
