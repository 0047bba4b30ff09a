package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.internal.Listing;
import io.tvs.api.spi.Context;
import io.tvs.model.prepare.Correction;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A grouping of the samples. Its effects have a row for each name.
 *
 * @param ofSample each sample's place among the {@code names}
 */
record BatchColumn(String column, List<String> names, int[] ofSample) implements Nuisance {
  /** Sweeps of a two-way fit, which converges geometrically if the batches share clusters. */
  private static final int FITTING_STEPS = 20;

  /**
   * Counts are scaled down to a batch that is low in the feature, this far up their order. Scaling
   * up would only make noise of its few counts.
   */
  private static final double REFERENCE = 0.25;

  /** Features in the unit of work for a thread. */
  private static final int BLOCK = 1024;

  /** Runs and plates are often numbered, but a batch is seldom as small as this on average. */
  private static final int SMALL = 10;

  static BatchColumn of(String column, List<String> batches) {
    List<String> names = batches.stream().distinct().sorted().toList();
    return new BatchColumn(
        column,
        names,
        batches.stream().mapToInt(name -> Collections.binarySearch(names, name)).toArray());
  }

  @Override
  public BatchColumn of(int[] rows) {
    return new BatchColumn(column, names, Vectors.pick(ofSample, rows));
  }

  Partition batches() {
    return Partition.of(ofSample);
  }

  /** Returns the quoted names of some of the {@link #batches}. */
  List<String> named(IntPredicate wanted) {
    Partition batches = batches();
    return IntStream.range(0, ofSample.length)
        .filter(i -> wanted.test(batches.label(i)))
        .map(i -> ofSample[i])
        .distinct()
        .sorted()
        .mapToObj(b -> "'" + names.get(b) + "'")
        .toList();
  }

  /** Refuses a column that is no grouping, and warns of batches whose effect cannot be known. */
  void check(Context context) {
    Partition batches = batches();
    List<String> lone = named(b -> batches.size(b) == 1);
    Message advice =
        Message.of(
            "If it is a quantity, such as an age or a score, give it with ",
            Setting.COVARIATE,
            " instead");
    if (2 * lone.size() > ofSample.length) {
      throw new InputException(
          Message.of(
              Setting.BATCH_COLUMN.is(column),
              ": "
                  + lone.size()
                  + " of the "
                  + ofSample.length
                  + " samples are alone in their batch, so no effect can be measured. ",
              advice));
    }
    List<Message> doubts = new ArrayList<>();
    if (!lone.isEmpty()) {
      doubts.add(
          Message.of(
              (lone.size() == 1
                      ? "The batch "
                          + lone.get(0)
                          + " has one sample, so its effect is unknown and was not discounted"
                      : "Batches of one sample, whose effects are unknown and were not discounted "
                          + Listing.counted(lone))
                  + "."));
    }
    if (names.size() > Math.max(SMALL, ofSample.length / SMALL)
        && names.stream().allMatch(name -> name.matches("[-+.,\\deE]+"))) {
      doubts.add(
          Message.of(
              "The column of batches holds " + names.size() + " different numbers. ", advice, "."));
    }
    doubts.stream()
        .reduce((first, second) -> Message.of(first, " ", second))
        .ifPresent(context::warn);
  }

  @Override
  public CellView.Cell discount(Matrix effects, Correction correction) {
    return (i, j, x) -> correction.apply(x, effects.get(ofSample[i], j));
  }

  /** Fits cluster means and batch effects in turn. A batch of one sample is left as it is. */
  @Override
  public Matrix fit(
      DataMatrix data, Partition clusters, Doubt doubt, Correction correction, Workers workers) {
    Partition batches = batches();
    int b = batches.clusters();
    int k = clusters.clusters();
    double[][] table = new double[b][k];
    for (int i = 0; i < batches.samples(); i++) {
      table[batches.label(i)][clusters.label(i)]++;
    }
    Matrix ofBatch = data.clusterSums(batches, workers);
    Matrix ofCluster = data.clusterSums(clusters, workers);
    Matrix adjustments = Matrix.zeros(names.size(), data.columns());
    Arrays.fill(adjustments.values(), correction.between(0, 0, 0));
    int[] place = new int[b];
    IntStream.range(0, ofSample.length).forEach(i -> place[batches.label(i)] = ofSample[i]);
    workers.forRanges(
        data.columns(),
        BLOCK,
        (from, to) -> {
          double[] means = new double[k];
          double[] own = new double[b];
          for (int j = from; j < to; j++) {
            double total = 0;
            for (int c = 0; c < k; c++) {
              total += ofCluster.get(c, j);
            }
            for (int c = 0; c < k; c++) {
              means[c] =
                  doubt == Doubt.BATCH
                      ? total / batches.samples()
                      : ofCluster.get(c, j) / clusters.size(c);
            }
            for (int step = 0; step < (k == 1 || total == 0 ? 1 : FITTING_STEPS); step++) {
              for (int g = 0; g < b; g++) {
                own[g] =
                    correction.between(
                        ofBatch.get(g, j), Vectors.dot(table[g], means), batches.size(g));
              }
              for (int c = 0; c < k; c++) {
                double sum = 0;
                for (int g = 0; g < b; g++) {
                  sum += table[g][c] * (correction == Correction.SHIFT ? own[g] : 1 / own[g]);
                }
                means[c] =
                    correction == Correction.SHIFT
                        ? (ofCluster.get(c, j) + sum) / clusters.size(c)
                        : ofCluster.get(c, j) / sum;
              }
            }
            if (correction == Correction.SCALE) {
              double[] sorted = own.clone();
              Arrays.sort(sorted);
              Vectors.scale(own, 1 / sorted[b - 1 - (int) (REFERENCE * (b - 1))]);
            }
            for (int g = 0; g < b; g++) {
              if (batches.size(g) > 1) {
                adjustments.set(place[g], j, own[g]);
              }
            }
          }
        });
    return adjustments;
  }
}
