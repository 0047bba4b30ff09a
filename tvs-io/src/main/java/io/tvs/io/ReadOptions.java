package io.tvs.io;

import io.tvs.api.Dataset;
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
  @Nullable String textColumn;
  @Nullable String sheet;
  @Nullable String layer;
  List<String> dropColumns = List.of();
  @Nullable Boolean header;
  @Nullable Boolean decimalComma;
  @Nullable Charset encoding;
  int threads = Runtime.getRuntime().availableProcessors();

  /** The most cells of a sparse matrix that are held on the heap. */
  long heapCells = SparseStore.heapCells();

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

  /** Names a column of documents, whose words become the features. */
  public ReadOptions withTextColumn(String name) {
    return changed(copy -> copy.textColumn = name);
  }

  /** Names the sheet of a workbook; the default is the first. */
  public ReadOptions withSheet(String name) {
    return changed(copy -> copy.sheet = name);
  }

  /** Names the layer of an .h5ad file, or "raw"; the default is X. */
  public ReadOptions withLayer(String name) {
    return changed(copy -> copy.layer = name);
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
    requireNoText(format);
    if (idColumn != null || labelColumn != null || !dropColumns.isEmpty()) {
      throw new InputException(
          format
              + " has no named columns, so --id-column, --label-column and --drop-columns do not"
              + " apply");
    }
  }

  void requireNoText(String format) {
    if (textColumn != null) {
      throw new InputException("--text-column does not apply to " + format);
    }
  }

  /** Refuses a sheet or a layer for a file that has none. */
  void requireNoPart(boolean hasSheets, boolean hasLayers) {
    if (sheet != null && !hasSheets) {
      throw new InputException("--sheet applies only to an .xlsx workbook");
    }
    if (layer != null && !hasLayers) {
      throw new InputException("--layer applies only to an .h5ad file");
    }
  }

  Dataset noteFixedOrientation(Dataset data) {
    return transpose
        ? data.withWarning(
            "This format always has a feature in each row, so --transpose changed nothing.")
        : data;
  }

  /**
   * Returns the options for the rows of a format that has a feature in each, and its labels
   * elsewhere.
   */
  ReadOptions forFeatureRows() {
    return changed(
        copy -> {
          copy.transpose = true;
          copy.labelColumn = null;
          copy.decimalComma = Boolean.TRUE.equals(decimalComma);
        });
  }

  private ReadOptions changed(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.transpose = transpose;
    copy.missing = missing;
    copy.idColumn = idColumn;
    copy.labelColumn = labelColumn;
    copy.textColumn = textColumn;
    copy.sheet = sheet;
    copy.layer = layer;
    copy.dropColumns = dropColumns;
    copy.header = header;
    copy.decimalComma = decimalComma;
    copy.encoding = encoding;
    copy.threads = threads;
    copy.heapCells = heapCells;
    change.accept(copy);
    return copy;
  }
}
