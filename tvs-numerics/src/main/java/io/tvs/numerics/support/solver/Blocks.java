package io.tvs.numerics.support.solver;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Disjoint blocks of rows, each of which resembles the whole: in the sizes of its clusters, in how
 * each spreads, and in their means.
 *
 * @param order every row once. Block b holds every {@code count}-th one from place b on, so the
 *     rows at one place of two blocks are alike
 */
public record Blocks(int[] order, int count) {
  /** A row may change places with those of this many blocks that follow its own. */
  private static final int WINDOW = 32;

  /** Passes of exchanges. Later ones find next to nothing. */
  private static final int SWEEPS = 3;

  /** Steps of the power method. A rough direction halves a cell as well as the exact one. */
  private static final int POWER_STEPS = 3;

  /**
   * Deals weighted points into blocks, given their residuals from the centres of their clusters.
   */
  public static Blocks of(Matrix residuals, double[] weights, Partition partition, int count) {
    int[] order = new int[residuals.rows()];

    Matrix moments = residuals.copy();
    Arrays.setAll(moments.values(), e -> residuals.values()[e] * weights[e / residuals.columns()]);
    Blocks blocks = new Blocks(order, count);
    for (int c = 0, from = 0; c < partition.clusters(); from += partition.size(c++)) {
      System.arraycopy(partition.members(c), 0, order, from, partition.size(c));
      blocks.arrange(residuals, from, from + partition.size(c));
      blocks.balance(moments, from, from + partition.size(c));
    }
    return blocks;
  }

  /** Returns the rows of a block. */
  public int[] rows(int block) {
    return IntStream.iterate(block, place -> place < order.length, place -> place + count)
        .map(place -> order[place])
        .toArray();
  }

  /**
   * Halves some rows along their longest direction, again and again, until each cell has one row
   * for every block.
   */
  private void arrange(Matrix points, int from, int to) {
    Workers.serial().checkCancelled();
    int middle = (from / count + (to - 1) / count + 1) / 2 * count;
    int[] rows = Arrays.copyOfRange(order, from, to);
    if (middle <= from || count == 1) {
      // In the order of the last cut, one block would get the same end of every cell.
      Vectors.shuffle(rows, new SplittableRandom(from));
      System.arraycopy(rows, 0, order, from, rows.length);
      return;
    }
    Matrix cell = Centroids.centred(points.gatherRows(rows, Workers.serial()));
    int[] all = Vectors.range(rows.length);
    Matrix axes = cell.transposed();
    int[] each = Vectors.range(axes.rows());
    double[] line = axes.row(Vectors.argmax(cell.moments(Workers.serial()).variance()));
    for (int step = 0; step < POWER_STEPS; step++) {
      Vectors.scale(line, 1 / Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(line)));
      line = Centroids.along(cell, all, Centroids.along(axes, each, line));
    }
    System.arraycopy(Vectors.pick(rows, Vectors.descending(line)), 0, order, from, rows.length);
    arrange(points, from, middle);
    arrange(points, middle, to);
  }

  /**
   * Exchanges the rows of a cell among the blocks, to bring each block's mean of one cluster to the
   * cluster's own. The scatter of those means is lost to the bound.
   */
  private void balance(Matrix residuals, int from, int to) {
    double[][] sums = new double[count][residuals.columns()];
    for (int place = from; place < to; place++) {
      Vectors.addScaled(residuals.row(order[place]), 1, sums[place % count]);
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Workers.serial().checkCancelled();
      for (int place = from; place < to; place++) {
        int end = Math.min(Math.min(to, place + WINDOW + 1), (place / count + 1) * count);
        for (int other = place + 1; other < end; other++) {
          exchange(residuals, place, other, sums[place % count], sums[other % count]);
        }
      }
    }
  }

  private void exchange(
      Matrix residuals, int first, int second, double[] ofFirst, double[] ofSecond) {
    double change = 0;
    for (int j = 0; j < ofFirst.length; j++) {
      double step = residuals.get(order[second], j) - residuals.get(order[first], j);
      change += step * (step + ofFirst[j] - ofSecond[j]);
    }
    if (change < 0) {
      double[] step = Vectors.difference(residuals.row(order[second]), residuals.row(order[first]));
      Vectors.addScaled(step, 1, ofFirst);
      Vectors.addScaled(step, -1, ofSecond);
      int moved = order[first];
      order[first] = order[second];
      order[second] = moved;
    }
  }
}
