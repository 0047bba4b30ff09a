package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;

/**
 * Ward's tree, which costs the square of its rows, on a sample. Other rows go to the nearest
 * centre.
 */
public final class WardTree {
  private final Matrix points;
  private final int[] rows;

  private final Ward tree;

  public WardTree(Matrix points, int mostRows, LinearAlgebra.Kernels kernels, Seed seed) {
    this.points = points;
    rows = Vectors.sample(points.rows(), mostRows, seed);
    tree = Ward.of(Gram.of(points.gatherRows(rows, Workers.serial()), kernels));
  }

  public Partition cut(int clusters) {
    Partition cut = tree.cut(clusters);
    return rows.length == points.rows() ? cut : CentreDistances.lift(cut, rows, points);
  }

  /**
   * Returns the cost of the merge that would leave K − 1 − {@code margin} clusters, over that of
   * the one that left K + {@code margin}.
   */
  public double jump(int clusters, int margin) {
    return clusters + margin < rows.length
        ? tree.height(clusters - 1 - margin)
            / Math.max(Double.MIN_NORMAL, tree.height(clusters + margin))
        : 0;
  }
}
