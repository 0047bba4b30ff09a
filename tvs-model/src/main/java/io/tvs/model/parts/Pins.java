package io.tvs.model.parts;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The training samples whose clusters a model of format 4 or earlier remembers. A fit makes none.
 *
 * @param clusters each one's fitted cluster, from 0, by a hash of its place in the projection
 */
public record Pins(Map<Long, Integer> clusters) {
  public static final Pins NONE = new Pins(Map.of());

  public Pins {
    clusters = Collections.unmodifiableMap(new TreeMap<>(clusters));
  }

  /** Returns the cluster of a point that is pinned, and for any other the one given. */
  public int clusterOr(int otherwise, Matrix points, int row) {
    return clusters.isEmpty()
        ? otherwise
        : clusters.getOrDefault(fingerprint(points.row(row)), otherwise);
  }

  /**
   * Returns a hash of a point at single precision, which ignores the last bits that machines differ
   * in.
   */
  public static long fingerprint(double[] point) {
    Seed hash = new Seed(0);
    for (double value : point) {
      hash = hash.split(Float.floatToIntBits((float) value + 0f));
    }
    return hash.value();
  }
}
