package io.tvs.io.table;

import io.tvs.io.source.Row;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A way of writing a column's dates, each of which is read as days since 1970-01-01. */
enum Dates {
  YEAR_FIRST("(?<y>\\d{4})[-/](?<m>\\d\\d?)[-/](?<d>\\d\\d?)"),
  DAY_FIRST("(?<d>\\d\\d?)[-/.](?<m>\\d\\d?)[-/.](?<y>\\d{4})"),
  MONTH_FIRST("(?<m>\\d\\d?)[-/](?<d>\\d\\d?)[-/](?<y>\\d{4})"),
  DAY_AND_NAME("(?<d>\\d\\d?)[-. ]{0,2}(?<m>\\p{Alpha}{3,9})[-., ]{0,2}(?<y>\\d{4})"),
  NAME_AND_DAY("(?<m>\\p{Alpha}{3,9})[-. ]{1,2}(?<d>\\d\\d?)[-, ]{1,2}(?<y>\\d{4})");

  /** A time of day may follow. Its seconds and its zone are ignored. */
  private static final String TIME =
      "(?:[T ](?<h>\\d\\d?):(?<min>\\d\\d)[:.\\d]*(?:Z|[-+][:\\d]+)?)?";

  private final Pattern pattern;

  Dates(String date) {
    pattern = Pattern.compile(date + TIME);
  }

  /** Returns the one way that fits every cell of a column in these rows, if there is one. */
  static Optional<Dates> of(List<Row> rows, int column) {
    if (rows.isEmpty()
        || column >= rows.get(0).size()
        || (!rows.get(0).isWord(column) && !rows.get(0).isMissing(column))) {
      return Optional.empty();
    }
    List<String> cells =
        rows.stream().filter(row -> !row.isMissing(column)).map(row -> row.text(column)).toList();
    List<Dates> fitting =
        Stream.of(values())
            .filter(way -> cells.stream().allMatch(cell -> way.days(cell) != Row.NOT_A_NUMBER))
            .toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  /** Returns whether a column holds dates that only rise, as those that name a series' rows do. */
  static boolean rise(List<Row> rows, int column) {
    return of(rows, column)
        .filter(
            way ->
                IntStream.range(1, rows.size())
                    .allMatch(
                        i ->
                            way.days(rows.get(i).text(column))
                                > way.days(rows.get(i - 1).text(column))))
        .isPresent();
  }

  /** Returns a cell's days, or {@link Row#NOT_A_NUMBER}. */
  double days(String cell) {
    Matcher parts = pattern.matcher(cell);
    if (!parts.matches()) {
      return Row.NOT_A_NUMBER;
    }
    ToIntFunction<String> part =
        name -> parts.group(name) == null ? 0 : Integer.parseInt(parts.group(name));
    try {
      LocalDateTime time =
          LocalDateTime.of(
              part.applyAsInt("y"),
              month(parts.group("m")),
              part.applyAsInt("d"),
              part.applyAsInt("h"),
              part.applyAsInt("min"));
      return time.toEpochSecond(ZoneOffset.UTC) / 86_400.0;
    } catch (DateTimeException e) {
      return Row.NOT_A_NUMBER;
    }
  }

  /**
   * Returns the number of a month that is written as one, or as the start of its English name, or
   * else 0.
   */
  private static int month(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : Stream.of(Month.values())
            .filter(month -> month.name().regionMatches(true, 0, text, 0, text.length()))
            .mapToInt(Month::getValue)
            .findFirst()
            .orElse(0);
  }
}
