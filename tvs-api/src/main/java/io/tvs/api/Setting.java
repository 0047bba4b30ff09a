package io.tvs.api;

import static io.tvs.api.Form.checked;
import static io.tvs.api.Form.count;
import static io.tvs.api.Form.flag;
import static io.tvs.api.Form.oneOf;
import static io.tvs.api.Form.parsed;
import static io.tvs.api.Form.text;
import static io.tvs.api.Setting.Arity.LIST;
import static io.tvs.api.Setting.Arity.REPEATED;
import static io.tvs.api.Setting.Topic.FIT;
import static io.tvs.api.Setting.Topic.OUTPUT;
import static io.tvs.api.Setting.Topic.PLUGINS;
import static io.tvs.api.Setting.Topic.READING;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The options, each with its type, default, check and help. The command line, the library,
 * summary.json and Spark all read them here. {@link Settings} holds their values, and a {@link
 * Wording} gives each the name that a user knows. Later releases may add constants.
 */
public enum Setting {
  K(
      FIT,
      checked("K", (setting, text) -> ClusterNumber.parse(text).toString()),
      "The number of clusters, a range such as 2-8, or auto. Required, unless guides are given."),
  PREPROCESS(
      FIT,
      oneOf(
              Stream.concat(
                      Stream.of("auto"), Stream.of(Preprocessing.values()).map(Preprocessing::id))
                  .toArray(String[]::new))
          .byDefault("auto"),
      "The scale, which the default method can choose."),
  GUIDE_COLUMN(
      FIT,
      text("NAME"),
      "Known classes of a few samples, blank for the rest. They steer the fit and name the"
          + " clusters."),
  SUBJECT_COLUMN(
      FIT, text("NAME"), "Samples with one value are measures of one subject, and count once."),
  DESCRIBE(
      FIT,
      text("NAME").taking(LIST),
      "Columns that never reach the fit, and are set against the clusters."),
  RENAME(
      FIT,
      text("N=NAME[,N=NAME...]").taking(REPEATED),
      "Names clusters by the numbers that they have without it. Those with one name are merged."),
  MARKERS(
      FIT,
      parsed(
              "N|all",
              "a whole number or all",
              text -> text.equals(Settings.ALL) ? text : Integer.valueOf(text))
          .where("at least 1", text -> text.equals(Settings.ALL) || Integer.parseInt(text) >= 1)
          .byDefault(25),
      "The most markers that are listed for each cluster."),
  MAX_FEATURES(FIT, count("N", 1), "The model reads a panel of at most N features."),
  RESAMPLES(FIT, count("N", 1), "Measure stability by N more fits, each on 80% of the samples."),
  VIEWS(FIT, count("N", 1).byDefault(1), "Also write the best other partitions, up to N in all."),
  CERTIFY(
      FIT,
      flag(),
      "Prove how near the best partition each split is, on all its samples. Slower; the labels are"
          + " the same."),
  SEED(FIT, parsed("N", "a whole number", Long::valueOf).byDefault(1), "The random seed."),
  THREADS(
      FIT,
      count("N", 1).byDefault(Runtime.getRuntime().availableProcessors()),
      "Threads, which never change the result."),

  TRANSPOSE(READING, flag().byDefault(false), "The file has a feature in each row."),
  LONG(
      READING,
      text("SAMPLE,FEATURE,VALUE")
          .where(
              "three names, SAMPLE,FEATURE,VALUE",
              text -> text.replaceAll("\\\\.", "").split(",", -1).length == 3),
      "The table has a row for each sample and feature, in these columns."),
  ID_COLUMN(READING, text("NAME"), "The column that names the rows (default: detected)."),
  LABEL_COLUMN(
      READING, text("NAME"), "Known classes: they score the result and never reach the fit."),
  TEXT_COLUMN(READING, text("NAME"), "A column of documents, whose words become the features."),
  DROP_COLUMNS(READING, text("NAME").taking(LIST), "Columns to leave out; * stands for any text."),
  CATEGORICAL(
      READING,
      text("NAME").taking(LIST),
      "Columns of categories, or auto for every column of text."),
  MISSING(
      READING,
      oneOf(
              Stream.of(Missing.values())
                  .filter(rule -> rule != Missing.KEEP)
                  .map(Missing::id)
                  .toArray(String[]::new))
          .orUnlisted(Missing.KEEP.id())
          .byDefault(Missing.ERROR.id()),
      "What a missing value means: mean takes it as unknown, and low as below detection."),
  MISSING_CODES(
      READING,
      parsed("CODE", "numbers", Double::valueOf).taking(LIST),
      "Numbers that mean missing, such as 99 or -9999."),
  BATCH_COLUMN(
      READING,
      text("NAME").taking(REPEATED),
      "A known nuisance grouping, to be discounted; may be repeated."),
  COVARIATE(
      READING, text("NAME").taking(LIST), "Columns of numbers to be discounted, such as an age."),
  METADATA(
      READING,
      text("FILE").taking(REPEATED),
      "A table about the samples, joined by id; may be repeated."),
  WHERE(
      READING,
      text("NAME=VALUE[,VALUE...]")
          .where("NAME=VALUE", text -> text.replaceAll("\\\\.", "").contains("="))
          .taking(REPEATED),
      "Keep only these samples; may be repeated."),
  EXCLUDE_FEATURES(
      READING,
      text("GLOB").taking(LIST),
      "Features to leave out, such as 'MT-*', or @FILE with one a line."),
  AS_IS(
      READING,
      flag(),
      "Take the data as they stand, where they would be refused for looking transposed, long, coded"
          + " or repeated."),
  SHEET(READING, text("NAME"), "The sheet of a workbook (default: the first)."),
  LAYER(
      READING,
      text("NAME"),
      "A layer, obsm entry or raw of an .h5ad file (default: X); an array of an .npz."),
  HEADER(
      READING,
      oneOf("yes", "no"),
      "Whether the table starts with column names (default: detected)."),
  DECIMAL(READING, oneOf("point", "comma"), "The decimal mark (default: detected)."),
  ENCODING(
      READING,
      parsed("NAME", "the name of an encoding, such as windows-1252", Charset::forName),
      "The encoding of text with no byte-order mark, such as windows-1252 (default: UTF-8)."),

