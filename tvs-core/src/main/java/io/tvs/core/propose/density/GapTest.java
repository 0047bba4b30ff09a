package io.tvs.core.propose.density;

import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Whether gaps separate neighbouring clusters. Each pair is laid on a line, and a {@link
 * DensityDip} is looked for. Features that were selected to differ would make one out of any cloud,
 * so the line comes from leading components, which owe nothing to the labels, or from a fit that
 * held the sample out.
 */
public final class GapTest {
  /** What the best of the windows and lines seldom reaches in one large cloud. */
  private static final double CHANCE = 2.7;

  /** In a cloud of m samples it reaches this over m more, since a small one is lumpier. */
  private static final double LUMPS = 70;

  /**
   * The search can thin the middle by about this much for each dimension that it may turn the line
   * in.
   */
  private static final double PER_DIMENSION = 0.5;

  /** How many components a line may use. They double, since each try is a chance of a false gap. */
  private static final int[] DIMENSIONS = {1, 2, 4, 8, 16};

  /** With fewer, a discriminant opens a gap between any two sets of points. */
  private static final int SAMPLES_PER_DIMENSION = 5;

  /** A held-out line still depends on labels that the sample helped to shape. */
  private static final double HELD_OUT_DIMENSIONS = 4;

  private GapTest() {}

  /**
   * Returns the K − 1 pairs that link the clusters by their nearest centres, numbered from 1.
   *
   * @param scores leading components of the samples
   * @param heldOut the samples' squared distances to the centres, if these owe little to the labels
   */
  public static List<Gap> of(
      Matrix scores, Optional<Matrix> heldOut, Labels partition, LinearAlgebra.Kernels kernels) {
    int k = partition.clusters();
    Matrix centres = partition.centres(scores);
    Matrix apart = Matrix.zeros(k, k);
    Arrays.setAll(apart.values(), e -> Vectors.squaredDistance(centres, e / k, centres.row(e % k)));
    return spanningTree(apart).stream()
        .map(
            pair ->
                new Gap(
                    Math.min(pair[0], pair[1]) + 1,
                    Math.max(pair[0], pair[1]) + 1,
                    evidence(scores, heldOut, partition, pair[0], pair[1], kernels)))
        .sorted(Comparator.comparingInt(Gap::first).thenComparingInt(Gap::second))
        .toList();
  }

  /** Returns the {@link Gap#evidence} between two clusters, numbered from 0. */
  public static double evidence(
      Matrix scores,
      Optional<Matrix> heldOut,
      Labels partition,
      int one,
      int other,
      LinearAlgebra.Kernels kernels) {
    int[] first = partition.members(one);
    int[] second = partition.members(other);
    double evidence = amongComponents(scores, first, second, kernels);
    if (heldOut.isPresent()) {
      Matrix distances = heldOut.get();
      IntToDoubleFunction margin = i -> distances.get(i, one) - distances.get(i, other);
      evidence =
          Math.max(
              evidence,
              DensityDip.evidence(
                      Arrays.stream(first).mapToDouble(margin).toArray(),
                      Arrays.stream(second).mapToDouble(margin).toArray())
                  - PER_DIMENSION * HELD_OUT_DIMENSIONS);
    }
    return evidence - allowance(first.length + second.length, 1);
  }

  /** Returns the evidence of a dip that a search finds in one cloud of some rows and dimensions. */
  public static double allowance(int rows, int dimensions) {
    return CHANCE + LUMPS / rows + PER_DIMENSION * (dimensions - 1);
  }

  /**
   * Tries Fisher's discriminant within a few, and then more, of the pair's own leading components.
   */
  private static double amongComponents(
      Matrix scores, int[] first, int[] second, LinearAlgebra.Kernels kernels) {
    int[] rows = IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    Matrix pair = Points.centred(scores.gatherRows(rows, Workers.serial()));
    Matrix columns = pair.transposed();
    Eigenpairs axes = kernels.eigenpairs(kernels.innerProducts(columns, columns));
    Matrix turned = kernels.product(axes.vectors(), columns);
    // The components are uncorrelated, so the discriminant is the regression of the label on each.
    double[] line = new double[rows.length];
    double best = 0;
    int used = 0;
    for (int d : DIMENSIONS) {
      if (d > 1 && (d * SAMPLES_PER_DIMENSION > rows.length || used == turned.rows())) {
        break;
      }
      for (; used < Math.min(d, turned.rows()); used++) {
        double[] component = turned.row(used);
        if (axes.values()[used] > 1e-9 * axes.values()[0]) {
          Vectors.addScaled(
              component,
              Vectors.sum(Arrays.copyOf(component, first.length)) / axes.values()[used],
              line);
        }
      }
      best =
          Math.max(
              best,
              DensityDip.evidence(
                      Arrays.copyOf(line, first.length),
                      Arrays.copyOfRange(line, first.length, rows.length))
                  - PER_DIMENSION * (used - 1));
    }
    return best;
  }

  /** Prim's algorithm. */
  private static List<int[]> spanningTree(Matrix distances) {
    int k = distances.rows();
    BitSet linked = new BitSet();
    linked.set(0);
    List<int[]> pairs = new ArrayList<>();
    while (pairs.size() < k - 1) {
      int[] best = {0, linked.nextClearBit(0)};
      for (int e = 0; e < k * k; e++) {
        if (linked.get(e / k)
            && !linked.get(e % k)
            && distances.values()[e] < distances.get(best[0], best[1])) {
          best = new int[] {e / k, e % k};
        }
      }
      linked.set(best[1]);
      pairs.add(best);
    }
    return pairs;
  }
}
