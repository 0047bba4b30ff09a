package io.tvs.core.judge;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Descent;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * How far the judge's best score on the leading components exceeds its best on Gaussian clouds of
 * the same spreads. Near zero, the broad pilots have only cut up a cloud.
 */
public final class GaussianCloudTest {
  /** Factors with sparse signal under them stay below this; nearly all real data are above it. */
  private static final double CLEAR = 0.15;

  /** The mean of this many clouds' scores has half the error of one. */
  private static final int CLOUDS = 4;

  /** A cloud's score varies by about a third of this, so a lead this large needs no more clouds. */
  private static final double SETTLED = 0.2;

  /** Each cloud is searched afresh, and its graph costs the square of this. */
  private static final int ROWS = 300;

  private GaussianCloudTest() {}

  /** Returns whether {@code best}, or a plain search, shows more than one cloud would. */
  public static boolean isClear(Embedding embedding, Partition best, Seed seed) {
    // Profiles would bend a cloud into a shell, so these are the plain components.
    return isClear(
        excess(
            embedding.components(Normalisation.PLAIN).scores(),
            best.clusters(),
            List.of(best),
            embedding.context().kernels(),
            seed));
  }

  /** Returns the excess of a plain search for some clusters among uncorrelated components. */
  public static double excess(
      Matrix components, int clusters, LinearAlgebra.Kernels kernels, Seed seed) {
    return excess(components, clusters, List.of(), kernels, seed);
  }

  private static double excess(
      Matrix all, int clusters, List<Partition> known, LinearAlgebra.Kernels kernels, Seed seed) {
    int[] rows = Vectors.sample(all.rows(), ROWS, seed);
    Matrix scores = Points.centred(all.gatherRows(rows, Workers.serial()));
    int k = Math.min(clusters, rows.length);
    double observed =
        bestScore(
            scores,
            k,
            known.stream().map(one -> Balanced.among(one, rows)).toList(),
            kernels,
            seed);
    double[] variance = scores.moments(Workers.serial()).variance();
    return lead(
        observed,
        c -> bestScore(cloud(variance, rows.length, seed.split(c)), k, List.of(), kernels, seed));
  }

  /** Returns whether an excess is more than factors with a sparse signal under them give. */
  static boolean isClear(double excess) {
    return excess > CLEAR;
  }

  /** Returns a score less the mean of the clouds', asking for as few as will do. */
  static double lead(double observed, IntToDoubleFunction cloudScore) {
    double sum = 0;
    int done = 0;
    while (done < CLOUDS && (done == 0 || observed - sum / done < CLEAR + SETTLED)) {
      sum += cloudScore.applyAsDouble(done++);
    }
    return observed - sum / done;
  }

  /** Returns centred Gaussian points whose coordinates have exactly these variances. */
  public static Matrix cloud(double[] variance, int rows, Seed seed) {
    SplittableRandom random = seed.random();
    double[][] axes = new double[variance.length][rows];
    for (double[] axis : axes) {
      Arrays.setAll(axis, i -> random.nextGaussian());
      Vectors.centre(axis);
    }
    // Components are exactly uncorrelated, and so must the cloud's be.
    GramSchmidt.orthonormalise(axes);
    for (int c = 0; c < axes.length; c++) {
      Vectors.scale(axes[c], Math.sqrt(variance[c] * rows));
    }
    return Matrix.of(axes).transposed();
  }

  private static double bestScore(
      Matrix scores, int k, List<Partition> known, LinearAlgebra.Kernels kernels, Seed seed) {
    Judge judge = new GaussianJudge(scores, NeighbourGraph.of(scores, kernels));
    return Stream.concat(
            known.stream(),
            Stream.of(Geometry.values())
                .map(
                    geometry ->
                        Descent.race(geometry.points(scores, scores.columns()), k, 3, seed)))
        .mapToDouble(judge::score)
        .max()
        .orElseThrow();
  }
}
