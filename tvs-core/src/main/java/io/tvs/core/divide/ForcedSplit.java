package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A group's best split in two, for when K calls for a split that no gap supports.
 *
 * @param gain the log likelihood of two labelled Gaussians less that of one, along the line between
 *     them. Halving one cloud loses in proportion to its rows, so a small group beats a slice of a
 *     large one
 */
record ForcedSplit(Partition parts, double gain) {
  /**
   * The labels cost this share of their entropy. Two equal Gaussians then gain from about 2.3
   * standard deviations apart, well before they show a gap, and one cloud still loses.
   */
  private static final double LABEL_COST = 0.85;

  /** Leading components along which the group is halved. */
  private static final int HALVED = 4;

  /** Tries each piece against the rest, and the halves along each leading component. */
  static Optional<ForcedSplit> best(
      Matrix points, List<Piece> pieces, Seed seed, LinearAlgebra.Kernels kernels) {
    Stream<List<Piece>> single =
        pieces.stream()
            .flatMap(
                piece ->
                    pieces.stream()
                        .filter(other -> !other.equals(piece))
                        .reduce(Piece::plus)
                        .map(rest -> List.of(piece, rest))
                        .stream());
    return best(Stream.concat(single, halves(points, seed, kernels)), Piece.pooled(pieces));
  }

  /** Tries only the halves. */
  static Optional<ForcedSplit> halving(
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

  private static Optional<ForcedSplit> best(Stream<List<Piece>> pairs, Matrix pooled) {
    return pairs
        .filter(pair -> pair.get(0).size() > 1 && pair.get(1).size() > 1)
        .max(Comparator.comparingDouble(pair -> gain(pair.get(0), pair.get(1), pooled)))
        .map(
            pair -> new ForcedSplit(Piece.partition(pair), gain(pair.get(0), pair.get(1), pooled)));
  }

  static double gain(Piece first, Piece second, Matrix pooled) {
    double[] direction = first.discriminant(second, pooled);
    double n = first.size() + second.size();
    double share = first.size() / n;
    double within = spread(first, direction) + spread(second, direction);
    double between =
        n * share * (1 - share) * Math.pow(Vectors.dot(first.towards(second), direction), 2);
    double entropy = -share * Math.log(share) - (1 - share) * Math.log1p(-share);
    return n
        * (Math.log1p(between / Math.max(Double.MIN_NORMAL, within)) / 2 - LABEL_COST * entropy);
  }

  private static double spread(Piece piece, double[] direction) {
    return IntStream.range(0, direction.length)
        .mapToDouble(a -> direction[a] * Vectors.dot(piece.scatter().row(a), direction))
        .sum();
  }
}
