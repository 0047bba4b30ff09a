package io.tvs.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A fitted rule that labels samples: preprocess, project, then take the best of K centres.
 *
 * @param features the names of the features that it reads; the other parts index this list
 * @param pinned the cluster, from 0, of each training sample that the centres would place
 *     elsewhere, by the {@linkplain #fingerprint fingerprint} of its projection
 * @param provenance the data, settings and versions that made it
 * @param familiarity what its training samples looked like; a model of format 1 does not say
 * @param batches how it discounts batches, if it was fitted with them
 * @param categories the levels of each column of categories in its training data
 * @param names each cluster's name, or a blank; empty if no cluster has one
 * @param imputation how it fills missing values; a model of format 1 or 2 gives each the mean
 */
public record Model(
    List<String> features,
    Preprocessor preprocessor,
    Projection projection,
    Centres centres,
    Map<Long, Integer> pinned,
    Map<String, String> provenance,
    Optional<Familiarity> familiarity,
    Optional<Batches> batches,
    Map<String, List<String>> categories,
    List<String> names,
    Optional<Imputation> imputation) {
  /** Makes a model whose clusters have no names. */
  public Model(
      List<String> features,
      Preprocessor preprocessor,
      Projection projection,
      Centres centres,
      Map<Long, Integer> pinned,
      Map<String, String> provenance,
      Optional<Familiarity> familiarity,
      Optional<Batches> batches,
      Map<String, List<String>> categories) {
    this(
        features,
        preprocessor,
        projection,
        centres,
        pinned,
        provenance,
        familiarity,
        batches,
        categories,
        List.of(),
        Optional.empty());
  }

  /** Makes a model that knows of no batches or categories, and flags no sample as unfamiliar. */
  public Model(
      List<String> features,
      Preprocessor preprocessor,
      Projection projection,
      Centres centres,
      Map<Long, Integer> pinned,
      Map<String, String> provenance) {
    this(
        features,
        preprocessor,
        projection,
        centres,
        pinned,
        provenance,
        Optional.empty(),
        Optional.empty(),
        Map.of());
  }

  public Model {
    features = List.copyOf(features);
    pinned = Collections.unmodifiableMap(new TreeMap<>(pinned));
    provenance = Collections.unmodifiableMap(new TreeMap<>(provenance));
    categories = Dataset.copyOf(categories);
    if (!names.isEmpty()) {
      RowPasses.requireEqual("cluster names", names.size(), centres.clusters());
    }
    names = names.stream().allMatch(String::isEmpty) ? List.of() : List.copyOf(names);
    if (batches.isPresent()) {
      RowPasses.requireEqual(
          "features adjusted for batches",
          batches.get().means().columns(),
          projection.inputs().length);
      RowPasses.requireEqual(
          "clusters of the batches' means", batches.get().means().rows(), centres.clusters());
    }
    if (new HashSet<>(features).size() < features.size()) {
      throw new InputException("the model names a feature twice");
    }
    RowPasses.requireEqual("preprocessed features", preprocessor.mean().length, features.size());
    RowPasses.requireEqual(
        "centre coordinates", centres.means().columns(), projection.dimensions());
    if (familiarity.isPresent()) {
      RowPasses.requireEqual(
          "clusters of familiarity", familiarity.get().means().rows(), centres.clusters());
      if (familiarity.get().preprocessor().kind() != preprocessor.kind()
          || (preprocessor.kind().readsWholeRows()
              && !familiarity.get().features().equals(features))) {
        throw new InputException("the model's familiarity is not on the model's own scale");
      }
    }
    if (imputation.orElse(null) instanceof Imputation.Floors floors) {
      RowPasses.requireEqual("floors", floors.values().length, features.size());
    }
    if (imputation.orElse(null) instanceof Imputation.Factors factors) {
      for (int feature : factors.features()) {
        if (feature < 0 || feature >= features.size()) {
          throw new InputException(
              "the imputation reads feature " + feature + " of " + features.size());
        }
      }
    }
    for (int input : projection.inputs()) {
      if (input < 0 || input >= features.size()) {
        throw new InputException(
            "the projection reads feature " + input + " of " + features.size());
      }
    }
    for (int cluster : pinned.values()) {
      if (cluster < 0 || cluster >= centres.clusters()) {
        throw new InputException(
            "a sample is pinned to cluster " + cluster + " of " + centres.clusters());
      }
    }
  }

  /**
   * Labels samples, matching features by name. A sample's flag does not depend on the others.
   *
   * @throws InputException if the data lack a feature that the model reads, or a value in one
   */
  public Prediction predict(Dataset data) {
    return Predictor.run(this, data, false).prediction();
  }

  /**
   * As {@link #predict}, but a NaN is filled by the model's {@link #imputation}, and each absent
   * feature takes its mean in the training data.
   *
   * @throws InputException if more than half of the features are absent
   */
  public Prediction predictFillingGaps(Dataset data) {
    return Predictor.run(this, data, true).prediction();
  }

  /**
   * Returns n × K: each sample's chance of being in each cluster, given that it is in one. The data
   * are read as {@link #predictFillingGaps} reads them.
   */
  public Matrix probabilities(Dataset data) {
    return Predictor.run(this, data, true).probabilities();
  }

  /**
   * Matches the model's features to those of the rows that will come, for many later calls. A level
   * of a category is the feature that {@link Dataset#indicator} names.
   *
   * @throws InputException if a name is repeated, or one that the model reads is absent
   */
  public Predictor predictor(List<String> featureNames) {
    return new Predictor(
        this,
        Dataset.of(Matrix.zeros(1, featureNames.size())).withFeatureNames(featureNames),
        false);
  }

  /**
   * Returns a hash of a point at single precision, which ignores the last bits that machines differ
   * in.
   */
  public static long fingerprint(double[] point) {
    Seed hash = new Seed(0);
    for (double value : point) {
      hash = hash.split(Float.floatToIntBits((float) value + 0f));
    }
    return hash.value();
  }

  /** Returns the same rule, reading as few features as its preprocessing allows. */
  public Model trimmed() {
    if (preprocessor.kind().readsWholeRows()) {
      return this;
    }
    int[] imputed =
        imputation.orElse(null) instanceof Imputation.Factors factors
            ? factors.features()
            : new int[0];
    int[] read =
        IntStream.concat(Arrays.stream(projection.inputs()), Arrays.stream(imputed))
            .distinct()
            .toArray();
    int[] places = new int[features.size()];
    IntStream.range(0, read.length).forEach(f -> places[read[f]] = f);
    return new Model(
        Arrays.stream(read).mapToObj(features::get).toList(),
        preprocessor.restrictedTo(read),
        projection.withInputs(Arrays.stream(projection.inputs()).map(j -> places[j]).toArray()),
        centres,
        pinned,
        provenance,
        familiarity.map(Familiarity::trimmed),
        batches,
        categories,
        names,
        imputation.map(all -> restricted(all, read, places)));
  }

  private static Imputation restricted(Imputation all, int[] read, int[] places) {
    if (all instanceof Imputation.Factors factors) {
      return new Imputation.Factors(
          Arrays.stream(factors.features()).map(j -> places[j]).toArray(),
          factors.centre(),
          factors.noise(),
          factors.loadings());
    }
    double[] floors = ((Imputation.Floors) all).values();
    return new Imputation.Floors(Arrays.stream(read).mapToDouble(j -> floors[j]).toArray());
  }

  /** Returns a copy that fills missing values in another way. */
  public Model withImputation(Imputation given) {
    return new Model(
        features,
        preprocessor,
        projection,
        centres,
        pinned,
        provenance,
        familiarity,
        batches,
        categories,
        names,
        Optional.of(given));
  }

  /** Returns a copy with a name for each cluster, in order. A blank is no name. */
  public Model withNames(List<String> given) {
    return new Model(
        features,
        preprocessor,
        projection,
        centres,
        pinned,
        provenance,
        familiarity,
        batches,
        categories,
        given,
        imputation);
  }

  /** Returns a copy with another record of what made it. */
  public Model withProvenance(Map<String, String> given) {
    return new Model(
        features,
        preprocessor,
        projection,
        centres,
        pinned,
        given,
        familiarity,
        batches,
        categories,
        names,
        imputation);
  }

  /** Returns the cluster, from 0, of a point that has been preprocessed and projected. */
  public int assign(double[] point) {
    return pinned.getOrDefault(fingerprint(point), centres.assign(point));
  }

  @Override
  public String toString() {
    return "Model[features="
        + features.size()
        + ", scale="
        + preprocessor.kind().id()
        + ", clusters="
        + centres.clusters()
        + "]";
  }
}
