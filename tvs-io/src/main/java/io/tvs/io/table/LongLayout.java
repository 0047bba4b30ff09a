package io.tvs.io.table;

import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells from its first rows whether a table may be long. */
final class LongLayout {
  private static final int LEAST_ROWS = 6;
  private static final int MOST_COLUMNS = 16;

  /**
   * Beside the value there may be one more number that changes with every row, such as its error.
   */
  private static final int MOST_MEASURES = 2;

  /** In a wider table, whole numbers are more likely measures than codes for names. */
  private static final int MOST_CODED = 4;

  /**
   * Each sample and each feature has this many rows on average, and this share of the rows have a
   * pair of their own.
   */
  private static final int REPEATS = 2;

  private static final double NEARLY_ALL = 0.95;

  private LongLayout() {}

  /**
   * Returns the advice to read it so, if two columns together name each row, and one more holds its
   * number.
   *
   * @param cells gives all the cells of a column, if they have been read
   */
  static Optional<Message> advice(TableHead head, IntFunction<List<?>> cells) {
    List<Row> rows = head.data();
    int width = head.names().size();
    if (!head.named() || rows.size() < LEAST_ROWS || width > MOST_COLUMNS) {
      return Optional.empty();
    }
    int[] keys =
        IntStream.range(0, width)
            .filter(
                c ->
                    !head.names().get(c).isEmpty()
                        && !Columns.holdsDecimals(rows, c)
                        && (Columns.holdsText(rows, c) || width <= MOST_CODED))
            .toArray();
    for (int first : keys) {
      for (int second :
          Arrays.stream(keys).filter(c -> c > first && nameEachRow(rows, first, c)).toArray()) {
        int[] measures =
            IntStream.range(0, width)
                .filter(
                    c ->
                        c != first
                            && c != second
                            && !head.names().get(c).isEmpty()
                            && !Columns.holdsText(rows, c)
                            && IntStream.of(first, second)
                                .allMatch(
                                    key ->
                                        distinct(rows, key) == rows.size()
                                            || distinct(rows, key, c) > distinct(rows, key)))
                .toArray();
        if (measures.length > 0
            && measures.length <= MOST_MEASURES
            && areCrossed(cells.apply(first), cells.apply(second))) {
          boolean swapped = Words.namesFeatures(head.names().get(first));
          return Optional.of(
              Message.of(
                  "the table seems to be long, with a row for each sample and feature. If it is,"
                      + " give ",
                  Setting.LONG.is(
                      IntStream.of(swapped ? second : first, swapped ? first : second, measures[0])
                          .mapToObj(head.names()::get)
                          .collect(Collectors.joining(",")))));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * No pair repeats. One of the two stays the same over runs of rows or, if the rows are shuffled,
   * both are names that repeat.
   */
  private static boolean nameEachRow(List<Row> rows, int first, int second) {
    return distinct(rows, first, second) == rows.size()
        && (comesInRuns(rows, first)
            || comesInRuns(rows, second)
            || IntStream.of(first, second)
                .allMatch(c -> Columns.holdsText(rows, c) && distinct(rows, c) < rows.size()));
  }

  private static boolean comesInRuns(List<Row> rows, int column) {
    return 2
            * IntStream.range(1, rows.size())
                .filter(i -> rows.get(i).text(column).equals(rows.get(i - 1).text(column)))
                .count()
        >= rows.size();
  }

  private static long distinct(List<Row> rows, int... columns) {
    return rows.stream()
        .map(row -> Arrays.stream(columns).mapToObj(row::text).toList())
        .distinct()
        .count();
  }

  /** Returns whether the values of both columns repeat, and their pairs hardly do. */
  private static boolean areCrossed(List<?> first, List<?> second) {
    int rows = Math.min(first.size(), second.size());
    return Stream.of(first, second)
            .allMatch(cells -> REPEATS * cells.stream().distinct().count() <= cells.size())
        && IntStream.range(0, rows)
                .mapToObj(i -> List.of(first.get(i), second.get(i)))
                .distinct()
                .count()
            >= NEARLY_ALL * rows;
  }
}
