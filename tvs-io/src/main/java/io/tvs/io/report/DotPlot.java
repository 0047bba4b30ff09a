package io.tvs.io.report;

import io.tvs.api.Clustering;
import io.tvs.api.Marker;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each cluster's first markers against every cluster: shade for the mean, and size for counts'
 * share above zero.
 */
final class DotPlot {
  /** Markers in all, and the most of one cluster. */
  private static final int MARKERS = 44;

  private static final int MOST_EACH = 6;

  /** The side of a cell, in the units of the drawing and in pixels at most. */
  private static final int CELL = 20;

  private DotPlot() {}

  /** {@code rows} are the samples drawn. */
  static String section(Clustering result, int[] rows, ClusterTitles titles) {
    int k = result.partition().clusters();
    int[] order = GroupTree.order(result);
    Map<Integer, Marker> shown = new LinkedHashMap<>();
    for (int c : order) {
      Verdicts.clearMarkers(result, c)
          .filter(marker -> !shown.containsKey(marker.column()))
          .limit(Math.max(1, Math.min(MOST_EACH, MARKERS / k)))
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
    int[] labels = Vectors.pick(result.partition().labels(), rows);
    StringBuilder grid =
        new StringBuilder(
                "<h2>Markers</h2><figure aria-label='Markers by cluster'><div class='heat dots'"
                    + " style='--width:"
                    + CELL * k
                    + "px'><span>Cluster</span>")
            .append(
                line(
                    k,
                    IntStream.range(0, k)
                        .mapToObj(
                            place ->
                                Html.text(
                                    CELL * (place + 0.5),
                                    CELL * 0.75,
                                    "middle",
                                    titles.number(order[place])))
                        .collect(Collectors.joining())));
    int row = 0;
    for (Marker marker : shown.values()) {
      grid.append("<span>")
          .append(Html.label(Verdicts.name(marker), Html.WRAPPED))
          .append("</span>")
          .append(line(k, dots(values.row(row++), labels, order, counts)));
    }
    return grid
        + "</div><figcaption>"
        + Shades.key()
        + "The shade is the cluster's mean, beside the overall one"
        + (counts ? "; the area is the share of its samples above zero." : ".")
        + "</figcaption></figure>\n";
  }

  private static String line(int clusters, String marks) {
    return "<svg font-size='12' viewBox='0 0 "
        + CELL * clusters
        + " "
        + CELL
        + "'>"
        + marks
        + "</svg>";
  }

  private static String dots(double[] values, int[] labels, int[] order, boolean counts) {
    double[] scores = Shades.standardised(values);
    double[] sizes = new double[order.length];
    double[] above = new double[order.length];
    double[] sums = new double[order.length];
    for (int s = 0; s < values.length; s++) {
      sizes[labels[s]]++;
      above[labels[s]] += !counts || values[s] > 0 ? 1 : 0;
      sums[labels[s]] += scores[s];
    }
    return IntStream.range(0, order.length)
        .mapToObj(
            place -> {
              int c = order[place];
              return "<circle cx='"
                  + (CELL * place + CELL / 2)
                  + "' cy='"
                  + CELL / 2
                  + "' r='"
                  + Math.rint(10 * Math.max(1, 9 * Math.sqrt(above[c] / sizes[c]))) / 10
                  + "' fill='"
                  + Shades.COLOURS.get(Shades.of(sums[c] / sizes[c]))
                  + "'/>";
            })
        .collect(Collectors.joining());
  }
}
