package io.tvs.api;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A matrix with its sample ids and feature names. It shares the matrix, which must not change. */
public final class Dataset implements AutoCloseable {
  private final DataMatrix matrix;
  private final List<String> sampleIds;
  private final List<String> featureNames;
  private final Annotations annotations;
  private final List<Message> notes;
  private final boolean documents;

  private Dataset(
      DataMatrix matrix,
      List<String> sampleIds,
      List<String> featureNames,
      Annotations annotations,
      List<Message> notes,
      boolean documents) {
    InputException.requireEqual("sample ids", sampleIds.size(), matrix.rows());
    InputException.requireEqual("feature names", featureNames.size(), matrix.columns());
    this.matrix = matrix;
    this.sampleIds = sampleIds;
    this.featureNames = featureNames;
    this.annotations = annotations;
    this.notes = notes;
    this.documents = documents;
  }

  /** Returns a data set with samples s1, s2… and features f1, f2…. */
  public static Dataset of(DataMatrix matrix) {
    return new Dataset(
        matrix,
        new Numbered("s", matrix.rows()),
        new Numbered("f", matrix.columns()),
        new Annotations(),
        List.of(),
        false);
  }

  /** Returns a data set with a copy of the given samples. */
  public static Dataset of(double[][] samples) {
    return of(Matrix.of(samples));
  }

  /** Returns a data set with the given names. Feature names must differ from each other. */
  public static Dataset of(DataMatrix matrix, List<String> sampleIds, List<String> featureNames) {
    return of(matrix).withSampleIds(sampleIds).withFeatureNames(featureNames);
  }

  public Dataset withSampleIds(List<String> ids) {
    return new Dataset(matrix, List.copyOf(ids), featureNames, annotations, notes, documents);
  }

