package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadWarnings;
import io.tvs.io.source.Row;
import io.tvs.io.source.Rows;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The first rows of a table, sorted into what comes before the header, the header, and data.
 *
 * @param names a name for each column, empty where the file gives none
 * @param named whether the file has a header
 * @param data the data rows that were read to decide this
 */
record TableHead(List<String> names, boolean named, List<Row> data) {
  static final int HEAD_ROWS = 50;
  private static final int HEAD_CHARS = 1 << 20;
  private static final int LEAST_ROWS = 8;

  /** Judging a row by this many cells is as sure as by all, and quicker on wide tables. */
  private static final int SAMPLED_CELLS = 200;

  /** Returns the head of a table whose format gives the names of its columns. */
  static TableHead of(List<String> names, Rows rows) throws IOException {
    List<Row> first = new ArrayList<>();
    long characters = 0;
    for (Row row;
        first.size() < (characters < HEAD_CHARS ? HEAD_ROWS : LEAST_ROWS)
            && (row = rows.next()) != null; ) {
      first.add(row.copy());
      characters += row.characters();
    }
    return new TableHead(names, true, first);
  }

  static TableHead read(Rows rows, Settings options, ReadWarnings warnings) throws IOException {
    List<Row> head = new ArrayList<>();
    Row comment = null;
    long characters = 0;
    while (head.size() < (characters < HEAD_CHARS ? HEAD_ROWS : LEAST_ROWS)) {
      Row row = rows.next();
      if (row == null) {
        break;
      }
      if (head.isEmpty() && row.isComment() && !holdsNumbers(row)) {
        comment = row.copy();
      } else if (row.filled() > 0) {
        head.add(row.copy());
        characters += row.characters();
      }
    }
    if (head.isEmpty()) {
      throw new InputException("the file is empty, apart from blank lines and comments");
    }
    int width = usualWidth(head);
    while (head.size() > 1
        && isTitle(head.get(0), head.get(1), width)
        && !isShortHeaderOverText(head, width)) {
      Row title = head.remove(0);
      warnings.add(
          "Line "
              + title.line()
              + " was skipped as a title: '"
              + Words.shorten(title.text(0))
              + "'.");
    }

    List<String> commented = comment == null ? List.of() : uncommented(comment, width);
    if (!Boolean.FALSE.equals(options.header)
        && commented.size() == width
        && width > 1
        && !(head.size() > 1 && words(head.get(0)) > words(head.get(1)))
        && !Words.isIdName(head.get(0).text(0))) {
      warnings.add("The column names were taken from the comment above the first row.");
      return new TableHead(commented, true, head);
    }
    if (options.transpose && isDoubleHeader(head, options) && isAnnotation(head.get(0), options)) {
      // Groups above the samples' names are read as if they stood below them.
      Collections.swap(head, 0, 1);
    }
    while (!Boolean.FALSE.equals(options.header) && isDoubleHeader(head, options)) {
      Row skipped = head.remove(areBetterNames(head.get(1), head.get(0), options) ? 0 : 1);
      warnings.add("Line " + skipped.line() + " was skipped as a second row of the header.");
    }
    Row first = head.get(0);
    List<Row> rest = head.subList(1, head.size());
    if (Objects.requireNonNullElseGet(
        options.header, () -> isHeader(first, rest, width, options, warnings))) {
      // Under two rows of header, pandas gives the name of the ids a row of its own.
      boolean nameAlone =
          width > 2
              && rest.size() > 1
              && first.text(0).isEmpty()
              && rest.get(0).filled() == 1
              && rest.get(0).size() == width
              && Words.isIdName(rest.get(0).text(0));
      List<Row> data = rest.subList(nameAlone ? 1 : 0, rest.size());
      return new TableHead(names(first, data), true, data);
    }
    if (options.header == null) {
      warnings.add(
          Message.of(
              "Line "
                  + first.line()
                  + " was read as data, not as column names. If it is a header, give ",
              Setting.HEADER.is("yes"),
              "."));
    }
    return new TableHead(Collections.nCopies(Math.max(first.filled(), width), ""), false, head);
  }

