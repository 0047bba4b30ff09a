package io.tvs.io;

import io.tvs.api.InputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read a file. Immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions {
  boolean transpose;
  Missing missing = Missing.ERROR;
  @Nullable String idColumn;
  @Nullable String labelColumn;
  List<String> dropColumns = List.of();
  @Nullable Boolean header;
  @Nullable Boolean decimalComma;
  @Nullable Charset encoding;
  int threads = Runtime.getRuntime().availableProcessors();

  private ReadOptions() {}

  /** Returns options that detect everything, and refuse missing values. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** Swaps samples and features: for a table that has a feature in each row. */
  public ReadOptions withTranspose(boolean value) {
    return changed(copy -> copy.transpose = value);
  }

  public ReadOptions withMissing(Missing rule) {
    return changed(copy -> copy.missing = rule);
  }

  /** Names the column that holds the names of the file's rows. */
  public ReadOptions withIdColumn(String name) {
    return changed(copy -> copy.idColumn = name);
  }

  /** Names the column of known classes; in a transposed table, the row. */
  public ReadOptions withLabelColumn(String name) {
    return changed(copy -> copy.labelColumn = name);
  }

  /** Names columns of the file to leave out. */
  public ReadOptions withDropColumns(List<String> names) {
    return changed(copy -> copy.dropColumns = List.copyOf(names));
  }

  /** Says whether a table starts with column names. */
  public ReadOptions withHeader(boolean present) {
    return changed(copy -> copy.header = present);
  }

  /** Says whether numbers are written 1,5 rather than 1.5. */
  public ReadOptions withDecimalComma(boolean value) {
    return changed(copy -> copy.decimalComma = value);
  }

  /** Sets the encoding of a file that has no byte-order mark. */
  public ReadOptions withEncoding(Charset charset) {
    return changed(copy -> copy.encoding = charset);
  }

  public ReadOptions withThreads(int count) {
    return changed(copy -> copy.threads = count);
  }

  /** Refuses options that name columns, for a format whose columns have no names. */
  void requireNoColumnNames(String format) {
    if (idColumn != null || labelColumn != null || !dropColumns.isEmpty()) {
      throw new InputException(
          format
              + " has no named columns, so --id-column, --label-column and --drop-columns do not"
              + " apply");
    }
  }

  private ReadOptions changed(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.transpose = transpose;
    copy.missing = missing;
    copy.idColumn = idColumn;
    copy.labelColumn = labelColumn;
    copy.dropColumns = dropColumns;
    copy.header = header;
    copy.decimalComma = decimalComma;
    copy.encoding = encoding;
    copy.threads = threads;
    change.accept(copy);
    return copy;
  }
}
