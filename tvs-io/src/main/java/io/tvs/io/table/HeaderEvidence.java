package io.tvs.io.table;

import static io.tvs.io.table.RowShapes.counts;
import static io.tvs.io.table.RowShapes.isOneShort;
import static io.tvs.io.table.RowShapes.isWhole;
import static io.tvs.io.table.RowShapes.sampled;
import static io.tvs.io.table.RowShapes.words;

import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import java.util.List;
import java.util.stream.IntStream;

/** Whether the first row of a table names its columns. */
final class HeaderEvidence {
  private HeaderEvidence() {}

  static boolean isHeader(
      Row first, List<Row> rest, int width, ReadRequest options, ReadNotes notes) {
    String corner = first.text(0);
    boolean namesGiven =
        options.has(Setting.ID_COLUMN)
            || options.has(Setting.LABEL_COLUMN)
            || options.has(Setting.DROP_COLUMNS)
            || !options.annotations().isEmpty()
            || !options.categorical().isEmpty()
            || !options.knownCategories().isEmpty();
    // Over a column of decimals, an empty corner is a missing value in the data, not the place of
    // ids.
    boolean missing =
        !rest.isEmpty() && words(first) == 0 && Columns.holdsDecimals(rest, 0) && !isWhole(first);
    if (namesGiven
        || Words.isIdName(corner)
        || (corner.isEmpty() && first.filled() > 1 && !missing)) {
      return true;
    }
    if (rest.isEmpty()) {
      return first.isWord(first.filled() - 1);
    }
    Row second = rest.get(0);
    int words = words(first);
    // One word among decimals is a damaged data row, which is then refused with its place.
    if (words > words(second) && (2 * words > sampled(first) || isWhole(first))) {
      return true;
    }
    if (words > 0 && words == sampled(first) && first.isWord(0)) {
      return true;
    }
    if (first.isWord(0) && !second.isWord(0) && (isWhole(first) || words > 0)) {
      return true;
    }
    boolean distinct =
        width > 2
            && first.filled() > 1
            && IntStream.range(0, first.filled()).mapToObj(first::text).distinct().count()
                == first.filled();
    // R's short header may be any numbers, such as wavelengths, over a column of row names.
    if (distinct
        && (isWhole(first)
            ? counts(first)
                || first.size() == second.size() - 1
                || (RowShapes.hasNumber(first)
                    && rest.stream().filter(RowShapes::hasNumber).noneMatch(RowShapes::isWhole))
            : !first.isWord(0) && isOneShort(first, rest) && !Columns.holdsDecimals(rest, 0))) {
      notes.add(
          Message.of(
              "Line "
                  + first.line()
                  + " holds numbers that were read as column names. If they are data, give ",
              Setting.HEADER.is("no"),
              "."));
      return true;
    }
    return false;
  }
}
