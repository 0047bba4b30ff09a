package io.tvs.io.table;

import io.tvs.api.RowMatrix;
import io.tvs.io.source.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a first or last line of a table that is the sum, or the mean, of the other lines. */
final class Margins {
  /**
   * A printed total is rounded, so it may be off by this share of itself or, if less, of the cells'
   * range.
   */
  private static final double ROUNDING = 1e-3;

  /** A total near zero is still off by the error of adding doubles. */
  private static final double ARITHMETIC = 1e-12;

  /** With fewer lines, or fewer cells that could have disagreed, small numbers add up by chance. */
  private static final int LEAST = 4;

  /** This many cells that add up are as sure as all, and quicker on wide tables. */
  private static final int SAMPLED_CELLS = 32;

  private Margins() {}

  /** Returns the one of {@code columns} that is a margin in these rows. */
  static OptionalInt column(List<Row> rows, int[] columns) {
    List<Cells> lines = new ArrayList<>();
    for (Row row : rows.subList(0, Math.min(rows.size(), SAMPLED_CELLS))) {
      if (row.filled() > 1 && row.size() > Arrays.stream(columns).max().orElse(0)) {
        Cells cells = new Cells();
        for (int column : columns) {
          double value = row.number(column, false);
          cells.add(value == Row.NOT_A_NUMBER ? row.number(column, true) : value);
        }
        lines.add(cells);
        if (Stream.of(Kind.values()).noneMatch(cells::allows)) {
          return OptionalInt.empty();
        }
      }
    }
    return end(lines, columns.length).stream().map(at -> columns[at]).findFirst();
  }

  /** Returns the row of a matrix that is a margin. */
  static OptionalInt row(RowMatrix matrix) {
    int count = Math.min(matrix.columns(), SAMPLED_CELLS);
    int[] columns =
        IntStream.range(0, count).map(c -> (int) ((long) c * matrix.columns() / count)).toArray();
    List<Cells> lines = Stream.generate(Cells::new).limit(count).toList();
    double[] values = new double[count];
    double[] scratch = new double[matrix.columns()];
    for (int i = 0; i < matrix.rows(); i++) {
      matrix.readCells(i, columns, values, 0, scratch);
      for (int c = 0; c < count; c++) {
        lines.get(c).add(values[c]);
      }
    }
    return end(lines, matrix.rows());
  }

  private static OptionalInt end(List<Cells> lines, int length) {
    return Stream.of(Kind.values())
        .filter(kind -> length >= LEAST && lines.stream().allMatch(cells -> cells.allows(kind)))
        .filter(
            kind ->
                lines.stream()
                        .filter(cells -> cells.vary() && !Double.isNaN(cells.margin(kind)))
                        .count()
                    >= LEAST)
        .mapToInt(kind -> kind.isLast() ? length - 1 : 0)
        .findFirst();
  }

  private enum Kind {
    SUM_LAST,
    MEAN_LAST,
    SUM_FIRST,
    MEAN_FIRST;

    boolean isLast() {
      return this == SUM_LAST || this == MEAN_LAST;
    }

    boolean isSum() {
      return this == SUM_LAST || this == SUM_FIRST;
    }
  }

  /**
   * The cells across the lines, at one place. Missing values are skipped, as spreadsheets and
   * pandas do.
   */
  private static final class Cells {
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    private double first = Double.NaN;
    private double last;
    private int count;
    private int nonzero;

    void add(double value) {
      first = count++ == 0 ? value : first;
      last = value;
      if (Double.isFinite(value)) {
        seen.accept(value);
        nonzero += value == 0 ? 0 : 1;
      }
    }

    /** A total of one value is only its copy, and equal values are all their own mean. */
    boolean vary() {
      return nonzero > 2 && seen.getMax() > seen.getMin();
    }

    double margin(Kind kind) {
      return kind.isLast() ? last : first;
    }

    /** A margin may be blank where it has no meaning, as under dates. */
    boolean allows(Kind kind) {
      double margin = margin(kind);
      double rest = seen.getSum() - margin;
      double expected = kind.isSum() ? rest : rest / (double) (seen.getCount() - 1);
      double range = seen.getMax() - seen.getMin();
      return Double.isNaN(margin)
          || Math.abs(margin - expected)
              <= Math.max(ROUNDING * Math.min(range, Math.abs(margin)), ARITHMETIC * range);
    }
  }
}
