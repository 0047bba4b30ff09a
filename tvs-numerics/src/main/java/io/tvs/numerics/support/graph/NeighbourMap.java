package io.tvs.numerics.support.graph;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A picture that keeps neighbours together, for more clusters than two directions can show. Some
 * samples of each cluster are laid out by UMAP's forces (McInnes, Healy and Melville 2018), with
 * equal weights on the links. Every other sample is placed among the nearest of those in its
 * cluster.
 */
public final class NeighbourMap {
  /** Neighbours that attract a point. */
  public static final int LINKS = 10;

  /** Passes over the links. The layout starts from a sensible picture, so few are needed. */
  private static final int EPOCHS = 60;

  /** Random points that repel a point for each link that attracts it. */
  private static final int REPELLING = 4;

  /** The most that one force moves a point, and the spread of the starting picture, as in UMAP. */
  private static final double STEP = 4;

  private static final double SPREAD = 10;

  /** Attraction fades below this squared distance, so that a cluster does not shrink to a dot. */
  private static final double ROOM = 0.3;

  /** Samples among which another is placed. Three span a plane. */
  private static final int ANCHORS = 3;

  /** Rows in a thread's unit of work. */
  private static final int BLOCK = 8192;

  private final Matrix landmarks;
  private final Matrix layout;

  /** The landmarks of each cluster. */
  private final int[][] own;

  /** Takes some points of every cluster, with their labels and their places. */
  public NeighbourMap(Matrix landmarks, int[] labels, Matrix layout) {
    this.landmarks = landmarks;
    this.layout = layout;
    own =
        IntStream.rangeClosed(0, Arrays.stream(labels).max().orElseThrow())
            .mapToObj(c -> IntStream.range(0, labels.length).filter(l -> labels[l] == c).toArray())
            .toArray(int[][]::new);
  }

  /** Returns the n × 2 layout of a graph, from a first picture of its points. */
  public static Matrix layout(NeighbourGraph graph, Matrix start, Seed seed) {
    Matrix places = Points.centred(start);
    double[] xy = places.values();
    Vectors.scale(xy, SPREAD / Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(xy)));
    SplittableRandom random = seed.random();
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      double rate = 1 - (double) epoch / EPOCHS;
      for (int i = 0; i < places.rows(); i++) {
        move(xy, i, graph, rate, random);
      }
    }
    return places;
  }

  /** Writes the place of each point into the row of its sample. */
  public void place(
      Matrix points, int[] samples, Partition clusters, Matrix into, Workers workers) {
    workers.forRanges(
        points.rows(),
        BLOCK,
        (from, to) -> {
          CentreDistances[] distances =
              Arrays.stream(own)
                  .map(some -> new CentreDistances(landmarks.gatherRows(some, Workers.serial())))
                  .toArray(CentreDistances[]::new);
          for (int i = from; i < to; i++) {
            int cluster = clusters.label(samples[i]);
            System.arraycopy(
                among(distances[cluster].from(points, i), own[cluster]),
                0,
                into.values(),
                2 * samples[i],
                2);
          }
        });
  }

  /**
   * Weighs the nearest landmarks by the inverse of their squared distances, so a landmark keeps its
   * own place.
   */
  private double[] among(double[] squares, int[] some) {
    double[] place = new double[2];
    double total = 0;
    for (int anchor = 0; anchor < ANCHORS; anchor++) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int l = 0; l < squares.length; l++) {
        if (squares[l] < least) {
          least = squares[l];
          nearest = l;
        }
      }
      double weight = 1 / (1e-100 + least);
      Vectors.addScaled(layout.row(some[nearest]), weight, place);
      total += weight;
      squares[nearest] = Double.POSITIVE_INFINITY;
    }
    Vectors.scale(place, 1 / Math.max(Double.MIN_NORMAL, total));
    return place;
  }

  private static void move(
      double[] xy, int i, NeighbourGraph graph, double rate, SplittableRandom random) {
    for (int link = 0; link < Math.min(LINKS, graph.width()); link++) {
      int near = graph.neighbours()[i * graph.width() + link];
      // All forces act on where the point stood, so that one division need not wait for another.
      double x = xy[2 * i];
      double y = xy[2 * i + 1];
      double apart = squaredDistance(x, y, xy, near);
      double pull = -2 * apart / ((ROOM + apart) * (1 + apart));
      double stepX = limited(pull * (x - xy[2 * near]));
      double stepY = limited(pull * (y - xy[2 * near + 1]));
      xy[2 * near] -= rate * stepX;
      xy[2 * near + 1] -= rate * stepY;
      for (int push = 0; push < REPELLING; push++) {
        int far = (int) (random.nextDouble() * xy.length) / 2;
        double square = squaredDistance(x, y, xy, far);
        double force = 2 / ((1e-3 + square) * (1 + square));
        stepX += limited(force * (x - xy[2 * far]));
        stepY += limited(force * (y - xy[2 * far + 1]));
      }
      xy[2 * i] = x + rate * stepX;
      xy[2 * i + 1] = y + rate * stepY;
    }
  }

  private static double squaredDistance(double x, double y, double[] xy, int other) {
    return (x - xy[2 * other]) * (x - xy[2 * other])
        + (y - xy[2 * other + 1]) * (y - xy[2 * other + 1]);
  }

  private static double limited(double step) {
    return step > STEP ? STEP : step < -STEP ? -STEP : step;
  }
}
