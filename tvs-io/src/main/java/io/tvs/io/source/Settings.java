package io.tvs.io.source;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Setting;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@link io.tvs.io.ReadOptions} holds, as the readers see it. Only a fresh copy is ever
 * changed.
 */
public final class Settings {
  public boolean transpose;
  public Missing missing = Missing.ERROR;
  public @Nullable String idColumn;
  public @Nullable String labelColumn;
  public @Nullable String guideColumn;
  public @Nullable String subjectColumn;
  public List<String> described = List.of();
  public @Nullable String textColumn;

  /**
   * The columns of a long table that hold the sample, the feature and the value, or none for a wide
   * table.
   */
  public List<String> longColumns = List.of();

  public @Nullable String sheet;
  public @Nullable String layer;

  /** The layer that a model was fitted to, which is read unless another is named. */
  public @Nullable String fittedLayer;

  public List<String> dropColumns = List.of();
  public @Nullable Path metadata;
  public List<String> batchColumns = List.of();
  public List<String> covariates = List.of();
  public List<Double> missingCodes = List.of();
  public Map<String, List<String>> where = Map.of();
  public List<String> excluded = List.of();
  public List<String> categorical = List.of();

  /** Columns that are categories if the table has them. */
  public List<String> knownCategories = List.of();

  /** The features that a model reads, which no guess may take for ids or totals. */
  public Set<String> knownFeatures = Set.of();

  public TextColumns text = TextColumns.REFUSED;

  /** Columns of the data's own table that are read as metadata. */
  public List<String> annotations = List.of();

  /** The columns of the metadata file, for a message that lists those present. */
  public List<String> joined = List.of();

  public @Nullable Boolean header;
  public @Nullable Boolean decimalComma;
  public @Nullable Charset encoding;
  public int threads = Runtime.getRuntime().availableProcessors();

  /** A limit on the cells of a sparse matrix that are held on the heap, below the heap's own. */
  public long heapCells = Long.MAX_VALUE;

  public Settings() {}

  /** Refuses options that name columns, for a format whose columns have no names. */
  public void requireNoColumnNames(String format) {
    requireNoTableOptions(format);
    if (idColumn != null || labelColumn != null || !dropColumns.isEmpty()) {
      throw new InputException(
          Message.of(
              format + " has no named columns, so ",
              Setting.ID_COLUMN,
              ", ",
              Setting.LABEL_COLUMN,
              " and ",
              Setting.DROP_COLUMNS,
              " do not apply"));
    }
  }

  /** Refuses the options that only a table with named columns can take. */
  public void requireNoTableOptions(String format) {
    if (textColumn != null || !longColumns.isEmpty()) {
      throw new InputException(
          Message.of(
              textColumn != null ? Setting.TEXT_COLUMN : Setting.LONG,
              " does not apply to " + format));
    }
  }

  /** Returns whether an option, or the model, gives a column of this name a role. */
  public boolean names(String column) {
    return knownFeatures.contains(column)
        || Stream.concat(
                Stream.of(idColumn, labelColumn, textColumn).filter(Objects::nonNull),
                Stream.of(longColumns, dropColumns, annotations, categorical, knownCategories)
                    .flatMap(List::stream))
            .anyMatch(name -> Names.place(List.of(column), name) == 0);
  }

