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

  private static final int MAX_NEAR_SWEEPS = 8;

  /** A point is near a boundary if a move would cost less than this many times what it saves. */
  private static final double NEAR = 1.3;

  /** A move must gain more than rounding error could, or ties would cycle. */
  private static final double LEAST_GAIN = 1 - 1e-10;

  private KMeans() {}

  /** Returns the best of {@code starts} runs, with exactly {@code clusters} clusters. */
  public static Partition fit(Matrix points, int clusters, int starts, Seed seed) {
    List<Partition> runs = new ArrayList<>();
    for (int start = 0; start < starts; start++) {
      runs.add(improve(points, spread(points, clusters, seed.split(start).random()), clusters));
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
    return new Run(points, filled).settle();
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

  /**
   * k-means++ (Arthur and Vassilvitskii 2007): each centre is drawn by squared distance. Returns
   * each point's nearest.
   */
  private static int[] spread(Matrix points, int clusters, SplittableRandom random) {
    int[] labels = new int[points.rows()];
    double[] distances = new double[labels.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int c = 0; c < clusters; c++) {
      claim(
          points,
          points.row(c == 0 ? random.nextInt(labels.length) : Vectors.draw(distances, random)),
          c,
          labels,
          distances);
    }
    return labels;
  }

  private static void claim(
      Matrix points, double[] centre, int cluster, int[] labels, double[] distances) {
    for (int i = 0; i < labels.length; i++) {
      double distance = Vectors.squaredDistance(points, i, centre);
      if (distance < distances[i]) {
        distances[i] = distance;
        labels[i] = cluster;
      }
    }
  }

  /**
   * One descent. Between sweeps of every point, those near a boundary try only their rival cluster.
   */
  private static final class Run {
    private final Matrix points;
    private final int[] labels;
    private final int[] sizes;
    private final double[][] centres;
    private final int[] rivals;

    /** The points that the last sweep found near a boundary. */
    private final int[] near;

    private int nearCount;

    Run(Matrix points, Partition start) {
      this.points = points;
      labels = start.labels();
      sizes = start.sizes();
      centres = Points.centres(points, start);
      rivals = new int[labels.length];
      near = new int[labels.length];
    }

    Partition settle() {
      for (int sweep = 0; sweep < MAX_SWEEPS && sweepAll(); sweep++) {
        int again = 0;
        while (again < MAX_NEAR_SWEEPS && sweepNear()) {
          again++;
        }
      }
      return Partition.of(labels);
    }

    private boolean sweepAll() {
      boolean moved = false;
      nearCount = 0;
      for (int i = 0; centres.length > 1 && i < labels.length; i++) {
        moved |= weigh(i);
      }
      return moved;
    }

    private boolean weigh(int i) {
      double least = Double.POSITIVE_INFINITY;
      rivals[i] = labels[i];
      for (int c = 0; c < centres.length; c++) {
        double cost = c == labels[i] ? least : joining(i, c);
        if (cost < least) {
          least = cost;
          rivals[i] = c;
        }
      }
      double saved = leaving(i);
      if (least < NEAR * saved) {
        near[nearCount++] = i;
      }
      return least < saved && move(i);
    }

    private boolean sweepNear() {
      boolean moved = false;
      for (int s = 0; s < nearCount; s++) {
        int i = near[s];
        moved |= joining(i, rivals[i]) < leaving(i) && move(i);
      }
      return moved;
    }

    private double joining(int i, int c) {
      return Vectors.squaredDistance(points, i, centres[c]) * sizes[c] / (sizes[c] + 1);
    }

    private double leaving(int i) {
      int own = labels[i];
      return sizes[own] == 1
          ? 0
          : LEAST_GAIN
              * Vectors.squaredDistance(points, i, centres[own])
              * sizes[own]
              / (sizes[own] - 1);
    }

    private boolean move(int i) {
      int from = labels[i];
      int to = rivals[i];
      pull(centres[from], i, -1.0 / --sizes[from]);
      pull(centres[to], i, 1.0 / ++sizes[to]);
      labels[i] = to;
      rivals[i] = from;
      return true;
    }

    private void pull(double[] centre, int row, double share) {
      for (int j = 0; j < centre.length; j++) {
        centre[j] += share * (points.get(row, j) - centre[j]);
      }
    }
  }
}
