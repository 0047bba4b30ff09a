package io.tvs.api;

import java.util.List;
import java.util.function.Supplier;

/** The bulk passes of {@link SparseRows}, over chunks of rows fixed by their number alone. */
final class SparsePasses {
  /** A smaller chunk costs more to hand to a thread than to run. */
  private static final int CHUNK_ROWS = 1024;

  /** Each chunk holds its own partial sums, so their number is bounded. */
  private static final int MAX_CHUNKS = 8;

  private SparsePasses() {}

  static ColumnMoments moments(SparseRows x, Workers workers) {
    int n = x.rows();
    int p = x.columns();
    // Sums of differences from the first row keep their precision under any offset.
    double[] origin = new double[p];
    x.readRow(0, origin);
    List<Tally> parts =
        overChunks(
            x,
            workers,
            () -> new Tally(origin),
            (tally, i, at, values, count) -> tally.add(at, values, count));
    ColumnMoments all =
        new ColumnMoments(new double[p], new double[p], origin.clone(), origin.clone());
    for (int j = 0; j < p; j++) {
      double zeros = n;
      double sum = 0;
      double squares = 0;
      for (Tally part : parts) {
        zeros -= part.cells[Tally.WIDTH * j];
        sum += part.cells[Tally.WIDTH * j + 1];
        squares += part.cells[Tally.WIDTH * j + 2];

        all.minimum()[j] = Math.min(all.minimum()[j], part.cells[Tally.WIDTH * j + 3]);
        all.maximum()[j] = Math.max(all.maximum()[j], part.cells[Tally.WIDTH * j + 4]);
      }
      if (zeros > 0) {
        all.minimum()[j] = Math.min(all.minimum()[j], 0);
        all.maximum()[j] = Math.max(all.maximum()[j], 0);
      }
      double shift = (sum - zeros * origin[j]) / n;
      all.mean()[j] = origin[j] + shift;
      all.variance()[j] =
          Math.max(0, (squares + zeros * origin[j] * origin[j]) / n - shift * shift);
    }
    return all;
  }

  static Matrix clusterSums(SparseRows x, Partition partition, Workers workers) {
    InputException.requireEqual("labels", partition.samples(), x.rows());
    return total(
        overChunks(
            x,
            workers,
            () -> Matrix.zeros(partition.clusters(), x.columns()),
            (sums, i, at, values, count) ->
                scatter(at, values, count, 1, sums, partition.label(i))));
  }

  static Matrix weightedSums(SparseRows x, Matrix weights, Workers workers) {
    InputException.requireEqual("rows of weights", weights.rows(), x.rows());
    return total(
        overChunks(
            x,
            workers,
            () -> Matrix.zeros(weights.columns(), x.columns()),
            (sums, i, at, values, count) -> {
              for (int c = 0; c < sums.rows(); c++) {
                scatter(at, values, count, weights.get(i, c), sums, c);
              }
            }));
  }

  static Matrix multiply(SparseRows x, Matrix directions, Workers workers) {
    InputException.requireEqual("columns of directions", directions.columns(), x.columns());
    Matrix result = Matrix.zeros(x.rows(), directions.rows());
    overChunks(
        x,
        workers,
        () -> result,
        (products, i, at, values, count) -> {
          for (int c = 0; c < directions.rows(); c++) {
            products.set(i, c, gather(at, values, count, directions, c));
          }
        });
    return result;
  }

  /** Copies the wanted cells of the row that is stored from place {@code from} up to {@code to}. */
  static void pick(
      int[] at,
      double[] values,
      int from,
      int to,
      int[] wanted,
      double[] into,
      int offset,
      double[] scratch) {
    for (int column : wanted) {
      scratch[column] = 0;
    }
    for (int e = from; e < to; e++) {
      scratch[at[e]] = values[e];
    }
    for (int j = 0; j < wanted.length; j++) {
      into[offset + j] = scratch[wanted[j]];
    }
  }

  /** Visits every row, and returns each chunk's state in order. */
  static <S> List<S> overChunks(
      SparseRows x, Workers workers, Supplier<S> start, Visitor<S> visitor) {
    int chunk = Math.max(CHUNK_ROWS, x.rows() / MAX_CHUNKS + 1);
    return workers.map(
        (x.rows() - 1) / chunk + 1,
        c -> {
          S state = start.get();
          int[] at = new int[x.columns()];
          double[] values = new double[x.columns()];
          for (int i = c * chunk; i < Math.min(x.rows(), (c + 1L) * chunk); i++) {
            visitor.visit(state, i, at, values, x.readStored(i, at, values));
          }
          return state;
        });
  }

  private static Matrix total(List<Matrix> parts) {
    parts
        .subList(1, parts.size())
        .forEach(part -> RowPasses.add(part.values(), 1, parts.get(0).values()));
    return parts.get(0);
  }

  private static void scatter(
      int[] at, double[] values, int count, double weight, Matrix into, int row) {
    double[] sums = into.values();
    for (int e = 0, start = row * into.columns(); e < count; e++) {
      sums[start + at[e]] += weight * values[e];
    }
  }

  private static double gather(int[] at, double[] values, int count, Matrix from, int row) {
    double sum = 0;
    for (int e = 0; e < count; e++) {
      sum += values[e] * from.get(row, at[e]);
    }
    return sum;
  }

  interface Visitor<S> {
    void visit(S state, int row, int[] at, double[] values, int count);
  }

  /** Each column's count, sum, squares, least and greatest, side by side to share a cache line. */
  private static final class Tally {
    static final int WIDTH = 5;

    private final double[] origin;
    private final double[] cells;

    Tally(double[] origin) {
      this.origin = origin;
      cells = new double[WIDTH * origin.length];
      for (int j = 0; j < origin.length; j++) {
        cells[WIDTH * j + 3] = origin[j];
        cells[WIDTH * j + 4] = origin[j];
      }
    }

    void add(int[] at, double[] values, int count) {
      for (int e = 0; e < count; e++) {
        int first = WIDTH * at[e];
        double value = values[e];
        double difference = value - origin[at[e]];
        cells[first]++;
        cells[first + 1] += difference;
        cells[first + 2] += difference * difference;
        // Written so that a NaN takes the branch, and stays in the range.
        if (!(value >= cells[first + 3] && value <= cells[first + 4])) {
          cells[first + 3] = Math.min(cells[first + 3], value);
          cells[first + 4] = Math.max(cells[first + 4], value);
        }
      }
    }
  }
}
