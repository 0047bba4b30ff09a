package io.tvs.core.propose.broad;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.components.Scalings;
import java.util.Arrays;
import java.util.List;

/**
 * k-means on the directions of documents. It offers nothing on other data, and runs only when
 * named.
 */
public final class TopicPilot implements BroadPilot {
  /**
   * Components beyond K in a start; the leading ones are often taken by near-copies of one post.
   */
  private static final int[] EXTRA_COMPONENTS = {1, 3, 6, 10};

  @Override
  public String id() {
    return "topics";
  }

  @Override
  public String description() {
    return "k-means on the directions of documents, for the TF-IDF weights of words";
  }

  @Override
  public Preprocessing scale() {
    return Preprocessing.TFIDF;
  }

  @Override
  public List<Candidate> candidates(Embedding embedding, int k, Seed seed) {
    if (!embedding.holdsWords()) {
      return List.of();
    }
    Matrix scores = embedding.components(embedding.tables().get(0)).scores();
    // A document's distance from the mean mostly reflects its length, so directions are used.
    return Arrays.stream(EXTRA_COMPONENTS)
        .mapToObj(extra -> Scalings.directions(Geometry.PLAIN.points(scores, k + extra)))
        .map(
            points ->
                new Candidate(
                    "k-means on the directions of documents",
                    KMeans.fit(points, k, KMeans.STARTS, seed)))
        .toList();
  }
}
