package io.tvs.spark;

import io.tvs.api.Centres;
import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Passes over every row, of which only sums for each cluster come to the driver. */
final class Passes {
  private Passes() {}

  /**
   * Returns n·η² for each feature that occurs, before preprocessing, against the model's clusters.
   * For one that is noise, and that the model does not read, this is χ² with K − 1 degrees of
   * freedom.
   *
   * @param origin a point near the mean, about which squares keep their precision
   */
  static double[] scores(Samples samples, Model model, double[] origin) {
    int k = model.centres().clusters();
    int p = origin.length;
    // A row for each cluster, then one of squares; the last column counts.
    Picker occurring = new Picker(samples.occurring());
    Matrix sums =
        sum(
            samples,
            model,
            k + 1,
            p + 1,
            (rule, block, into) ->
                addFeatures(
                    Blocks.matrix(block.stream().map(occurring::apply).toList()),
                    weights(rule.project(block), rule.model().centres(), false),
                    origin,
                    into));
    double[] scores = new double[p];
    for (int j = 0; j < p; j++) {
      double sum = 0;
      double between = 0;
      for (int c = 0; c < k; c++) {
        sum += sums.get(c, j);
        between += sums.get(c, j) * sums.get(c, j) / Math.max(1, sums.get(c, p));
      }
      double n = sums.get(k, p);
      double total = sums.get(k, j) - sum * sum / n;
      scores[j] = total > 0 ? n * Math.min(1, (between - sum * sum / n) / total) : 0;
    }
    return scores;
  }

  /** Returns the centres after one step of EM, or of Lloyd's algorithm if they ignore sizes. */
  static Centres recentre(Samples samples, Model model) {
    Centres old = model.centres();
    int d = model.projection().dimensions();
    Matrix sums =
        sum(
            samples,
            model,
            old.clusters(),
            d + 1,
            (rule, block, into) -> {
              Matrix points = rule.project(block);
              Centres centres = rule.model().centres();
              add(points, weights(points, centres, centres.sizeAware()), new double[d], into);
            });
    double[] sizes = IntStream.range(0, old.clusters()).mapToDouble(c -> sums.get(c, d)).toArray();
    if (Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      return old;
    }
    Matrix means = Matrix.zeros(sizes.length, d);
    Arrays.setAll(means.values(), e -> sums.get(e / d, e % d) / sizes[e / d]);
    double n = Arrays.stream(sizes).sum();
    return new Centres(
        means,
        Arrays.stream(sizes).map(size -> size / n).toArray(),
        old.variance(),
        old.sizeAware());
  }

  private static void addFeatures(RowMatrix block, Matrix weights, double[] origin, Matrix into) {
    add(block, weights, origin, into);
    ColumnMoments moments = block.moments(Workers.serial());
    int last = into.rows() - 1;
    for (int j = 0; j < origin.length; j++) {
      double shift = moments.mean()[j] - origin[j];
      into.add(last, j, block.rows() * (moments.variance()[j] + shift * shift));
    }
    into.add(last, origin.length, block.rows());
  }

  private static Matrix weights(Matrix points, Centres centres, boolean soft) {
    int k = centres.clusters();
    Matrix weights = Matrix.zeros(points.rows(), k);
    for (int i = 0; i < points.rows(); i++) {
      if (soft) {
        System.arraycopy(centres.probabilities(points.row(i)), 0, weights.values(), i * k, k);
      } else {
        weights.set(i, centres.assign(points.row(i)), 1);
      }
    }
    return weights;
  }

  /** Adds each cluster's weighted sum about the origin, and after it the sum of the weights. */
  private static void add(DataMatrix values, Matrix weights, double[] origin, Matrix into) {
    Matrix sums = values.weightedSums(weights, Workers.serial());
    double[] sizes =
        weights.clusterSums(Partition.of(new int[weights.rows()]), Workers.serial()).values();
    for (int c = 0; c < sizes.length; c++) {
      for (int j = 0; j < origin.length; j++) {
        into.add(c, j, sums.get(c, j) - sizes[c] * origin[j]);
      }
      into.add(c, origin.length, sizes[c]);
    }
  }

  /** Sums over the rows that the model does not flag, so that a wild one moves nothing. */
  private static Matrix sum(Samples samples, Model model, int rows, int columns, Adder adder) {
    Rule rule = new Rule(model, samples.names());
    return Matrix.wrap(
        rows,
        columns,
        samples
            .rows()
            .mapPartitions(
                part -> {
                  Matrix sums = Matrix.zeros(rows, columns);
                  Blocks.of(part)
                      .forEachRemaining(
                          block -> {
                            List<Flag> flags = rule.predict(block).flags();
                            List<Sample> sound =
                                IntStream.range(0, block.size())
                                    .filter(i -> flags.get(i) == Flag.NONE)
                                    .mapToObj(block::get)
                                    .toList();
                            if (!sound.isEmpty()) {
                              adder.add(rule, sound, sums);
                            }
                          });
                  return List.of(sums.values()).iterator();
                })
            .treeReduce(
                (a, b) -> {
                  Arrays.setAll(a, e -> a[e] + b[e]);
                  return a;
                }));
  }

  private interface Adder extends Serializable {
    void add(Rule rule, List<Sample> block, Matrix into);
  }
}
