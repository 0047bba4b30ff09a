package io.tvs.core.transfer;

import io.tvs.api.Batches;
import io.tvs.api.Familiarity;
import io.tvs.api.Imputation;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Model;
import io.tvs.api.Preprocessing;
import io.tvs.api.Preprocessor;
import io.tvs.api.Projection;
import io.tvs.api.TrainingSummary;
import io.tvs.api.Workers;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.api.internal.NameMatch;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.prepare.Listing;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A model that reads only the features that some data have.
 *
 * @param confused the pairs of clusters that those features cannot tell apart, by their numbers and
 *     names
 */
record ReducedModel(Model model, List<String> confused) {
  /**
   * @throws InputException if half of the clusters or more can no longer be told from another
   */
  static ReducedModel of(
      Model model,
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
        model.batches().isPresent() || model.imputation().orElse(null) instanceof Imputation.Floors;
    int[] present =
        IntStream.range(0, inputsOnly ? inputs : described.length)
            .filter(c -> match.column(described[c]) >= 0)
            .toArray();
    if (present.length == 0) {
      throw new InputException(
          Message.of("the data ", shortfall, "; none that tells the clusters apart is left"));
    }
    ClusterMeans means = new ClusterMeans(summary, model.centres().shares(), inputs);
    List<int[]> pairs =
        present.length >= inputs && present[inputs - 1] == inputs - 1
            ? List.of()
            : means.confused(present);
    ClusterTitles titles = new ClusterTitles(model.names(), firstCluster);
    List<String> confused =
        pairs.stream()
            .map(pair -> titles.title(pair[0]) + " and " + titles.title(pair[1]))
            .toList();
    if (2 * pairs.stream().flatMapToInt(Arrays::stream).distinct().count()
        >= model.centres().clusters()) {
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
    return new ReducedModel(
        new Model(
            features,
            preprocessor,
            lengthened(rule.projection().withInputs(places), summary, present),
            rule.centres(),
            Map.of(),
            model.provenance(),
            model
                .familiarity()
                .map(known -> familiarity(known, features, preprocessor, rule.noise())),
            model.batches().map(batches -> batches(batches, rule.columns())),
            model.categories(),
            model.names(),
            Optional.of(
                model.imputation().orElse(null) instanceof Imputation.Floors floors
                    ? floors(floors, model, features)
                    : means.imputation(rule.columns(), places))),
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
      Familiarity known, List<String> features, Preprocessor preprocessor, double noise) {
    int[] watched = known.watched();
    double[] reach = known.reach();
    Vectors.scale(reach, Math.max(1, noise));
    if (!preprocessor.kind().readsWholeRows()) {
      return withLimits(known, 1, reach);
    }
    NameMatch match =
        new NameMatch(Arrays.stream(watched).mapToObj(known.features()::get).toList(), features);
    int[] found = match.found();
    double widening = Math.sqrt((double) watched.length / Math.max(1, found.length));
    return withLimits(
        new Familiarity(
            features,
            preprocessor,
            Arrays.stream(found).map(match::column).toArray(),
            known.means().gatherColumns(found, Workers.serial()),
            Vectors.pick(known.spreads(), found),
            known.least(),
            known.most(),
            reach),
        widening,
        reach);
  }

  /**
   * Returns the same rule with another reach, and with the limits of the watched features further
   * apart by a factor.
   */
  static Familiarity withLimits(Familiarity known, double factor, double[] reach) {
    return new Familiarity(
        known.features(),
        known.preprocessor(),
        known.watched(),
        known.means(),
        known.spreads(),
        Arrays.stream(known.least()).map(least -> least / factor).toArray(),
        Arrays.stream(known.most()).map(most -> most * factor).toArray(),
        reach);
  }

  private static Imputation floors(Imputation.Floors floors, Model model, List<String> features) {
    NameMatch match = new NameMatch(features, model.features());
    return new Imputation.Floors(
        Vectors.pick(
            floors.values(), IntStream.range(0, features.size()).map(match::column).toArray()));
  }

  private static Batches batches(Batches all, int[] inputs) {
    UnaryOperator<Matrix> pick =
        matrix ->
            matrix.rows() == 0
                ? Matrix.zeros(0, inputs.length)
                : matrix.gatherColumns(inputs, Workers.serial());
    return new Batches(
        all.names(),
        all.correction(),
        pick.apply(all.adjustments()),
        pick.apply(all.means()),
        all.groupings().stream()
            .map(
                one ->
                    new Batches.Grouping(one.column(), one.names(), pick.apply(one.adjustments())))
            .toList(),
        all.covariates().stream()
            .map(
                one ->
                    new Batches.Covariate(
                        one.column(), one.low(), one.high(), Vectors.pick(one.slopes(), inputs)))
            .toList());
  }
}
