package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.io.source.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * How well a delimiter divides the first lines of a table.
 *
 * @param agreeing the rows, the header among them, that have the commonest width
 * @param strays the other delimiters and the quote marks that are left in cells of text
 */
record DelimiterFit(char delimiter, int rows, int agreeing, int strays) {
  /**
   * In order of preference on a full tie. A space ties with a comma only if every comma lies within
   * a number.
   */
  private static final String DELIMITERS = "\t;| ,";

  /** Any text holds spaces, so only these speak against the delimiter that left them in a cell. */
  private static final Pattern STRAY = Pattern.compile("[\t;|,\"]");

  /** Judging a row by this many cells is as sure as by all, and quicker on wide tables. */
  private static final int SAMPLED_CELLS = 30;

  /** Returns the delimiter on which most rows of {@code head} agree, and then the cleanest. */
  static char best(String head, Function<Character, CsvRows> split) {
    int[] present = DELIMITERS.chars().filter(c -> head.indexOf(c) >= 0).toArray();
    if (present.length == 1 && present[0] != ' ') {
      return (char) present[0];
    }
    DelimiterFit best = new DelimiterFit(',', 0, 0, 0);
    for (int candidate : present) {
      DelimiterFit fit = of((char) candidate, split.apply((char) candidate));
      best = fit.beats(best) ? fit : best;
    }
    return best.delimiter;
  }

  private boolean beats(DelimiterFit earlier) {
    if (delimiter == ' ' && 2 * agreeing < rows) {
      return false;
    }
    // Nobody types a tab into a cell, so one that divides as many rows is the delimiter.
    return agreeing > earlier.agreeing
        || (agreeing == earlier.agreeing && earlier.delimiter != '\t' && strays < earlier.strays);
  }

  private static DelimiterFit of(char delimiter, CsvRows rows) {
    List<Integer> widths = new ArrayList<>();
    int strays = 0;
    try {
      for (Row row = rows.next();
          row != null && widths.size() < DelimitedTable.HEAD_LINES;
          row = rows.next()) {
        if (row.filled() > 0 && !row.isComment()) {
          widths.add(row.size());
          for (int cell = 0; cell < Math.min(SAMPLED_CELLS, row.size()); cell++) {
            strays += row.isWord(cell) ? (int) STRAY.matcher(row.text(cell)).results().count() : 0;
          }
        }
      }
    } catch (InputException e) {
      // A wrong delimiter breaks quoting early; the right one only where the head cuts a cell
      // short.
      widths.add(0);
    }
    int agreeing =
        widths.stream().distinct().mapToInt(width -> agreeing(widths, width)).max().orElse(0);
    return new DelimiterFit(delimiter, widths.size(), agreeing, strays);
  }

  /** R's header is one cell short, which counts unless that leaves it undivided. */
  private static int agreeing(List<Integer> widths, int width) {
    int first = widths.indexOf(width);
    boolean shortHeader = width > 2 && first > 0 && widths.get(first - 1) == width - 1;
    return width < 2 ? 0 : Collections.frequency(widths, width) + (shortHeader ? 1 : 0);
  }
}
