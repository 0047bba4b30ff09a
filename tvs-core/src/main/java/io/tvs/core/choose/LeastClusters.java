package io.tvs.core.choose;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.judge.GaussianCloudTest;
import io.tvs.core.judge.Judge;
import io.tvs.numerics.support.graph.Communities;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.partition.Descent;
import io.tvs.numerics.support.partition.WardTree;
import java.util.stream.IntStream;

/**
 * A lower bound on the clusters of a group. The scan over K stops at the first plateau of its
 * score, which comes too early where the clusters are many or merge into one another.
 */
final class LeastClusters {
  /** Communities of real cells match their known types best at resolutions from 0.5 to 0.8. */
  private static final double RESOLUTION = 0.65;

  /**
   * Communities count if their modularity is this far above a Gaussian cloud's. In few dimensions
   * any cloud has many, and uniform ones come within a third of this.
   */
  private static final double BEYOND_CLOUD = 0.18;

  /** Components in which very many clusters are looked for. */
  private static final int COMPONENTS = 120;

  /**
   * At an elbow, the merges one in this many of K to either side differ by this factor in cost. On
   * real data they differ by at most 1.7.
   */
  private static final int WINDOW = 20;

  private static final double ELBOW = 2.1;

  /** Starts of k-means for each number of topics. The scores need only be comparable. */
  private static final int STARTS = 2;

  private LeastClusters() {}

  static int of(Embedding embedding) {
    return embedding.holdsWords() ? topics(embedding) : communities(embedding);
  }

  /**
   * Returns the count to take, given the scan's. An elbow is placed no better than its window, so
   * within that the scan's stands.
   */
  static int beside(int rough, int scanned) {
    return rough - rough / WINDOW > scanned ? rough : scanned;
  }

  private static int communities(Embedding embedding) {
    Normalisation table = embedding.tables().get(0);
    Matrix scores = embedding.components(table).scores();
    Seed seed = embedding.seed();
    Matrix cloud =
        GaussianCloudTest.cloud(
            scores.moments(Workers.serial()).variance(), scores.rows(), seed.split("cloud"));
    double excess =
        Communities.modularity(embedding.graph(table, Geometry.PLAIN), seed)
            - Communities.modularity(NeighbourGraph.of(cloud, embedding.context().kernels()), seed);
    int count = excess > BEYOND_CLOUD ? embedding.communities().at(RESOLUTION, seed).clusters() : 1;
    return count < Choice.MANY ? count : Math.max(count, elbow(embedding));
  }

  /**
   * Modularity joins small clusters, and the usual components cannot hold very many. If they are
   * clear, Ward's merges in more components become far costlier at their number. Returns that, or
   * 1.
   */
  private static int elbow(Embedding embedding) {
    Matrix scores = embedding.enoughFor(COMPONENTS).components(Normalisation.PLAIN).scores();
    WardTree tree =
        new WardTree(scores, scores.rows(), embedding.context().kernels(), embedding.seed());
    return IntStream.range(Choice.MANY, scores.rows() / ClusterCount.LEAST_SIZE)
        .filter(k -> tree.jump(k, k / WINDOW) >= ELBOW)
        .reduce((best, k) -> tree.jump(k, 0) > tree.jump(best, 0) ? k : best)
        .orElse(1);
  }

  /**
   * The judge of words leaves each document out, so its score peaks with no price for a cluster.
   */
  private static int topics(Embedding embedding) {
    Judge judge = Judge.of(embedding);
    int best = 1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 2; k <= ClusterCount.most(embedding); k = k * 3 / 2) {
      Matrix scores = embedding.enoughFor(k).components(embedding.tables().get(0)).scores();
      double score =
          judge.score(
              Descent.race(
                  Geometry.HALF_WHITENED.points(scores, 2 * k + 1), k, STARTS, embedding.seed()));
      if (score <= highest) {
        break;
      }
      best = k;
      highest = score;
    }
    return best;
  }
}
