package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.Spellings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A table's numbers, followed by an indicator for each level of its categories. A category is held
 * as one code for each row.
 */
public final class Categories implements SparseRows {
  private final RowMatrix numbers;

  /** For each category, each row's level from 0, or −1 if it is missing. */
  private final int[][] codes;

  /** The first column of each category, and then the number of columns. */
  private final int[] starts;

  private Categories(RowMatrix numbers, int[][] codes, int[] starts) {
    this.numbers = numbers;
    this.codes = codes;
    this.starts = starts;
  }

  /** Appends the indicators. A blank cell is a missing value in all those of its column. */
  public static Dataset append(Dataset given, Map<String, List<String>> cellsByName) {
    if (cellsByName.isEmpty()) {
      return given;
    }
    ReadNotes notes = new ReadNotes();
    Map<String, List<String>> levels = new LinkedHashMap<>();
    List<String> names = new ArrayList<>(given.featureNames());
    int[][] codes = new int[cellsByName.size()][];
    int[] starts = new int[codes.length + 1];
    starts[0] = names.size();
    cellsByName.forEach(
        (name, typed) -> {
          List<String> cells = Spellings.join(name, typed, notes::add);
          List<String> own =
              new HashSet<>(cells).stream().filter(cell -> !cell.isEmpty()).sorted().toList();
          Map<String, Integer> places = new HashMap<>();
          own.forEach(level -> places.put(level, places.size()));
          own.forEach(level -> names.add(Dataset.indicator(name, level)));
          codes[levels.size()] =
              cells.stream().mapToInt(cell -> places.getOrDefault(cell, -1)).toArray();
          levels.put(name, own);
          starts[levels.size()] = names.size();
        });
    return notes
        .attachTo(given)
        .withFeatures(new Categories(RowMatrix.of(given.matrix()), codes, starts), names)
        .withCategories(levels);
  }

  @Override
  public int rows() {
    return numbers.rows();
  }

  @Override
  public int columns() {
    return starts[codes.length];
  }

  @Override
  public int stored(int row) {
    int count = numbers instanceof SparseRows sparse ? sparse.stored(row) : starts[0];
    for (int c = 0; c < codes.length; c++) {
      count += codes[c][row] < 0 ? starts[c + 1] - starts[c] : 1;
    }
    return count;
  }

  @Override
  public int readStored(int row, int[] columns, double[] values) {
    int count = starts[0];
    if (numbers instanceof SparseRows sparse) {
      count = sparse.readStored(row, columns, values);
    } else {
      numbers.readRow(row, values);
      for (int j = 0; j < count; j++) {
        columns[j] = j;
      }
    }
    for (int c = 0; c < codes.length; c++) {
      int code = codes[c][row];
      int end = code < 0 ? starts[c + 1] : starts[c] + code + 1;
      for (int j = starts[c] + Math.max(0, code); j < end; j++, count++) {
        columns[count] = j;
        values[count] = code < 0 ? Double.NaN : 1;
      }
    }
    return count;
  }
}
