package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.internal.Listing;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Normalisation;
import io.tvs.model.prepare.Correction;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.rows.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Discounts known batches and covariates. Centring each batch would distort clusters that the
 * batches hold in different mixes, so rough clusters and the effects are found in turn, and each
 * effect is measured against what the batch's own mix would give.
 */
final class BatchRemoval {
  /** Effects are estimated on a sample as large as the search's sketch, to bound their cost. */
  private static final int ROWS = 2000;

  /** Each batch gives at least this many rows to the estimate, if it has them. */
  private static final int ROWS_PER_BATCH = 150;

  /** Rounds of clusters and effects in turn. The clusters need only be rough. */
  private static final int STEPS = 8;

  /** Few, since every later round starts k-means again. */
  private static final int STARTS = 6;

  /** With fewer batches, none shows how large an effect is usual. */
  private static final int LEAST_COMPARED = 3;

  private BatchRemoval() {}

  static NuisanceEffects fit(RetainedSamples kept, int clusters, Seed seed, Context context) {
    Workers workers = context.workers();
    Nuisances all = columns(kept, context);
    int[] rows = sample(all.of(kept.rows()), kept.rows().length, seed);
    Nuisances sampled = all.of(Vectors.pick(kept.rows(), rows));
    DataMatrix data =
        Sketch.of(kept.values(), kept.moments().varying().length, rows, workers).data();
    Preprocessing kind = kept.scaled().scale().kind();
    // A shift would make some weights of words negative, and they then have no likelihood.
    boolean counts =
        (kind.takesCounts() && kind.readsWholeRows()) || kept.scaled().isMostlyZeros(data);
    Correction correction = counts ? Correction.SCALE : Correction.SHIFT;
    Function<DataMatrix, Matrix> components =
        values -> {
          Sketch whole = Sketch.whole(values, values.moments(workers));
          Embedding embedding = new Embedding(whole, Preprocessing.NONE, clusters, seed, context);
          return embedding
              .components(
                  embedding.isWide() && counts ? Normalisation.PROFILE : Normalisation.PLAIN)
              .scores();
        };

    List<Matrix> centring =
        sampled.fit(
            data, Partition.of(new int[rows.length]), Nuisance.Doubt.BATCH, correction, workers);
    Partition rough =
        rough(
            components.apply(sampled.discounted(data, centring, correction)),
            sampled,
            Math.min(clusters, rows.length),
            seed);
    Nuisance.Doubt doubt = Nuisance.Doubt.BATCH;
    for (int c = 0; c < centring.size(); c++) {
      if (sampled.columns().get(c) instanceof BatchColumn column
          && column.names().size() >= LEAST_COMPARED) {
        Optional<UnsharedTypes> found =
            UnsharedTypes.find(
                components.apply(sampled.discountedBut(c, data, centring, correction)),
                column,
                rough,
                seed);
        if (found.isPresent()) {
          rough = found.get().clusters();
          doubt = Nuisance.Doubt.CLUSTER;
          warnOf(column.named(found.get().alone()::get), context);
        }
      }
    }
    return NuisanceEffects.of(
        all, sampled.fit(data, rough, doubt, correction, workers), correction);
  }

  private static Nuisances columns(RetainedSamples kept, Context context) {
    Dataset raw = kept.scaled().raw();
    List<Nuisance> columns = new ArrayList<>();
    raw.batchColumns()
        .forEach(
            (name, batches) -> {
              BatchColumn column = BatchColumn.of(name, batches);
              column.of(kept.rows()).check(context);
              columns.add(column);
            });
    if (!raw.covariates().isEmpty()) {
      columns.add(Covariates.of(raw.covariates(), kept.rows()));
    }
    return new Nuisances(columns);
  }

  private static void warnOf(List<String> alone, Context context) {
    if (!alone.isEmpty()) {
      context.warn(
          "Batches that share no cluster with the rest "
              + "differ far more than the other batches do, and were kept as types of their own "
              + Listing.counted(alone)
              + ".");
    }
  }

  /** Returns rows that stand for every batch of every column. */
  private static int[] sample(Nuisances nuisances, int samples, Seed seed) {
    return nuisances.columns().stream()
        .map(
            column ->
                column instanceof BatchColumn own ? own.batches() : Partition.of(new int[samples]))
        .flatMapToInt(batches -> Arrays.stream(sample(batches, seed)))
        .distinct()
        .sorted()
        .toArray();
  }

  private static int[] sample(Partition batches, Seed seed) {
    return Balanced.rows(
        batches,
        b -> (int) Math.max(ROWS_PER_BATCH, (long) ROWS * batches.size(b) / batches.samples()),
        seed);
  }

  /** Returns k-means clusters of components from which the effects are taken out in turn. */
  private static Partition rough(Matrix scores, Nuisances nuisances, int clusters, Seed seed) {
    Partition partition = KMeans.fit(scores, clusters, STARTS, seed);
    for (int step = 0; step < STEPS; step++) {
      Matrix points = nuisances.unshifted(scores, partition, Nuisance.Doubt.BATCH);
      partition =
          KMeans.best(
              points,
              List.of(
                  KMeans.improve(points, partition),
                  KMeans.fit(points, clusters, 2, seed.split(step))));
    }
    return partition;
  }
}
