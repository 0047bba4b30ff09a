package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.io.matrix.MatrixWriter;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.Spellings;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns a table's columns of categories into an indicator for each level. */
public final class Categories {
  /** A column with more levels names samples, or holds free text. */
  public static final int MOST_LEVELS = 200;

  private Categories() {}

  /** Appends the indicators. A blank cell is a missing value in all those of its column. */
  public static Dataset append(Dataset given, Map<String, List<String>> cellsByName)
      throws IOException {
    if (cellsByName.isEmpty()) {
      return given;
    }
    ReadNotes notes = new ReadNotes();
    Map<String, List<String>> columns = new LinkedHashMap<>(cellsByName);
    columns.replaceAll((name, cells) -> Spellings.join(name, cells, notes::add));
    Dataset data = notes.attachTo(given);
    Map<String, List<String>> levels = new LinkedHashMap<>();
    List<String> names = new ArrayList<>(data.featureNames());
    columns.forEach(
        (name, cells) -> {
          List<String> own =
              cells.stream().filter(cell -> !cell.isEmpty()).distinct().sorted().toList();
          if (own.size() > MOST_LEVELS) {
            throw tooManyLevels(name, Integer.toString(own.size()));
          }
          levels.put(name, own);
          own.forEach(level -> names.add(Dataset.indicator(name, level)));
        });
    RowMatrix numbers = RowMatrix.of(data.matrix());
    try (MatrixWriter store = new MatrixWriter(names.size())) {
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

  /** Returns the refusal of a column with more than {@link #MOST_LEVELS}. */
  public static InputException tooManyLevels(String column, String count) {
    return new InputException(
        Message.of(
            Setting.CATEGORICAL,
            ": the column '"
                + Words.shorten(column)
                + "' has "
                + count
                + " levels, over the limit of "
                + MOST_LEVELS
                + "; name it with ",
            Setting.ID_COLUMN,
            " or ",
            Setting.DROP_COLUMNS));
  }
}
