package io.tvs.io;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Setting;
import io.tvs.io.source.Settings;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** How to read a file. Immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions {
  final Settings settings;

  private ReadOptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns options that detect everything, and refuse missing values. */
  public static ReadOptions defaults() {
    return new ReadOptions(new Settings());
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

  /**
   * Reads a long table, which has a row for each sample and feature, by the names of its three
   * columns.
   */
  public ReadOptions withLong(String sample, String feature, String value) {
    return changed(copy -> copy.longColumns = List.of(sample, feature, value));
  }

  /** Names the sheet of a workbook; the default is the first. */
  public ReadOptions withSheet(String name) {
    return changed(copy -> copy.sheet = name);
  }

  /** Names a layer, an entry of obsm or "raw" in an .h5ad file, or an array of an .npz file. */
  public ReadOptions withLayer(String name) {
    return changed(copy -> copy.layer = name);
  }

  /** Names columns of the file to leave out. In a table, * stands for any text. */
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

  /** Names one more column of a nuisance grouping, which a fit and a model then discount. */
  public ReadOptions withBatchColumn(String name) {
    return changed(
        copy ->
            copy.batchColumns =
                Stream.concat(settings.batchColumns.stream(), Stream.of(name)).distinct().toList());
  }

  /** Names columns of numbers, such as an age, whose effects a fit and a model then discount. */
  public ReadOptions withCovariates(List<String> names) {
    return changed(copy -> copy.covariates = names.stream().distinct().toList());
  }

  /** Names values that mean "missing", such as 99. The {@link #withMissing rule} then applies. */
  public ReadOptions withMissingCodes(List<Double> codes) {
    return changed(copy -> copy.missingCodes = List.copyOf(codes));
  }

  /**
   * Keeps only the samples that have one of these values in a column, and pass any earlier such
   * test.
   */
  public ReadOptions withWhere(String name, List<String> values) {
    Map<String, List<String>> tests = new LinkedHashMap<>(settings.where);
    if (tests.put(name, List.copyOf(values)) != null) {
      throw new InputException(
          Message.of(
              Setting.WHERE,
              " names the column '" + name + "' twice; list its values once, with commas"));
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
    return changed(copy -> copy.text = Settings.TextColumns.CATEGORIES);
  }

  /**
   * Reads data as a model's own were read: with its categories, covariates and codes for missing
   * values, and from its layer. A missing value is left for the model to fill or refuse, unless the
   * rule so far is to drop it or to take it as 0.
   */
  public ReadOptions forModel(Model model) {
    return changed(
        copy -> {
          copy.knownCategories = List.copyOf(model.categories().keySet());
          copy.knownFeatures = Set.copyOf(model.features());
          copy.fittedLayer = model.reading().layer().orElse(null);
          if (copy.covariates.isEmpty()) {
            copy.covariates = model.covariates();
          }
          if (copy.missingCodes.isEmpty()) {
            copy.missingCodes = model.reading().missingCodes();
          }
          copy.missing =
              switch (copy.missing) {
                case ERROR ->
                    model.reading().missing() == Missing.ZERO ? Missing.ZERO : Missing.KEEP;
                // The means are those of the training data, and not of the new samples.
                case MEAN -> Missing.AUTO;
                default -> copy.missing;
              };
        });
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

  private ReadOptions changed(Consumer<Settings> change) {
    return new ReadOptions(settings.changed(change));
  }

  /**
   * Reads a column of known classes as metadata of this name, and not as a feature, so that it can
   * guide a fit.
   */
  public ReadOptions withGuideColumn(String name) {
    return changed(copy -> copy.guideColumn = name);
  }

  /**
   * Reads the column that names each sample's subject as metadata of this name, and not as a
   * feature.
   */
  public ReadOptions withSubjectColumn(String name) {
    return changed(copy -> copy.subjectColumn = name);
  }

  /**
   * Reads some columns as metadata of these names, and not as features, so that they can be set
   * against the clusters.
   */
  public ReadOptions withDescribed(List<String> names) {
    return changed(copy -> copy.described = List.copyOf(names));
  }
}
