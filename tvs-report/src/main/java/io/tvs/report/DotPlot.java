package io.tvs.report;

import io.tvs.api.Clustering;
import io.tvs.api.Marker;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.report.text.Text;
import io.tvs.report.text.VerdictText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Each cluster's first markers against every cluster: shade for the mean, and size for counts'
 * share above zero.
 */
record DotPlot(
    int width,
    int height,
    List<Label> clusters,
    List<Row> rows,
    boolean counts,
    List<String> shades) {
  /** Markers in all, and the most of one cluster. */
  private static final int MARKERS = 44;

  private static final int MOST_EACH = 6;

  /** The side of a cell, in the units of the drawing and in pixels at most. */
  private static final int CELL = 20;

  /** {@code rows} are the samples drawn. */
  static Optional<DotPlot> of(Clustering result, int[] rows, ClusterTitles titles) {
    int[] order =
        Arrays.stream(GroupTree.order(result))
            .filter(c -> VerdictText.showsMeans(result, c))
            .toArray();
    int k = order.length;
    Map<Integer, Marker> shown = new LinkedHashMap<>();
    for (int c : order) {
      VerdictText.clearMarkers(result, c)
          .filter(marker -> !shown.containsKey(marker.column()))
          .limit(Math.max(1, Math.min(MOST_EACH, MARKERS / k)))
          .toList()
          .forEach(marker -> shown.put(marker.column(), marker));
    }
    if (shown.isEmpty()) {
      return Optional.empty();
    }
    boolean counts = !Double.isNaN(result.markers().get(0).shareInside());
    Matrix values =
        RowSubset.of(result.data().matrix(), rows)
            .gatherColumns(
                shown.keySet().stream().mapToInt(Integer::intValue).toArray(), Workers.serial())
            .transposed();
    int[] labels = Vectors.pick(result.partition().labels(), rows);
    List<Marker> markers = List.copyOf(shown.values());
    return Optional.of(
        new DotPlot(
            CELL * k,
            CELL,
            IntStream.range(0, k)
                .mapToObj(
                    place ->
                        Label.at(
                            CELL * (place + 0.5),
                            CELL * 0.75,
                            "middle",
                            titles.number(order[place])))
                .toList(),
            IntStream.range(0, markers.size())
                .mapToObj(
                    m ->
                        new Row(
                            Text.shortened(VerdictText.name(markers.get(m))),
                            dots(values.row(m), labels, order, counts)))
                .toList(),
            counts,
            Shades.COLOURS));
  }

  private static List<Dot> dots(double[] values, int[] labels, int[] order, boolean counts) {
    double[] scores = Shades.standardised(values);
    double[] sizes = new double[Arrays.stream(labels).max().orElseThrow() + 1];
    double[] above = new double[sizes.length];
    double[] sums = new double[sizes.length];
    for (int s = 0; s < values.length; s++) {
      sizes[labels[s]]++;
      above[labels[s]] += !counts || values[s] > 0 ? 1 : 0;
      sums[labels[s]] += scores[s];
    }
    return IntStream.range(0, order.length)
        .mapToObj(
            place -> {
              int c = order[place];
              return new Dot(
                  CELL * place + CELL / 2,
                  CELL / 2,
                  Math.rint(10 * Math.max(1, 9 * Math.sqrt(above[c] / sizes[c]))) / 10,
                  Shades.COLOURS.get(Shades.of(sums[c] / sizes[c])));
            })
        .toList();
  }

  record Row(String name, List<Dot> dots) {}

  record Dot(int x, int y, double radius, String colour) {}
}
