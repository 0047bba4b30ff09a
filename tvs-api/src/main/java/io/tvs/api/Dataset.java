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
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A matrix with its sample ids and feature names. It shares the matrix, which must not change. */
public final class Dataset {
  private final DataMatrix matrix;
  private final List<String> sampleIds;
  private final List<String> featureNames;
  private final Annotations annotations;
  private final List<String> warnings;
  private final boolean documents;

  private Dataset(
      DataMatrix matrix,
      List<String> sampleIds,
      List<String> featureNames,
      Annotations annotations,
      List<String> warnings,
      boolean documents) {
    RowPasses.requireEqual("sample ids", sampleIds.size(), matrix.rows());
    RowPasses.requireEqual("feature names", featureNames.size(), matrix.columns());
    this.matrix = matrix;
    this.sampleIds = sampleIds;
    this.featureNames = featureNames;
    this.annotations = annotations;
    this.warnings = warnings;
    this.documents = documents;
  }

  /** Returns a data set with samples s1, s2… and features f1, f2…. */
  public static Dataset of(DataMatrix matrix) {
    return new Dataset(
        matrix,
        new Numbered("s", matrix.rows()),
        new Numbered("f", matrix.columns()),
        new Annotations(null, null, Map.of(), Map.of()),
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
    return new Dataset(matrix, List.copyOf(ids), featureNames, annotations, warnings, documents);
  }

  /** Returns a copy with these names, which must differ: models match features by name. */
  public Dataset withFeatureNames(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException("the feature name '" + name + "' is used twice");
      }
    }
    return new Dataset(matrix, sampleIds, List.copyOf(names), annotations, warnings, documents);
  }

  /** Returns a copy with known classes, which score a result and never reach the fit. */
  public Dataset withKnownLabels(List<String> labels) {
    return with(
        new Annotations(
            ofSamples("labels", labels),
            annotations.batches,
            annotations.metadata,
            annotations.categories));
  }

  /** Returns a copy with each sample's batch: a nuisance, which a fit and a model then discount. */
  public Dataset withBatches(List<String> batches) {
    return with(
        new Annotations(
            annotations.labels,
            ofSamples("batches", batches),
            annotations.metadata,
            annotations.categories));
  }

  /**
   * Returns a copy with one more column of facts about the samples. A fit warns if its clusters
   * follow one.
   */
  public Dataset withMetadata(String name, List<String> values) {
    Map<String, List<String>> columns = new LinkedHashMap<>(annotations.metadata);
    columns.put(name, ofSamples("values of " + name, values));
    return with(
        new Annotations(
            annotations.labels,
            annotations.batches,
            Collections.unmodifiableMap(columns),
            annotations.categories));
  }

  /**
   * Returns a copy in which some features stand for columns of categories. Each level of a column
   * is a feature of zeros and ones, named by {@link #indicator}.
   */
  public Dataset withCategories(Map<String, List<String>> levels) {
    return with(
        new Annotations(
            annotations.labels, annotations.batches, annotations.metadata, copyOf(levels)));
  }

  /** Returns the name of the feature that is 1 where a column of categories has a level. */
  public static String indicator(String column, String level) {
    return column + "=" + level;
  }

  /** Returns a copy with some of the samples, whose values are the rows of {@code values}. */
  public Dataset withSamples(DataMatrix values, int[] rows) {
    UnaryOperator<List<String>> pick = all -> Arrays.stream(rows).mapToObj(all::get).toList();
    Map<String, List<String>> columns = new LinkedHashMap<>(annotations.metadata);
    columns.replaceAll((name, all) -> pick.apply(all));
    return new Dataset(
        values,
        pick.apply(sampleIds),
        featureNames,
        new Annotations(
            knownLabels().map(pick).orElse(null),
            batches().map(pick).orElse(null),
            Collections.unmodifiableMap(columns),
            annotations.categories),
        warnings,
        documents);
  }

  /** Returns a copy with one more warning for whoever reads the result. */
  public Dataset withWarning(String warning) {
    return new Dataset(
        matrix,
        sampleIds,
        featureNames,
        annotations,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
        documents);
  }

  /** Returns a copy that holds other values of the same shape. */
  public Dataset withMatrix(DataMatrix values) {
    return new Dataset(values, sampleIds, featureNames, annotations, warnings, documents);
  }

  /** Returns a copy that holds other features of the same samples. */
  public Dataset withFeatures(DataMatrix values, List<String> names) {
    return new Dataset(values, sampleIds, names, annotations, warnings, documents)
        .withFeatureNames(names);
  }

  /**
   * Returns a copy marked as the sparse word counts of documents. A fit then drops rare words and
   * applies TF-IDF, and a model takes a word that is absent as one that was not used.
   */
  public Dataset asDocuments() {
    if (!(matrix instanceof SparseRows)) {
      throw new InputException("word counts must be a SparseMatrix, or other SparseRows");
    }
    return new Dataset(matrix, sampleIds, featureNames, annotations, warnings, true);
  }

  /** Returns whether the features have names of their own, not just f1, f2…. */
  boolean namesFeatures() {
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

  public Optional<List<String>> batches() {
    return Optional.ofNullable(annotations.batches);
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
  public List<String> warnings() {
    return warnings;
  }

  static Map<String, List<String>> copyOf(Map<String, List<String>> lists) {
    Map<String, List<String>> copy = new LinkedHashMap<>();
    lists.forEach((name, list) -> copy.put(name, List.copyOf(list)));
    return Collections.unmodifiableMap(copy);
  }

  private Dataset with(Annotations changed) {
    return new Dataset(matrix, sampleIds, featureNames, changed, warnings, documents);
  }

  private List<String> ofSamples(String what, List<String> values) {
    RowPasses.requireEqual(what, values.size(), matrix.rows());
    return List.copyOf(values);
  }

  private record Annotations(
      @Nullable List<String> labels,
      @Nullable List<String> batches,
      Map<String, List<String>> metadata,
      Map<String, List<String>> categories) {}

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
