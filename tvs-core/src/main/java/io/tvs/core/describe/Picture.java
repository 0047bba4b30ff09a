package io.tvs.core.describe;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.PooledSample;
import io.tvs.core.rows.Sample;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.graph.NeighbourMap;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Every sample in a plane: along the two leading directions of the space in which it was clustered
 * or, if those mix the clusters, in a {@link NeighbourMap}.
 *
 * @param coordinates n × 2, in input order
 * @param kind "directions" or "neighbours"
 */
record Picture(Matrix coordinates, String kind) {
  /** Samples that are laid out in a neighbour map, and the fewest and most of one cluster. */
  private static final int LANDMARKS = 1200;

  private static final int LEAST_EACH = 25;
  private static final int MOST_EACH = 200;

  /** Two directions will do if a sample keeps this share of its neighbours from its own cluster. */
  private static final double KEPT = 0.9;

  /**
   * Two clusters look like one if their centres are nearer than this share of the widest distance,
   * however tight they are.
   */
  private static final double CROWDED = 0.08;

  private static final int ROWS = 2000;

  static Picture of(Answer answer, Run run) {
    Context context = run.context();
    Matrix points = answer.points();
    int k = answer.labels().clusters();
    // The centres of three clusters lie in a plane.
    if (points.columns() > 2 && k > 3) {
      PooledSample sample =
          answer.cut().sample(Math.max(LEAST_EACH, Math.min(MOST_EACH, LANDMARKS / k)));
      int[] rows = sample.ids();
      Matrix landmarks = points.gatherRows(rows, run.workers());
      Matrix flat = context.kernels().product(landmarks, plane(axes(landmarks, 2, context)));
      NeighbourGraph graph = NeighbourGraph.of(landmarks, context.kernels());
      Partition labels = sample.labels().partition();
      if (isCrowded(sample.labels().centres(flat))
          || purity(NeighbourGraph.of(flat, context.kernels()), labels)
              < KEPT * purity(graph, labels)) {
        Matrix layout = NeighbourMap.layout(graph, flat, run.seed().split("layout"));
        return new Picture(
            mapOfAll(
                answer,
                new NeighbourMap(landmarks, sample.labels().toArray(), layout),
                run.workers()),
            "neighbours");
      }
    }
    return new Picture(directions(answer, context), "directions");
  }

  static boolean isCrowded(Matrix centres) {
    DoubleSummaryStatistics squares =
        IntStream.range(0, centres.rows())
            .boxed()
            .flatMapToDouble(
                a ->
                    IntStream.range(0, a)
                        .mapToDouble(b -> Vectors.squaredDistance(centres, b, centres.row(a))))
            .summaryStatistics();
    return squares.getMin() < CROWDED * CROWDED * squares.getMax();
  }

  /** Returns the share of the points' nearest neighbours that are of their own cluster. */
  static double purity(NeighbourGraph graph, Partition clusters) {
    return IntStream.range(0, graph.neighbours().length)
        .filter(e -> e % graph.width() < NeighbourMap.LINKS)
        .map(
            e -> clusters.label(e / graph.width()) == clusters.label(graph.neighbours()[e]) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static Matrix mapOfAll(Answer answer, NeighbourMap map, Workers workers) {
    Partition clusters = answer.partition();
    Matrix places = Matrix.zeros(clusters.samples(), 2);
    map.place(answer.points(), answer.kept().rows(), clusters, places, workers);
    map.place(answer.labelling().asidePoints(), answer.kept().aside(), clusters, places, workers);
    return places;
  }

  private static Matrix plane(Matrix axes) {
    Matrix plane = Matrix.zeros(axes.rows(), 2);
    Arrays.setAll(plane.values(), e -> e % 2 < axes.columns() ? axes.get(e / 2, e % 2) : 0);
    return plane;
  }

  private static Matrix directions(Answer answer, Context context) {
    Workers workers = context.workers();
    Projection space = answer.found().projection();
    Sample sample = answer.sampler().rows().sample(List.of(Group.ALL), ROWS, new int[0]).get(0);
    Matrix axes = axes(answer.points().gatherRows(sample.ids(), workers), 2, context);
    Matrix along =
        space.weights().map(weights -> context.kernels().product(weights, axes)).orElse(axes);
    Matrix plane = plane(along);
    if (along.columns() == 1 && along.rows() > 1) {
      // Two clusters differ along one line, so the other axis shows how the
      // samples vary within them.
      Matrix inputs =
          new Projection(
                  space.inputs(), space.origin(), space.scale(), space.limit(), Optional.empty())
              .apply(sample.data(), workers);
      Partition part = answer.labels().subset(sample.ids()).partition();
      Matrix across = axes(Centroids.residuals(inputs, part), 1, context);
      IntStream.range(0, plane.rows()).forEach(j -> plane.set(j, 1, across.get(j, 0)));
    }
    return space.withWeights(plane).apply(answer.kept().scaled().values(), workers);
  }

  private static Matrix axes(Matrix points, int count, Context context) {
    Matrix centred = Points.centred(points);
    Vectors.scale(
        centred.values(),
        1 / Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(centred.values())));
    return Components.axes(centred, count, context.kernels(), new Seed(1));
  }
}
