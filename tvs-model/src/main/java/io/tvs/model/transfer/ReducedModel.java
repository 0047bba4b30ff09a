package io.tvs.model.transfer;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Preprocessing;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.api.internal.Listing;
import io.tvs.api.internal.NameMatch;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.model.parts.Familiarity;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.Pins;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.model.prepare.RowScale;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A model that reads only the features that some data have.
 *
 * @param confused the pairs of clusters that those features cannot tell apart, by their numbers and
 *     names
 */
record ReducedModel(ModelParts model, List<String> confused) {
  /**
   * @throws InputException if half of the clusters or more can no longer be told from another
   */
  static ReducedModel of(
      ModelParts model,
      TrainingSummary summary,
      List<String> names,
      Message shortfall,
      int firstCluster,
      LinearAlgebra.Kernels kernels) {
    NameMatch match = new NameMatch(summary.features(), names);
    int[] described = summary.columns();
    int inputs = model.projection().inputs().length;
    // Batches and limits of detection are known for the inputs alone.
    boolean inputsOnly =
        model.batches().isPresent() || model.imputation() instanceof Imputation.Floors;
    int[] present =
        IntStream.range(0, inputsOnly ? inputs : described.length)
            .filter(c -> match.column(described[c]) >= 0)
            .toArray();
    if (present.length == 0) {
      throw new InputException(
          Message.of("the data ", shortfall, "; none that tells the clusters apart is left"));
    }
    ClusterMeans means = new ClusterMeans(summary, model.mixture().clusterShares(), inputs);
    int[] numbers = model.naming().numbers();
    List<List<Integer>> pairs =
        present.length >= inputs && present[inputs - 1] == inputs - 1
            ? List.of()
            : means.confused(present).stream()
                .map(
                    pair ->
                        Arrays.stream(pair).mapToObj(c -> numbers[c]).distinct().sorted().toList())
                .filter(pair -> pair.size() == 2)
                .distinct()
                .toList();
    ClusterTitles titles = new ClusterTitles(model.naming().names(), firstCluster);
    List<String> confused =
        pairs.stream()
            .map(pair -> titles.title(pair.get(0)) + " and " + titles.title(pair.get(1)))
            .toList();
    if (2 * pairs.stream().flatMap(List::stream).distinct().count()
        >= model.naming().names().size()) {
      throw new InputException(
          Message.of(
              "the data ",
              shortfall,
              "; what is left cannot tell these pairs of clusters apart "
                  + Listing.counted(confused)));
    }

    ReducedRule rule = ReducedRule.of(model, summary, means, present, kernels);
    int[] read = Vectors.pick(described, rule.columns());
    int[] kept = summary.preprocessor().kind().readsWholeRows() ? match.found() : read;
    List<String> features = Arrays.stream(kept).mapToObj(summary.features()::get).toList();
    Preprocessor preprocessor = summary.preprocessor().restrictedTo(kept);
    NameMatch among =
        new NameMatch(Arrays.stream(read).mapToObj(summary.features()::get).toList(), features);
    int[] places = IntStream.range(0, read.length).map(among::column).toArray();
    Set<String> ignored =
        Arrays.stream(model.scale().ignored())
            .mapToObj(model.features()::get)
            .collect(Collectors.toSet());
    return new ReducedModel(
        new ModelParts(
            model.input().withFeatures(features),
            new RowScale(
                model.scale().negativesAsZero(),
                IntStream.range(0, kept.length)
                    .filter(f -> ignored.contains(features.get(f)))
                    .toArray(),
                preprocessor,
                Optional.of(
                    model.imputation() instanceof Imputation.Floors floors
                        ? floors(floors, model, features)
                        : means.imputation(rule.columns(), places))),
            model.batches().map(batches -> batches.restrictedTo(rule.columns())),
            lengthened(rule.projection().withInputs(places), summary, present),
            rule.mixture(),
            Pins.NONE,
            model.naming(),
            familiarity(model.familiarity(), features, preprocessor)
                .widened(1, Math.max(1, rule.noise())),
            Optional.empty(),
            model.structureFound(),
            model.provenance()),
        confused);
  }

  /**
   * TF-IDF gives unit length to the words that are left, which so grow by the share of the squared
   * length that was lost.
   */
  private static Projection lengthened(
      Projection projection, TrainingSummary summary, int[] present) {
    if (summary.preprocessor().kind() != Preprocessing.TFIDF) {
      return projection;
    }
    double[] squares = summary.spreads();
    Vectors.multiply(squares, squares);
    double length = Math.sqrt(Vectors.sum(Vectors.pick(squares, present)) / Vectors.sum(squares));
    double[] origin = projection.origin();
    double[] scale = projection.scale();
    Vectors.scale(origin, 1 / length);
    Vectors.scale(scale, length);
    return new Projection(
        projection.inputs(), origin, scale, projection.limit(), projection.weights());
  }

  /** The mean of fewer squares scatters more, so its limits widen. */
  private static Familiarity familiarity(
      Familiarity known, List<String> features, Preprocessor preprocessor) {
    if (!preprocessor.kind().readsWholeRows()) {
      return known;
    }
    int[] watched = known.watched();
    NameMatch match =
        new NameMatch(Arrays.stream(watched).mapToObj(known.features()::get).toList(), features);
    int[] found = match.found();
    double widening = Math.sqrt((double) watched.length / Math.max(1, found.length));
    return new Familiarity(
            features,
            preprocessor,
            Arrays.stream(found).map(match::column).toArray(),
            known.means().gatherColumns(found, Workers.serial()),
            Vectors.pick(known.spreads(), found),
            known.least(),
            known.most(),
            known.reach())
        .widened(widening, 1);
  }

  private static Imputation floors(
      Imputation.Floors floors, ModelParts model, List<String> features) {
    NameMatch match = new NameMatch(features, model.features());
    return new Imputation.Floors(
        Vectors.pick(
            floors.values(), IntStream.range(0, features.size()).map(match::column).toArray()));
  }
}
