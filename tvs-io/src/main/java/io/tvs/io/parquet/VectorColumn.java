package io.tvs.io.parquet;

import io.tvs.io.source.Limits;
import io.tvs.io.source.Row;
import java.io.IOException;
import java.util.Arrays;

/**
 * A column of Spark ML's vectors. A dense one has only values, and a sparse one has a size and
 * indices too.
 */
record VectorColumn(CellSource sizes, CellSource indices, CellSource values, long fileBytes)
    implements CellSource {
  @Override
  public void addCells(Row row) throws IOException {
    Row places = new Row();
    sizes.addCells(places);
    indices.addCells(places);
    if (places.text(0).isEmpty()) {
      values.addCells(row);
      return;
    }
    Row stored = new Row();
    values.addCells(stored);
    int size = Integer.parseInt(places.text(0));
    Limits.requireExpansion(size, fileBytes);
    int[] sources = new int[size];
    Arrays.fill(sources, -1);
    for (int e = 0; e < stored.size(); e++) {
      sources[(int) places.number(e + 1, false)] = e;
    }
    for (int source : sources) {
      if (source < 0) {
        row.add(0L);
      } else {
        row.add(stored, source);
      }
    }
  }
}
