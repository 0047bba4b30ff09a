package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import io.tvs.model.prepare.MissingCodes;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/**
 * Says why a cell cannot be a value, where it is, and what may mend it.
 *
 * @param dates the columns of dates
 */
record CellRefusal(
    TableHead head,
    Columns columns,
    ReadRequest options,
    boolean decimalComma,
    Set<Integer> dates) {
  InputException of(Row row, String name, int column) {
    String heading = head.names().get(column);
    String cell = row.text(column);
    String place =
        String.format(
            Locale.ROOT,
            "line %d, %s '%s', column %s: ",
            row.line(),
            options.transposed() ? "feature" : "sample",
            Words.shorten(name),
            heading.isEmpty() ? Integer.toString(column + 1) : "'" + Words.shorten(heading) + "'");
    if (cell.isEmpty()
        && column > 0
        && name.equals(head.names().get(column - 1))
        && row.number(column - 1, decimalComma) == 0) {
      return new InputException(
          place
              + "the row ends at a zero on the diagonal, so this seems to be half of a table of"
              + " distances. Cluster the table that the distances came from");
    }
    // In a column of words, Na is sodium.
    boolean words =
        Columns.holdsText(head.data(), column)
            && !dates.contains(column)
            && Arrays.stream(columns.categories()).noneMatch(category -> category == column);
    if ((row.isMissing(column) && !words)
        || MissingCodes.isCode(row.number(column, decimalComma), options.missingCodes())) {
      return new InputException(Message.of(place, MissingValues.ADVICE));
    }
    if (dates.contains(column)) {
      return new InputException(
          place + "'" + Words.shorten(cell) + "' is not a date like those above it");
    }
    if (cell.matches("(?i)[-+]?(inf(inity)?|\\d+\\.?\\d*e\\+?\\d+)")) {
      return new InputException(Message.of(place, MissingValues.INFINITE));
    }
    return new InputException(
        Message.of(place + "'" + Words.shorten(cell) + "' is not a number", advice(row, column)));
  }

  /** Returns what may mend a cell that is no number. */
  private Message advice(Row row, int column) {
    String cell = row.text(column);
    if (cell.matches("[-+]?\\d{1,3}([,.' \\u00a0\\u202f]\\d{3})+([.,]\\d+)?")
        && row.isWord(column)) {
      return Message.of("; save the numbers without thousands separators");
    }
    boolean text = Columns.holdsText(head.data(), column);
    if (cell.matches("\\d{4}-\\d\\d-\\d\\d.*|\\d{1,2}-\\p{Alpha}{3}") && !text) {
      return Message.of("; a spreadsheet may have made a date of it");
    }
    if (!row.isWord(column) && !row.isMissing(column)) {
      return Message.of(
          "; the table was read with a decimal " + (decimalComma ? "comma" : "point") + ", which ",
          Setting.DECIMAL,
          " changes");
    }
    if (!text
        && columns.values().length > 1
        && row.line() == head.data().get(0).line()
        && !RowShapes.hasNumber(row)) {
      return Message.of(
          "; if line " + row.line() + " is a second row of the header, such as units, remove it");
    }
    return head.data().size() > 1 && text && !options.has(Setting.LONG)
        ? Message.of(
            "; name a column of text with ",
            Setting.LABEL_COLUMN,
            ", ",
            Setting.ID_COLUMN,
            ", ",
            Setting.TEXT_COLUMN,
            ", ",
            Setting.CATEGORICAL,
            " or ",
            Setting.DROP_COLUMNS,
            LongLayout.advice(head).map(advice -> Message.of(". ", advice)).orElse(Message.of()))
        : Message.of();
  }
}