  METHOD(PLUGINS, text("ID"), "auto (default), tvs, greedy, or another that 'tvs plugins' lists."),
  PRESET(PLUGINS, oneOf("paper", "paper-text"), "The paper's settings."),
  ROUNDS(PLUGINS, count("T", 0), "The most rounds of selection."),
  EPSILON(
      PLUGINS,
      parsed("E", "numbers", Double::valueOf)
          .where(
              "numbers between 0 and 1",
              text -> Double.parseDouble(text) > 0 && Double.parseDouble(text) < 1)
          .taking(LIST),
      "Values of epsilon to try; a larger one keeps more features."),
  REWARD(PLUGINS, text("ID"), "The test that rewards features."),
  SELECTOR(PLUGINS, text("ID"), "The rule that chooses features."),
  PILOT(PLUGINS, text("ID"), "The source of the first partition."),
  COVARIANCE(PLUGINS, text("ID"), "For correlated noise: isee or glasso (default: identity)."),
  PRECISION(
      PLUGINS,
      text("FILE"),
      "The inverse covariance of the noise: a table, .npy or Matrix Market file."),
  SOLVER(PLUGINS, text("ID"), "The SDP solver (default: auto, by size)."),
  BACKEND(
      PLUGINS, text("ID"), "The linear algebra (default: java, unless a plug-in prefers itself)."),
  SET(
      PLUGINS,
      text("PLUGIN.OPTION=VALUE").where("NAME=VALUE", text -> text.contains("=")).taking(REPEATED),
      "A plug-in's option; 'tvs plugins' lists them."),

  OUT(OUTPUT, text("DIR"), "The folder for the results.");

  /** What an option concerns. */
  public enum Topic {
    /** How a file is read. */
    READING,
    /** What a fit is asked for. */
    FIT,
    /** Which plug-ins run, and their own options. */
    PLUGINS,
    /** Where a command writes. */
    OUTPUT
  }

  /** How many values an option takes. */
  public enum Arity {
    /** It is on or off. */
    FLAG,
    ONE,
    /** Several, which a command line parts with commas. */
    LIST,
    /** Several, for each of which a command line gives the option again. */
    REPEATED
  }

  private final Topic topic;

  @SuppressWarnings("ImmutableEnumChecker") // A form holds immutable lists and pure functions.
  private final Form form;

  private final String help;

  Setting(Topic topic, Form form, String help) {
    this.topic = topic;
    this.form = form;
    this.help = help;
  }

  /** Returns the name in lower case, with hyphens between its words. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Topic topic() {
    return topic;
  }

  public Arity arity() {
    return form.arity();
  }

  /** Returns what the help calls a value. */
  public String label() {
    return form.label();
  }

  /** Returns the words that it takes, or none if it takes any. */
  public List<String> choices() {
    return form.choices();
  }

  public Optional<String> defaultValue() {
    return form.fallback();
  }

  /** Returns a few sentences for a user. */
  public String help() {
    return choices().size() > 2 ? help + " One of " + String.join(", ", choices()) + "." : help;
  }

  /** Returns a value in its usual spelling, or throws {@link InputException}. */
  public String check(String value) {
    return form.check().apply(this, value);
  }

  /** Returns the part of a message that names this setting with a value. */
  public Message is(String value) {
    return Message.naming(this, value);
  }
}
