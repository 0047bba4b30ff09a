package io.tvs.core.prepare;

import io.tvs.api.Batches;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.view.CellView;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.embedding.Normalisation;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Discounts known batches. Centring each batch would distort clusters that the batches hold in
 * different mixes, so rough clusters and the batches' effects are found in turn, and each effect is
 * measured against what the batch's own mix would give.
 *
 * @param kept the same samples, with adjusted values
 * @param adjustments a row for each batch, and a column for each feature
 */
public record BatchRemoval(
    RetainedSamples kept, List<String> names, Batches.Correction correction, Matrix adjustments) {

  /** Effects are estimated on a sample as large as the search's sketch, to bound their cost. */
  private static final int ROWS = 2000;

  /** Each batch gives at least this many rows to the estimate, if it has them. */
  private static final int ROWS_PER_BATCH = 150;

  /** Rounds of clusters and effects in turn. The clusters need only be rough. */
  private static final int STEPS = 8;

  /** Sweeps of a two-way fit, which converges geometrically if the batches share clusters. */
  private static final int FITTING_STEPS = 20;

  /** Few, since every later round starts k-means again. */
  private static final int STARTS = 6;

  /**
   * Counts are scaled down to a batch that is low in the feature, this far up their order. Scaling
   * up would only make noise of its few counts.
   */
  private static final double REFERENCE = 0.25;

  public static BatchRemoval of(
      RetainedSamples kept, List<String> batches, int clusters, Seed seed, Context context) {
    Workers workers = context.workers();
    List<String> names = batches.stream().distinct().sorted().toList();
    int[] batchOf =
        batches.stream().mapToInt(name -> Collections.binarySearch(names, name)).toArray();
    int[] rows = sample(Partition.of(Vectors.pick(batchOf, kept.rows())), seed);
    Sketch sketch = Sketch.of(kept.values(), kept.moments(), rows, workers);
    int[] ofRows = Vectors.pick(batchOf, Vectors.pick(kept.rows(), rows));
    Partition groups = Partition.of(ofRows);
    boolean counts =
        Arrays.stream(kept.moments().minimum()).allMatch(least -> least >= 0)
            && (kept.scaled().scale().kind() == Preprocessing.COUNTS
                || sketch.data() instanceof SparseRows);
    Batches.Correction correction = counts ? Batches.Correction.SCALE : Batches.Correction.SHIFT;

    Matrix centring =
        fit(sketch.data(), groups, Partition.of(new int[rows.length]), correction, workers);
    DataMatrix centred = adjusted(sketch.data(), groups.labels(), correction, centring);
    Embeddings embeddings =
        new Embeddings(
            Sketch.of(centred, centred.moments(workers), Vectors.range(rows.length), workers),
            Preprocessing.NONE,
            clusters,
            seed,
            context);
    Matrix scores =
        embeddings
            .components(embeddings.isWide() && counts ? Normalisation.PROFILE : Normalisation.PLAIN)
            .scores();
    Matrix own =
        fit(
            sketch.data(),
            groups,
            rough(scores, groups, Math.min(clusters, rows.length), seed),
            correction,
            workers);

    Matrix adjustments = Matrix.zeros(names.size(), own.columns());
    Arrays.fill(adjustments.values(), correction.between(0, 0, 0));
    for (int s = 0; s < rows.length; s++) {
      if (groups.size(groups.label(s)) == 1) {
        context.warn(
            "The batch '"
                + names.get(ofRows[s])
                + "' has one sample, so its effect is unknown and was not discounted.");
      }
    }
    for (int g = 0; g < groups.clusters(); g++) {
      if (groups.size(g) > 1) {
        System.arraycopy(
            own.row(g),
            0,
            adjustments.values(),
            ofRows[groups.members(g)[0]] * own.columns(),
            own.columns());
      }
    }
    ScaledData scaled = kept.scaled();
    DataMatrix values = adjusted(scaled.values(), batchOf, correction, adjustments);
    return new BatchRemoval(
        new RetainedSamples(
            new ScaledData(
                scaled.raw(),
                scaled.scale(),
                scaled.preprocessor(),
                values,
                kept.of(values).moments(workers)),
            kept.rows(),
            kept.flags()),
        names,
        correction,
        adjustments);
  }

  /** Returns what a model keeps, given its inputs and the K × p means of the adjusted values. */
  public Batches forModel(int[] inputs, Matrix means) {
    return new Batches(
        names,
        correction,
        adjustments.gatherColumns(inputs, Workers.serial()),
        means.gatherColumns(inputs, Workers.serial()));
  }

  private static int[] sample(Partition batches, Seed seed) {
    return IntStream.range(0, batches.clusters())
        .flatMap(
            b ->
                Arrays.stream(
                    Vectors.pick(
                        batches.members(b),
                        Vectors.sample(
                            batches.size(b),
                            (int)
                                Math.max(
                                    ROWS_PER_BATCH,
                                    (long) ROWS * batches.size(b) / batches.samples()),
                            seed.split(b)))))
        .sorted()
        .toArray();
  }

  /** Returns k-means clusters of components from which each batch's shift is taken out in turn. */
  private static Partition rough(Matrix scores, Partition batches, int clusters, Seed seed) {
    Workers workers = Workers.serial();
    Partition partition = KMeans.fit(scores, clusters, STARTS, seed);
    for (int step = 0; step < STEPS; step++) {
      Matrix shifts = fit(scores, batches, partition, Batches.Correction.SHIFT, workers);
      Matrix points =
          adjusted(scores, batches.labels(), Batches.Correction.SHIFT, shifts)
              .gatherRows(Vectors.range(scores.rows()), workers);
      partition =
          KMeans.best(
              points,
              List.of(
                  KMeans.improve(points, partition),
                  KMeans.fit(points, clusters, 2, seed.split(step))));
    }
    return partition;
  }

  /**
   * Fits cluster means and batch effects in turn, starting from plain centring. Where the two
   * cannot be told apart, the batch therefore keeps the difference.
   */
  private static Matrix fit(
      DataMatrix data,
      Partition batches,
      Partition clusters,
      Batches.Correction correction,
      Workers workers) {
    int b = batches.clusters();
    int k = clusters.clusters();
    double[][] table = new double[b][k];
    for (int i = 0; i < batches.samples(); i++) {
      table[batches.label(i)][clusters.label(i)]++;
    }
    Matrix ofBatch = data.clusterSums(batches, workers);
    Matrix ofCluster = data.clusterSums(clusters, workers);
    Matrix adjustments = Matrix.zeros(b, data.columns());
    workers.forRanges(
        data.columns(),
        1024,
        (from, to) -> {
          double[] means = new double[k];
          double[] own = new double[b];
          for (int j = from; j < to; j++) {
            double total = 0;
            for (int c = 0; c < k; c++) {
              total += ofCluster.get(c, j);
            }
            Arrays.fill(means, total / batches.samples());
            for (int step = 0; step < (k == 1 || total == 0 ? 1 : FITTING_STEPS); step++) {
              for (int g = 0; g < b; g++) {
                own[g] =
                    correction.between(
                        ofBatch.get(g, j), Vectors.dot(table[g], means), batches.size(g));
              }
              for (int c = 0; c < k; c++) {
                double sum = 0;
                for (int g = 0; g < b; g++) {
                  sum +=
                      table[g][c] * (correction == Batches.Correction.SHIFT ? own[g] : 1 / own[g]);
                }
                means[c] =
                    correction == Batches.Correction.SHIFT
                        ? (ofCluster.get(c, j) + sum) / clusters.size(c)
                        : ofCluster.get(c, j) / sum;
              }
            }
            if (correction == Batches.Correction.SCALE) {
              double[] sorted = own.clone();
              Arrays.sort(sorted);
              Vectors.scale(own, 1 / sorted[b - 1 - (int) (REFERENCE * (b - 1))]);
            }
            for (int g = 0; g < b; g++) {
              adjustments.set(g, j, own[g]);
            }
          }
        });
    return adjustments;
  }

  /** Returns a view of data with each row's batch discounted. Scaled sparse data stay sparse. */
  private static DataMatrix adjusted(
      DataMatrix data, int[] batches, Batches.Correction correction, Matrix adjustments) {
    CellView.Cell cell = (i, j, x) -> correction.apply(x, adjustments.get(batches[i], j));
    return correction == Batches.Correction.SCALE
        ? CellView.keepingZeros(data, cell)
        : new CellView(data, cell);
  }
}
