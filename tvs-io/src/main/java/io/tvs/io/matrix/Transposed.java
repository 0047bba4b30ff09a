package io.tvs.io.matrix;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.io.IOException;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mapped matrix with its rows as columns. Its passes run along the file, not across it. */
public final class Transposed implements RowMatrix {
  private static final int FEATURE_BLOCK = 64;

  private final MappedMatrix file;
  private final int[] features;
  private volatile @Nullable ColumnMoments moments;

  private Transposed(MappedMatrix file) {
    this.file = file;
    features = Vectors.range(file.rows());
  }

  /** Returns the transpose: a view of a mapped matrix, and otherwise a copy. */
  public static RowMatrix of(RowMatrix matrix) throws IOException {
    if (matrix instanceof MappedSparse sparse) {
      return SparseStore.transposed(sparse);
    }
    if (matrix instanceof Transposed view) {
      return view.file;
    }
    if (matrix instanceof MappedMatrix mapped) {
      return new Transposed(mapped);
    }
    if (matrix instanceof SparseMatrix sparse) {
      return sparse.transposed();
    }
    return (matrix instanceof Matrix dense
            ? dense
            : matrix.gatherRows(IntStream.range(0, matrix.rows()).toArray(), Workers.serial()))
        .transposed();
  }

  @Override
  public int rows() {
    return file.columns();
  }

  @Override
  public int columns() {
    return file.rows();
  }

  @Override
  public void readRow(int row, double[] into) {
    file.readColumn(row, features, into, 0);
  }

  @Override
  public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
    file.readColumn(row, wanted, into, offset);
  }

  @Override
  public ColumnMoments moments(Workers workers) {
    ColumnMoments known = moments;
    if (known != null) {
      return known;
    }
    int p = columns();
    ColumnMoments result =
        new ColumnMoments(new double[p], new double[p], new double[p], new double[p]);
    forFeatures(
        workers,
        (j, values) -> {
          double sum = 0;
          double squares = 0;
          double low = values[0];
          double high = values[0];
          for (double value : values) {
            double difference = value - values[0];
            sum += difference;
            squares += difference * difference;
            low = Math.min(low, value);
            high = Math.max(high, value);
          }
          double shift = sum / values.length;
          result.mean()[j] = values[0] + shift;
          result.variance()[j] = Math.max(0, squares / values.length - shift * shift);
          result.minimum()[j] = low;
          result.maximum()[j] = high;
        });
    moments = result;
    return result;
  }

  @Override
  public Matrix clusterSums(Partition partition, Workers workers) {
    Matrix sums = Matrix.zeros(partition.clusters(), columns());
    forFeatures(
        workers,
        (j, values) -> {
          double[] totals = new double[sums.rows()];
          for (int i = 0; i < values.length; i++) {
            totals[partition.label(i)] += values[i];
          }
          for (int c = 0; c < totals.length; c++) {
            sums.set(c, j, totals[c]);
          }
        });
    return sums;
  }

  @Override
  public Matrix gatherRows(int[] rows, Workers workers) {
    Matrix result = Matrix.zeros(rows.length, columns());
    workers.forRanges(
        columns(),
        FEATURE_BLOCK,
        (from, to) -> {
          double[] cells = new double[rows.length];
          for (int j = from; j < to; j++) {
            file.readCells(j, rows, cells, 0, cells);
            for (int i = 0; i < rows.length; i++) {
              result.set(i, j, cells[i]);
            }
          }
        });
    return result;
  }

  @Override
  public Matrix multiply(Matrix directions, Workers workers) {
    return file.weightedSums(directions.transposed(), workers).transposed();
  }

  @Override
  public Matrix weightedSums(Matrix weights, Workers workers) {
    return file.multiply(weights.transposed(), workers).transposed();
  }

  private void forFeatures(Workers workers, BiConsumer<Integer, double[]> task) {
    workers.forRanges(
        columns(),
        FEATURE_BLOCK,
        (from, to) -> {
          double[] values = new double[rows()];
          for (int j = from; j < to; j++) {
            file.readRow(j, values);
            task.accept(j, values);
          }
        });
  }
}
