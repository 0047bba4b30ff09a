package io.tvs.core.propose.density;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.noise.Contrasts;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for a gap between two types that overlap in a group's components. Where many features each
 * differ a little, the components point roughly the right way, and the contrast between their
 * halves points much better. It is learnt on some rows and tested on the others.
 */
final class ContrastGap {
  /** Half of fewer rows know a contrast no better than the components do. */
  private static final int LEAST_ROWS = 1000;

  /** Rows that teach the contrast, at most, and the features that it reads. */
  private static final int TAUGHT_ROWS = 3000;

  private static final int FEATURES = 600;

  private ContrastGap() {}

  /** Returns the two parts, if a gap lies between them. */
  static Optional<Partition> parts(
      DensitySpace space, List<Piece> pieces, Seed seed, Context context) {
    if (space.data().rows() < LEAST_ROWS) {
      return Optional.empty();
    }
    return Bisection.halving(space.scores(), pieces, seed, context.kernels())
        .filter(
            split ->
                split.gain() > 0
                    && !space.isOneCoarseFeature(between(space.scores(), split.parts())))
        .flatMap(
            split ->
                sharpened(space.data(), split.parts(), seed.split("overlap"), context.workers()));
  }

  /**
   * Returns the parts along the contrast between two rough ones, if untaught rows show a gap there.
   */
  static Optional<Partition> sharpened(
      DataMatrix data, Partition rough, Seed seed, Workers workers) {
    int[] taught = Vectors.sample(data.rows(), Math.min(TAUGHT_ROWS, data.rows() / 2), seed);
    Partition theirs = Balanced.among(rough, taught);
    if (theirs.clusters() < 2) {
      return Optional.empty();
    }
    DataMatrix teachers = RowSubset.of(data, taught);
    ColumnMoments moments = teachers.moments(workers);
    Matrix line =
        Contrasts.of(PartSums.of(teachers, moments, Labels.of(theirs), workers))
            .line(FEATURES, moments)
            .apply(data, workers);
    Partition parts = KMeans.improve(line, rough);
    List<double[]> sides =
        IntStream.range(0, parts.clusters())
            .mapToObj(
                c ->
                    Arrays.stream(parts.members(c))
                        .filter(i -> Arrays.binarySearch(taught, i) < 0)
                        .mapToDouble(i -> line.get(i, 0))
                        .toArray())
            .filter(side -> side.length >= GapSearch.LEAST_PART)
            .toList();
    return Optional.of(parts)
        .filter(unused -> sides.size() == 2 && GapSearch.isGap(sides.get(0), sides.get(1), 1));
  }

  private static double[] between(Matrix points, Partition two) {
    double[][] centres = Points.centres(points, two);
    return Vectors.difference(centres[1], centres[0]);
  }
}
