package io.tvs.core.propose.broad;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.partition.Descent;
import io.tvs.numerics.support.partition.Mixture;
import io.tvs.numerics.support.partition.WardTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * k-means and Ward's method on the principal components of several tables. Variety is the point.
 */
public final class ComponentPilot implements BroadPilot {

  /** Few, since the pilot makes many candidates and only the best one matters. */
  private static final int STARTS = 6;

  /** Ward's method costs the square of its rows, so it sees a sample of them. */
  private static final int TREE_ROWS = 600;

  /** With many clusters the sample grows, so that each has rows enough to be seen. */
  private static final int ROWS_EACH = 15;

  /** Leading components that are tried one at a time. */
  private static final int SINGLE_COMPONENTS = 8;

  /** With fewer samples for each dimension or cluster, a mixture fits noise. */
  private static final int SAMPLES_PER_DIMENSION = 20;

  /** More clusters than this do not fall into groups along one component. */
  private static final int MOST_SIDE_BY_SIDE = 8;

  @Override
  public String id() {
    return "components";
  }

  @Override
  public String description() {
    return "k-means and Ward's method on the principal components of several tables";
  }

  @Override
  public List<Candidate> candidates(Embedding embedding, int k, Seed seed) {
    List<Supplier<Candidate>> tasks = new ArrayList<>();
    for (Normalisation table : embedding.tables()) {
      Matrix scores = embedding.components(table).scores();
      BiFunction<Geometry, Integer, Candidate> kMeans =
          (geometry, count) -> {
            Matrix points = geometry.points(scores, count);
            return new Candidate(
                "k-means on " + points.columns() + " " + geometry.describe(table),
                Descent.race(points, k, STARTS, seed.split(table.name()).split(count)));
          };
      tasks.add(() -> kMeans.apply(Geometry.PLAIN, scores.columns()));
      tasks.add(() -> kMeans.apply(Geometry.HALF_WHITENED, scores.columns()));
      if (2 * k + 1 < scores.columns()) {
        tasks.add(() -> kMeans.apply(Geometry.HALF_WHITENED, 2 * k + 1));
      }
      tasks.add(() -> kMeans.apply(Geometry.WHITENED, k));
      tasks.add(
          () ->
              new Candidate(
                  "Ward's method on " + Geometry.PLAIN.describe(table),
                  new WardTree(
                          scores,
                          Math.max(ROWS_EACH * k, TREE_ROWS),
                          embedding.context().kernels(),
                          seed)
                      .cut(k)));
    }
    if (k <= MOST_SIDE_BY_SIDE && embedding.samples() >= SAMPLES_PER_DIMENSION * k) {
      tasks.add(() -> sideBySide(embedding, k, seed));
    }
    return embedding.context().workers().map(tasks.size(), t -> tasks.get(t).get());
  }

  /**
   * Long clusters that lie side by side differ along a later component, and k-means on several cuts
   * across them. So the component that falls into the cleanest groups starts a mixture of any one
   * shape.
   */
  private static Candidate sideBySide(Embedding embedding, int k, Seed seed) {
    Matrix all = embedding.components(Normalisation.PLAIN).scores();
    Matrix scores =
        Geometry.PLAIN.points(all, Math.min(SINGLE_COMPONENTS, all.rows() / SAMPLES_PER_DIMENSION));
    Partition best = Partition.of();
    double most = -1;
    for (int c = 0; c < scores.columns(); c++) {
      Matrix line = scores.gatherColumns(new int[] {c}, Workers.serial());
      Partition groups = Descent.race(line, k, 1, seed.split(c));
      double share =
          Points.betweenSquares(line, groups)
              / Math.max(Double.MIN_NORMAL, Points.totalSquares(line));
      if (share > most) {
        most = share;
        best = groups;
      }
    }
    return new Candidate(
        "a mixture, from the groups along one component",
        Mixture.elliptical(scores, best, embedding.context().kernels()).partition());
  }
}
