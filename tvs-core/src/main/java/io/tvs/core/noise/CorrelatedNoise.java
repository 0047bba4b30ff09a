package io.tvs.core.noise;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.core.pilot.VariancePilot;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Components;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;

/**
 * Features move together within clusters, so they repeat each other and a short list is enough. The
 * list's leading components are whitened by their covariance within clusters.
 */
public final class CorrelatedNoise implements NoiseModel {
  /** Features for each cluster: the first of these that holds the partition is used. */
  private static final int[] LENGTHS = {30, 60, 120};

  /** For each length, the share of a cluster's best contrast below which a feature is left out. */
  private static final double[] FAINT = {0.3, 0.1, 0};

  /** A list holds a partition if its nearest centres give back this share of the labels. */
  private static final double HELD = 0.97;

  /** Components beyond K, which carry the nuisance that whitening takes out. */
  private static final int EXTRA_COMPONENTS = 20;

  private static final int SAMPLES_PER_COMPONENT = 3;

  @Override
  public String name() {
    return "correlated";
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, Context context) {
    Contrasts contrasts = Contrasts.of(samples, partition, context.workers());
    Weighting weighting = weigh(contrasts.best(LENGTHS[0], FAINT[0]), samples, partition, context);
    for (int next = 1; next < LENGTHS.length && !holds(weighting, partition); next++) {
      Shortlist longer = contrasts.best(LENGTHS[next], FAINT[next]);
      if (longer.features().length > weighting.shortlist().features().length) {
        weighting = weigh(longer, samples, partition, context);
      }
    }
    return weighting;
  }

  private static boolean holds(Weighting weighting, Partition partition) {
    Matrix points = weighting.representation().factor(weighting.shortlist().features());
    return Scores.accuracy(partition, KMeans.improve(points, partition)) >= HELD;
  }

  private static Weighting weigh(
      Shortlist shortlist, Sketch samples, Partition partition, Context context) {
    int[] features = shortlist.features();
    int k = partition.clusters();
    int count =
        Math.min(k + EXTRA_COMPONENTS, Math.max(k, partition.samples() / SAMPLES_PER_COMPONENT));
    Projection plain = VariancePilot.weighted(features, samples.moments(), 0);
    Matrix values = plain.apply(samples.data(), context.workers());
    FloatMatrix table = FloatMatrix.zeros(values.rows(), values.columns());
    Vectors.narrow(values.values(), table.values(), 0);
    Matrix loadings =
        Components.of(table, count, context.kernels(), new Seed(1))
            .loadings(table, context.kernels());
    Discriminants discriminants =
        new Discriminants(shortlist, plain, values, loadings, partition, context.kernels());
    return new Weighting(shortlist, discriminants.of(samples.data(), samples.moments()));
  }
}
