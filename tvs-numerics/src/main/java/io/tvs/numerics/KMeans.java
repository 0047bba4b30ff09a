package io.tvs.numerics;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Descent;
import io.tvs.numerics.support.partition.Seeding;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * k-means by Hartigan's single-point moves, from k-means++ starts. A move allows for the shift of
 * both centres, so it escapes the many fixed points that Lloyd's steps have in high dimensions.
 */
public final class KMeans {
  /** The usual number of starts, as in scikit-learn. */
  public static final int STARTS = 10;

  private KMeans() {}

  /** Returns the best of {@code starts} runs, with exactly {@code clusters} clusters. */
  public static Partition fit(Matrix points, int clusters, int starts, Seed seed) {
    List<Partition> runs = new ArrayList<>();
    Seeding seeding = new Seeding(points);
    for (int start = 0; start < starts; start++) {
      runs.add(improve(points, seeding.draw(clusters, seed.split(start).random()), clusters));
    }
    return best(points, runs);
  }

  /** Returns the first of the partitions with the least within-cluster sum of squares. */
  public static Partition best(Matrix points, List<Partition> partitions) {
    List<Partition> distinct = List.copyOf(new LinkedHashSet<>(partitions));
    double[] objectives = new double[distinct.size()];
    for (int i = 0; objectives.length > 1 && i < objectives.length; i++) {
      objectives[i] = Points.betweenSquares(points, distinct.get(i));
    }
    return distinct.get(Vectors.argmax(objectives));
  }

  /** Moves single points for as long as that lowers the within-cluster sum of squares. */
  public static Partition improve(Matrix points, Partition start) {
    return improve(points, start.labels(), start.clusters());
  }

  /** As {@link #improve(Matrix, Partition)}, from labels that may leave clusters empty. */
  public static Partition improve(Matrix points, int[] start, int clusters) {
    return new Descent(points, start, clusters).settle();
  }
}
