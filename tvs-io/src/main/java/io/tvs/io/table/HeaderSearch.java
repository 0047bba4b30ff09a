package io.tvs.io.table;

import static io.tvs.io.table.RowShapes.SAMPLED_CELLS;
import static io.tvs.io.table.RowShapes.hasNumber;
import static io.tvs.io.table.RowShapes.holdsNumbers;
import static io.tvs.io.table.RowShapes.isOneShort;
import static io.tvs.io.table.RowShapes.sampled;
import static io.tvs.io.table.RowShapes.usualWidth;
import static io.tvs.io.table.RowShapes.words;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the header of a table, past titles and comments, and among several rows of names. */
final class HeaderSearch {
  private HeaderSearch() {}

  static TableHead read(RowReader rows, ReadRequest options, ReadNotes notes) throws IOException {
    List<Row> head = new ArrayList<>();
    Row comment = null;
    long characters = 0;
    while (!TableHead.isEnough(head, characters)) {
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
      notes.add(
          "Line "
              + title.line()
              + " was skipped as a title: '"
              + Words.shorten(title.text(0))
              + "'.");
    }

    List<String> commented = comment == null ? List.of() : uncommented(comment, width);
    if (options.header().orElse(true)
        && commented.size() == width
        && width > 1
        && !(head.size() > 1 && words(head.get(0)) > words(head.get(1)))
        && !Words.isIdName(head.get(0).text(0))) {
      notes.add("The column names were taken from the comment above the first row.");
      return new TableHead(commented, true, head);
    }
    if (options.transposed()
        && isDoubleHeader(head, options)
        && isAnnotation(head.get(0), options)) {
      // Groups above the samples' names are read as if they stood below them.
      Collections.swap(head, 0, 1);
    }
    while (options.header().orElse(true) && isDoubleHeader(head, options)) {
      Row skipped = head.remove(areBetterNames(head.get(1), head.get(0), options) ? 0 : 1);
      notes.add("Line " + skipped.line() + " was skipped as a second row of the header.");
    }
    Row first = head.get(0);
    List<Row> rest = head.subList(1, head.size());
    if (options
        .header()
        .orElseGet(() -> HeaderEvidence.isHeader(first, rest, width, options, notes))) {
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
    if (options.header().isEmpty()) {
      notes.add(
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
      String column, Setting setting, RowReader rows, char delimiter, ReadNotes notes)
      throws IOException {
    List<String> widest = List.of();
    Row row = rows.next();
    for (int seen = 0; row != null && seen < TableHead.LEAST_ROWS; row = rows.next()) {
      List<String> cells = row.texts(0);
      if (Names.place(cells, column) >= 0) {
        List<Row> first = TableHead.of(cells, rows).data();
        // R's write.table leaves out the name of the row names. Text is too full of commas to tell
        // that by.
        boolean shortHeader =
            delimiter != ','
                && !first.isEmpty()
                && first.stream()
                    .limit(TableHead.LEAST_ROWS)
                    .allMatch(data -> data.filled() == cells.size() + 1);
        return new TableHead(
            shortHeader ? Stream.concat(Stream.of(""), cells.stream()).toList() : cells,
            true,
            first);
      }
      if (!cells.isEmpty() && !row.isComment()) {
        seen++;
        widest = cells.size() > widest.size() ? cells : widest;
        notes.add(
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

  /**
   * Two rows with no number, of which the second has words over most columns of numbers, unless an
   * option names it as labels or batches.
   */
  private static boolean isDoubleHeader(List<Row> head, ReadRequest options) {
    if (head.size() < 4
        || words(head.get(0)) == 0
        || hasNumber(head.get(0))
        || hasNumber(head.get(1))) {
      return false;
    }
    Row last = head.get(Math.min(head.size() - 1, TableHead.LEAST_ROWS));
    int[] numbers =
        IntStream.rangeClosed(1, sampled(last)).filter(cell -> !last.isWord(cell)).toArray();
    long named =
        Arrays.stream(numbers)
            .filter(cell -> cell < head.get(1).size() && head.get(1).isWord(cell))
            .count();
    // A row of units has no name of its own, and may be blank over most columns.
    boolean units =
        (named > 0 || last.isWord(0))
            && head.get(1).text(0).matches("(?i)[(\\[]?(units?)?[)\\]]?|-");
    return (units || (named >= 2 && 2 * named >= numbers.length))
        && !repeatsBelow(head)
        && !isAnnotation(head.get(1), options);
  }

  /**
   * Returns whether most words of the second row come again in their columns, as categories do and
   * units do not.
   */
  private static boolean repeatsBelow(List<Row> head) {
    Row second = head.get(1);
    int[] filled =
        IntStream.range(0, Math.min(second.size(), SAMPLED_CELLS))
            .filter(cell -> !second.isMissing(cell))
            .toArray();
    return 2
            * Arrays.stream(filled)
                .filter(
                    cell ->
                        head.stream()
                            .skip(2)
                            .anyMatch(
                                row ->
                                    cell < row.size() && row.text(cell).equals(second.text(cell))))
                .count()
        > filled.length;
  }

  /**
   * The names are where the options find their columns. Failing that they differ from each other,
   * where groups above them and units below them repeat.
   */
  private static boolean areBetterNames(Row lower, Row upper, ReadRequest options) {
    ToLongFunction<Row> asked =
        row -> row.texts(0).stream().limit(SAMPLED_CELLS).filter(options::names).count();
    ToLongFunction<Row> distinct =
        row -> row.texts(1).stream().filter(cell -> !cell.isEmpty()).distinct().count();
    return Comparator.comparingLong(asked).thenComparingLong(distinct).compare(lower, upper) > 0;
  }

  private static boolean isAnnotation(Row row, ReadRequest options) {
    return options.is(Setting.LABEL_COLUMN, row.text(0))
        || options.annotations().contains(row.text(0));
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
        || (filled <= 3 && 4 * filled <= width && next.filled() > 2 * filled)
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
}
