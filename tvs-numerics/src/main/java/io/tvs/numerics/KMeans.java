package io.tvs.numerics;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * k-means by Hartigan's single-point moves, from k-means++ starts. A move allows for the shift of
 * both centres, so it escapes the many fixed points that Lloyd's steps have in high dimensions.
 */
public final class KMeans {
  /** The usual number of starts, as in scikit-learn. */
  public static final int STARTS = 10;

  /**
   * Sweeps stop long before this on clustered data; on noise the last ones gain next to nothing.
   */
  private static final int MAX_SWEEPS = 50;

  /** A move must gain more than rounding error could, or ties would cycle. */
  private static final double LEAST_GAIN = 1 - 1e-10;

  private KMeans() {}

  /** Returns the best of {@code starts} runs, with exactly {@code clusters} clusters. */
  public static Partition fit(Matrix points, int clusters, int starts, Seed seed) {
    List<Partition> runs = new ArrayList<>();
    for (int start = 0; start < starts; start++) {
      runs.add(
          improve(
              points,
              Points.nearest(points, spread(points, clusters, seed.split(start).random())),
              clusters));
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
    if (clusters > points.rows()) {
      throw new InputException(
          "cannot make " + clusters + " clusters of " + points.rows() + " samples");
    }
    Partition filled = fill(points, Partition.of(start), clusters);
    int[] labels = filled.labels();
    int[] sizes = filled.sizes();
    double[][] centres = Points.centres(points, filled);
    boolean moved = true;
    for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
      moved = false;
      for (int i = 0; i < labels.length; i++) {
        moved |= move(points, i, labels, sizes, centres);
      }
    }
    return Partition.of(labels);
  }

  private static boolean move(Matrix points, int i, int[] labels, int[] sizes, double[][] centres) {
    int from = labels[i];
    if (sizes[from] == 1) {
      return false;
    }
    int to = from;
    double least =
        LEAST_GAIN
            * Vectors.squaredDistance(points, i, centres[from])
            * sizes[from]
            / (sizes[from] - 1);
    for (int c = 0; c < centres.length; c++) {
      if (c != from) {
        double cost = Vectors.squaredDistance(points, i, centres[c]) * sizes[c] / (sizes[c] + 1);
        if (cost < least) {
          least = cost;
          to = c;
        }
      }
    }
    if (to == from) {
      return false;
    }
    pull(centres[from], points, i, -1.0 / --sizes[from]);
    pull(centres[to], points, i, 1.0 / ++sizes[to]);
    labels[i] = to;
    return true;
  }

  private static void pull(double[] centre, Matrix points, int row, double share) {
    for (int j = 0; j < centre.length; j++) {
      centre[j] += share * (points.get(row, j) - centre[j]);
    }
  }

  /** Gives each missing cluster the point that is farthest from its centre. */
  private static Partition fill(Matrix points, Partition start, int clusters) {
    Partition partition = start;
    while (partition.clusters() < clusters) {
      int[] labels = partition.labels();
      int[] sizes = partition.sizes();
      double[][] centres = Points.centres(points, partition);
      double[] distances = new double[labels.length];
      Arrays.setAll(
          distances,
          i -> sizes[labels[i]] == 1 ? -1 : Vectors.squaredDistance(points, i, centres[labels[i]]));
      labels[Vectors.argmax(distances)] = sizes.length;
      partition = Partition.of(labels);
    }
    return partition;
  }

  /** k-means++ (Arthur and Vassilvitskii 2007): each centre is drawn by squared distance. */
  private static double[][] spread(Matrix points, int clusters, SplittableRandom random) {
    int n = points.rows();
    double[][] centres = new double[clusters][];
    double[] distances = new double[n];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    centres[0] = points.row(random.nextInt(n));
    for (int c = 1; c < clusters; c++) {
      for (int i = 0; i < n; i++) {
        distances[i] = Math.min(distances[i], Vectors.squaredDistance(points, i, centres[c - 1]));
      }
      centres[c] = points.row(Vectors.draw(distances, random));
    }
    return centres;
  }
}
