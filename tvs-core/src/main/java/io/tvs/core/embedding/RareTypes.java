package io.tvs.core.embedding;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Seeding;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;

/**
 * Draws a sketch that keeps rare types, which a uniform one would hold too few of to see. Half of
 * each row's chance is its sensitivity to a rough clustering of a larger pool (Bachem, Lucic and
 * Krause 2017): rows far from any centre, or in a small cluster, are drawn more often.
 *
 * @param rows the sketch's, in increasing order
 * @param components the pool's, with the scores of those rows. More rows tell like clusters apart
 *     better
 */
record RareTypes(int[] rows, Optional<Components> components) {
  /** The pool holds this many rows for each of the sketch. */
  private static final int POOL = 8;

  /**
   * With fewer rows for each of the sketch, a uniform one already holds a fair share of any type.
   */
  private static final int LEAST_POOL = 3;

  /** The pool is tall, so only its most variable features are held: 100 MB for 16,000 rows. */
  private static final int FEATURES = 1600;

  /** As many as {@link Embeddings} keeps, so that it can take these over. */
  private static final int COMPONENTS = 30;

  /** More than the common types of most data, so that some are left for the rare ones. */
  private static final int CENTRES = 32;

  /** Draws {@code size} rows, or all if they are no more. */
  static RareTypes draw(
      DataMatrix data,
      ColumnMoments moments,
      Normalisation kind,
      int size,
      Seed seed,
      Context context) {
    if (data.rows() < LEAST_POOL * size) {
      return new RareTypes(Vectors.sample(data.rows(), size, seed), Optional.empty());
    }
    int[] pool = Vectors.sample(data.rows(), POOL * size, seed);
    FloatMatrix table =
        kind.of(
            RowSubset.of(data, pool),
            moments,
            Sketch.mostVariable(moments, FEATURES),
            context.workers());
    Components all = Components.of(table, COMPONENTS, context.kernels(), seed);
    Matrix scores = all.scores();
    Partition rough = Partition.of(Seeding.of(scores, CENTRES, seed.random()));
    double[][] centres = Points.centres(scores, rough);
    double[] squares = new double[pool.length];
    Arrays.setAll(squares, i -> Vectors.squaredDistance(scores, i, centres[rough.label(i)]));
    double total = Math.max(Double.MIN_NORMAL, Vectors.sum(squares));
    // The largest keys u^(1/w) are a weighted draw without replacement
    // (Efraimidis and Spirakis 2006).
    double[] keys = new double[pool.length];
    Arrays.setAll(
        keys,
        i ->
            Math.log(1 - seed.uniform(i))
                / (2.0 / pool.length
                    + squares[i] / total
                    + 1.0 / rough.clusters() / rough.size(rough.label(i))));
    int[] drawn = Vectors.largest(keys, size);
    return new RareTypes(
        Vectors.pick(pool, drawn),
        Optional.of(
            new Components(
                Points.centred(scores.gatherRows(drawn, Workers.serial())),
                all.squares(),
                all.total(),
                all.features())));
  }
}
