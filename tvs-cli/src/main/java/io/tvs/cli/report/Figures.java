package io.tvs.cli.report;

import io.tvs.api.Clustering;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Round;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.PrincipalComponents;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The report's pictures. Each draws on a bounded number of samples, so the page stays small at any
 * n.
 */
record Figures(Clustering result, LinearAlgebra.Kernels kernels) {
  private static final int HEAT_SAMPLES = 250;
  private static final int HEAT_FEATURES = 36;
  private static final int POINTS = 1500;
  private static final int PROJECTED_FEATURES = 300;
  private static final int TRACE_POINTS = 150;

  /** Samples of less confidence are drawn hollow. */
  private static final double SURE = 0.9;

  String heatMap() {
    // Each cluster gets a turn at its strongest feature, or the best separated one would take every
    // row.
    List<List<Feature>> markers =
        IntStream.range(0, result.partition().clusters())
            .mapToObj(
                c ->
                    strongest(Integer.MAX_VALUE).stream()
                        .filter(feature -> Vectors.argmax(feature.clusterMeans()) == c)
                        .toList())
            .toList();
    List<Feature> shown =
        IntStream.range(0, HEAT_FEATURES)
            .boxed()
            .flatMap(
                turn ->
                    markers.stream().filter(list -> turn < list.size()).map(list -> list.get(turn)))
            .limit(HEAT_FEATURES)
            .sorted(Comparator.comparingInt(feature -> Vectors.argmax(feature.clusterMeans())))
            .toList();
    int[] rows = samples(HEAT_SAMPLES);
    return Html.figure(
        HeatMap.svg(
            values(rows, shown),
            Vectors.pick(result.partition().labels(), rows),
            shown.stream().map(Feature::name).toList()),
        "The "
            + shown.size()
            + " strongest features, each beside the others that are highest in the same cluster."
            + " Columns are "
            + describe(rows)
            + ".");
  }

  String projection() {
    int[] rows = samples(POINTS);
    List<Feature> features = strongest(PROJECTED_FEATURES);
    Matrix points = Points.centred(values(rows, features));
    double total = Math.sqrt(Vectors.dot(points.values(), points.values()) / rows.length);
    Vectors.scale(points.values(), total > 0 ? 1 / total : 0);
    Matrix transposed = points.transposed();
    Matrix scores =
        PrincipalComponents.ofOperator(
                vectors -> kernels.product(kernels.product(vectors, points), transposed),
                rows.length,
                2,
                kernels,
                new Seed(1))
            .transposed();
    double[] xs = scores.row(0);
    double[] ys =
        scores.rows() > 1 && features.size() > 1 ? scores.row(1) : new double[rows.length];
    Chart chart =
        new Chart(
            "Component 1 ("
                + Math.round(100 * Vectors.dot(xs, xs) / rows.length)
                + "% of variance)",
            xs,
            "Component 2 (" + Math.round(100 * Vectors.dot(ys, ys) / rows.length) + "%)",
            ys);
    int[] order = Vectors.range(rows.length);
    Vectors.shuffle(order, new Seed(1).random());
    for (int s : order) {
      chart.point(
          xs[s],
          ys[s],
          result.partition().label(rows[s]),
          rows.length > 300 ? 2.5 : 4,
          result.confidence()[rows[s]] < SURE,
          result.data().sampleIds().get(rows[s]));
    }
    return Html.figure(
        chart.svg(),
        "Principal components of the "
            + features.size()
            + " strongest features, for "
            + describe(rows)
            + ". Hollow points have a confidence below "
            + SURE
            + ". Features chosen to separate clusters make them look further apart than they are.");
  }

  /** Returns two charts of the rounds, or nothing if there were none. */
  String trace() {
    return result.run().trace().isEmpty()
        ? ""
        : trace("Features selected", Round::selected, "How many features each round kept.")
            + trace(
                "Share of variance between clusters",
                Round::explained,
                "How well each round's clusters explain its features.");
  }

  private String trace(String title, ToDoubleFunction<Round> value, String caption) {
    List<Round> all = result.run().trace();
    Chart chart =
        new Chart(
            "Round",
            all.stream().mapToDouble(Round::round).toArray(),
            title,
            DoubleStream.concat(DoubleStream.of(0), all.stream().mapToDouble(value)).toArray());
    Map<Double, List<Round>> runs =
        all.stream()
            .collect(Collectors.groupingBy(Round::epsilon, TreeMap::new, Collectors.toList()));
    int colour = 0;
    for (List<Round> run : runs.values()) {
      List<Round> thinned =
          run.stream()
              .filter(round -> (round.round() - 1) % (run.size() / TRACE_POINTS + 1) == 0)
              .toList();
      chart.line(
          thinned.stream().mapToDouble(Round::round).toArray(),
          thinned.stream().mapToDouble(value).toArray(),
          colour++,
          false,
          runs.size() > 1 ? "\u03b5 = " + run.get(0).epsilon() : "");
    }
    return Html.figure(chart.svg(), caption);
  }

  /** Returns the first selected features, or the first of all if none was selected. */
  List<Feature> strongest(int count) {
    boolean any = result.features().get(0).selected();
    return result.features().stream()
        .takeWhile(feature -> !any || feature.selected())
        .limit(count)
        .toList();
  }

  /** Returns about {@code most} rows, in order of cluster, with at least one of each. */
  private int[] samples(int most) {
    Partition partition = result.partition();
    return IntStream.range(0, partition.clusters())
        .flatMap(
            c ->
                Arrays.stream(
                    Vectors.pick(
                        partition.members(c),
                        Vectors.sample(
                            partition.size(c),
                            (int)
                                Math.ceil((double) most * partition.size(c) / partition.samples()),
                            new Seed(c)))))
        .toArray();
  }

  private Matrix values(int[] rows, List<Feature> features) {
    RowMatrix data = RowMatrix.of(result.data().matrix());
    int[] columns = features.stream().mapToInt(Feature::column).toArray();
    Matrix values = Matrix.zeros(rows.length, columns.length);
    double[] scratch = new double[data.columns()];
    for (int s = 0; s < rows.length; s++) {
      data.readCells(rows[s], columns, values.values(), s * columns.length, scratch);
    }
    return values;
  }

  private String describe(int[] rows) {
    return rows.length == result.data().samples()
        ? "all " + Html.count(rows.length) + " samples"
        : Html.count(rows.length) + " samples drawn at random";
  }
}
