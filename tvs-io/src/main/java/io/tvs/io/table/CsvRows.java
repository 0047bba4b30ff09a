package io.tvs.io.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import java.io.Reader;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Delimited text as rows. A space as the delimiter stands for any run of spaces. */
final class CsvRows implements RowReader {
  private final Handler handler;
  private final Iterator<Row> records;
  private final char delimiter;

  /** {@code padded} allows spaces around quoted cells, at some cost in speed. */
  CsvRows(Reader text, char delimiter, char quote, boolean padded, long linesBefore) {
    this.delimiter = delimiter;
    handler = new Handler(delimiter == ' ', linesBefore);
    records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .quoteCharacter(quote)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(padded)
            .maxBufferSize(Limits.CELL_CHARS)
            .build(handler, text)
            .iterator();
  }

  @Override
  public @Nullable Row next() {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (CsvParseException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof InputException refusal) {
        throw refusal;
      }
      String message = String.valueOf(cause.getMessage());
      throw new InputException(
          "line "
              + handler.row.line()
              + ": "
              + (message.contains("maximum buffer size")
                  ? "a cell is over the limit of "
                      + Limits.CELL_CHARS
                      + " characters; is a quote left open?"
                  : "broken quoting (" + message + ")"),
          e);
    }
  }

  @Override
  public boolean isTabSeparated() {
    return delimiter == '\t';
  }

  private static final class Handler extends CsvCallbackHandler<Row> {
    private final Row row = new Row();
    private final boolean collapse;

    private final long linesBefore;

    Handler(boolean collapse, long linesBefore) {
      this.linesBefore = linesBefore;
      this.collapse = collapse;
    }

    @Override
    protected RecordType getRecordType() {
      return row.size() == 0 ? RecordType.EMPTY : RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return row.size();
    }

    @Override
    protected void beginRecord(long line) {
      row.reset(linesBefore + line);
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      if (length > 0 || quoted || !collapse) {
        row.add(buffer, offset, length);
      }
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      throw new IllegalStateException("comments are read as rows");
    }

    @Override
    protected void setEmpty() {
      row.reset(row.line());
    }

    @Override
    protected Row buildRecord() {
      return row;
    }
  }
}
