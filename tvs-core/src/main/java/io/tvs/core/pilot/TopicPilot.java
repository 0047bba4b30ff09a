package io.tvs.core.pilot;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.SparseMatrix;
import io.tvs.api.spi.Candidate;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.judge.MultinomialMixture;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.rows.Nonzeros;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;

/** Mixtures of multinomials over words, from several starts. It offers nothing on other data. */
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
    return "Mixtures of multinomials, for the TF-IDF weights of words";
  }

  @Override
  public Preprocessing scale() {
    return Preprocessing.TFIDF;
  }

  @Override
  public List<Candidate> candidates(Embeddings embeddings, int k, Seed seed) {
    Sketch sketch = embeddings.sketch();
    if (!embeddings.holdsWords()
        || Arrays.stream(sketch.moments().minimum()).anyMatch(least -> least < 0)) {
      return List.of();
    }
    SparseMatrix words = Nonzeros.whole(sketch.data());
    Matrix scores = embeddings.components(embeddings.tables().get(0)).scores();
    return embeddings
        .context()
        .workers()
        .map(
            EXTRA_COMPONENTS.length,
            s -> {
              // A document's distance from the mean mostly reflects its length, so
              // directions are used.
              Matrix points =
                  Geometry.directions(Geometry.PLAIN.points(scores, k + EXTRA_COMPONENTS[s]));
              return MultinomialMixture.climb(
                  words, KMeans.fit(points, k, KMeans.STARTS / 2, seed.split(s)));
            })
        .stream()
        .filter(partition -> partition.clusters() == k)
        .map(partition -> new Candidate("a mixture of multinomials", partition))
        .toList();
  }
}
