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
    String[] cells = new String[size];
    Arrays.fill(cells, "0");
    for (int e = 0; e < stored.size(); e++) {
      cells[Integer.parseInt(places.text(e + 1))] = stored.text(e);
    }
    Arrays.stream(cells).forEach(row::add);
  }
}
