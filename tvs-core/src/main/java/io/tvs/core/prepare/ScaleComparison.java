package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.judge.Judge;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.rows.Sketch;
import java.util.stream.Stream;

/** Compares scales by how clear the judge finds the best clusters on each. */
record ScaleComparison(ColumnShapes shapes, Context context) {
  /**
   * Any scale shows one clear split, so scales are compared on this many clusters, whatever K is.
   */
  static final int CLUSTERS = 4;

  /** Few, since the scores need only be comparable. */
  private static final int STARTS = 4;

  /** Returns the judge's best score among a few runs of k-means, on a sample of the rows. */
  double of(Preprocessing kind) {
    Workers workers = context.workers();
    DataMatrix values = shapes.learn(kind).apply(shapes.sample(), workers);
    Seed seed = new Seed(0);
    Sketch all = Sketch.whole(values, values.moments(workers));
    Embedding embedding = new Embedding(all, Preprocessing.NONE, CLUSTERS, seed, context);
    Matrix scores = embedding.components(Normalisation.PLAIN).scores();
    Judge judge = Judge.of(embedding);
    return Stream.of(Geometry.values())
        .mapToDouble(
            geometry ->
                judge.score(
                    KMeans.fit(
                        geometry.points(scores, scores.columns()),
                        Math.min(CLUSTERS, scores.rows()),
                        STARTS,
                        seed)))
        .max()
        .orElseThrow();
  }
}
