package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.io.source.Row;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Words;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The role of each column of a table.
 *
 * @param id the column of row names, or -1
 * @param label the column of known classes, or -1
 * @param values the columns of numbers
 * @param metadata the columns of facts about the rows
 * @param categories the columns of categories
 */
public record Columns(int id, int label, int[] values, int[] metadata, int[] categories) {
  /** Fewer rows may count up by chance. */
  private static final int LEAST_COUNTING_ROWS = 4;

  public static Columns of(TableHead head, Settings options, List<String> warnings) {
    List<String> names = head.names();
    if (options.text == Settings.TextColumns.METADATA) {
      return new Columns(
          -1, -1, new int[0], IntStream.range(0, names.size()).toArray(), new int[0]);
    }
    int[] metadata =
        options.transpose
            ? new int[0]
            : find(names, options.annotations, options, "--batch-column or --where");
    Set<Integer> categories = new TreeSet<>();
    options.categorical.forEach(name -> categories.add(find(names, name, "--categorical")));
    options.knownCategories.stream()
        .filter(names::contains)
        .forEach(name -> categories.add(names.indexOf(name)));
    Set<Integer> taken = new HashSet<>(categories);
    Arrays.stream(metadata).forEach(taken::add);
    options.dropColumns.forEach(name -> taken.add(find(names, name, "--drop-columns")));
    int label =
        options.labelColumn == null || options.transpose
            ? -1
            : find(names, List.of(options.labelColumn), options, "--label-column")[0];
    taken.add(label);
    int id =
        options.idColumn == null
            ? guessId(head, taken)
            : find(names, options.idColumn, "--id-column");
    // With categories about, a first column of text names the rows only if it never repeats.
    if (options.idColumn == null
        && id >= 0
        && options.text == Settings.TextColumns.CATEGORIES
        && repeats(head.data(), id)) {
      id = -1;
    }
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
    IntStream.range(0, names.size())
        .filter(
            column ->
                options.text == Settings.TextColumns.CATEGORIES
                    && !taken.contains(column)
                    && holdsText(head.data(), column))
        .forEach(categories::add);
    if (options.transpose && !categories.isEmpty()) {
      throw new InputException("--categorical applies only to a table with a sample in each row");
    }
    return new Columns(
        id,
        label,
        IntStream.range(0, names.size())
            .filter(column -> !taken.contains(column) && !categories.contains(column))
            .toArray(),
        metadata,
        categories.stream().mapToInt(Integer::intValue).toArray());
  }

  /** Finds columns that a metadata file could have held too, so that a miss lists both. */
  public static int[] find(List<String> names, List<String> wanted, Settings options, String flag) {
    for (String name : wanted) {
      if (!names.contains(name.strip()) && !options.joined.isEmpty()) {
        throw new InputException(
            flag
                + ": there is no column '"
                + name
                + "'; the metadata have "
                + Words.some(options.joined)
                + ", and the data "
                + Words.some(names));
      }
    }
    return wanted.stream().mapToInt(name -> find(names, name, flag)).toArray();
  }

  private static boolean repeats(List<Row> rows, int column) {
    return rows.stream().map(row -> row.text(column)).distinct().count() < rows.size();
  }

  public static int find(List<String> names, String name, String flag) {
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
