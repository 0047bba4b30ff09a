package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.RowMatrix;
import io.tvs.io.matrix.RowStore;
import io.tvs.io.source.Spellings;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Turns a table's columns of categories into an indicator for each level. */
public final class Categories {
  /** A column with more levels names samples, or holds free text. */
  private static final int MOST_LEVELS = 200;

  private Categories() {}

  /** Appends the indicators. A blank cell is a gap in all those of its column. */
  public static Dataset append(Dataset given, Map<String, List<String>> cellsByName)
      throws IOException {
    if (cellsByName.isEmpty()) {
      return given;
    }
    Set<String> warnings = new LinkedHashSet<>();
    Map<String, List<String>> columns = new LinkedHashMap<>(cellsByName);
    columns.replaceAll((name, cells) -> Spellings.join(name, cells, warnings::add));
    Dataset data = Words.warned(given, warnings);
    Map<String, List<String>> levels = new LinkedHashMap<>();
    List<String> names = new ArrayList<>(data.featureNames());
    columns.forEach(
        (name, cells) -> {
          List<String> own =
              cells.stream().filter(cell -> !cell.isEmpty()).distinct().sorted().toList();
          if (own.size() > MOST_LEVELS) {
            throw new InputException(
                "--categorical: the column '"
                    + Words.shorten(name)
                    + "' has "
                    + own.size()
                    + " levels, over the limit of "
                    + MOST_LEVELS
                    + "; name it with --id-column or --drop-columns");
          }
          levels.put(name, own);
          own.forEach(level -> names.add(Dataset.indicator(name, level)));
        });
    RowMatrix numbers = RowMatrix.of(data.matrix());
    try (RowStore store = new RowStore(names.size())) {
      double[] row = new double[names.size()];
      for (int i = 0; i < data.samples(); i++) {
        numbers.readRow(i, row);
        int at = numbers.columns();
        for (Map.Entry<String, List<String>> column : levels.entrySet()) {
          String cell = Objects.requireNonNull(columns.get(column.getKey())).get(i);
          for (String level : column.getValue()) {
            row[at++] = cell.isEmpty() ? Double.NaN : cell.equals(level) ? 1 : 0;
          }
        }
        store.add(row);
      }
      return data.withFeatures(store.finish(), names).withCategories(levels);
    }
  }
}