  /**
   * Reads up to the row that names a column, and a few rows more. In a table of text, nothing else
   * marks the header.
   */
  static TableHead naming(
      String column, Setting setting, Rows rows, char delimiter, ReadWarnings warnings)
      throws IOException {
    List<String> widest = List.of();
    Row row = rows.next();
    for (int seen = 0; row != null && seen < LEAST_ROWS; row = rows.next()) {
      List<String> cells = row.texts(0);
      if (Names.place(cells, column) >= 0) {
        List<Row> first = of(cells, rows).data();
        // R's write.table leaves out the name of the row names. Text is too full of commas to tell
        // that by.
        boolean shortHeader =
            delimiter != ','
                && !first.isEmpty()
                && first.stream()
                    .limit(LEAST_ROWS)
                    .allMatch(data -> data.filled() == cells.size() + 1);
        return new TableHead(
            shortHeader ? Stream.concat(Stream.of(""), cells.stream()).toList() : cells,
            true,
            first);
      }
      if (!cells.isEmpty() && !row.isComment()) {
        seen++;
        widest = cells.size() > widest.size() ? cells : widest;
        warnings.add(
            "Line "
                + row.line()
                + " was skipped as a title: '"
                + Words.shorten(row.text(0))
                + "'.");
      }
    }
    throw new InputException(
        Message.of(
            setting,
            ": there is no column '" + column + "'; the columns are " + Words.some(widest)));
  }

  /** Returns the commonest width, not counting empty cells that end every row. */
  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    rows.stream()
        .filter(row -> !row.isComment())
        .forEach(row -> counts.merge(row.size(), 1, Integer::sum));
    int size =
        counts.entrySet().stream()
            .max(
                Map.Entry.<Integer, Integer>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .orElse(rows.get(0).size());
    return rows.stream().filter(row -> row.size() == size).mapToInt(Row::filled).max().orElse(size);
  }

  /**
   * Two rows with no number, of which the second has words over most columns of numbers, unless an
   * option names it as labels or batches.
   */
  private static boolean isDoubleHeader(List<Row> head, Settings options) {
    if (head.size() < 4
        || words(head.get(0)) == 0
        || hasNumber(head.get(0))
        || hasNumber(head.get(1))) {
      return false;
    }
    Row last = head.get(Math.min(head.size() - 1, LEAST_ROWS));
    int[] numbers =
        IntStream.rangeClosed(1, sampled(last)).filter(cell -> !last.isWord(cell)).toArray();
    long named =
        Arrays.stream(numbers)
            .filter(cell -> cell < head.get(1).size() && head.get(1).isWord(cell))
            .count();
    return named >= 2 && 2 * named >= numbers.length && !isAnnotation(head.get(1), options);
  }

  /**
   * The names are where the options find their columns. Failing that they differ from each other,
   * where groups above them and units below them repeat.
   */
  private static boolean areBetterNames(Row lower, Row upper, Settings options) {
    ToLongFunction<Row> asked =
        row -> row.texts(0).stream().limit(SAMPLED_CELLS).filter(options::names).count();
    ToLongFunction<Row> distinct =
        row -> row.texts(1).stream().filter(cell -> !cell.isEmpty()).distinct().count();
    return Comparator.comparingLong(asked).thenComparingLong(distinct).compare(lower, upper) > 0;
  }

  /** Returns whether any cell after the first is a number. */
  static boolean hasNumber(Row row) {
    return IntStream.rangeClosed(1, sampled(row))
        .anyMatch(cell -> !row.isWord(cell) && !row.isMissing(cell));
  }

  private static boolean isAnnotation(Row row, Settings options) {
    return row.text(0).equalsIgnoreCase(options.labelColumn)
        || options.annotations.contains(row.text(0));
  }

  private static boolean isTitle(Row row, Row next, int width) {
    int filled = row.filled();
    if (row.isComment() && filled < width) {
      return true;
    }
    if (filled >= width || !row.isWord(0)) {
      return false;
    }
    // One short of the width, it is R's header unless the next row is a header too.
    return (filled == 1 && width > 2)
        || (next.filled() > 1 ? words(next) == sampled(next) : next.isWord(0));
  }

  /** In a table of text, the row under R's short header is words too, but so are all the others. */
  private static boolean isShortHeaderOverText(List<Row> head, int width) {
    List<Row> rest = head.subList(1, head.size());
    return !head.get(0).isComment()
        && isOneShort(head.get(0), rest)
        && rest.size() > 1
        && rest.get(0).size() == width
        && !rest.get(0).text(0).isEmpty()
        && !Words.isIdName(rest.get(0).text(0))
        && words(rest.get(1)) >= words(rest.get(0));
  }

