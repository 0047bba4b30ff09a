package io.tvs.core.assess;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.choose.GroupSample;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.rows.PooledSample;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;

/**
 * The rows on which an answer's gaps and limits are measured. They hold some of every cluster.
 *
 * @param scores the coordinates in which gaps are looked for
 * @param shapes those in which a continuum is looked for. Clusters of samples of any size meet at
 *     the small ones, so these leave size out if they can
 * @param heldOut squared distances to the centres, from fits that held the row out
 * @param map the projection that gave the scores, if one did
 * @param ownFit whether those fits repeat the method's own, and so bear on its confidence
 */
record EvaluationSample(
    int[] ids,
    Sketch sketch,
    Labels clusters,
    Matrix scores,
    Matrix shapes,
    Optional<Matrix> heldOut,
    Optional<Projection> map,
    boolean ownFit) {
  /**
   * Rows of a tree's clusters in all, and the fewest of each, which give a limit at its 99th
   * percentile.
   */
  private static final int ROWS = 3000;

  private static final int LEAST_EACH = 100;

  /** Returns the sketch that was searched, if the clusters were found in it. */
  static EvaluationSample of(Answer answer) {
    return answer
        .tree()
        .searched()
        .filter(root -> answer.cut().isFirstSplit())
        .filter(
            root ->
                Arrays.stream(answer.labels().subset(root.sketchIds()).sizes())
                    .allMatch(size -> size > 0))
        .map(root -> ofSketch(answer, root))
        .orElseGet(() -> ofEachCluster(answer));
  }

  private static EvaluationSample ofSketch(Answer answer, GroupSample root) {
    MethodResult found = answer.found();
    Embedding embedding = root.embedding();
    int[] ids = root.sketchIds();
    Labels clusters = answer.labels().subset(ids);
    Optional<Matrix> heldOut =
        found
            .workings()
            .map(known -> known.heldOut(ids, clusters.partition()))
            .orElseGet(
                () ->
                    new IndependentNoise(Optional.empty())
                        .heldOut(embedding.sketch(), clusters.partition(), embedding.context()));
    Matrix scores = embedding.components(table(embedding, found)).scores();
    return new EvaluationSample(
        ids,
        embedding.sketch(),
        clusters,
        scores,
        // Under independent noise the samples have no sizes to leave out.
        found.noise().equals(Optional.of(Noise.INDEPENDENT))
            ? scores
            : embedding.components(embedding.firstTable()).scores(),
        numbered(heldOut, clusters),
        Optional.empty(),
        found.workings().isPresent());
  }

  static Normalisation table(Embedding embedding, MethodResult found) {
    return embedding.holdsWords() && embedding.isWide()
        ? Normalisation.ROOT_PROFILE
        : found.noise().equals(Optional.of(Noise.INDEPENDENT))
            ? Normalisation.STANDARD
            : Normalisation.PLAIN;
  }

  static Optional<Matrix> numbered(Optional<Matrix> heldOut, Labels clusters) {
    return heldOut.map(distances -> clusters.byNumber(distances.transposed()).transposed());
  }

  /**
   * Components of the whole do not hold what separates two rare siblings, so the model's space is
   * used.
   */
  private static EvaluationSample ofEachCluster(Answer answer) {
    Workers workers = answer.sampler().context().workers();
    PooledSample sample = someOfEach(answer);
    Matrix points = answer.points().gatherRows(sample.ids(), workers);
    return new EvaluationSample(
        sample.ids(),
        Sketch.whole(sample.data(), sample.data().moments(workers)),
        sample.labels(),
        points,
        points,
        Optional.empty(),
        Optional.of(answer.cut().rule().projection()),
        false);
  }

  static PooledSample someOfEach(Answer answer) {
    return answer.cut().sample(Math.max(LEAST_EACH, ROWS / answer.labels().clusters()));
  }
}
