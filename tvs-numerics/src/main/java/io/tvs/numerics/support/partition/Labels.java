package io.tvs.numerics.support.partition;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * The cluster of each of some rows. Unlike a {@link Partition}, it keeps the clusters' numbers in
 * any subset or order of the rows.
 */
public final class Labels {
  private final int[] labels;
  private final int[] sizes;

  /** Takes numbers from 0 to below {@code clusters}. The array is not copied. */
  public Labels(int[] labels, int clusters) {
    this.labels = labels;
    sizes = new int[clusters];
    for (int label : labels) {
      sizes[label]++;
    }
  }

  public static Labels of(Partition partition) {
    return new Labels(partition.labels(), partition.clusters());
  }

  public int samples() {
    return labels.length;
  }

  public int clusters() {
    return sizes.length;
  }

  public int label(int row) {
    return labels[row];
  }

  public int[] toArray() {
    return labels.clone();
  }

  public int size(int cluster) {
    return sizes[cluster];
  }

  public int[] sizes() {
    return sizes.clone();
  }

  /** Returns each cluster's share of the rows. */
  public double[] shares() {
    return Arrays.stream(sizes).mapToDouble(size -> (double) size / labels.length).toArray();
  }

  /** Returns the rows of one cluster, in increasing order. */
  public int[] members(int cluster) {
    int[] members = new int[sizes[cluster]];
    for (int i = 0, found = 0; found < members.length; i++) {
      members[found] = i;
      found += labels[i] == cluster ? 1 : 0;
    }
    return members;
  }

  public Labels subset(int[] rows) {
    return new Labels(Vectors.pick(labels, rows), clusters());
  }

  /** Returns the same grouping, for work in which the numbers do not matter. */
  public Partition partition() {
    return Partition.of(labels);
  }

  /** Returns a matrix with a row for each cluster of {@link #partition}, in this numbering. */
  public Matrix byNumber(Matrix ofPartition) {
    Matrix result = Matrix.zeros(clusters(), ofPartition.columns());
    int[] numbers = Arrays.stream(labels).distinct().toArray();
    for (int c = 0; c < numbers.length; c++) {
      System.arraycopy(
          ofPartition.row(c), 0, result.values(), numbers[c] * result.columns(), result.columns());
    }
    return result;
  }

  /** Returns the K × p sums of each cluster's rows. */
  public Matrix sums(DataMatrix data, Workers workers) {
    return byNumber(data.clusterSums(partition(), workers));
  }

  /** Returns the mean of each cluster, one a row. */
  public Matrix centres(Matrix points) {
    return byNumber(Matrix.of(Centroids.centres(points, partition())));
  }
}