  /** Returns a copy with these names, which must differ: models match features by name. */
  public Dataset withFeatureNames(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException("the feature name '" + name + "' is used twice");
      }
    }
    return new Dataset(matrix, sampleIds, List.copyOf(names), annotations, notes, documents);
  }

  /** Returns a copy with known classes, which score a result and never reach the fit. */
  public Dataset withKnownLabels(List<String> labels) {
    return with(copy -> copy.labels = ofSamples("labels", labels));
  }

  /**
   * Returns a copy with each sample's batch: a nuisance, which a fit and a model then discount. It
   * is the {@linkplain #withBatchColumn column of batches} with a blank name, and any others stay.
   */
  public Dataset withBatches(List<String> batches) {
    return withBatchColumn("", batches);
  }

  /** Returns a copy with one more column of batches, crossed with any others or nested in them. */
  public Dataset withBatchColumn(String name, List<String> batches) {
    return with(copy -> copy.batches = plus(copy.batches, name, ofSamples("batches", batches)));
  }

  /** Returns a copy with one more number for each sample, which a fit and a model then discount. */
  public Dataset withCovariate(String name, double[] values) {
    InputException.requireEqual("values of the covariate '" + name + "'", values.length, samples());
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(
            "the covariate '"
                + name
                + "' is "
                + (Double.isNaN(values[i]) ? "missing" : "infinite")
                + " for the sample '"
                + sampleIds.get(i)
                + "'");
      }
    }
    return with(copy -> copy.covariates = plus(copy.covariates, name, values.clone()));
  }

  /**
   * Returns a copy whose NaN values a fit or a model takes as missing values of this kind, where it
   * would refuse them.
   *
   * @param kind {@code AUTO}, {@code MEAN} or {@code LOW}. The other rules are applied by a reader
   */
  public Dataset withMissing(Missing kind) {
    if (!kind.isImputed()) {
      throw new InputException(
          "withMissing takes AUTO, MEAN or LOW, not " + kind + ", which is for a reader");
    }
    return withReading(new Reading(reading().layer(), reading().missingCodes(), kind));
  }

  /** Returns a copy whose {@link #close} runs an action, which frees what holds the values. */
  public Dataset closing(Runnable release) {
    return with(copy -> copy.release = release);
  }

  /**
   * Frees any files that a reader mapped for these data. Their values can then no longer be read,
   * here or in a copy or a result; a model needs none of them. Data that are not closed are freed
   * by the garbage collector.
   */
  @Override
  public void close() {
    annotations.release.run();
  }

  /** Returns a copy that records how its values were read. The values stay as they are. */
  public Dataset withReading(Reading reading) {
    return with(copy -> copy.reading = reading);
  }

  /**
   * Returns a copy whose matrix has the missing values filled, for readers that need finite values.
   * A fit still reads the {@link #observed} ones, unless the copy is given other values or
   * features.
   */
  public Dataset withFilled(DataMatrix filled) {
    InputException.requireEqual("filled features", filled.columns(), features());
    return withMatrix(filled).with(copy -> copy.observed = observed());
  }

  /**
   * Returns a copy with one more column of facts about the samples. A fit notes if its clusters
   * follow one.
   */
  public Dataset withMetadata(String name, List<String> values) {
    return with(
        copy -> copy.metadata = plus(copy.metadata, name, ofSamples("values of " + name, values)));
  }

  /**
   * Returns a copy in which some features stand for columns of categories. Each level of a column
   * is a feature of zeros and ones, named by {@link #indicator}.
   */
  public Dataset withCategories(Map<String, List<String>> levels) {
    return with(copy -> copy.categories = copyOf(levels));
  }

  /** Returns the name of the feature that is 1 where a column of categories has a level. */
  public static String indicator(String column, String level) {
    return column + "=" + level;
  }

  /** Returns a copy with some of the samples, whose values are the rows of {@code values}. */
  public Dataset withSamples(DataMatrix values, int[] rows) {
    UnaryOperator<List<String>> pick = all -> Arrays.stream(rows).mapToObj(all::get).toList();
    Annotations some = annotations.copy();
    some.labels = knownLabels().map(pick).orElse(null);
    some.batches = each(some.batches, pick);
    some.metadata = each(some.metadata, pick);
    some.covariates =
        each(some.covariates, all -> Arrays.stream(rows).mapToDouble(i -> all[i]).toArray());
    some.observed = some.observed == null ? null : some.observed.gatherRows(rows, Workers.serial());
    return new Dataset(values, pick.apply(sampleIds), featureNames, some, notes, documents);
  }

  /** Returns a copy with one more note for whoever reads the result. */
  public Dataset withNote(String note) {
    return withNote(Message.of(note));
  }

  /** As {@link #withNote(String)}, for a note that names settings. */
  public Dataset withNote(Message note) {
    return new Dataset(
        matrix,
        sampleIds,
        featureNames,
        annotations,
        Stream.concat(notes.stream(), Stream.of(note)).toList(),
        documents);
  }

  /** Returns a copy that holds other values of the same shape. */
  public Dataset withMatrix(DataMatrix values) {
    return withValues(values, featureNames);
  }

  /** Returns a copy that holds other features of the same samples. */
  public Dataset withFeatures(DataMatrix values, List<String> names) {
    return withValues(values, names).withFeatureNames(names);
  }

  /**
   * Returns a copy marked as the sparse word counts of documents. A fit then drops rare words and
   * applies TF-IDF, and a model takes a word that is absent as one that was not used.
   */
  public Dataset asDocuments() {
    if (!(matrix instanceof SparseRows)) {
      throw new InputException("word counts must be a SparseMatrix, or other SparseRows");
    }
    return new Dataset(matrix, sampleIds, featureNames, annotations, notes, true);
  }

  /** Returns whether the features have names of their own, not just f1, f2…. */
  public boolean namesFeatures() {
    return !(featureNames instanceof Numbered);
  }

  public boolean isDocuments() {
    return documents;
  }

  public DataMatrix matrix() {
    return matrix;
  }

  public int samples() {
    return matrix.rows();
  }

  public int features() {
    return matrix.columns();
  }

  public List<String> sampleIds() {
    return sampleIds;
  }

  public List<String> featureNames() {
    return featureNames;
  }

  public Optional<List<String>> knownLabels() {
    return Optional.ofNullable(annotations.labels);
  }

  /** Returns the first column of batches. */
  public Optional<List<String>> batches() {
    return annotations.batches.values().stream().findFirst();
  }

  /** Returns every column of batches, by name. */
  public Map<String, List<String>> batchColumns() {
    return annotations.batches;
  }

  public Map<String, double[]> covariates() {
    return each(annotations.covariates, double[]::clone);
  }

  /** Returns how the values were read, and so what a NaN among them means. */
  public Reading reading() {
    return annotations.reading;
  }

  /**
   * Returns the values with NaN for each missing value, even if {@link #matrix} has them filled.
   */
  public DataMatrix observed() {
    return annotations.observed == null ? matrix : annotations.observed;
  }

  /** Returns the columns of facts about the samples, by name. */
  public Map<String, List<String>> metadata() {
    return annotations.metadata;
  }

  /** Returns the levels of each column of categories. */
  public Map<String, List<String>> categories() {
    return annotations.categories;
  }

  /** Returns what the reader assumed, renamed or left out. */
  public List<String> notes() {
    return notes(Wording.LIBRARY);
  }

  /** Returns the same notes in other terms. */
  public List<String> notes(Wording wording) {
    return notes.stream().map(note -> note.in(wording)).toList();
  }

  private static Map<String, List<String>> copyOf(Map<String, List<String>> lists) {
    Map<String, List<String>> copy = new LinkedHashMap<>();
    lists.forEach((name, list) -> copy.put(name, List.copyOf(list)));
    return Collections.unmodifiableMap(copy);
  }

  private static <T> Map<String, T> plus(Map<String, T> columns, String name, T column) {
    Map<String, T> more = new LinkedHashMap<>(columns);
    more.put(name, column);
    return Collections.unmodifiableMap(more);
  }

  private static <T> Map<String, T> each(Map<String, T> columns, UnaryOperator<T> change) {
    Map<String, T> changed = new LinkedHashMap<>(columns);
    changed.replaceAll((name, column) -> change.apply(column));
    return Collections.unmodifiableMap(changed);
  }

  private Dataset with(Consumer<Annotations> change) {
    Annotations changed = annotations.copy();
    change.accept(changed);
    return new Dataset(matrix, sampleIds, featureNames, changed, notes, documents);
  }

  private Dataset withValues(DataMatrix values, List<String> names) {
    Annotations rest = annotations.copy();
    rest.observed = null;
    return new Dataset(values, sampleIds, names, rest, notes, documents);
  }

  private List<String> ofSamples(String what, List<String> values) {
    InputException.requireEqual(what, values.size(), matrix.rows());
    return List.copyOf(values);
  }

  /** Only a fresh copy is ever changed. */
  private static final class Annotations {
    @Nullable List<String> labels;
    Map<String, List<String>> batches = Map.of();
    Map<String, double[]> covariates = Map.of();
    Map<String, List<String>> metadata = Map.of();
    Map<String, List<String>> categories = Map.of();
    Reading reading = Reading.PLAIN;
    @Nullable DataMatrix observed;
    Runnable release = () -> {};

    Annotations copy() {
      Annotations copy = new Annotations();
      copy.labels = labels;
      copy.batches = batches;
      copy.covariates = covariates;
      copy.metadata = metadata;
      copy.categories = categories;
      copy.reading = reading;
      copy.release = release;
      copy.observed = observed;
      return copy;
    }
  }

  /** Names made on demand: a million strings would outweigh a narrow matrix. */
  private static final class Numbered extends AbstractList<String> {
    private final String prefix;
    private final int count;

    Numbered(String prefix, int count) {
      this.prefix = prefix;
      this.count = count;
    }

    @Override
    public String get(int index) {
      return prefix + (Objects.checkIndex(index, count) + 1);
    }

    @Override
    public int size() {
      return count;
    }
  }
}