  /** Returns the setting that names a column about the samples. */
  public Setting role(String column) {
    return Stream.of(
            Map.entry(Setting.LABEL_COLUMN, Stream.ofNullable(labelColumn).toList()),
            Map.entry(Setting.GUIDE_COLUMN, Stream.ofNullable(guideColumn).toList()),
            Map.entry(Setting.SUBJECT_COLUMN, Stream.ofNullable(subjectColumn).toList()),
            Map.entry(Setting.BATCH_COLUMN, batchColumns),
            Map.entry(Setting.COVARIATE, covariates),
            Map.entry(Setting.DESCRIBE, described))
        .filter(role -> role.getValue().contains(column))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Setting.WHERE);
  }

  /** Returns the layer that was named, or else the model's. */
  public @Nullable String chosenLayer() {
    return layer == null ? fittedLayer : layer;
  }

  /** Refuses a sheet or a layer for a file that has none. */
  public void requireNoPart(boolean hasSheets, boolean hasLayers) {
    if (sheet != null && !hasSheets) {
      throw new InputException(Message.of(Setting.SHEET, " applies only to an .xlsx workbook"));
    }
    if (layer != null && !hasLayers) {
      throw new InputException(
          Message.of(
              Setting.LAYER, " applies only to an .h5ad, .loom, .npz or Cell Ranger .h5 file"));
    }
  }

  public Dataset noteFixedOrientation(Dataset data) {
    return transpose
        ? data.withWarning(
            Message.of(
                "This format always has a feature in each row, so ",
                Setting.TRANSPOSE,
                " changed nothing."))
        : data;
  }

  /**
   * Returns the options for the rows of a format that has a feature in each, and its labels
   * elsewhere.
   */
  public Settings forFeatureRows() {
    return changed(
        copy -> {
          copy.transpose = true;
          copy.labelColumn = null;
          copy.annotations = List.of();
          copy.decimalComma = Boolean.TRUE.equals(decimalComma);
        });
  }

  /** Returns the options for a metadata file, which shares only the encoding with the data. */
  public Settings forMetadata() {
    return new Settings()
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
  public Settings besides(Set<String> columns) {
    if (!longColumns.isEmpty() && (transpose || idColumn != null || textColumn != null)) {
      throw new InputException(
          Message.of(
              Setting.LONG,
              " names the samples and the features, so ",
              transpose
                  ? Setting.TRANSPOSE
                  : idColumn != null ? Setting.ID_COLUMN : Setting.TEXT_COLUMN,
              " does not apply"));
    }
    if (guideColumn != null
        && labelColumn != null
        && Names.place(List.of(labelColumn), guideColumn) >= 0) {
      throw new InputException(
          Message.of(
              Setting.GUIDE_COLUMN,
              " and ",
              Setting.LABEL_COLUMN,
              " both name '"
                  + guideColumn
                  + "'; the guides steer the fit, so they cannot also score it"));
    }
    return changed(
        copy -> {
          copy.joined = List.copyOf(columns);
          copy.labelColumn =
              labelColumn != null && Names.place(copy.joined, labelColumn) >= 0
                  ? null
                  : labelColumn;
          copy.annotations =
              Stream.of(
                      batchColumns,
                      covariates,
                      described,
                      where.keySet(),
                      Stream.of(guideColumn, subjectColumn).filter(Objects::nonNull).toList())
                  .flatMap(Collection::stream)
                  .filter(name -> Names.place(copy.joined, name) < 0)
                  .distinct()
                  .toList();
          // A missing value may lie in a sample or feature that is then left out.
          copy.missing = where.isEmpty() && excluded.isEmpty() ? missing : Missing.KEEP;
        });
  }

  /** What becomes of a table's columns of text that no option names. */
  public enum TextColumns {
    REFUSED,
    CATEGORIES,
    METADATA
  }

  public Settings changed(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.transpose = transpose;
    copy.missing = missing;
    copy.idColumn = idColumn;
    copy.labelColumn = labelColumn;
    copy.guideColumn = guideColumn;
    copy.subjectColumn = subjectColumn;
    copy.described = described;
    copy.textColumn = textColumn;
    copy.longColumns = longColumns;
    copy.sheet = sheet;
    copy.layer = layer;
    copy.fittedLayer = fittedLayer;
    copy.dropColumns = dropColumns;
    copy.metadata = metadata;
    copy.batchColumns = batchColumns;
    copy.covariates = covariates;
    copy.missingCodes = missingCodes;
    copy.where = where;
    copy.excluded = excluded;
    copy.categorical = categorical;
    copy.knownCategories = knownCategories;
    copy.knownFeatures = knownFeatures;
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
