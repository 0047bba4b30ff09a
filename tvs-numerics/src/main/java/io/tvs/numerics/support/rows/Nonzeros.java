package io.tvs.numerics.support.rows;

import io.tvs.api.DataMatrix;
import io.tvs.api.Memory;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Reads the cells that are not zero, a row at a time, from any matrix. One thread uses one. */
public final class Nonzeros {
  private static final int TALLIES = 4;

  private final RowMatrix data;
  private final int[] columns;
  private final double[] values;

  public Nonzeros(DataMatrix data) {
    this.data = RowMatrix.of(data);
    columns = new int[data.columns()];
    values = new double[data.columns()];
  }

  /** Returns the data themselves if they are a sparse matrix, and otherwise a sparse copy. */
  public static SparseMatrix whole(DataMatrix data) {
    return data instanceof SparseMatrix sparse ? sparse : copy(data, Vectors.range(data.rows()));
  }

  /** Returns a sparse copy of some rows. */
  public static SparseMatrix copy(DataMatrix data, int[] rows) {
    Nonzeros reader = new Nonzeros(data);
    int[] starts = new int[rows.length + 1];
    int[] indices = new int[0];
    double[] cells = new double[0];
    for (int i = 0; i < rows.length; i++) {
      int count = reader.read(rows[i]);
      starts[i + 1] = starts[i] + count;
      if (starts[i + 1] > cells.length) {
        // The rows so far predict the rest, so the arrays seldom grow twice.
        double expected = 1.1 * starts[i + 1] * Math.min(64, (double) rows.length / (i + 1));
        Memory.require(expected * (Integer.BYTES + Double.BYTES), "a sparse copy of the data");
        indices = Arrays.copyOf(indices, (int) expected + 1);
        cells = Arrays.copyOf(cells, indices.length);
      }
      System.arraycopy(reader.columns, 0, indices, starts[i], count);
      System.arraycopy(reader.values, 0, cells, starts[i], count);
    }
    int size = starts[rows.length];
    return SparseMatrix.wrap(
        data.columns(), starts, Arrays.copyOf(indices, size), Arrays.copyOf(cells, size));
  }

  /**
   * Returns a tally for each of a few runs of rows, which threads fill. They are few because a
   * tally may be several times as large as a row.
   */
  public static <T extends Tally> List<T> tally(
      DataMatrix data, Supplier<T> empty, Workers workers) {
    return workers.map(
        TALLIES,
        t -> {
          T tally = empty.get();
          Nonzeros row = new Nonzeros(data);
          long end = (long) data.rows() * (t + 1) / TALLIES;
          for (long i = (long) data.rows() * t / TALLIES; i < end; i++) {
            tally.add(row.columns, row.values, row.read((int) i));
          }
          return tally;
        });
  }

  /** Reads a row, and returns how many places of {@link #columns} and {@link #values} it fills. */
  public int read(int row) {
    int count = 0;
    if (data instanceof SparseRows sparse) {
      int stored = sparse.readStored(row, columns, values);
      // A zero is seldom stored, and the cells before the first need not move.
      while (count < stored && values[count] != 0) {
        count++;
      }
      for (int e = count; e < stored; e++) {
        columns[count] = columns[e];
        values[count] = values[e];
        count += values[e] == 0 ? 0 : 1;
      }
      return count;
    }
    data.readRow(row, values);
    for (int j = 0; j < values.length; j++) {
      double value = values[j];
      columns[count] = j;
      values[count] = value;
      count += value == 0 ? 0 : 1;
    }
    return count;
  }

  public int[] columns() {
    return columns;
  }

  public double[] values() {
    return values;
  }

  /** Something that adds up the cells that are not zero. */
  public interface Tally {
    /** Adds a row, whose cells are in the first {@code count} places. */
    void add(int[] columns, double[] values, int count);
  }
}
