package io.tvs.core.assess;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Workings;
import io.tvs.core.divide.Answer;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Optional;

/**
 * The samples on which an answer's gaps and limits are measured. They hold some of every cluster.
 *
 * @param clusters the samples' own, numbered by first appearance among them
 * @param scores the coordinates in which gaps are looked for
 * @param heldOut squared distances to the centres, from fits that held the sample out
 * @param ownFit whether those fits repeat the method's own, and so bear on its confidence
 */
record Witnesses(
    Sketch sketch, Partition clusters, Matrix scores, Optional<Matrix> heldOut, boolean ownFit) {
  /**
   * Rows of a tree's clusters in all, and the fewest of each, which give a limit at its 99th
   * percentile.
   */
  private static final int ROWS = 3000;

  private static final int LEAST_EACH = 100;

  static Witnesses of(Answer answer) {
    return switch (answer.source()) {
      case METHOD ->
          ofSketch(answer.found(), Embeddings.of(answer.request()), answer.found().workings());
      case DIVISION -> ofEachCluster(answer);
    };
  }

  private static Witnesses ofSketch(
      MethodResult found, Embeddings embeddings, Optional<Workings> workings) {
    Sketch sketch = embeddings.sketch();
    Partition part = Balanced.among(found.partition(), sketch.rows());
    // A cluster too rare for the sketch is assessed all the same, on a sketch that holds it.
    if (part.clusters() < found.partition().clusters()) {
      return ofSketch(found, embeddings.including(found.partition()), Optional.empty());
    }
    Normalisation table =
        embeddings.holdsWords() && embeddings.isWide()
            ? Normalisation.ROOT_PROFILE
            : found.noise().equals(Optional.of(Noise.INDEPENDENT))
                ? Normalisation.STANDARD
                : Normalisation.PLAIN;
    return new Witnesses(
        sketch,
        part,
        embeddings.components(table).scores(),
        workings
            .map(known -> known.heldOut(sketch.rows(), part))
            .orElseGet(
                () ->
                    new IndependentNoise(Optional.empty())
                        .heldOut(sketch, part, embeddings.context())),
        workings.isPresent());
  }

  /**
   * Components of the whole do not hold what parts two rare siblings, so the tree's own space is
   * used.
   */
  static Witnesses ofEachCluster(Answer answer) {
    MethodRequest request = answer.request();
    Workers workers = request.context().workers();
    Partition partition = answer.found().partition();
    int[] rows =
        Balanced.rows(
            partition,
            Math.max(LEAST_EACH, ROWS / partition.clusters()),
            request.seed().split("witnesses"));
    return new Witnesses(
        Sketch.view(request.data(), request.moments(), rows, workers),
        Balanced.among(partition, rows),
        answer.points().gatherRows(rows, workers),
        Optional.empty(),
        false);
  }
}
