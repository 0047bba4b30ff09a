package io.tvs.api;

import java.util.AbstractList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A matrix with its sample ids and feature names. It shares the matrix, which must not change. */
public final class Dataset {
  private final DataMatrix matrix;
  private final List<String> sampleIds;
  private final List<String> featureNames;
  private final @Nullable List<String> knownLabels;
  private final List<String> warnings;
  private final boolean documents;

  private Dataset(
      DataMatrix matrix,
      List<String> sampleIds,
      List<String> featureNames,
      @Nullable List<String> knownLabels,
      List<String> warnings,
      boolean documents) {
    RowPasses.requireEqual("sample ids", sampleIds.size(), matrix.rows());
    RowPasses.requireEqual("feature names", featureNames.size(), matrix.columns());
    this.matrix = matrix;
    this.sampleIds = sampleIds;
    this.featureNames = featureNames;
    this.knownLabels = knownLabels;
    this.warnings = warnings;
    this.documents = documents;
  }

  /** Returns a data set with samples s1, s2… and features f1, f2…. */
  public static Dataset of(DataMatrix matrix) {
    return new Dataset(
        matrix,
        numbered("s", matrix.rows()),
        numbered("f", matrix.columns()),
        null,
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
    return new Dataset(matrix, List.copyOf(ids), featureNames, knownLabels, warnings, documents);
  }

  /** Returns a copy with these names, which must differ: models match features by name. */
  public Dataset withFeatureNames(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException("the feature name '" + name + "' is used twice");
      }
    }
    return new Dataset(matrix, sampleIds, List.copyOf(names), knownLabels, warnings, documents);
  }

  /** Returns a copy with known classes, which score a result and never reach the fit. */
  public Dataset withKnownLabels(List<String> labels) {
    RowPasses.requireEqual("labels", labels.size(), matrix.rows());
    return new Dataset(matrix, sampleIds, featureNames, List.copyOf(labels), warnings, documents);
  }

  /** Returns a copy with one more warning for whoever reads the result. */
  public Dataset withWarning(String warning) {
    return new Dataset(
        matrix,
        sampleIds,
        featureNames,
        knownLabels,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
        documents);
  }

  /** Returns a copy that holds other values of the same shape. */
  public Dataset withMatrix(DataMatrix values) {
    return new Dataset(values, sampleIds, featureNames, knownLabels, warnings, documents);
  }

  /** Returns a copy that holds other features of the same samples. */
  public Dataset withFeatures(DataMatrix values, List<String> names) {
    return new Dataset(values, sampleIds, names, knownLabels, warnings, documents)
        .withFeatureNames(names);
  }

  /**
   * Returns a copy marked as the sparse word counts of documents. A fit then drops rare words and
   * applies TF-IDF, and a model takes a word that is absent as one that was not used.
   */
  public Dataset asDocuments() {
    if (!(matrix instanceof SparseMatrix)) {
      throw new InputException("word counts must be a SparseMatrix");
    }
    return new Dataset(matrix, sampleIds, featureNames, knownLabels, warnings, true);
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
    return Optional.ofNullable(knownLabels);
  }

  /** Returns what the reader assumed, renamed or left out. */
  public List<String> warnings() {
    return warnings;
  }

  /** Names made on demand: a million strings would outweigh a narrow matrix. */
  private static List<String> numbered(String prefix, int count) {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return prefix + (Objects.checkIndex(index, count) + 1);
      }

      @Override
      public int size() {
        return count;
      }
    };
  }
}
