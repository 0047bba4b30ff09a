package io.tvs.core.propose.density;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.noise.DiscriminantAnalysis;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Agglomeration;
import io.tvs.numerics.support.partition.CentreDistances;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.numerics.support.partition.Descent;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.partition.Seeding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the parts of a group that gaps separate. It cuts the group into many more pieces than it
 * has clusters, and joins neighbours until a gap parts each from its nearest. A small cluster so
 * gets a piece of its own, and a large one is put together again.
 */
final class GapSearch {
  /** Fewer rows cannot show a peak of their own. */
  static final int LEAST_PART = 10;

  /** A piece should have rows enough to show a gap. */
  private static final int ROWS_PER_PIECE = 20;

  /** Pieces beyond two for each component, which holds about one cluster. */
  private static final int SPARE_PIECES = 12;

  /**
   * Rows that place the pieces, and those farthest out that join them so that a rare type gets one.
   */
  private static final int SEEDED_ROWS = 1500;

  private static final int FAR_ROWS = 300;

  /** The pieces need only be compact, and not the best. */
  private static final int SWEEPS = 3;

  /**
   * A gap has at most this share of the density on either side. The seams of k-means are shallower.
   */
  private static final double DEPTH = 0.7;

  /**
   * A seam of k-means can turn in about this many components. In more, the pieces are told apart by
   * the leading ones.
   */
  private static final int FREE_DIMENSIONS = 8;

  private final DensitySpace space;
  private final Matrix points;
  private final List<Piece> pieces;
  private final LinearAlgebra.Kernels kernels;

  GapSearch(DensitySpace space, Seed seed, Context context) {
    this.space = space;
    points = space.scores();
    kernels = context.kernels();
    Partition cut = cut(points, seed, context);
    pieces =
        context
            .workers()
            .map(cut.clusters(), c -> Piece.of(points, cut.members(c), context.kernels()));
  }

  /** Returns the parts, which are one if there is no gap. */
  Partition parts() {
    Matrix pooled = Piece.pooled(pieces);
    Matrix root = Innovated.cholesky(pooled);
    Agglomeration.Linkage<Piece> linkage =
        new Agglomeration.Linkage<>() {
          @Override
          public double distance(Piece first, Piece second) {
            double[] step = first.towards(second);
            Triangles.solveLower(root, step);
            return Vectors.dot(step, step);
          }

          @Override
          public boolean allows(Piece first, Piece second) {
            return !hasGap(first, second, pooled);
          }

          @Override
          public Piece join(Piece first, Piece second) {
            return first.plus(second);
          }
        };
    return reassigned(Piece.partition(Agglomeration.join(pieces, 1, linkage)));
  }

  /** A piece may straddle a gap, so each row then goes to its most probable part. */
  private Partition reassigned(Partition parts) {
    if (parts.clusters() == 1) {
      return parts;
    }
    Partition likeliest =
        Partition.of(DiscriminantAnalysis.of(points, Labels.of(parts), kernels).likeliest());
    return likeliest.clusters() == parts.clusters() ? likeliest : parts;
  }

  /** Returns the pieces that the group was cut into. */
  List<Piece> pieces() {
    return pieces;
  }

  private boolean hasGap(Piece first, Piece second, Matrix pooled) {
    if (Math.min(first.size(), second.size()) < LEAST_PART) {
      return false;
    }
    double[] direction = first.discriminant(second, pooled);
    return isGap(
            Centroids.along(points, first.rows(), direction),
            Centroids.along(points, second.rows(), direction),
            Math.min(FREE_DIMENSIONS, direction.length))
        && !space.isOneCoarseFeature(first.towards(second));
  }

  /** Returns whether a gap parts two sides of a line that was sought in some dimensions. */
  static boolean isGap(double[] first, double[] second, int dimensions) {
    return DensityDip.evidence(first, second, DEPTH)
        > GapTest.allowance(first.length + second.length, dimensions);
  }

  private static Partition cut(Matrix points, Seed seed, Context context) {
    int count =
        Math.max(2, Math.min(points.rows() / ROWS_PER_PIECE, 2 * points.columns() + SPARE_PIECES));
    // Each component is scaled towards one spread, or the broadest would take all the pieces.
    double[] factors = points.moments(Workers.serial()).variance();
    Arrays.setAll(factors, c -> factors[c] > 0 ? Math.pow(factors[c], -0.25) : 0);
    Matrix even = points.copy();
    Arrays.setAll(even.values(), e -> points.values()[e] * factors[e % factors.length]);
    double[] radii = new double[even.rows()];
    double[] origin = new double[even.columns()];
    Arrays.setAll(radii, i -> Vectors.squaredDistance(even, i, origin));
    int[] rows =
        IntStream.concat(
                Arrays.stream(Vectors.sample(even.rows(), SEEDED_ROWS, seed)),
                Arrays.stream(Vectors.largest(radii, Math.min(FAR_ROWS, even.rows()))))
            .distinct()
            .toArray();
    Matrix sample = even.gatherRows(rows, Workers.serial());
    Partition pieces =
        new Descent(
                sample,
                new Seeding(sample).draw(count, seed.random()),
                Math.min(count, rows.length))
            .sweep(SWEEPS);
    return Partition.of(
        CentreDistances.nearest(
            even, Matrix.of(Points.centres(sample, pieces)), context.workers()));
  }
}
