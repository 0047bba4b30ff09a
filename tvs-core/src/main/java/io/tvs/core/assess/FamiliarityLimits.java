package io.tvs.core.assess;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.internal.SmallClusters;
import io.tvs.core.prepare.ScaledData;
import io.tvs.model.parts.Familiarity;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Learns the {@link Familiarity} of a fit from its sketch. */
public final class FamiliarityLimits {
  /** The most variable features are watched, up to this many means in all. */
  private static final int WATCHED_MEANS = 4000;

  /** However many the clusters, a score averages enough features to be steady. */
  private static final int LEAST_WATCHED = 300;

  /** Limits lie this many robust standard deviations out, on a logarithmic scale. */
  private static final double DEVIATIONS = 3.5;

  /**
   * Nor do they lie nearer than this factor beyond the outermost hundredth of the training samples.
   */
  private static final double ROOM = 1.15;

  /**
   * A sample this much too close to the means is on a smaller scale; few features allow that by
   * chance.
   */
  private static final double SHRUNK = 0.5;

  /** With this many features, chance seldom puts a sample near the mean of them all. */
  private static final int MANY_FEATURES = 20;

  private FamiliarityLimits() {}

  /**
   * {@code squares} holds each sample's squared distance to its centre, in the model's projection.
   */
  public static Familiarity learn(
      ScaledData scaled, Sketch sketch, Labels partition, double[] squares, Workers workers) {
    return learn(
        scaled,
        sketch,
        partition,
        squares,
        sketch.mostVariable(Math.max(LEAST_WATCHED, WATCHED_MEANS / partition.clusters())),
        workers);
  }

  /** Learns limits that watch only the given columns. */
  static Familiarity learn(
      ScaledData scaled,
      Sketch sketch,
      Labels partition,
      double[] squares,
      int[] watched,
      Workers workers) {
    int k = partition.clusters();
    int n = partition.samples();
    Matrix values = sketch.data().gatherColumns(watched, workers);
    Matrix means = partition.centres(values);
    Matrix residuals = Centroids.residuals(values, partition.partition());
    Vectors.multiply(residuals.values(), residuals.values());
    double[] spreads = new double[watched.length];
    for (int i = 0; i < n; i++) {
      Vectors.addScaled(residuals.row(i), 1.0 / Math.max(1, n - k), spreads);
    }
    // A feature that happened to be steady would otherwise make a stranger of every new sample.
    double typical =
        Math.max(
            Vectors.median(spreads), 1e-6 * Vectors.largestMagnitude(sketch.moments().variance()));
    Arrays.setAll(spreads, w -> Math.sqrt(spreads[w] + typical / 2));
    double[] scores = new double[n];
    for (int i = 0; i < n; i++) {
      scores[i] =
          leftOut(
              residuals.row(i), spreads, partition.size(partition.label(i)), Math.max(1, n - k));
    }
    double[][] limits = limits(scores, partition);
    Vectors.scale(limits[0], watched.length < MANY_FEATURES ? 0 : SHRUNK);
    if (scaled.imputed().isPresent()) {
      // Filled values have no noise of their own, so limits learnt from them would not hold.
      Arrays.fill(limits[0], 0);
      Arrays.fill(limits[1], Double.MAX_VALUE);
    }
    // A small cluster's means are not kept, so only its reach says what is unlike it.
    IntStream.range(0, k)
        .filter(c -> SmallClusters.isSmall(partition.size(c)))
        .forEach(
            c -> {
              limits[0][c] = 0;
              limits[1][c] = Double.MAX_VALUE;
            });
    return new Familiarity(
        scaled.raw().featureNames(),
        scaled.preprocessor(),
        watched,
        SmallClusters.masked(means, partition.sizes()),
        spreads,
        limits[0],
        limits[1],
        reach(squares, partition));
  }

  /**
   * Returns the mean squared score that a sample would have, had it no part in means and spreads.
   */
  private static double leftOut(double[] squares, double[] spreads, int size, int freedom) {
    double stretch = size > 1 ? size / (size - 1.0) : 1;
    double sum = 0;
    for (int w = 0; w < squares.length; w++) {
      double variance = spreads[w] * spreads[w];
      sum +=
          stretch
              * stretch
              * squares[w]
              / Math.max(variance / 4, variance - (stretch * squares[w] - variance) / freedom);
    }
    return Math.max(Double.MIN_NORMAL, sum / squares.length);
  }

  /** Each cluster has its own typical score, and all share the scatter around it. */
  static double[][] limits(double[] scores, Labels partition) {
    double overall = Vectors.median(scores);
    double[] typical = new double[partition.clusters()];
    Arrays.setAll(
        typical,
        c ->
            partition.size(c) < 3
                ? overall
                : Math.max(
                    overall / 4, Vectors.median(Vectors.pick(scores, partition.members(c)))));
    double[] ratios =
        IntStream.range(0, scores.length)
            .mapToDouble(i -> scores[i] / typical[partition.label(i)])
            .sorted()
            .toArray();
    // The scatter of few samples is poorly known.
    double deviations = DEVIATIONS * (1 + 10.0 / ratios.length);
    double low =
        Math.min(
            Vectors.quantile(ratios, 0.01) / ROOM,
            Math.pow(Vectors.quantile(ratios, 0.16), deviations));
    double high =
        Math.max(
            Vectors.quantile(ratios, 0.99) * ROOM,
            Math.pow(Vectors.quantile(ratios, 0.84), deviations));
    return new double[][] {
      Arrays.stream(typical).map(score -> low * score).toArray(),
      Arrays.stream(typical).map(score -> high * score).toArray()
    };
  }

  static double[] reach(double[] squares, Labels partition) {
    double overall = far(squares);
    return IntStream.range(0, partition.clusters())
        .mapToDouble(c -> Math.max(overall, far(Vectors.pick(squares, partition.members(c)))))
        .toArray();
  }

  private static double far(double[] squares) {
    double[] radii = Arrays.stream(squares).map(Math::sqrt).sorted().toArray();
    double median = Vectors.quantile(radii, 0.5);
    return Math.pow(
            ROOM
                * Math.max(
                    Vectors.quantile(radii, 0.99),
                    median + DEVIATIONS * (Vectors.quantile(radii, 0.84) - median)),
            2)
        + Double.MIN_NORMAL;
  }
}
