package io.tvs.core.choose.guide;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.SparseMatrix;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.judge.Judge;
import io.tvs.core.judge.MultinomialMixture;
import io.tvs.core.noise.DiscriminantAnalysis;
import io.tvs.core.rows.Guides;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The start that the guides and the candidates make together.
 *
 * @param accuracy the leave-one-out accuracy on the guides
 * @param voted the candidates' weighted mean accuracy on them
 */
public record GuidedStart(Partition partition, double accuracy, double voted) {
  /** The vote counts this much times a⁴, if its candidates put a share a of the guides right. */
  private static final double VOTE = 1.5;

  /**
   * Beyond this many guides a class, the vote counts less in proportion, and the guides take over.
   */
  private static final double FEW = 3;

  /** Guides that are spread, in all and at least of each class. The cost grows as their cube. */
  private static final int SPREAD = 300;

  private static final int LEAST_EACH = 5;

  /** Rounds of reassigning the samples, with the guides held fixed. */
  private static final int ROUNDS = 4;

  /**
   * Returns the start for K clusters, unless a cluster is left empty. The candidates all have K.
   */
  public static Optional<GuidedStart> of(
      Embedding embedding, List<Judge.Judged> candidates, Guides given) {
    Partition best =
        candidates.stream()
            .max(Comparator.comparingDouble(candidate -> Vote.logWeight(candidate, given)))
            .orElseThrow()
            .partition();
    int k = best.clusters();
    Matrix points = embedding.components(embedding.tables().get(0)).scores();
    Guides guides = completed(given, best, points);
    if (Arrays.stream(guides.classes()).distinct().count() < k) {
      return Optional.empty();
    }
    Guides few = guides.thinned(Math.max(LEAST_EACH, SPREAD / k));
    Vote vote = Vote.of(candidates, few);
    ClassScores scores =
        KernelRidge.of(embedding, few)
            .plus(vote.scores(), voteWeight(vote.share(), (double) few.size() / k));
    int[] labels =
        IntStream.range(0, points.rows()).map(i -> Vectors.argmax(scores.all().row(i))).toArray();
    Function<Labels, int[]> reassign = classifier(embedding, points);
    for (int round = 0; round < ROUNDS; round++) {
      labels = reassign.apply(fixing(labels, guides));
    }
    Partition partition = fixing(labels, guides).partition();
    double accuracy =
        IntStream.range(0, few.size())
            .filter(g -> Arrays.binarySearch(given.rows(), few.rows()[g]) >= 0)
            .map(g -> Vectors.argmax(scores.leftOut().row(g)) == few.classes()[g] ? 1 : 0)
            .average()
            .orElse(0);
    return Optional.of(new GuidedStart(partition, accuracy, vote.share()));
  }

  /** A few short documents share too few words for their components to say much. */
  private static Function<Labels, int[]> classifier(Embedding embedding, Matrix points) {
    if (!embedding.holdsWords()) {
      return labels ->
          DiscriminantAnalysis.of(points, labels, embedding.context().kernels()).likeliest();
    }
    SparseMatrix words = Nonzeros.whole(embedding.sketch().data());
    return labels -> MultinomialMixture.of(words, labels).likeliest();
  }

  static double voteWeight(double share, double guidesEach) {
    return VOTE * Math.pow(share, 4) * Math.min(1, FEW / guidesEach);
  }

  /**
   * Gives each cluster of the best candidate that no class claims some guides of its own: the
   * samples nearest its centre.
   */
  private static Guides completed(Guides given, Partition best, Matrix points) {
    int[] byRow = new int[best.samples()];
    Arrays.fill(byRow, -1);
    IntStream.range(0, given.size()).forEach(g -> byRow[given.rows()[g]] = given.classes()[g]);
    int[] classes = given.matching(best);
    double[][] centres = Points.centres(points, best);
    int next = given.classCount();
    for (int c = 0; c < classes.length; c++) {
      int own = classes[c] < 0 ? next++ : classes[c];
      if (Arrays.stream(given.classes()).noneMatch(known -> known == own)) {
        double[] centre = centres[c];
        Arrays.stream(best.members(c))
            .filter(i -> byRow[i] < 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Vectors.squaredDistance(points, i, centre)))
            .limit(Math.max(1, given.size() / given.classCount()))
            .forEach(i -> byRow[i] = own);
      }
    }
    return Guides.of(byRow);
  }

  private static Labels fixing(int[] labels, Guides guides) {
    IntStream.range(0, guides.size()).forEach(g -> labels[guides.rows()[g]] = guides.classes()[g]);
    return new Labels(labels, guides.classCount());
  }
}
