package io.tvs.io.report;

import io.tvs.api.CountEvidence;
import io.tvs.api.Partition;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * How the clusters split as K grows: a bar for each plausible K, and a band for the samples they
 * share.
 */
final class LevelBands {
  private static final int LEFT = 60;
  private static final int WIDTH = 440;
  private static final int BAR = 20;
  private static final int STEP = 44;

  /** A thinner band, as a share of the smaller of its two clusters, would only be clutter. */
  private static final double THINNEST = 0.05;

  private LevelBands() {}

  static String figure(List<CountEvidence> counts, int chosen, ClusterTitles titles) {
    List<Partition> levels = counts.stream().flatMap(count -> count.partition().stream()).toList();
    if (levels.size() < 2) {
      return "";
    }
    StringBuilder svg =
        new StringBuilder(
            "<svg class='short' role='img' aria-label='How the clusters split' font-size='12'"
                + " viewBox='0 0 "
                + (LEFT + WIDTH)
                + " "
                + (STEP * (levels.size() - 1) + BAR)
                + "'>");
    Partition above = Partition.of(new int[levels.get(0).samples()]);
    double[] aboveStarts = {LEFT};
    for (int level = 0; level < levels.size(); level++) {
      Partition own = levels.get(level);
      double[][] shared = new double[own.clusters()][above.clusters()];
      for (int i = 0; i < own.samples(); i++) {
        shared[own.label(i)][above.label(i)] += (double) WIDTH / own.samples();
      }
      double[] parents = aboveStarts;
      int[] order =
          Vectors.descending(
              Arrays.stream(shared)
                  .mapToDouble(row -> -Vectors.dot(row, parents) / Vectors.sum(row))
                  .toArray());
      double[] starts = new double[own.clusters()];
      double[] taken = aboveStarts.clone();
      double x = LEFT;
      for (int c : order) {
        starts[c] = x;
        for (int parent :
            Vectors.descending(Arrays.stream(parents).map(start -> -start).toArray())) {
          double width = shared[c][parent];
          if (level > 0
              && width
                  > THINNEST * WIDTH * Math.min(own.size(c), above.size(parent)) / own.samples()) {
            svg.append(band(taken[parent], x, width, STEP * level));
          }
          taken[parent] += width;
          x += width;
        }
        svg.append(
            box(
                starts[c],
                x - starts[c],
                STEP * level,
                own.clusters() == chosen ? Html.colour(c) : "#5b6670",
                titles.number(c)));
      }
      svg.append("<text y='")
          .append(STEP * level + 15)
          .append(own.clusters() == chosen ? "' font-weight='bold'>K = " : "'>K = ")
          .append(own.clusters())
          .append("</text>");
      above = own;
      aboveStarts = starts;
    }
    return Html.figure(
        svg.append("</svg>").toString(),
        "Each bar is one value of K, with the chosen one in colour. Bands join clusters that share"
            + " samples; where they cross, the division is not stable.");
  }

  private static String band(double from, double to, double width, int y) {
    return "<path fill='#9aa4ae' fill-opacity='.35' d='M"
        + (float) from
        + " "
        + (y - STEP + BAR)
        + "h"
        + (float) width
        + "L"
        + (float) (to + width)
        + " "
        + y
        + "H"
        + (float) to
        + "Z'/>";
  }

  private static String box(double x, double width, int y, String colour, String number) {
    return "<rect stroke='#fff' x='"
        + (float) x
        + "' y='"
        + y
        + "' width='"
        + (float) width
        + "' height='"
        + BAR
        + "' fill='"
        + colour
        + "'/>"
        + (width < 16
            ? ""
            : "<text fill='#fff' text-anchor='middle' x='"
                + (float) (x + width / 2)
                + "' y='"
                + (y + 14)
                + "'>"
                + number
                + "</text>");
  }
}
