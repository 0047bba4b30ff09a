package io.tvs.core.propose.density;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some of a group's points, with their mean and scatter.
 *
 * @param scatter d × d: the sum of (x − mean)(x − mean)ᵀ
 */
record Piece(int[] rows, double[] mean, Matrix scatter) {
  /**
   * The covariance of all pieces counts as this many rows for each dimension, beside a pair's own.
   */
  private static final double PRIOR_ROWS = 4;

  /** This share of the mean variance keeps a covariance invertible. */
  private static final double RIDGE = 1e-6;

  static Piece of(Matrix points, int[] rows, LinearAlgebra.Kernels kernels) {
    Matrix own = points.gatherRows(rows, Workers.serial());
    Matrix columns = Points.centred(own).transposed();
    return new Piece(
        rows,
        Points.centres(own, Partition.of(new int[rows.length]))[0],
        kernels.innerProducts(columns, columns));
  }

  /** Returns the covariance within some pieces. */
  static Matrix pooled(List<Piece> pieces) {
    int d = pieces.get(0).mean.length;
    Matrix sum = Matrix.zeros(d, d);
    double rows = pieces.stream().mapToInt(Piece::size).sum();
    pieces.forEach(piece -> Vectors.addScaled(piece.scatter.values(), 1 / rows, sum.values()));
    double ridge =
        RIDGE * IntStream.range(0, d).mapToDouble(a -> sum.get(a, a)).average().orElseThrow()
            + 1e-12;
    IntStream.range(0, d).forEach(a -> sum.add(a, a, ridge));
    return sum;
  }

  /** Returns the partition that some pieces make of all the points. */
  static Partition partition(List<Piece> pieces) {
    int[] labels = new int[pieces.stream().mapToInt(Piece::size).sum()];
    for (int p = 0; p < pieces.size(); p++) {
      for (int row : pieces.get(p).rows) {
        labels[row] = p;
      }
    }
    return Partition.of(labels);
  }

  int size() {
    return rows.length;
  }

  Piece plus(Piece other) {
    return combined(
        other, 1, IntStream.concat(Arrays.stream(rows), Arrays.stream(other.rows)).toArray());
  }

  /** Returns what is left without some of the rows. */
  Piece minus(Piece some) {
    BitSet taken = new BitSet();
    Arrays.stream(some.rows).forEach(taken::set);
    return combined(some, -1, Arrays.stream(rows).filter(row -> !taken.get(row)).toArray());
  }

  private Piece combined(Piece other, int sign, int[] result) {
    int d = mean.length;
    double share = (double) sign * other.size() / result.length;
    double[] step = towards(other);
    Matrix sum = scatter.copy();
    Arrays.setAll(
        sum.values(),
        e ->
            scatter.values()[e]
                + sign * other.scatter.values()[e]
                + size() * share * step[e / d] * step[e % d]);
    double[] centre = mean.clone();
    Vectors.addScaled(step, share, centre);
    return new Piece(result, centre, sum);
  }

  /** Returns the other's mean less this one's. */
  double[] towards(Piece other) {
    return Vectors.difference(other.mean, mean);
  }

  /** Returns Fisher's discriminant from this piece to another. */
  double[] discriminant(Piece other, Matrix pooled) {
    Matrix within = scatter.copy();
    Vectors.addScaled(other.scatter.values(), 1, within.values());
    Vectors.addScaled(pooled.values(), PRIOR_ROWS * mean.length, within.values());
    Matrix root = Innovated.cholesky(within);
    double[] direction = towards(other);
    Triangles.solveLower(root, direction);
    Triangles.solveUpper(root, direction);
    return direction;
  }
}
