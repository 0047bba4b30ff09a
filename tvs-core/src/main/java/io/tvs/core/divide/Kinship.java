package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Leaves the gaps between close kin to the next level. A rare sibling of theirs may not show in
 * this group's components, and parting them here would scatter it among them.
 */
final class Kinship {
  /** The distance at which this share of the rows are linked is the scale of the group. */
  private static final double BULK = 2 / 3.0;

  /** Parts are kin if they lie within this share of that scale. */
  private static final double CLOSE = 0.5;

  /** A smaller family has no room for a rare member, and too few rows to show its gaps again. */
  private static final int LEAST_FAMILY = 200;

  private Kinship() {}

  /** Returns the family of each part, as one of its members. {@code centres} has a row for each. */
  static int[] families(Matrix centres, int[] sizes) {
    int k = sizes.length;
    double[] distances = new double[k * k];
    Arrays.setAll(
        distances, e -> Math.sqrt(Vectors.squaredDistance(centres, e / k, centres.row(e % k))));
    List<Integer> links =
        IntStream.range(0, k * k)
            .filter(e -> e / k < e % k)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> distances[e]))
            .toList();
    int[] linked = Vectors.range(k);
    double scale = 0;
    for (int e : links) {
      scale = distances[e];
      if (rows(linked, join(linked, e / k, e % k), sizes) > BULK * Arrays.stream(sizes).sum()) {
        break;
      }
    }
    int[] families = Vectors.range(k);
    for (int e : links) {
      if (distances[e] < CLOSE * scale) {
        join(families, e / k, e % k);
      }
    }
    return IntStream.range(0, k)
        .map(p -> rows(families, families[p], sizes) < LEAST_FAMILY ? p : families[p])
        .toArray();
  }

  private static int join(int[] families, int first, int second) {
    int kept = families[first];
    int gone = families[second];
    Arrays.setAll(families, p -> families[p] == gone ? kept : families[p]);
    return kept;
  }

  private static int rows(int[] families, int family, int[] sizes) {
    return IntStream.range(0, sizes.length)
        .filter(p -> families[p] == family)
        .map(p -> sizes[p])
        .sum();
  }
}