  private static boolean isOneShort(Row first, List<Row> rest) {
    return rest.stream().allMatch(row -> row.size() == first.size() + 1);
  }

  private static boolean isHeader(
      Row first, List<Row> rest, int width, Settings options, ReadWarnings warnings) {
    String corner = first.text(0);
    boolean namesGiven =
        options.idColumn != null
            || options.labelColumn != null
            || !options.dropColumns.isEmpty()
            || !options.annotations.isEmpty()
            || !options.categorical.isEmpty()
            || !options.knownCategories.isEmpty();
    // Over a column of decimals, an empty corner is a missing value in the data, not the place of
    // ids.
    boolean missing =
        !rest.isEmpty() && words(first) == 0 && Columns.holdsDecimals(rest, 0) && !isWhole(first);
    if (namesGiven
        || Words.isIdName(corner)
        || (corner.isEmpty() && first.filled() > 1 && !missing)) {
      return true;
    }
    if (rest.isEmpty()) {
      return first.isWord(first.filled() - 1);
    }
    Row second = rest.get(0);
    int words = words(first);
    // One word among decimals is a damaged data row, which is then refused with its place.
    if (words > words(second) && (2 * words > sampled(first) || isWhole(first))) {
      return true;
    }
    if (words > 0 && words == sampled(first) && first.isWord(0)) {
      return true;
    }
    if (first.isWord(0) && !second.isWord(0) && (isWhole(first) || words > 0)) {
      return true;
    }
    boolean distinct =
        width > 2
            && first.filled() > 1
            && IntStream.range(0, first.filled()).mapToObj(first::text).distinct().count()
                == first.filled();
    // R's short header may be any numbers, such as wavelengths, over a column of row names.
    if (distinct
        && (isWhole(first)
            ? counts(first)
                || first.size() == second.size() - 1
                || rest.stream().noneMatch(TableHead::isWhole)
            : !first.isWord(0) && isOneShort(first, rest) && !Columns.holdsDecimals(rest, 0))) {
      warnings.add(
          Message.of(
              "Line "
                  + first.line()
                  + " holds numbers that were read as column names. If they are data, give ",
              Setting.HEADER.is("no"),
              "."));
      return true;
    }
    return false;
  }

  private static List<String> names(Row header, List<Row> rest) {
    List<String> names = new ArrayList<>();
    for (int cell = 0, filled = header.filled(); cell < filled; cell++) {
      names.add(header.text(cell));
    }
    int width = rest.isEmpty() ? names.size() : usualWidth(rest);
    boolean shortHeader =
        width == names.size() + 1
            && header.size() < rest.get(0).size()
            && rest.stream()
                .allMatch(row -> row.size() >= width || row.isComment() || row.filled() == 1);
    if (shortHeader && (!Words.isIdName(names.get(0)) || Columns.holdsText(rest, 1))) {
      // R's write.table leaves out the name of the column of row names.
      names.add(0, "");
    }
    while (names.size() < Math.min(width, header.size())) {
      names.add("");
    }
    return names;
  }

  /** Returns the cells of a header that NumPy or QIIME wrote behind a hash. */
  private static List<String> uncommented(Row comment, int width) {
    List<String> cells = new ArrayList<>();
    for (int cell = 0, filled = comment.filled(); cell < filled; cell++) {
      cells.add(comment.text(cell));
    }
    cells.set(0, cells.get(0).substring(1).strip());
    return cells.get(0).isEmpty() && cells.size() > width ? cells.subList(1, cells.size()) : cells;
  }

  private static boolean holdsNumbers(Row row) {
    return sampled(row) > 1 && words(row) == 0;
  }

  /** Returns how many cells after the first, which may be a name either way, are looked at. */
  private static int sampled(Row row) {
    return Math.min(SAMPLED_CELLS, row.filled() - 1);
  }

  private static int words(Row row) {
    return (int) IntStream.rangeClosed(1, sampled(row)).filter(row::isWord).count();
  }

  private static boolean isWhole(Row row) {
    return IntStream.rangeClosed(1, sampled(row))
        .allMatch(cell -> row.isWord(cell) || row.text(cell).matches("\\d+"));
  }

  /** Returns whether the cells count up by one, as the default names of pandas do. */
  private static boolean counts(Row row) {
    return IntStream.range(1, sampled(row))
            .allMatch(cell -> row.number(cell + 1, false) == row.number(cell, false) + 1)
        && (row.isWord(0) || row.number(0, false) + 1 == row.number(1, false));
  }
}
