package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.assess.DensityDip;
import io.tvs.core.assess.GapTest;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import io.tvs.numerics.support.partition.Seeding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
  private static final int ROWS_PER_PIECE = 30;

  /** Pieces beyond two for each component, which holds about one cluster. */
  private static final int SPARE_PIECES = 12;

  /**
   * Rows that place the pieces, and those farthest out that join them so that a rare type gets one.
   */
  private static final int SEEDED_ROWS = 1500;

  private static final int FAR_ROWS = 300;

  /** The pieces need only be compact, and not the best. */
  private static final int LLOYD_STEPS = 4;

  /** Each piece is tested against this many of the nearest. */
  private static final int NEIGHBOURS = 3;

  /**
   * A gap has at most this share of the density on either side. The seams of k-means are shallower.
   */
  private static final double DEPTH = 0.7;

  /**
   * A seam of k-means can turn in about this many components. In more, the pieces are told apart by
   * the leading ones.
   */
  private static final int FREE_DIMENSIONS = 8;

  private final GroupSpace space;
  private final Matrix points;
  private final List<Piece> pieces;

  GapSearch(GroupSpace space, Seed seed, Context context) {
    this.space = space;
    points = space.scores();
    Partition cut = cut(points, seed, context);
    pieces =
        context
            .workers()
            .map(cut.clusters(), c -> Piece.of(points, cut.members(c), context.kernels()));
  }

  /** Returns the parts, which are one if there is no gap. */
  Partition parts() {
    List<Piece> parts = pieces;
    Set<List<Piece>> parted = new HashSet<>();
    for (int before = 0; parts.size() != before; ) {
      before = parts.size();
      parts = joinNeighbours(parts, parted);
    }
    int[] families =
        Kinship.families(
            whiteCentres(parts, Piece.pooled(parts)),
            parts.stream().mapToInt(Piece::size).toArray());
    return Partition.of(Vectors.pick(families, Piece.labels(parts)));
  }

  /** Returns the pieces that the group was cut into. */
  List<Piece> pieces() {
    return pieces;
  }

  /**
   * Joins each piece at most once, nearest pairs first. {@code parted} remembers the gaps found.
   */
  private List<Piece> joinNeighbours(List<Piece> parts, Set<List<Piece>> parted) {
    Matrix pooled = Piece.pooled(parts);
    List<Piece> next = new ArrayList<>();
    BitSet joined = new BitSet();
    for (int[] pair : neighbours(parts, pooled)) {
      Piece first = parts.get(pair[0]);
      Piece second = parts.get(pair[1]);
      if (joined.get(pair[0]) || joined.get(pair[1]) || parted.contains(List.of(first, second))) {
        continue;
      }
      if (hasGap(first, second, pooled)) {
        parted.add(List.of(first, second));
      } else {
        joined.set(pair[0]);
        joined.set(pair[1]);
        next.add(first.plus(second));
      }
    }
    IntStream.range(0, parts.size())
        .filter(p -> !joined.get(p))
        .forEach(p -> next.add(parts.get(p)));
    return next;
  }

  private boolean hasGap(Piece first, Piece second, Matrix pooled) {
    if (Math.min(first.size(), second.size()) < LEAST_PART) {
      return false;
    }
    double[] direction = first.discriminant(second, pooled);
    return isGap(
            first.along(points, direction),
            second.along(points, direction),
            Math.min(FREE_DIMENSIONS, direction.length))
        && !space.isOneCoarseFeature(first.towards(second));
  }

  /** Returns whether a gap parts two sides of a line that was sought in some dimensions. */
  static boolean isGap(double[] first, double[] second, int dimensions) {
    return DensityDip.evidence(first, second, DEPTH)
        > GapTest.allowance(first.length + second.length, dimensions);
  }

  private static List<int[]> neighbours(List<Piece> parts, Matrix pooled) {
    int k = parts.size();
    Matrix centres = whiteCentres(parts, pooled);
    Matrix closeness = Matrix.zeros(k, k);
    Arrays.setAll(
        closeness.values(),
        e ->
            e / k == e % k
                ? Double.NEGATIVE_INFINITY
                : -Vectors.squaredDistance(centres, e / k, centres.row(e % k)));
    return IntStream.range(0, k)
        .flatMap(
            a ->
                Arrays.stream(Vectors.largest(closeness.row(a), Math.min(NEIGHBOURS, k - 1)))
                    .map(b -> Math.min(a, b) * k + Math.max(a, b)))
        .distinct()
        .boxed()
        .sorted(Comparator.comparingDouble(e -> -closeness.values()[e]))
        .map(e -> new int[] {e / k, e % k})
        .toList();
  }

  private static Matrix whiteCentres(List<Piece> parts, Matrix pooled) {
    Matrix root = Innovated.cholesky(pooled);
    return Matrix.of(
        parts.stream()
            .map(
                part -> {
                  double[] white = part.mean().clone();
                  Triangles.solveLower(root, white);
                  return white;
                })
            .toArray(double[][]::new));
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
    Partition pieces = Partition.of(Seeding.of(sample, count, seed.random()));
    for (int step = 0; step < LLOYD_STEPS; step++) {
      pieces = Partition.of(Points.nearest(sample, Points.centres(sample, pieces)));
    }
    return Partition.of(
        CentreDistances.nearest(
            even, Matrix.of(Points.centres(sample, pieces)), context.workers()));
  }
}
