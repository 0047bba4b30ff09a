package io.tvs.core.embedding;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Gram;
import io.tvs.numerics.support.partition.Ward;

/**
 * Ward's tree, which costs the square of its rows, on a sample. Other rows go to the nearest
 * centre.
 */
public final class WardTree {
  private final Matrix points;
  private final int[] rows;
  private final Matrix sample;
  private final Ward tree;

  public WardTree(Matrix points, int mostRows, LinearAlgebra.Kernels kernels, Seed seed) {
    this.points = points;
    rows = Vectors.sample(points.rows(), mostRows, seed);
    sample = points.gatherRows(rows, Workers.serial());
    tree = Ward.of(Gram.of(sample, kernels));
  }

  public Partition cut(int clusters) {
    Partition cut = tree.cut(clusters);
    if (rows.length == points.rows()) {
      return cut;
    }
    int[] labels = Points.nearest(points, Points.centres(sample, cut));
    for (int s = 0; s < rows.length; s++) {
      labels[rows[s]] = cut.label(s);
    }
    return Partition.of(labels);
  }

  /**
   * Returns the cost of the merge that would leave K − 1 clusters, over that of the one that left
   * K.
   */
  public double jump(int clusters) {
    return clusters < rows.length
        ? tree.height(clusters - 1) / Math.max(Double.MIN_NORMAL, tree.height(clusters))
        : 0;
  }
}
