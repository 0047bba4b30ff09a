package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a table's rows of data from its summaries and footnotes, as they come. */
final class RowRoles {
  /** The rows in which htseq-count and STAR tally the reads that went to no gene. */
  private static final Pattern TALLY =
      Pattern.compile(
          "(__)?(no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique)|N_(unmapped|multimapping|noFeature|ambiguous)");

  private final List<String> leftOut = new ArrayList<>();
  private final List<Row> footnotes = new ArrayList<>();
  private final int width;

  /** Whether the footnotes follow the data directly, and each has all the cells of a row. */
  private boolean footnotesMayBeData;

  /** The line of the last row that was taken back from the footnotes. */
  private long reclaimed = -1;

  private long lastData = -1;
  private long lastLine = -1;

  /** Whether a blank line has come since the last row of data. */
  private boolean apart;

  RowRoles(int width) {
    this.width = width;
  }

  static boolean isTally(String name) {
    return TALLY.matcher(name).matches();
  }

  /** Returns whether a row that is not blank is data. A note may only follow the last such row. */
  boolean isData(Row row, String name) {
    if (row.line() <= reclaimed && row.filled() == 1) {
      return true;
    }
    apart |= lastLine >= 0 && row.line() > lastLine + 1;
    lastLine = row.line();
    if (isTally(name) || (apart && Words.isSummaryName(name))) {
      leftOut.add(name);
      return false;
    }
    if (lastData >= 0
        && width > 2
        && row.filled() == 1
        && row.isWord(0)
        && (apart || row.text(0).contains(" "))) {
      footnotesMayBeData =
          (footnotes.isEmpty() || footnotesMayBeData) && !apart && row.size() >= width;
      footnotes.add(row.copy());
      return false;
    }
    if (!footnotes.isEmpty()) {
      throw new InputException(
          "line "
              + footnotes.get(0).line()
              + " ('"
              + Words.shorten(footnotes.get(0).text(0))
              + "') has 1 cell, but the table has "
              + width);
    }
    apart = false;
    lastData = row.line();
    return true;
  }

  /**
   * Returns the rows that were taken for footnotes, if the next row shows that they were data with
   * every value blank.
   */
  List<Row> reclaimBefore(Row next) {
    return footnotes.isEmpty() || next.filled() < 2 ? List.of() : reclaimLast();
  }

  /** Returns the footnotes so far as data, if they may be. */
  List<Row> reclaimLast() {
    if (footnotes.isEmpty() || !footnotesMayBeData) {
      return List.of();
    }
    List<Row> rows = List.copyOf(footnotes);
    reclaimed = rows.get(rows.size() - 1).line();
    footnotes.clear();
    return rows;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!leftOut.isEmpty()) {
      notes.add("Rows that sum up the others were left out: " + Words.some(leftOut) + ".");
    }
    if (!footnotes.isEmpty()) {
      notes.add(
          "Line "
              + footnotes.get(0).line()
              + " was skipped as a footnote: '"
              + Words.shorten(footnotes.get(0).text(0))
              + "'"
              + (footnotes.size() > 1
                  ? ", and so were " + (footnotes.size() - 1) + " more."
                  : "."));
    }
    return notes;
  }
}
