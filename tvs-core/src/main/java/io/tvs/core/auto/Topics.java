package io.tvs.core.auto;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.core.search.Shortlist;
import io.tvs.core.select.GreedySelector;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.PrincipalComponents;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * The default method on text. A short document has few of the telling words, so none can be spared,
 * and its noise is far from Gaussian: the labels come from a mixture of multinomials over all
 * words.
 */
final class Topics {
  /**
   * Components beyond K in a start; the leading ones are often taken by a few near-copies of one
   * post.
   */
  private static final int[] EXTRA_COMPONENTS = {1, 3, 6, 10};

  /** A TF-IDF vector of unit length counts as this many times its entries in words. */
  private static final double WORDS = 3;

  /** Pseudo-counts of each word in each cluster. */
  private static final double SMOOTHING = 0.3;

  private static final int STEPS = 30;

  /**
   * The nominal false-discovery rate of the words that are named. It ranks them; it is not
   * evidence.
   */
  private static final double FALSE_WORDS = 0.1;

  private final SparseMatrix data;
  private final Matrix members;
  private final Workers workers;
  private double likelihood;

  private Topics(SparseMatrix data, Partition start, Workers workers) {
    this.data = data;
    this.workers = workers;
    members = Matrix.zeros(data.rows(), start.clusters());
    for (int i = 0; i < data.rows(); i++) {
      members.set(i, start.label(i), 1);
    }
    for (int step = 0; step < STEPS; step++) {
      step();
    }
  }

  /** Returns the result, or nothing if every start loses a cluster. */
  static Optional<MethodResult> fit(SparseMatrix data, MethodRequest request) {
    Context context = request.context();
    int k = request.clusters();
    Matrix scores =
        PrincipalComponents.scores(
            data,
            request.moments(),
            k + EXTRA_COMPONENTS[EXTRA_COMPONENTS.length - 1],
            context,
            request.seed());
    return context
        .workers()
        .map(
            EXTRA_COMPONENTS.length,
            s ->
                new Topics(
                    data,
                    start(
                        scores,
                        Math.min(scores.columns(), k + EXTRA_COMPONENTS[s]),
                        k,
                        request.seed().split(s)),
                    context.workers()))
        .stream()
        .filter(topics -> Partition.of(topics.labels()).clusters() == k)
        .max(Comparator.comparingDouble(topics -> topics.likelihood))
        .map(topics -> topics.result(request));
  }

  /**
   * k-means on directions, since a document's distance from the mean mostly reflects its length.
   */
  private static Partition start(Matrix scores, int components, int clusters, Seed seed) {
    Matrix points = scores.gatherColumns(Vectors.range(components), Workers.serial());
    for (int i = 0; i < points.rows(); i++) {
      double length =
          Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(points.row(i), points.row(i))));
      for (int c = 0; c < components; c++) {
        points.set(i, c, points.get(i, c) / length);
      }
    }
    return KMeans.fit(points, clusters, KMeans.STARTS, seed);
  }

  /**
   * A damped EM step in which each document is left out of its own cluster, or its rare words would
   * hold it there.
   */
  private void step() {
    int k = members.columns();
    Matrix counts = data.weightedSums(members, workers);
    double[] totals =
        IntStream.range(0, k)
            .mapToDouble(c -> WORDS * Vectors.sum(counts.row(c)) + SMOOTHING * data.columns())
            .toArray();
    double[] sizes = members.clusterSums(Partition.of(new int[data.rows()]), workers).values();
    double[] logs = new double[k];
    likelihood = 0;
    for (int i = 0; i < data.rows(); i++) {
      for (int c = 0; c < k; c++) {
        double own = members.get(i, c);
        double length = 0;
        logs[c] = Math.log(sizes[c] + 1);
        for (int e = data.starts()[i]; e < data.starts()[i + 1]; e++) {
          length += WORDS * data.values()[e];
          logs[c] +=
              WORDS
                  * data.values()[e]
                  * Math.log(
                      WORDS * (counts.get(c, data.indices()[e]) - own * data.values()[e])
                          + SMOOTHING);
        }
        logs[c] -= length * Math.log(totals[c] - own * length);
      }
      likelihood += Vectors.softmax(logs);
      for (int c = 0; c < k; c++) {
        members.set(i, c, (members.get(i, c) + logs[c]) / 2);
      }
    }
  }

  private int[] labels() {
    return IntStream.range(0, data.rows()).map(i -> Vectors.argmax(members.row(i))).toArray();
  }

  private MethodResult result(MethodRequest request) {
    int[] labels = labels();
    Partition partition = Partition.of(labels);
    Matrix logs = data.weightedSums(members, workers);
    for (int c = 0; c < logs.rows(); c++) {
      double total = WORDS * Vectors.sum(logs.row(c)) + SMOOTHING * data.columns();
      for (int j = 0; j < logs.columns(); j++) {
        logs.set(c, j, Math.log((WORDS * logs.get(c, j) + SMOOTHING) / total));
      }
    }
    Projection projection =
        Projection.onto(Vectors.range(data.columns()), request.moments())
            .withWeights(Points.centred(logs).transposed());
    Shortlist shortlist =
        Shortlist.byVariance(data, request.moments(), partition, features -> true, workers);

    double[] effects =
        Scores.effectSizes(data.clusterSums(partition, workers), request.moments(), partition);
    ChiSquaredDistribution law = ChiSquaredDistribution.of(partition.clusters() - 1);
    double[] adjusted =
        GreedySelector.benjaminiHochberg(
            Arrays.stream(effects)
                .map(effect -> law.survivalProbability(effect * data.rows()))
                .toArray());
    int[] words =
        IntStream.range(0, effects.length).filter(j -> adjusted[j] <= FALSE_WORDS).toArray();
    return MethodResult.of(
            partition,
            new Selection(words.length > 0 ? words : shortlist.features(), shortlist.inclusion()),
            projection)
        .withConfidence(
            IntStream.range(0, labels.length).mapToDouble(i -> members.get(i, labels[i])).toArray())
        .withDetail("pilot", "a mixture of multinomials");
  }
}
