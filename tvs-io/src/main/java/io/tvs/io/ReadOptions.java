package io.tvs.io;

import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.internal.Lists;
import io.tvs.io.source.ReadRequest;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How to read a file. Immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions {
  private final Settings given;
  private final Optional<Model> model;

  private ReadOptions(Settings given, Optional<Model> model) {
    this.given = given;
    this.model = model;
  }

  /** Returns options that detect everything, and refuse missing values. */
  public static ReadOptions defaults() {
    return of(Settings.NONE);
  }

  /** Returns the options that some settings give, as on the command line. */
  public static ReadOptions of(Settings given) {
    return new ReadOptions(given, Optional.empty());
  }

  /** Swaps samples and features: for a table that has a feature in each row. */
  public ReadOptions withTranspose(boolean value) {
    return with(Setting.TRANSPOSE, value);
  }

  public ReadOptions withMissing(Missing rule) {
    return with(Setting.MISSING, rule.id());
  }

  /** Names the column that holds the names of the file's rows. */
  public ReadOptions withIdColumn(String name) {
    return with(Setting.ID_COLUMN, name);
  }

  /** Names the column of known classes; in a transposed table, the row. */
  public ReadOptions withLabelColumn(String name) {
    return with(Setting.LABEL_COLUMN, name);
  }

  /** Names a column of documents, whose words become the features. */
  public ReadOptions withTextColumn(String name) {
    return with(Setting.TEXT_COLUMN, name);
  }

  /**
   * Reads a long table, which has a row for each sample and feature, by the names of its three
   * columns.
   */
  public ReadOptions withLong(String sample, String feature, String value) {
    return with(Setting.LONG, Lists.join(List.of(sample, feature, value)));
  }

  /** Names the sheet of a workbook; the default is the first. */
  public ReadOptions withSheet(String name) {
    return with(Setting.SHEET, name);
  }

  /** Names a layer, an entry of obsm or "raw" in an .h5ad file, or an array of an .npz file. */
  public ReadOptions withLayer(String name) {
    return with(Setting.LAYER, name);
  }

  /** Names columns of the file to leave out. In a table, * stands for any text. */
  public ReadOptions withDropColumns(List<String> names) {
    return withAll(Setting.DROP_COLUMNS, names);
  }

  /**
   * Joins one more table about the samples, by id. The label, batch and where options may name its
   * columns.
   */
  public ReadOptions withMetadata(Path table) {
    return plus(Setting.METADATA, table.toString());
  }

  /** Names one more column of a nuisance grouping, which a fit and a model then discount. */
  public ReadOptions withBatchColumn(String name) {
    return plus(Setting.BATCH_COLUMN, name);
  }

  /** Names columns of numbers, such as an age, whose effects a fit and a model then discount. */
  public ReadOptions withCovariates(List<String> names) {
    return withAll(Setting.COVARIATE, names);
  }

  /** Names values that mean "missing", such as 99. The {@link #withMissing rule} then applies. */
  public ReadOptions withMissingCodes(List<Double> codes) {
    return withAll(Setting.MISSING_CODES, codes);
  }

  /**
   * Keeps only the samples that have one of these values in a column, and pass any earlier such
   * test.
   */
  public ReadOptions withWhere(String name, List<String> values) {
    return plus(Setting.WHERE, Lists.escape(name) + "=" + Lists.join(values));
  }

  /**
   * Leaves out the features that match a pattern, in which * stands for any text and ? for one
   * character.
   */
  public ReadOptions withExcludedFeatures(List<String> patterns) {
    return withAll(Setting.EXCLUDE_FEATURES, patterns);
  }

  /** Names a table's columns of categories. */
  public ReadOptions withCategorical(List<String> names) {
    return withAll(
        Setting.CATEGORICAL,
        Stream.concat(
                given.texts(Setting.CATEGORICAL).stream().filter(ReadRequest.ALL_TEXT::equals),
                names.stream())
            .toList());
  }

  /** Takes every column of text that has no other role for one of categories. */
  public ReadOptions withTextAsCategorical() {
    return plus(Setting.CATEGORICAL, ReadRequest.ALL_TEXT);
  }

  /**
   * Reads data as a model's own were read: with its categories, covariates and codes for missing
   * values, and from its layer. A missing value is left for the model to fill or refuse, unless
   * another rule is given.
   */
  public ReadOptions forModel(Model model) {
    return new ReadOptions(given, Optional.of(model));
  }

  /**
   * Takes a table as it stands, where it would be refused for looking transposed or long. A fit has
   * {@code asIs} too.
   */
  public ReadOptions asIs() {
    return with(Setting.AS_IS, true);
  }

  /** Says whether a table starts with column names. */
  public ReadOptions withHeader(boolean present) {
    return with(Setting.HEADER, present ? "yes" : "no");
  }

  /** Says whether numbers are written 1,5 rather than 1.5. */
  public ReadOptions withDecimalComma(boolean value) {
    return with(Setting.DECIMAL, value ? "comma" : "point");
  }

  /** Sets the encoding of a file that has no byte-order mark. */
  public ReadOptions withEncoding(Charset charset) {
    return with(Setting.ENCODING, charset);
  }

  public ReadOptions withThreads(int count) {
    return with(Setting.THREADS, count);
  }

  /**
   * Reads a column of known classes as metadata of this name, and not as a feature, so that it can
   * guide a fit.
   */
  public ReadOptions withGuideColumn(String name) {
    return with(Setting.GUIDE_COLUMN, name);
  }

  /**
   * Reads the column that names each sample's subject as metadata of this name, and not as a
   * feature.
   */
  public ReadOptions withSubjectColumn(String name) {
    return with(Setting.SUBJECT_COLUMN, name);
  }

  /**
   * Reads some columns as metadata of these names, and not as features, so that they can be set
   * against the clusters.
   */
  public ReadOptions withDescribed(List<String> names) {
    return withAll(Setting.DESCRIBE, names);
  }

  ReadRequest request() {
    return model.map(known -> ReadRequest.of(given, known)).orElseGet(() -> ReadRequest.of(given));
  }

  private ReadOptions with(Setting setting, Object value) {
    return withAll(setting, List.of(value));
  }

  private ReadOptions withAll(Setting setting, List<?> values) {
    return new ReadOptions(given.withAll(setting, values), model);
  }

  private ReadOptions plus(Setting setting, String value) {
    return new ReadOptions(given.plus(setting, value), model);
  }
}
