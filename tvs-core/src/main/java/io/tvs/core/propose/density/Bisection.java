package io.tvs.core.propose.density;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A group's best split in two, for when K calls for a split that no gap supports.
 *
 * @param gain the log likelihood of two labelled Gaussians less that of one, along the line between
 *     them, over the root of the rows. Halving one cloud loses, and a little skew in a large group
 *     does not outweigh a clear split of a small one
 */
public record Bisection(Partition parts, double gain) {
  /**
   * The labels cost this share of their entropy. Two equal Gaussians then gain from about 2.3
   * standard deviations apart, well before they show a gap, and one cloud still loses.
   */
  private static final double LABEL_COST = 0.85;

  /** Leading components along which the group is halved. */
  private static final int HALVED = 4;

  /**
   * Tries each piece against the rest, and the halves along each leading component. A single row is
   * split off only if there is no other way.
   */
  static Optional<Bisection> best(
      Matrix points, List<Piece> pieces, Seed seed, LinearAlgebra.Kernels kernels) {
    Piece all = pieces.stream().reduce(Piece::plus).orElseThrow();
    Stream<List<Piece>> single =
        pieces.stream()
            .filter(piece -> piece.size() < all.size())
            .map(piece -> List.of(piece, all.minus(piece)));
    return best(Stream.concat(single, halves(points, seed, kernels)), Piece.pooled(pieces));
  }

  /** Tries only the halves. */
  static Optional<Bisection> halving(
      Matrix points, List<Piece> pieces, Seed seed, LinearAlgebra.Kernels kernels) {
    return best(halves(points, seed, kernels), Piece.pooled(pieces));
  }

  private static Stream<List<Piece>> halves(
      Matrix points, Seed seed, LinearAlgebra.Kernels kernels) {
    return IntStream.range(0, Math.min(HALVED, points.columns()))
        .mapToObj(
            c -> KMeans.fit(points.gatherColumns(new int[] {c}, Workers.serial()), 2, 1, seed))
        .map(
            two ->
                List.of(
                    Piece.of(points, two.members(0), kernels),
                    Piece.of(points, two.members(1), kernels)));
  }

  private static Optional<Bisection> best(Stream<List<Piece>> pairs, Matrix pooled) {
    return pairs
        .map(pair -> Map.entry(pair, gain(pair.get(0), pair.get(1), pooled)))
        .max(
            Comparator.<Map.Entry<List<Piece>, Double>, Boolean>comparing(
                    tried -> tried.getKey().stream().allMatch(side -> side.size() > 1))
                .thenComparing(Map.Entry::getValue))
        .map(best -> new Bisection(Piece.partition(best.getKey()), best.getValue()));
  }

  static double gain(Piece first, Piece second, Matrix pooled) {
    double[] direction = first.discriminant(second, pooled);
    double n = first.size() + second.size();
    double share = first.size() / n;
    double within = spread(first, direction) + spread(second, direction);
    double between =
        n * share * (1 - share) * Math.pow(Vectors.dot(first.towards(second), direction), 2);
    double entropy = -share * Math.log(share) - (1 - share) * Math.log1p(-share);
    return Math.sqrt(n)
        * (Math.log1p(between / Math.max(Double.MIN_NORMAL, within)) / 2 - LABEL_COST * entropy);
  }

  private static double spread(Piece piece, double[] direction) {
    return IntStream.range(0, direction.length)
        .mapToDouble(a -> direction[a] * Vectors.dot(piece.scatter().row(a), direction))
        .sum();
  }
}
