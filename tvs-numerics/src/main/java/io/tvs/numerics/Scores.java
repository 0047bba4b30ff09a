package io.tvs.numerics;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.internal.Classes;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Assignment;
import io.tvs.numerics.support.partition.CrossTable;
import io.tvs.numerics.support.partition.Gram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How well partitions agree, and how well one fits its points. */
public final class Scores {
  /** The silhouette costs the square of this; its standard error here is about 0.01. */
  private static final int SILHOUETTE_SAMPLES = 1000;

  private Scores() {}

  /**
   * Returns Hubert and Arabie's adjusted Rand index: 1 for equal partitions, 0 on average by
   * chance.
   */
  public static double adjustedRand(Partition a, Partition b) {
    double both = 0;
    for (int[] row : CrossTable.of(a, b)) {
      both += pairs(row);
    }
    if (a.equals(b)) {
      return 1;
    }
    double left = pairs(a.sizes());
    double right = pairs(b.sizes());
    double chance = left * right / pairs(new int[] {a.samples()});
    return (both - chance) / ((left + right) / 2 - chance);
  }

  /** Returns the share of samples on which partitions agree, under the best one-to-one matching. */
  public static double accuracy(Partition a, Partition b) {
    int[][] table = a.clusters() <= b.clusters() ? CrossTable.of(a, b) : CrossTable.of(b, a);
    return (double) Assignment.bestTotal(table) / a.samples();
  }

  /**
   * Returns the "accuracy" and "ari" against known classes, or nothing if none is known. A blank,
   * NA or ? is no class, and nor is −1 beside two others.
   */
  public static Map<String, Double> agreement(Partition found, List<String> classes) {
    Set<String> real = Classes.named(classes);
    int[] known =
        IntStream.range(0, classes.size()).filter(i -> real.contains(classes.get(i))).toArray();
    if (known.length == 0) {
      return Map.of();
    }
    Partition part = Partition.of(Vectors.pick(found.labels(), known));
    Partition truth = Partition.of(Arrays.stream(known).mapToObj(classes::get).toList());
    return new TreeMap<>(
        Map.of("accuracy", accuracy(part, truth), "ari", adjustedRand(part, truth)));
  }

  /**
   * Returns Rousseeuw's mean silhouette width, from a random subset of the points if they are many.
   */
  public static double silhouette(
      Matrix points, Partition partition, LinearAlgebra.Kernels kernels, Seed seed) {
    int[] rows = Vectors.sample(points.rows(), SILHOUETTE_SAMPLES, seed);
    Partition part = Partition.of(Vectors.pick(partition.labels(), rows));
    return Gram.of(points.gatherRows(rows, Workers.serial()), kernels).silhouette(part);
  }

  /** Returns each column's between-cluster sum of squares, from one pass over the data. */
  public static double[] betweenSquares(
      DataMatrix data, ColumnMoments moments, Partition partition, Workers workers) {
    return betweenSquares(data.clusterSums(partition, workers), moments, partition);
  }

  /** Returns each column's between-cluster sum of squares, given the K × p cluster sums. */
  public static double[] betweenSquares(Matrix sums, ColumnMoments moments, Partition partition) {
    double[] between = new double[sums.columns()];
    for (int c = 0; c < sums.rows(); c++) {
      int size = partition.size(c);
      for (int j = 0; j < between.length; j++) {
        double shift = sums.get(c, j) / size - moments.mean()[j];
        between[j] += size * shift * shift;
      }
    }
    return between;
  }

  private static double pairs(int[] counts) {
    double sum = 0;
    for (int count : counts) {
      sum += count * (count - 1.0) / 2;
    }
    return sum;
  }
}
