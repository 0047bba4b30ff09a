package io.tvs.core.auto;

import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.core.pilot.VariancePilot;
import io.tvs.core.search.Scored;
import io.tvs.core.search.Search;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Gram;
import io.tvs.numerics.support.PrincipalComponents;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The choice among correlated features. Each repeats the same evidence, which then favours the
 * broadest split, often a batch; the features that differ most in the data's own units are the
 * better guide. Two k-means partitions, plain and weighted by variance, climb Σⱼ Bⱼ², with Bⱼ a
 * feature's between-cluster sum of squares. That is the objective of sparse k-means (Witten and
 * Tibshirani 2010) with no L1 bound.
 */
final class BroadChoice {
  private static final int STARTS = 50;
  private static final int MAX_STEPS = 6;

  private BroadChoice() {}

  static Candidate of(Sketch sketch, Search search, Seed seed) {
    Context context = search.screen().context();
    List<Partition> known = search.ranked().stream().map(Scored::partition).toList();
    int k = known.get(0).clusters();
    Partition weighted =
        climb(
            sketch,
            gram(sketch, 1, context)
                .kMeans(k, 2 * STARTS, known, seed.split("weighted"), context.workers()),
            context);
    Partition plain =
        climb(
            sketch,
            gram(sketch, 0, context)
                .kMeans(k, STARTS, List.of(), seed.split("plain"), context.workers()),
            context);
    double[] first = between(sketch, weighted, context);
    double[] second = between(sketch, plain, context);
    return new Candidate(
        "k-means on features weighted by how much they differ",
        Vectors.dot(first, first) >= Vectors.dot(second, second) ? weighted : plain);
  }

  /**
   * Returns the samples' inner products, with each feature multiplied by a power of its standard
   * deviation.
   */
  static Gram gram(Sketch sketch, int power, Context context) {
    return new Gram(
        PrincipalComponents.gram(
            sketch.data(),
            VariancePilot.weighted(sketch.moments().varying(), sketch.moments(), power),
            context));
  }

  private static Partition climb(Sketch sketch, Partition start, Context context) {
    Projection plain = VariancePilot.weighted(sketch.moments().varying(), sketch.moments(), 0);
    Partition partition = start;
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] scale = between(sketch, partition, context);
      Arrays.setAll(scale, j -> Math.sqrt(scale[j]) * plain.scale()[j]);
      Partition next =
          KMeans.improve(plain.withScale(scale).apply(sketch.data(), context.workers()), partition);
      if (next.equals(partition)) {
        break;
      }
      partition = next;
    }
    return partition;
  }

  /** Returns B in units of the largest variance, so that its square cannot overflow. */
  private static double[] between(Sketch sketch, Partition partition, Context context) {
    int[] varying = sketch.moments().varying();
    double[] between =
        Vectors.pick(
            Scores.betweenSquares(sketch.data(), sketch.moments(), partition, context.workers()),
            varying);
    Vectors.scale(
        between, 1 / Vectors.largestMagnitude(Vectors.pick(sketch.moments().variance(), varying)));
    return between;
  }
}
