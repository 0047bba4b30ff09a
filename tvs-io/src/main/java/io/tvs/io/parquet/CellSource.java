package io.tvs.io.parquet;

import io.tvs.io.source.Row;
import java.io.IOException;

/** The cells of one field, a row at a time. */
interface CellSource {
  /**
   * Adds the next row's cell, which is empty if it is null, or a cell for each item of its list.
   */
  void addCells(Row row) throws IOException;
}
