package io.tvs.io;

import io.tvs.api.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The role of each column of a table.
 *
 * @param id the column of row names, or -1
 * @param label the column of known classes, or -1
 * @param values the columns of numbers
 */
record Columns(int id, int label, int[] values) {
  /** Fewer rows may count up by chance. */
  private static final int LEAST_COUNTING_ROWS = 4;

  static Columns of(TableHead head, ReadOptions options, List<String> warnings) {
    List<String> names = head.names();
    Set<Integer> taken = new HashSet<>();
    options.dropColumns.forEach(name -> taken.add(find(names, name, "--drop-columns")));
    int label =
        options.labelColumn == null || options.transpose
            ? -1
            : find(names, options.labelColumn, "--label-column");
    taken.add(label);
    int id =
        options.idColumn == null
            ? guessId(head, taken)
            : find(names, options.idColumn, "--id-column");
    taken.add(id);
    if (!taken.contains(0) && isRowNumber(head)) {
      taken.add(0);
      warnings.add("The unnamed first column numbers the rows, so it was left out.");
    } else if (!taken.contains(0) && countsUp(head.data())) {
      warnings.add(
          "The first column counts up like a row number, but was used as a feature. If it names the"
              + " rows, give --id-column.");
    }
    if (options.idColumn == null
        && id >= 0
        && !names.get(id).isEmpty()
        && !Words.isIdName(names.get(id))) {
      warnings.add(
          "The text column '" + Words.shorten(names.get(id)) + "' was used to name the rows.");
    }
    return new Columns(
        id,
        label,
        IntStream.range(0, names.size()).filter(column -> !taken.contains(column)).toArray());
  }

  static int find(List<String> names, String name, String flag) {
    int column = names.indexOf(name.strip());
    if (column < 0) {
      throw new InputException(
          flag + ": there is no column '" + name + "'; the columns are " + Words.some(names));
    }
    if (names.lastIndexOf(name.strip()) != column) {
      throw new InputException(flag + ": more than one column is named '" + name + "'");
    }
    return column;
  }

  static boolean holdsText(List<Row> rows, int column) {
    List<Row> filled =
        rows.stream().filter(row -> column < row.size() && !row.isMissing(column)).toList();
    return 2 * filled.stream().filter(row -> row.isWord(column)).count() > filled.size();
  }

  private static int guessId(TableHead head, Set<Integer> taken) {
    List<String> names = head.names();
    int first = isRowNumber(head) ? 1 : 0;
    while (taken.contains(first)) {
      first++;
    }
    if (first < names.size()
        && (Words.isIdName(names.get(first)) || holdsText(head.data(), first))) {
      return first;
    }
    if (head.named() && names.get(0).isEmpty() && !taken.contains(0)) {
      return 0;
    }
    for (int column = 0; column < names.size(); column++) {
      if (!taken.contains(column) && names.get(column).equalsIgnoreCase("id")) {
        return column;
      }
    }
    return isRowNumber(head) && !taken.contains(0) ? 0 : -1;
  }

  /** Returns whether the first column is the index that pandas and R write by default. */
  private static boolean isRowNumber(TableHead head) {
    String name = head.names().get(0);
    return head.named()
        && (name.isEmpty() || name.equals("Unnamed: 0"))
        && head.data().stream().allMatch(row -> row.text(0).matches("\\d+"));
  }

  private static boolean countsUp(List<Row> rows) {
    return rows.size() >= LEAST_COUNTING_ROWS
        && IntStream.range(1, rows.size())
            .allMatch(i -> rows.get(i).number(0, false) == rows.get(i - 1).number(0, false) + 1);
  }
}
