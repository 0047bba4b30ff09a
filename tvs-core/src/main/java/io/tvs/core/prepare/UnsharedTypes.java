package io.tvs.core.prepare;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for batches that hold a type which the others lack. Centring takes such a type for the
 * batch's effect, which then comes out far larger than the others'. So such an effect is shrunk to
 * the usual size, and the clusters are found again.
 *
 * @param clusters rough ones, in which those types stand apart
 * @param alone the batches that share no cluster with the ordinary ones
 */
record UnsharedTypes(Partition clusters, BitSet alone) {
  /** An effect this many times the median in length is looked into; comparisons then decide. */
  private static final double LARGE = 1.3;

  /**
   * A batch is of one type if the clusters explain less than this share of what they do elsewhere.
   */
  private static final double UNMIXED = 1 / 3.0;

  /** Scatters within this share of each other differ by the luck of a start. */
  private static final double TIE = 0.02;

  /** A cluster is shared if more than this share of it is from ordinary batches. */
  private static final double SHARED = 0.1;

  /** Starts of k-means, and then its rounds with the shifts; the clusters need only be rough. */
  private static final int TRIES = 4;

  /** {@code scores} still hold the batches' effects; {@code rough} was found without them. */
  static Optional<UnsharedTypes> find(
      Matrix scores, BatchColumn column, Partition rough, Seed seed) {
    Partition batches = column.batches();
    Nuisances only = new Nuisances(List.of(column));
    Matrix level = only.unshifted(scores, rough, Nuisance.Doubt.BATCH);
    double[][] effects = relativeEffects(scores, level, batches);
    double[] sizes =
        Arrays.stream(effects).mapToDouble(effect -> Vectors.dot(effect, effect)).toArray();
    double usual = Vectors.median(sizes);
    BitSet large = new BitSet();
    IntStream.range(0, sizes.length)
        .filter(b -> batches.size(b) > 1 && sizes[b] > LARGE * LARGE * usual)
        .forEach(large::set);
    if (large.isEmpty()) {
      return Optional.empty();
    }
    BitSet unmixed = unmixed(level, batches, rough, large);
    BitSet suspects = unmixed.isEmpty() ? large : unmixed;
    Matrix points = level.copy();
    for (int i = 0; i < points.rows(); i++) {
      int b = batches.label(i);
      for (int a = 0; suspects.get(b) && a < points.columns(); a++) {
        points.add(i, a, effects[b][a] * (1 - usual / sizes[b]));
      }
    }
    Partition clusters = KMeans.fit(points, rough.clusters(), TRIES, seed);
    for (int step = 0; step < TRIES; step++) {
      points = only.unshifted(scores, clusters, Nuisance.Doubt.CLUSTER);
      clusters = KMeans.improve(points, clusters);
    }
    BitSet alone = alone(batches, clusters, suspects);
    // If the suspects still share a cluster, smaller effects win a tie.
    double bar = scatter(level, rough) * (alone.isEmpty() ? 1 + TIE : 1 - TIE);
    return !unmixed.isEmpty() || scatter(points, clusters) < bar
        ? Optional.of(new UnsharedTypes(clusters, alone))
        : Optional.empty();
  }

  /** Returns what was taken off each batch, less the median of that in each coordinate. */
  private static double[][] relativeEffects(Matrix scores, Matrix level, Partition batches) {
    Matrix taken = scores.copy();
    Vectors.addScaled(level.values(), -1, taken.values());
    double[][] effects = Points.centres(taken, batches);
    Matrix byAxis = Matrix.of(effects).transposed();
    for (int a = 0; a < byAxis.rows(); a++) {
      double[] sorted = Vectors.sorted(byAxis.row(a));
      for (double[] effect : effects) {
        effect[a] -= (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
      }
    }
    return effects;
  }

  /** Returns those of the {@code large} batches within which the clusters explain little. */
  private static BitSet unmixed(Matrix level, Partition batches, Partition clusters, BitSet large) {
    double[][] ofBatch = Points.centres(level, batches);
    double[][] ofCluster = Points.centres(level, clusters);
    double[] explained = new double[batches.clusters()];
    for (int i = 0; i < level.rows(); i++) {
      explained[batches.label(i)] +=
          (Vectors.squaredDistance(level, i, ofBatch[batches.label(i)])
                  - Vectors.squaredDistance(level, i, ofCluster[clusters.label(i)]))
              / batches.size(batches.label(i));
    }
    double elsewhere =
        IntStream.range(0, explained.length)
            .filter(b -> !large.get(b))
            .mapToDouble(b -> explained[b])
            .average()
            .orElseThrow();
    BitSet unmixed = new BitSet();
    large.stream().filter(b -> explained[b] < UNMIXED * elsewhere).forEach(unmixed::set);
    return unmixed;
  }

  private static BitSet alone(Partition batches, Partition clusters, BitSet suspects) {
    double[] ordinary = new double[clusters.clusters()];
    IntStream.range(0, batches.samples())
        .filter(i -> !suspects.get(batches.label(i)))
        .forEach(i -> ordinary[clusters.label(i)] += 1.0 / clusters.size(clusters.label(i)));
    BitSet alone = new BitSet();
    suspects.stream()
        .filter(
            b ->
                Arrays.stream(batches.members(b))
                        .filter(i -> ordinary[clusters.label(i)] > SHARED)
                        .count()
                    <= SHARED * batches.size(b))
        .forEach(alone::set);
    return alone;
  }

  private static double scatter(Matrix points, Partition clusters) {
    return Points.totalSquares(points) - Points.betweenSquares(points, clusters);
  }
}
