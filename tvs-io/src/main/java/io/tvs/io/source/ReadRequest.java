package io.tvs.io.source;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.internal.Lists;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a reader is asked for.
 *
 * @param model the one whose own data's reading is to be followed, if there is one
 * @param ofMetadata whether the file is a table about the samples, all of which is read as text
 * @param annotations columns of the data's own table that are read as metadata
 * @param joined the columns of the metadata file, for a message that lists those present
 */
public record ReadRequest(
    Settings given,
    Optional<Model> model,
    boolean ofMetadata,
    List<String> annotations,
    List<String> joined) {
  /**
   * The value of {@link Setting#CATEGORICAL} that stands for every column of text with no other
   * role.
   */
  public static final String ALL_TEXT = "auto";

  /** The options that name columns about the samples, which the data or the metadata may hold. */
  private static final List<Setting> ABOUT_SAMPLES =
      List.of(
          Setting.BATCH_COLUMN,
          Setting.COVARIATE,
          Setting.DESCRIBE,
          Setting.WHERE,
          Setting.GUIDE_COLUMN,
          Setting.SUBJECT_COLUMN);

  public static ReadRequest of(Settings given) {
    return new ReadRequest(given, Optional.empty(), false, List.of(), List.of());
  }

  /**
   * Returns the request for a model's new data. Its rule for missing values, its codes and its
   * covariates hold unless others are given.
   */
  public static ReadRequest of(Settings given, Model model) {
    Missing fitted = model.reading().missing() == Missing.ZERO ? Missing.ZERO : Missing.KEEP;
    Settings all =
        Settings.NONE
            .withAll(Setting.COVARIATE, model.covariates())
            .withAll(Setting.MISSING_CODES, model.reading().missingCodes())
            .with(Setting.MISSING, fitted.id())
            .overriddenBy(given);
    // The means are those of the training data, and not of the new samples.
    return new ReadRequest(
        Missing.given(all) == Missing.MEAN ? all.with(Setting.MISSING, Missing.AUTO.id()) : all,
        Optional.of(model),
        false,
        List.of(),
        List.of());
  }

  public boolean has(Setting setting) {
    return given.has(setting);
  }

  /** Returns the value of an option that was given. */
  public String text(Setting setting) {
    return given.text(setting).orElseThrow();
  }

  public List<String> texts(Setting setting) {
    return given.texts(setting);
  }

  /** Returns whether an option names this column, in any letter case. */
  public boolean is(Setting setting, String column) {
    return texts(setting).stream().anyMatch(column::equalsIgnoreCase);
  }

  public ReadRequest with(Setting setting, Object value) {
    return withAll(setting, List.of(value));
  }

  public ReadRequest withAll(Setting setting, List<?> values) {
    return new ReadRequest(given.withAll(setting, values), model, ofMetadata, annotations, joined);
  }

  public ReadRequest withAnnotations(List<String> columns) {
    return new ReadRequest(given, model, ofMetadata, columns, joined);
  }

  public boolean transposed() {
    return given.flag(Setting.TRANSPOSE);
  }

  /**
   * Returns whether a table that looks misshapen is refused. A model knows what it reads, and
   * metadata are not clustered.
   */
  public boolean doubts() {
    return !given.flag(Setting.AS_IS) && model.isEmpty() && !ofMetadata;
  }

  public Missing missing() {
    return Missing.given(given);
  }

  public List<Double> missingCodes() {
    return texts(Setting.MISSING_CODES).stream().map(Double::valueOf).toList();
  }

  public Optional<Boolean> header() {
    return given.text(Setting.HEADER).map("yes"::equals);
  }

  public Optional<Boolean> decimalComma() {
    return given.text(Setting.DECIMAL).map("comma"::equals);
  }

  /** Returns the columns of a long table that hold the sample, the feature and the value. */
  public List<String> longColumns() {
    return given.text(Setting.LONG).map(Lists::names).orElse(List.of());
  }

  /** Returns the named columns of categories. One that is described is no feature. */
  public List<String> categorical() {
    return texts(Setting.CATEGORICAL).stream()
        .filter(name -> !name.equals(ALL_TEXT) && !texts(Setting.DESCRIBE).contains(name))
        .toList();
  }

  public boolean textAsCategories() {
    return texts(Setting.CATEGORICAL).contains(ALL_TEXT);
  }

  /** Returns the values that a sample must have in some columns. */
  public Map<String, List<String>> where() {
    Map<String, List<String>> tests = new LinkedHashMap<>();
    for (String test : texts(Setting.WHERE)) {
      String left = Lists.split(test, '=').get(0);
      String name = Lists.unescape(left).strip();
      if (tests.put(
              name,
              Lists.names(test.substring(left.length() + 1)).stream().map(String::strip).toList())
          != null) {
        throw new InputException(
            Message.of(
                Setting.WHERE,
                " names the column '" + name + "' twice; list its values once, with commas"));
      }
    }
    return tests;
  }

  /** Returns the model's columns of categories, which are such if the table has them. */
  public List<String> knownCategories() {
    return model.map(known -> List.copyOf(known.categories().keySet())).orElse(List.of());
  }

  /** Returns the features that the model reads, which no guess may take for ids or totals. */
  public List<String> knownFeatures() {
    return model.map(Model::features).orElse(List.of());
  }

  /** Returns the layer that was named, or else the model's. */
  public Optional<String> layer() {
    return given.text(Setting.LAYER).or(() -> model.flatMap(known -> known.reading().layer()));
  }

  /** Returns whether an option, or the model, gives a column of this name a role. */
  public boolean names(String column) {
    return knownFeatures().contains(column)
        || Stream.concat(
                Stream.of(
                        Setting.ID_COLUMN,
                        Setting.LABEL_COLUMN,
                        Setting.TEXT_COLUMN,
                        Setting.DROP_COLUMNS)
                    .map(this::texts),
                Stream.of(longColumns(), annotations, categorical(), knownCategories()))
            .flatMap(List::stream)
            .anyMatch(name -> Names.place(List.of(column), name) == 0);
  }

  /** Returns whether an option gives a role to the column about the samples that has this name. */
  public boolean namesAboutSamples(String column) {
    return roles()
        .flatMap(role -> columns(role).stream())
        .anyMatch(name -> Names.place(List.of(column), name) == 0);
  }

  /** Returns the setting that names a column about the samples. */
  public Setting role(String column) {
    return roles().filter(role -> columns(role).contains(column)).findFirst().orElse(Setting.WHERE);
  }

  private static Stream<Setting> roles() {
    return Stream.concat(Stream.of(Setting.LABEL_COLUMN), ABOUT_SAMPLES.stream());
  }

  private Collection<String> columns(Setting role) {
    return role == Setting.WHERE ? where().keySet() : texts(role);
  }

  /** Refuses options that name columns, for a format whose columns have no names. */
  public void requireNoColumnNames(String format) {
    requireNoTableOptions(format);
    if (has(Setting.ID_COLUMN) || has(Setting.LABEL_COLUMN) || has(Setting.DROP_COLUMNS)) {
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
    if (has(Setting.TEXT_COLUMN) || has(Setting.LONG)) {
      throw new InputException(
          Message.of(
              has(Setting.TEXT_COLUMN) ? Setting.TEXT_COLUMN : Setting.LONG,
              " does not apply to " + format));
    }
  }

  /** Refuses a sheet or a layer for a file that has none. */
  public void requireNoPart(boolean hasSheets, boolean hasLayers) {
    if (has(Setting.SHEET) && !hasSheets) {
      throw new InputException(Message.of(Setting.SHEET, " applies only to an .xlsx workbook"));
    }
    if (has(Setting.LAYER) && !hasLayers) {
      throw new InputException(
          Message.of(
              Setting.LAYER, " applies only to an .h5ad, .loom, .npz or Cell Ranger .h5 file"));
    }
  }

  public Dataset noteFixedOrientation(Dataset data) {
    return transposed()
        ? data.withNote(
            Message.of(
                "This format always has a feature in each row, so ",
                Setting.TRANSPOSE,
                " changed nothing."))
        : data;
  }

  /**
   * Returns the request for the rows of a format that has a feature in each, and its labels
   * elsewhere.
   */
  public ReadRequest forFeatureRows() {
    return with(Setting.TRANSPOSE, true)
        .withAll(Setting.LABEL_COLUMN, List.of())
        .withAnnotations(List.of())
        .with(Setting.DECIMAL, given.text(Setting.DECIMAL).orElse("point"));
  }

  /** Returns the request for a metadata file, which shares only the encoding with the data. */
  public ReadRequest forMetadata() {
    return new ReadRequest(
        Settings.NONE
            .with(Setting.HEADER, "yes")
            .withAll(Setting.ENCODING, texts(Setting.ENCODING))
            .with(Setting.MISSING, Missing.KEEP.id()),
        Optional.empty(),
        true,
        List.of(),
        List.of());
  }

  /**
   * Returns the request for the data's own reader, which must supply the columns that are not
   * joined.
   */
  public ReadRequest besides(Set<String> columns) {
    for (Setting other : List.of(Setting.TRANSPOSE, Setting.ID_COLUMN, Setting.TEXT_COLUMN)) {
      if (has(Setting.LONG) && (other == Setting.TRANSPOSE ? transposed() : has(other))) {
        throw new InputException(
            Message.of(
                Setting.LONG,
                " names the samples and the features, so ",
                other,
                " does not apply"));
      }
    }
    if (has(Setting.GUIDE_COLUMN)
        && Names.place(texts(Setting.LABEL_COLUMN), text(Setting.GUIDE_COLUMN)) >= 0) {
      throw new InputException(
          Message.of(
              Setting.GUIDE_COLUMN,
              " and ",
              Setting.LABEL_COLUMN,
              " both name '"
                  + text(Setting.GUIDE_COLUMN)
                  + "'; the guides steer the fit, so they cannot also score it"));
    }
    List<String> others = List.copyOf(columns);
    Predicate<String> own = name -> Names.place(others, name) < 0;
    Settings rest =
        given.withAll(
            Setting.LABEL_COLUMN, texts(Setting.LABEL_COLUMN).stream().filter(own).toList());
    // A missing value may lie in a sample or feature that is then left out.
    return new ReadRequest(
        missing() == Missing.ERROR && (has(Setting.WHERE) || has(Setting.EXCLUDE_FEATURES))
            ? rest.with(Setting.MISSING, Missing.KEEP.id())
            : rest,
        model,
        ofMetadata,
        ABOUT_SAMPLES.stream()
            .flatMap(role -> columns(role).stream())
            .filter(own)
            .distinct()
            .toList(),
        others);
  }
}
