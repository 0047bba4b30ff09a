package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import io.tvs.model.prepare.MissingCodes;
import java.util.Arrays;
import java.util.List;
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
    if (!row.isWord(column)
        && (cell.matches(".*[\\p{Sc}%].*") || Double.isFinite(row.number(column, decimalComma)))) {
      return Message.of(" in the unit of the rest of its column");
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
            LongLayout.advice(head, unread -> List.of())
                .map(advice -> Message.of(". Or ", advice))
                .orElse(Message.of()))
        : Message.of();
  }
}
