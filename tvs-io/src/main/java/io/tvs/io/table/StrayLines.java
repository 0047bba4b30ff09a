package io.tvs.io.table;

import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.io.source.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds rows and columns of a table that were read as data, and may not be.
 *
 * @param matrix as the file has it
 * @param transposed whether its rows are features
 */
record StrayLines(
    List<String> rowNames, List<String> columnNames, RowMatrix matrix, boolean transposed) {
  /** Facts that are kept beside counts. */
  private static final Pattern FACT =
      Pattern.compile(
          "(?i)age|sex|gender|bmi|weight|height|ph|depth|temperature|latitude|longitude|day|week|year|time|dose|visit|plate|run|lane|n_?(counts|genes|reads)|(total|library)["
              + " _.]?(counts|reads|size)");

  private static final int LEAST_SERIES = 6;
  private static final int LEAST_COUNTED = 20;

  /** Facts stand within this many lines of either end. */
  private static final int MARGIN = 10;

  /** Longer tables are not searched for sums, or for the measures of a sample. */
  private static final int MOST_LINES = 50_000;

  /** The places of a line at which it is compared with others. */
  private static final int PLACES = 16;

  List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    double[][] rows =
        rowNames.size() > MOST_LINES || rowNames.stream().allMatch(String::isEmpty)
            ? new double[0][]
            : sampledRows();
    double[][] columns =
        columnNames.size() > MOST_LINES || columnNames.isEmpty()
            ? new double[0][]
            : sampledColumns();
    Message byColumn = Message.of("give ", Setting.DROP_COLUMNS);
    Message byRow =
        transposed ? Message.of("give ", Setting.EXCLUDE_FEATURES) : Message.of("remove them");
    warn(
        strays(columnNames, transposed ? new double[0][] : columns),
        "Columns that are named unlike the rest",
        byColumn,
        warnings);
    if (transposed) {
      warn(strays(rowNames, rows), "Rows that are named unlike the rest", byRow, warnings);
    }
    warn(
        Subtotals.among(columnNames, columns),
        "Columns that are sums of others",
        byColumn,
        warnings);
    warn(Subtotals.among(rowNames, rows), "Rows that are sums of others", byRow, warnings);
    Measures.of(transposed ? columnNames : rowNames, transposed ? columns : rows)
        .ifPresent(
            measures ->
                warnings.add(
                    Message.of(
                        "Each sample seems to have several measures ("
                            + Words.some(measures)
                            + "), and each measure was clustered as a sample. Keep one of them",
                        transposed
                            ? Message.of(", with patterns in ", Setting.DROP_COLUMNS, ".")
                            : ".")));
    return warnings;
  }

  private static void warn(
      List<String> names, String what, Message remedy, List<Message> warnings) {
    if (!names.isEmpty()) {
      warnings.add(
          Message.of(
              what
                  + " ("
                  + names.size()
                  + ") were read as data: "
                  + Words.some(names.stream().map(name -> "'" + name + "'").toList())
                  + ". If they are not, ",
              remedy,
              "."));
    }
  }

  /**
   * Returns the lines on either side of a series of like names, or else those named as facts on
   * either side of counts.
   */
  private static List<String> strays(List<String> names, double[][] lines) {
    List<String> stems = names.stream().map(StrayLines::stem).toList();
    Map<String, Long> sizes =
        stems.stream().collect(Collectors.groupingBy(stem -> stem, Collectors.counting()));
    Optional<String> series =
        sizes.entrySet().stream()
            .filter(stem -> stem.getValue() >= LEAST_SERIES && 2 * stem.getValue() > names.size())
            .map(Map.Entry::getKey)
            .findAny();
    if (series.isPresent()) {
      return IntStream.concat(
              IntStream.range(0, stems.indexOf(series.get())),
              IntStream.range(stems.lastIndexOf(series.get()) + 1, names.size()))
          .filter(line -> sizes.getOrDefault(stems.get(line), 0L) < LEAST_SERIES / 2)
          .mapToObj(names::get)
          .filter(name -> !name.isEmpty())
          .toList();
    }
    List<String> facts =
        IntStream.range(0, names.size())
            .filter(line -> Math.min(line, names.size() - 1 - line) < MARGIN)
            .mapToObj(names::get)
            .filter(FACT.asMatchPredicate())
            .toList();
    return !facts.isEmpty()
            && lines.length >= LEAST_COUNTED
            && Stream.of(lines)
                    .filter(line -> Arrays.stream(line).anyMatch(x -> x < 0 || x % 1 > 0))
                    .count()
                <= facts.size()
        ? facts
        : List.of();
  }

  /** Returns a name's first three characters, or those before its first digit. */
  private static String stem(String name) {
    int end = 0;
    while (end < Math.min(3, name.length()) && !Character.isDigit(name.charAt(end))) {
      end++;
    }
    return name.substring(0, end);
  }

  private double[][] sampledRows() {
    int[] places = spread(matrix.columns());
    double[] scratch = new double[matrix.columns()];
    double[][] lines = new double[matrix.rows()][places.length];
    IntStream.range(0, lines.length)
        .forEach(i -> matrix.readCells(i, places, lines[i], 0, scratch));
    return lines;
  }

  private double[][] sampledColumns() {
    Matrix some = matrix.gatherRows(spread(matrix.rows()), Workers.serial()).transposed();
    return IntStream.range(0, some.rows()).mapToObj(some::row).toArray(double[][]::new);
  }

  private static int[] spread(int length) {
    int count = Math.min(length, PLACES);
    return IntStream.range(0, count).map(place -> (int) ((long) place * length / count)).toArray();
  }
}
