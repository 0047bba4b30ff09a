package io.tvs.core.propose.broad;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.numerics.support.partition.Descent;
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
      tasks.add(() -> kMeans.apply(Geometry.HALF_WHITENED, 2 * k + 1));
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
    return embedding.context().workers().map(tasks.size(), t -> tasks.get(t).get());
  }
}
