package io.tvs.core.embedding;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The principal components of one table of a sketch, on which other rows can be placed.
 *
 * @param features the columns that the table reads
 * @param table the sketch under the normalisation, centred
 */
public record PrincipalAxes(
    Sketch sketch, Normalisation kind, int[] features, FloatMatrix table, Components components) {
  /** Rows placed in one product. */
  private static final int BLOCK = 256;

  /** Fits at most {@code count} components. */
  public static PrincipalAxes of(
      Sketch sketch, Normalisation kind, int[] features, int count, Seed seed, Context context) {
    FloatMatrix table = kind.of(sketch.data(), sketch.moments(), features, context.workers());
    return new PrincipalAxes(
        sketch, kind, features, table, Components.of(table, count, context.kernels(), seed));
  }

  /** Returns features × {@code count}: the map from the table to its leading scores. */
  public Matrix loadings(int count, Context context) {
    return components
        .loadings(table, context.kernels())
        .gatherColumns(Vectors.range(count), Workers.serial());
  }

  /** Places every row that the sketch was drawn from. The table must be linear in the values. */
  public Placement place(Matrix loadings, Context context) {
    int d = loadings.columns();
    int[] own = sketch.rows();
    Matrix scores = Matrix.zeros(sketch.all().rows(), d);
    for (int s = 0; s < own.length; s++) {
      System.arraycopy(
          components.scores().values(), s * components.count(), scores.values(), own[s] * d, d);
    }
    int[] others =
        IntStream.range(0, scores.rows()).filter(i -> Arrays.binarySearch(own, i) < 0).toArray();
    Placement placement = new Placement(scores, others, new double[others.length]);
    FloatMatrix axes = FloatMatrix.zeros(features.length, d);
    Vectors.narrow(loadings.values(), axes.values(), 0);
    context
        .workers()
        .forRanges(others.length, BLOCK, (from, to) -> place(from, to, axes, placement, context));
    return placement;
  }

  private void place(int from, int to, FloatMatrix axes, Placement into, Context context) {
    int d = axes.columns();
    FloatMatrix block =
        kind.of(
            RowSubset.of(sketch.all(), Arrays.copyOfRange(into.others, from, to)),
            sketch.moments(),
            features,
            Workers.serial());
    FloatMatrix placed = FloatMatrix.zeros(to - from, d);
    context.kernels().multiply(block, axes, placed);
    double[] row = new double[features.length];
    double[] point = new double[d];
    for (int r = 0; r < placed.rows(); r++) {
      block.readRow(r, row);
      placed.readRow(r, point);
      System.arraycopy(point, 0, into.scores.values(), into.others[from + r] * d, d);
      into.residuals[from + r] = Vectors.dot(row, row) - Vectors.dot(point, point);
    }
  }

  /**
   * Rows on the components.
   *
   * @param others the rows that are not in the sketch
   * @param residuals the sum of squares that the components leave of each of those
   */
  public record Placement(Matrix scores, int[] others, double[] residuals) {}
}
