package io.tvs.api;

import java.util.List;

/** The bulk passes of a {@link RowMatrix}, over chunks of rows fixed by its shape alone. */
final class RowPasses {
  /** A smaller chunk costs more to hand to a thread than to run. */
  private static final long CHUNK_CELLS = 1 << 20;

  /** Each chunk holds its own partial sums, so their number is bounded. */
  private static final int MAX_CHUNKS = 16;

  private RowPasses() {}

  static ColumnMoments moments(RowMatrix x, Workers workers) {
    int n = x.rows();
    int p = x.columns();
    // Sums of differences from the first row keep their precision under any offset.
    double[] origin = new double[p];
    x.readRow(0, origin);
    int chunk = chunkRows(n, p);
    List<double[][]> parts =
        workers.map(
            (n - 1) / chunk + 1,
            c -> {
              double[][] part = {new double[p], new double[p], origin.clone(), origin.clone()};
              double[] row = new double[p];
              for (int i = c * chunk; i < Math.min(n, (c + 1L) * chunk); i++) {
                x.readRow(i, row);
                addMoments(row, origin, part[0], part[1]);
                widen(row, part[2], part[3]);
              }
              return part;
            });
    double[][] all = parts.get(0);
    for (double[][] part : parts.subList(1, parts.size())) {
      add(part[0], 1, all[0]);
      add(part[1], 1, all[1]);
      widen(part[2], all[2], all[3]);
      widen(part[3], all[2], all[3]);
    }
    for (int j = 0; j < p; j++) {
      double shift = all[0][j] / n;
      all[0][j] = origin[j] + shift;
      all[1][j] = Math.max(0, all[1][j] / n - shift * shift);
    }
    return new ColumnMoments(all[0], all[1], all[2], all[3]);
  }

  static Matrix clusterSums(RowMatrix x, Partition partition, Workers workers) {
    InputException.requireEqual("labels", partition.samples(), x.rows());
    return sum(
        x, partition.clusters(), workers, (i, row, sums) -> add(row, 1, sums[partition.label(i)]));
  }

  static Matrix weightedSums(RowMatrix x, Matrix weights, Workers workers) {
    InputException.requireEqual("rows of weights", weights.rows(), x.rows());
    return sum(
        x,
        weights.columns(),
        workers,
        (i, row, sums) -> {
          for (int c = 0; c < sums.length; c++) {
            add(row, weights.get(i, c), sums[c]);
          }
        });
  }

  static Matrix gatherRows(RowMatrix x, int[] rows, Workers workers) {
    int p = x.columns();
    Matrix result = Matrix.zeros(rows.length, p);
    workers.forRanges(
        rows.length,
        chunkRows(rows.length, p),
        (from, to) -> {
          double[] row = new double[p];
          for (int i = from; i < to; i++) {
            x.readRow(rows[i], row);
            System.arraycopy(row, 0, result.values(), i * p, p);
          }
        });
    return result;
  }

  static Matrix gatherColumns(RowMatrix x, int[] columns, Workers workers) {
    Matrix result = Matrix.zeros(x.rows(), columns.length);
    workers.forRanges(
        x.rows(),
        chunkRows(x.rows(), 8L * columns.length),
        (from, to) -> {
          double[] scratch = new double[x.columns()];
          for (int i = from; i < to; i++) {
            x.readCells(i, columns, result.values(), i * columns.length, scratch);
          }
        });
    return result;
  }

  static Matrix multiply(RowMatrix x, Matrix directions, Workers workers) {
    int p = x.columns();
    InputException.requireEqual("columns of directions", directions.columns(), p);
    Matrix result = Matrix.zeros(x.rows(), directions.rows());
    workers.forRanges(
        x.rows(),
        chunkRows(x.rows(), p),
        (from, to) -> {
          double[] row = new double[p];
          for (int i = from; i < to; i++) {
            x.readRow(i, row);
            for (int c = 0; c < directions.rows(); c++) {
              result.set(i, c, dot(row, directions.values(), c * p));
            }
          }
        });
    return result;
  }

  static int chunkRows(int rows, long cellsPerRow) {
    return (int) Math.max(CHUNK_CELLS / Math.max(1, cellsPerRow), rows / MAX_CHUNKS + 1);
  }

  private static Matrix sum(RowMatrix x, int count, Workers workers, RowAdder adder) {
    int n = x.rows();
    int p = x.columns();
    int chunk = chunkRows(n, p);
    List<double[][]> parts =
        workers.map(
            (n - 1) / chunk + 1,
            c -> {
              double[][] sums = new double[count][p];
              double[] row = new double[p];
              for (int i = c * chunk; i < Math.min(n, (c + 1L) * chunk); i++) {
                x.readRow(i, row);
                adder.add(i, row, sums);
              }
              return sums;
            });
    double[][] all = parts.get(0);
    for (double[][] part : parts.subList(1, parts.size())) {
      for (int c = 0; c < count; c++) {
        add(part[c], 1, all[c]);
      }
    }
    return Matrix.of(all);
  }

  private static void addMoments(double[] row, double[] origin, double[] sums, double[] squares) {
    for (int j = 0; j < row.length; j++) {
      double difference = row[j] - origin[j];
      sums[j] += difference;
      squares[j] += difference * difference;
    }
  }

  private static void widen(double[] row, double[] minimum, double[] maximum) {
    for (int j = 0; j < row.length; j++) {
      // Seldom true after the first rows, and written so that a NaN takes the branch.
      if (!(row[j] >= minimum[j] && row[j] <= maximum[j])) {
        minimum[j] = Math.min(minimum[j], row[j]);
        maximum[j] = Math.max(maximum[j], row[j]);
      }
    }
  }

  static void add(double[] row, double weight, double[] into) {
    for (int j = 0; j < row.length; j++) {
      into[j] += weight * row[j];
    }
  }

  /** Four running sums, so that an addition need not wait for the one before it. */
  private static double dot(double[] row, double[] other, int offset) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = 0;
    for (; j + 3 < row.length; j += 4) {
      a += row[j] * other[offset + j];
      b += row[j + 1] * other[offset + j + 1];
      c += row[j + 2] * other[offset + j + 2];
      d += row[j + 3] * other[offset + j + 3];
    }
    for (; j < row.length; j++) {
      a += row[j] * other[offset + j];
    }
    return (a + b) + (c + d);
  }

  private interface RowAdder {
    void add(int index, double[] row, double[][] sums);
  }
}
