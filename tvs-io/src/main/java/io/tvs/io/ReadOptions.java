package io.tvs.io;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Model;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
  @Nullable Path metadata;
  @Nullable String batchColumn;
  Map<String, List<String>> where = Map.of();
  List<String> excluded = List.of();
  List<String> categorical = List.of();

  /** Columns that are categories if the table has them. */
  List<String> knownCategories = List.of();

  TextColumns text = TextColumns.REFUSED;

  /** Columns of the data's own table that are read as metadata. */
  List<String> annotations = List.of();

  /** The columns of the metadata file, for a message that lists those present. */
  List<String> joined = List.of();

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

  /**
   * Joins a table about the samples, by id. The label, batch and where options may name its
   * columns.
   */
  public ReadOptions withMetadata(Path table) {
    return changed(copy -> copy.metadata = table);
  }

  /** Names the column of a nuisance grouping, which a fit and a model then discount. */
  public ReadOptions withBatchColumn(String name) {
    return changed(copy -> copy.batchColumn = name);
  }

  /**
   * Keeps only the samples that have one of these values in a column, and pass any earlier such
   * test.
   */
  public ReadOptions withWhere(String name, List<String> values) {
    Map<String, List<String>> tests = new LinkedHashMap<>(where);
    if (tests.put(name, List.copyOf(values)) != null) {
      throw new InputException(
          "--where names the column '" + name + "' twice; list its values once, with commas");
    }
    return changed(copy -> copy.where = tests);
  }

  /**
   * Leaves out the features that match a pattern, in which * stands for any text and ? for one
   * character.
   */
  public ReadOptions withExcludedFeatures(List<String> patterns) {
    return changed(copy -> copy.excluded = List.copyOf(patterns));
  }

  /** Names a table's columns of categories. */
  public ReadOptions withCategorical(List<String> names) {
    return changed(copy -> copy.categorical = List.copyOf(names));
  }

  /** Takes every column of text that has no other role for one of categories. */
  public ReadOptions withTextAsCategorical() {
    return changed(copy -> copy.text = TextColumns.CATEGORIES);
  }

  /** Reads as categories those columns that were categories in a model's training data. */
  public ReadOptions withCategoriesOf(Model model) {
    return changed(copy -> copy.knownCategories = List.copyOf(model.categories().keySet()));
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
          copy.annotations = List.of();
          copy.decimalComma = Boolean.TRUE.equals(decimalComma);
        });
  }

  /** Returns the options for a metadata file, which shares only the encoding with the data. */
  ReadOptions forMetadata() {
    return defaults()
        .changed(
            copy -> {
              copy.text = TextColumns.METADATA;
              copy.header = true;
              copy.encoding = encoding;
              copy.missing = Missing.KEEP;
            });
  }

  /**
   * Returns the options for the data's own reader, which must supply the columns that are not
   * joined.
   */
  ReadOptions besides(Set<String> columns) {
    return changed(
        copy -> {
          copy.joined = List.copyOf(columns);
          copy.labelColumn =
              labelColumn != null && columns.contains(labelColumn) ? null : labelColumn;
          copy.annotations =
              Stream.concat(Stream.ofNullable(batchColumn), where.keySet().stream())
                  .filter(name -> !columns.contains(name))
                  .distinct()
                  .toList();
          // A gap may lie in a sample or feature that is then left out.
          copy.missing = where.isEmpty() && excluded.isEmpty() ? missing : Missing.KEEP;
        });
  }

  /** What becomes of a table's columns of text that no option names. */
  enum TextColumns {
    REFUSED,
    CATEGORIES,
    METADATA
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
    copy.metadata = metadata;
    copy.batchColumn = batchColumn;
    copy.where = where;
    copy.excluded = excluded;
    copy.categorical = categorical;
    copy.knownCategories = knownCategories;
    copy.text = text;
    copy.annotations = annotations;
    copy.joined = joined;
    copy.header = header;
    copy.decimalComma = decimalComma;
    copy.encoding = encoding;
    copy.threads = threads;
    copy.heapCells = heapCells;
    change.accept(copy);
    return copy;
  }
}
