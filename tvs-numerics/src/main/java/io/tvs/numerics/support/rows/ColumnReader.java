package io.tvs.numerics.support.rows;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import java.util.Arrays;

/**
 * Reads the same distinct columns of one row after another, from any matrix. One thread uses one.
 */
public final class ColumnReader {
  private final RowMatrix data;
  private final int[] wanted;
  private final double[] scratch;
  private final int[] stored;

  /**
   * Each column's place among the wanted ones. The rest share one past the end, to spare a branch.
   */
  private final int[] places;

  private final double[] placed;

  public ColumnReader(DataMatrix data, int[] wanted) {
    this.data = RowMatrix.of(data);
    this.wanted = wanted;
    scratch = new double[data.columns()];
    stored = new int[data instanceof SparseRows ? data.columns() : 0];
    places = new int[stored.length];
    placed = new double[wanted.length + 1];
    Arrays.fill(places, wanted.length);
    for (int f = 0; places.length > 0 && f < wanted.length; f++) {
      places[wanted[f]] = f;
    }
  }

  public void read(int row, double[] into) {
    if (!(data instanceof SparseRows sparse)) {
      data.readCells(row, wanted, into, 0, scratch);
      return;
    }
    Arrays.fill(placed, 0);
    for (int e = 0, count = sparse.readStored(row, stored, scratch); e < count; e++) {
      placed[places[stored[e]]] = scratch[e];
    }
    System.arraycopy(placed, 0, into, 0, wanted.length);
  }
}
