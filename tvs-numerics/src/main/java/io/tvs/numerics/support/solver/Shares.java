package io.tvs.numerics.support.solver;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Rows cut into equal shares, for several blocks to hold. A block that alone held a far row would
 * spend a centre on it, which all the rows together cannot afford. With a small share of it, every
 * block faces the choice that the whole does.
 *
 * @param rows the row that each share is of
 * @param weights of each share. Those of a row add up to 1
 * @param blocks how many blocks they fill
 */
record Shares(int[] rows, double[] weights, int blocks) {
  /**
   * Every block has about this many rows of each cluster at least, or it would have a centre to
   * spare.
   */
  private static final int LEAST_EACH = 2;

  /** Leaves every row whole. */
  static Shares whole(int rows, int size) {
    return new Shares(Vectors.range(rows), Vectors.ones(rows), Math.max(1, rows / size));
  }

  /**
   * Gives a row one share for each time that its squared residual holds the mean of them all, and
   * one in each block at most.
   */
  static Shares byResidual(Matrix residuals, Partition partition, int size) {
    int n = residuals.rows();
    double[] squares =
        IntStream.range(0, n)
            .mapToObj(residuals::row)
            .mapToDouble(row -> Vectors.dot(row, row))
            .toArray();
    double mean = Math.max(Double.MIN_NORMAL, Vectors.sum(squares) / n);
    int[] wanted =
        Arrays.stream(squares).mapToInt(square -> (int) Math.max(1, square / mean)).toArray();
    int rough = n < 2 * size ? 1 : Arrays.stream(wanted).sum() / size;
    int[] counts =
        IntStream.range(0, n)
            .map(
                i ->
                    Math.min(
                        rough,
                        Math.max(
                            wanted[i],
                            (LEAST_EACH * rough - 1) / partition.size(partition.label(i)) + 1)))
            .toArray();
    int[] rows =
        IntStream.range(0, n).flatMap(i -> IntStream.range(0, counts[i]).map(share -> i)).toArray();
    return new Shares(
        rows,
        Arrays.stream(rows).mapToDouble(i -> 1.0 / counts[i]).toArray(),
        Math.max(1, Math.min(rough, rows.length / size)));
  }
}
