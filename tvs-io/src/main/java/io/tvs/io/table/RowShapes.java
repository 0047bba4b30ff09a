package io.tvs.io.table;

import io.tvs.io.source.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the cells of a row hold, as far as it tells a title, a header and data apart. */
final class RowShapes {
  private RowShapes() {}

  /** Judging a row by this many cells is as sure as by all, and quicker on wide tables. */
  static final int SAMPLED_CELLS = 200;

  /** Returns whether any cell after the first is a number. */
  static boolean hasNumber(Row row) {
    return IntStream.rangeClosed(1, sampled(row))
        .anyMatch(cell -> !row.isWord(cell) && !row.isMissing(cell));
  }

  static boolean holdsNumbers(Row row) {
    return sampled(row) > 1 && words(row) == 0;
  }

  /** Returns how many cells after the first, which may be a name either way, are looked at. */
  static int sampled(Row row) {
    return Math.min(SAMPLED_CELLS, row.filled() - 1);
  }

  static int words(Row row) {
    return (int) IntStream.rangeClosed(1, sampled(row)).filter(row::isWord).count();
  }

  static boolean isWhole(Row row) {
    return IntStream.rangeClosed(1, sampled(row))
        .allMatch(cell -> row.isWord(cell) || row.text(cell).matches("\\d+"));
  }

  /** Returns whether the cells count up by one, as the default names of pandas do. */
  static boolean counts(Row row) {
    return IntStream.range(1, sampled(row))
            .allMatch(cell -> row.number(cell + 1, false) == row.number(cell, false) + 1)
        && (row.isWord(0) || row.number(0, false) + 1 == row.number(1, false));
  }

  /** Returns the commonest width, not counting empty cells that end every row. */
  static int usualWidth(List<Row> rows) {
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

  static boolean isOneShort(Row first, List<Row> rest) {
    return rest.stream().allMatch(row -> row.size() == first.size() + 1);
  }

  /** Returns whether each row has one more filled cell than the one before, or each one fewer. */
  static boolean isTriangle(List<Row> rows) {
    long[] filled =
        rows.stream()
            .limit(TableHead.LEAST_ROWS)
            .mapToLong(
                row ->
                    IntStream.range(0, row.size())
                        .filter(cell -> !row.text(cell).isEmpty())
                        .count())
            .toArray();
    return filled.length > 3
        && Math.abs(filled[1] - filled[0]) == 1
        && IntStream.range(2, filled.length)
            .allMatch(i -> filled[i] - filled[i - 1] == filled[1] - filled[0]);
  }
}
