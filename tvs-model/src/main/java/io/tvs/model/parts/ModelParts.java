package io.tvs.model.parts;

import io.tvs.api.InputException;
import io.tvs.api.Preprocessing;
import io.tvs.api.Projection;
import io.tvs.model.prepare.Batches;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.model.prepare.RowScale;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * All that a model knows, in the order in which it is applied to a row. Every table with a row for
 * each cluster has one for each fitted cluster, and only {@code naming} knows of merged ones.
 *
 * @param training what finds groups of an unseen type, and labels from a part of the features
 * @param structureFound the fit's verdict. It is true too where a file does not say
 * @param provenance the data, settings and versions that made it, for people to read
 */
public record ModelParts(
    ModelInput input,
    RowScale scale,
    Optional<Batches> batches,
    Projection projection,
    ClusterMixture mixture,
    Pins pins,
    Naming naming,
    Familiarity familiarity,
    Optional<TrainingSummary> training,
    boolean structureFound,
    Map<String, String> provenance) {
  public ModelParts {
    provenance = Collections.unmodifiableMap(new TreeMap<>(provenance));
    List<String> features = input.features();
    Preprocessing kind = scale.preprocessor().kind();
    int[] inputs = projection.inputs();
    int k = mixture.clusters();
    InputException.requireEqual(
        "preprocessed features", scale.preprocessor().mean().length, features.size());
    InputException.requireEqual(
        "coordinates of a component", mixture.means().columns(), projection.dimensions());
    InputException.requireEqual("fitted clusters", naming.numbers().length, k);
    InputException.requireEqual("clusters of familiarity", familiarity.means().rows(), k);
    requireBelow(features.size(), Arrays.stream(inputs), "the projection reads feature ");
    requireBelow(
        k, pins.clusters().values().stream().mapToInt(c -> c), "a sample is pinned to cluster ");
    Imputation imputation = scale.imputation().orElseThrow();
    if (imputation instanceof Imputation.Floors floors) {
      InputException.requireEqual("floors", floors.values().length, features.size());
    }
    requireBelow(features.size(), factorFeatures(imputation), "the imputation reads feature ");
    if (batches.isPresent()) {
      InputException.requireEqual(
          "features adjusted for batches", batches.get().means().columns(), inputs.length);
      InputException.requireEqual(
          "clusters of the batches' means", batches.get().means().rows(), k);
    }
    if (familiarity.preprocessor().kind() != kind
        || (kind.readsWholeRows() && !familiarity.features().equals(features))) {
      throw new InputException("the model's familiarity is not on the model's own scale");
    }
    if (training.isPresent()) {
      InputException.requireEqual("summarised clusters", training.get().sizes().length, k);
      training.get().requireFirst(Arrays.stream(inputs).mapToObj(features::get).toList(), kind);
    }
  }

  public List<String> features() {
    return input.features();
  }

  public Preprocessor preprocessor() {
    return scale.preprocessor();
  }

  public Imputation imputation() {
    return scale.imputation().orElseThrow();
  }

  /** Returns the share of the training samples in each cluster, once merged. */
  public double[] shares() {
    return naming.sum(mixture.clusterShares());
  }

  public ModelParts withNaming(Naming other) {
    return new ModelParts(
        input,
        scale,
        batches,
        projection,
        mixture,
        pins,
        other,
        familiarity,
        training,
        structureFound,
        provenance);
  }

  public ModelParts withFamiliarity(Familiarity other) {
    return new ModelParts(
        input,
        scale,
        batches,
        projection,
        mixture,
        pins,
        naming,
        other,
        training,
        structureFound,
        provenance);
  }

  /** Returns the same rule, with another account of its training data. */
  public ModelParts withOrigin(ModelInput read, Map<String, String> record) {
    return new ModelParts(
        read,
        scale,
        batches,
        projection,
        mixture,
        pins,
        naming,
        familiarity,
        training,
        structureFound,
        record);
  }

  /** Returns the same rule, reading as few features as its preprocessing allows. */
  public ModelParts trimmed() {
    if (preprocessor().kind().readsWholeRows()) {
      return this;
    }
    int[] read =
        IntStream.concat(Arrays.stream(projection.inputs()), factorFeatures(imputation()))
            .distinct()
            .toArray();
    int[] places = new int[features().size()];
    IntStream.range(0, read.length).forEach(f -> places[read[f]] = f);
    Imputation filling =
        imputation() instanceof Imputation.Factors factors
            ? new Imputation.Factors(
                Vectors.pick(places, factors.features()),
                factors.centre(),
                factors.noise(),
                factors.loadings())
            : new Imputation.Floors(
                Vectors.pick(((Imputation.Floors) imputation()).values(), read));
    return new ModelParts(
        input.withFeatures(Arrays.stream(read).mapToObj(features()::get).toList()),
        // An ignored feature is constant, and so is not among those read.
        new RowScale(
            scale.negativesAsZero(),
            new int[0],
            preprocessor().restrictedTo(read),
            Optional.of(filling)),
        batches,
        projection.withInputs(Vectors.pick(places, projection.inputs())),
        mixture,
        pins,
        naming,
        familiarity.trimmed(),
        training,
        structureFound,
        provenance);
  }

  private static IntStream factorFeatures(Imputation imputation) {
    return imputation instanceof Imputation.Factors factors
        ? Arrays.stream(factors.features())
        : IntStream.empty();
  }

  private static void requireBelow(int count, IntStream places, String what) {
    OptionalInt wrong = places.filter(place -> place < 0 || place >= count).findFirst();
    if (wrong.isPresent()) {
      throw new InputException(what + wrong.getAsInt() + " of " + count);
    }
  }
}
