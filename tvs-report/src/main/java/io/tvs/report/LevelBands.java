package io.tvs.report;

import io.tvs.api.CountEvidence;
import io.tvs.api.Partition;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How the clusters split as K grows: a bar for each plausible K, and a band for the samples they
 * share.
 */
record LevelBands(int width, int height, List<Level> levels) {
  private static final int LEFT = 60;
  private static final int WIDTH = 440;
  private static final int BAR = 20;
  private static final int STEP = 44;
  private static final int NARROWEST_NAMED = 16;

  /** A thinner band, as a share of the smaller of its two clusters, would only be clutter. */
  private static final double THINNEST = 0.05;

  static Optional<LevelBands> of(List<CountEvidence> counts, int chosen, ClusterTitles titles) {
    List<Partition> levels = counts.stream().flatMap(count -> count.partition().stream()).toList();
    if (levels.size() < 2) {
      return Optional.empty();
    }
    List<Level> drawn = new ArrayList<>();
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
      List<Box> boxes = new ArrayList<>();
      for (int c : order) {
        List<String> bands = new ArrayList<>();
        starts[c] = x;
        for (int parent :
            Vectors.descending(Arrays.stream(parents).map(start -> -start).toArray())) {
          double width = shared[c][parent];
          if (level > 0
              && width
                  > THINNEST * WIDTH * Math.min(own.size(c), above.size(parent)) / own.samples()) {
            bands.add(band(taken[parent], x, width, STEP * level));
          }
          taken[parent] += width;
          x += width;
        }
        double width = x - starts[c];
        boxes.add(
            new Box(
                bands,
                (float) starts[c],
                STEP * level,
                (float) width,
                BAR,
                own.clusters() == chosen ? Key.colourOf(c) : "#5b6670",
                width < NARROWEST_NAMED
                    ? Optional.empty()
                    : Optional.of(
                        new Name(
                            (float) (starts[c] + width / 2),
                            STEP * level + 14,
                            titles.number(c)))));
      }
      drawn.add(new Level(boxes, STEP * level + 15, own.clusters(), own.clusters() == chosen));
      above = own;
      aboveStarts = starts;
    }
    return Optional.of(new LevelBands(LEFT + WIDTH, STEP * (levels.size() - 1) + BAR, drawn));
  }

  private static String band(double from, double to, double width, int y) {
    return "M"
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
        + "Z";
  }

  record Level(List<Box> boxes, int baseline, int k, boolean chosen) {}

  /** A cluster, with the paths of the bands that lead to it. */
  record Box(
      List<String> bands,
      float x,
      int y,
      float width,
      int height,
      String colour,
      Optional<Name> name) {}

  record Name(float x, int y, String number) {}
}
