package io.tvs.api;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link Projection} made ready for data of some width. Instances are immutable. */
final class ProjectionMap {
  private final Projection projection;
  private final int[] inputs;
  private final int dimensions;

  /** The weights of each input, or null if the inputs are the coordinates. */
  private final double @Nullable [][] mixing;

  /**
   * For sparse rows: each column's input or −1, the terms that {@link SparseImage} takes, and the
   * image of an empty row.
   */
  private final int[] places;

  private final double[] terms;
  private final double[] start;

  ProjectionMap(Projection projection, int columns) {
    this.projection = projection;
    inputs = projection.inputs();
    dimensions = projection.dimensions();
    mixing =
        projection
            .weights()
            .map(w -> IntStream.range(0, w.rows()).mapToObj(w::row).toArray(double[][]::new))
            .orElse(null);
    places = new int[columns];
    double[] zeros = new double[inputs.length];
    terms = new double[4 * inputs.length];
    double[][] parts = {projection.origin(), projection.scale(), projection.limit(), zeros};
    start = new double[dimensions];
    Arrays.fill(places, -1);
    for (int j = 0; j < inputs.length; j++) {
      places[inputs[j]] = j;
      zeros[j] = projection.clipped(j, 0);
    }
    Arrays.setAll(terms, e -> parts[e % 4][e / 4]);
    if (mixing != null) {
      mix(zeros, mixing, start);
    }
  }

  Matrix apply(DataMatrix data, Workers workers) {
    Matrix result = Matrix.zeros(data.rows(), dimensions);
    double[][] weights = mixing;
    if (data instanceof SparseRows sparse && weights != null) {
      SparsePasses.overChunks(
          sparse,
          workers,
          () -> new SparseImage(places, weights, start, terms),
          (image, i, columns, values, count) ->
              System.arraycopy(
                  image.of(columns, values, count),
                  0,
                  result.values(),
                  i * dimensions,
                  dimensions));
      return result;
    }
    RowMatrix rows = RowMatrix.of(data);
    workers.forRanges(
        data.rows(),
        RowPasses.chunkRows(data.rows(), 8L * inputs.length),
        (from, to) -> {
          double[] scratch = new double[data.columns()];
          double[] cells = new double[inputs.length];
          double[] image = weights == null ? cells : new double[dimensions];
          for (int i = from; i < to; i++) {
            rows.readCells(i, inputs, cells, 0, scratch);
            for (int j = 0; j < cells.length; j++) {
              cells[j] = projection.clipped(j, cells[j]);
            }
            if (weights != null) {
              mix(cells, weights, image);
            }
            System.arraycopy(image, 0, result.values(), i * dimensions, dimensions);
          }
        });
    return result;
  }

  private static void mix(double[] cells, double[][] mixing, double[] image) {
    Arrays.fill(image, 0);
    for (int j = 0; j < cells.length; j++) {
      if (cells[j] != 0) {
        RowPasses.add(mixing[j], cells[j], image);
      }
    }
  }
}
