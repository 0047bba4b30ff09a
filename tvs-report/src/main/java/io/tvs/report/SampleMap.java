package io.tvs.report;

import io.tvs.api.Clustering;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.report.text.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The samples in a plane. Each cluster carries its number, so colour is never the only cue. */
final class SampleMap {
  /** Samples of less confidence are drawn hollow. */
  private static final double SURE = 0.9;

  /** Clusters are apart in the picture if this share of the points lie nearest their own centre. */
  private static final double APART = 0.9;

  /** With more clusters than this that overlap, each gets a small picture of its own. */
  private static final int CROWDED = 6;

  /** With more clusters than this, points and numbers are small. */
  private static final int MANY = 12;

  /**
   * Clusters whose spread is below this share of the picture would be specks, and are scattered by
   * that much.
   */
  private static final double SPECK = 0.025;

  private static final int PANEL = 100;
  private static final int PANEL_POINTS = 120;

  private final Clustering result;
  private final ClusterTitles titles;
  private final boolean scattered;
  private final int[] rows;
  private final double[] xs;
  private final double[] ys;

  /** Draws {@code drawn}, except outliers, which would squeeze the rest into a corner. */
  SampleMap(Clustering result, int[] drawn, ClusterTitles titles) {
    this.titles = titles;
    this.result = result;
    rows = Arrays.stream(drawn).filter(i -> result.flags().get(i) != Flag.OUTLIER).toArray();
    Vectors.shuffle(rows, new Seed(1).random());
    Matrix places = result.coordinates();
    xs = Arrays.stream(rows).mapToDouble(i -> places.get(i, 0)).toArray();
    ys = Arrays.stream(rows).mapToDouble(i -> places.get(i, 1)).toArray();
    scattered = result.partition().clusters() <= MANY && spread(xs) < SPECK && spread(ys) < SPECK;
    if (scattered) {
      SplittableRandom random = new Seed(2).random();
      for (double[] along : List.of(xs, ys)) {
        double noise = SPECK * range(along);
        Arrays.setAll(along, s -> along[s] + noise * random.nextGaussian());
      }
    }
  }

  private static double range(double[] along) {
    DoubleSummaryStatistics all = Arrays.stream(along).summaryStatistics();
    return all.getMax() > all.getMin() ? all.getMax() - all.getMin() : 1;
  }

  /**
   * Returns the typical distance of a point from the middle of its cluster along an axis, as a
   * share of that axis.
   */
  private double spread(double[] along) {
    return Vectors.median(
            IntStream.range(0, result.partition().clusters())
                .mapToObj(c -> Vectors.pick(along, places(c)))
                .filter(own -> own.length > 0)
                .flatMapToDouble(
                    own -> {
                      double middle = Vectors.median(own);
                      return Arrays.stream(own).map(x -> 2 * Math.abs(x - middle));
                    })
                .toArray())
        / range(along);
  }

  Figure figure() {
    double[] confidence = result.confidence();

    boolean many = result.partition().clusters() > MANY;
    Chart chart = new Chart("x", xs, "y", ys);
    for (int s = 0; s < rows.length; s++) {
      chart.point(
          xs[s],
          ys[s],
          result.partition().label(rows[s]),
          many ? 1.2 : rows.length > 300 ? 2.5 : 4,
          confidence[rows[s]] < SURE);
    }
    for (int c = 0; c < result.partition().clusters(); c++) {
      int[] own = places(c);
      if (own.length > 0) {
        chart.tag(
            Vectors.median(Vectors.pick(xs, own)),
            // A number would hide one of many small clusters, so it stands above.
            Vectors.median(Vectors.pick(ys, own)) + (many ? range(ys) / 44 : 0),
            many ? 9 : 15,
            titles.number(c));
      }
    }
    return new Figure(
        chart.drawing(),
        rows.length == result.data().samples(),
        Text.count(rows.length),
        scattered,
        SURE,
        panels());
  }

  /**
   * Returns a small picture of each cluster within the outline of all, or none if they do not
   * overlap.
   */
  private List<Panel> panels() {
    int k = result.partition().clusters();
    if (k <= CROWDED || !clustersOverlap()) {
      return List.of();
    }
    double[] across = scaled(xs);
    double[] up = scaled(ys);
    Stroke all =
        new Stroke(
            "#d0d5db", dots(Vectors.range(Math.min(3 * PANEL_POINTS, rows.length)), across, up));
    return IntStream.range(0, k)
        .mapToObj(
            c ->
                new Panel(
                    PANEL,
                    List.of(
                        all,
                        new Stroke(
                            Key.colourOf(c),
                            dots(
                                Arrays.stream(places(c)).limit(PANEL_POINTS).toArray(),
                                across,
                                up))),
                    Label.at(4, 13, "start", titles.number(c))))
        .toList();
  }

  private boolean clustersOverlap() {
    Matrix places = Matrix.of(xs, ys).transposed();
    Partition drawn = Partition.of(Vectors.pick(result.partition().labels(), rows));
    return Scores.accuracy(
            drawn, Partition.of(Points.nearest(places, Points.centres(places, drawn))))
        < APART;
  }

  private int[] places(int cluster) {
    return IntStream.range(0, rows.length)
        .filter(s -> result.partition().label(rows[s]) == cluster)
        .toArray();
  }

  private static double[] scaled(double[] values) {
    double least = Arrays.stream(values).min().orElse(0);
    double range = range(values);
    return Arrays.stream(values).map(value -> 5 + (value - least) / range * (PANEL - 10)).toArray();
  }

  private static String dots(int[] places, double[] across, double[] up) {
    return Arrays.stream(places)
        .mapToObj(s -> "M" + Math.round(across[s]) + " " + (PANEL - Math.round(up[s])) + "h0")
        .collect(Collectors.joining());
  }

  record Figure(
      Chart.Drawing chart,
      boolean whole,
      String drawn,
      boolean scattered,
      double sure,
      List<Panel> panels) {}

  record Panel(int side, List<Stroke> strokes, Label label) {}
}
